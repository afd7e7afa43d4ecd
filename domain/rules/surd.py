"""Sums of square roots, kept exact, so that a deviation on its limit is neither above nor below it."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import total_ordering
from math import floor, isqrt
from typing import Any

# A whole number under the root, and its coefficient. Under 1 stands the rational part.
Term = tuple[int, Fraction]


class NotExact(ArithmeticError):
    """The result is no sum of square roots of fractions."""


@total_ordering
class Surd:
    """Always irrational: no two terms have a rational ratio, and whatever is rational becomes a Fraction."""

    def __init__(self, terms: list[Term]) -> None:
        self.terms = terms

    def __add__(self, other: "Fraction | Surd | int") -> "Fraction | Surd":
        return _collected([*self.terms, *_terms(other)])

    def __mul__(self, other: "Fraction | Surd | int") -> "Fraction | Surd":
        return _collected((r * s, p * q) for r, p in self.terms for s, q in _terms(other))

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> "Surd":
        return Surd([(root, -times) for root, times in self.terms])

    def __sub__(self, other: "Fraction | Surd | int") -> "Fraction | Surd":
        return self + -other

    def __rsub__(self, other: Fraction | int) -> "Fraction | Surd":
        return -self + other

    def __truediv__(self, other: "Fraction | Surd | int") -> "Fraction | Surd":
        return self * (Fraction(1) / other)

    def __rtruediv__(self, other: Fraction | int) -> "Fraction | Surd":
        if len(self.terms) > 1:
            raise NotExact
        ((root, times),) = self.terms
        return _collected([(root, other / (times * root))])

    def __eq__(self, other: Any) -> bool:
        return isinstance(other, Surd) and isinstance(gap := self - other, Fraction) and gap == 0

    def __lt__(self, other: "Fraction | Surd | int") -> bool:
        return floor(self - other) < 0

    def __floor__(self) -> int:
        # An irrational number lies on no integer, so the bounds come to agree.
        return next(floor(low) for low, high in self._bounds() if floor(low) == floor(high))

    def __float__(self) -> float:
        return float(next(self._bounds())[0])

    def _bounds(self) -> Iterator[tuple[Fraction, Fraction]]:
        bits = 64
        while True:
            near = sum((times * isqrt(root << 2 * bits) for root, times in self.terms), Fraction(0))
            error = sum(abs(times) for _, times in self.terms)
            yield (near - error) / 2**bits, (near + error) / 2**bits
            bits *= 2


def square_root(value: Fraction | Surd) -> Fraction | Surd:
    if isinstance(value, Surd):
        raise NotExact
    return _collected([(value.numerator * value.denominator, Fraction(1, value.denominator))])


def _terms(value: Fraction | Surd | int) -> list[Term]:
    return value.terms if isinstance(value, Surd) else [(1, Fraction(value))]


def _collected(terms: Iterable[Term]) -> Fraction | Surd:
    """√b is a rational multiple of √a just when ab is a square, which needs no factorising."""
    sums = {1: Fraction(0)}
    for root, times in terms:
        like = next((known for known in sums if isqrt(known * root) ** 2 == known * root), root)
        sums[like] = sums.get(like, Fraction(0)) + times * Fraction(isqrt(like * root), like)
    left = [(root, times) for root, times in sums.items() if times]
    return Surd(left) if any(root != 1 for root, _ in left) else sums[1]
