"""Sums of square roots, kept exact, so that a deviation on its limit is neither above nor below it."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from functools import total_ordering
from math import floor, isqrt

from domain.rules.numbers.approximate import WIDE, Approximate, digits_of, settled

# A whole number under the root, and its coefficient. The term with root 1 is the rational part.
Term = tuple[int, Fraction]
# Addition is quadratic in the number of terms, so a longer loose sum is approximated.
_MOST_LOOSE_TERMS = 16
_APPROXIMATING_BITS = 700


class NotExact(ArithmeticError):
    """The result is no sum of square roots of fractions."""


@total_ordering
class Surd:
    """Always irrational: no two terms have a rational ratio, and whatever is rational becomes a Fraction.

    A loose Surd may be approximated where it cannot stay exact. A standard deviation is not loose, since
    published editions rely on a division by a sum of standard deviations being undefined.
    """

    def __init__(self, terms: list[Term], is_loose: bool = False) -> None:
        self.terms, self.is_loose = terms, is_loose

    @property
    def digits(self) -> Decimal:
        return digits_of(next(self._bounds(_APPROXIMATING_BITS))[0])

    def __add__(self, other: "_Number | int") -> "_Number":
        if isinstance(other, Approximate):
            return other + self
        return _collected([*self.terms, *_terms(other)], self.is_loose or _is_loose(other))

    def __mul__(self, other: "_Number | int") -> "_Number":
        if isinstance(other, Approximate):
            return other * self
        products = ((r * s, p * q) for r, p in self.terms for s, q in _terms(other))
        return _collected(products, self.is_loose or _is_loose(other))

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> "Surd":
        return Surd([(root, -times) for root, times in self.terms], self.is_loose)

    def __sub__(self, other: "_Number | int") -> "_Number":
        return self + -other

    def __rsub__(self, other: Fraction | int) -> "_Number":
        return -self + other

    def __truediv__(self, other: "_Number | int") -> "_Number":
        if isinstance(other, Surd) and self.is_loose:
            other = Surd(other.terms, is_loose=True)
        return self * (Fraction(1) / other)

    def __rtruediv__(self, other: Fraction | int) -> "_Number":
        if len(self.terms) > 1:
            return other / self.approximated()
        ((root, times),) = self.terms
        return _collected([(root, other / (times * root))], self.is_loose)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Surd | Approximate) and isinstance(gap := self - other, Fraction) and gap == 0
        )

    def __lt__(self, other: "_Number | int") -> bool:
        return floor(self - other) < 0

    def approximated(self) -> Approximate:
        if not self.is_loose:
            raise NotExact
        return Approximate(self.digits)

    def __floor__(self) -> int:
        # An irrational number is never an integer, so the two bounds eventually have the same floor.
        return next(floor(low) for low, high in self._bounds() if floor(low) == floor(high))

    def __float__(self) -> float:
        return float(next(self._bounds())[0])

    def _bounds(self, bits: int = 64) -> Iterator[tuple[Fraction, Fraction]]:
        while True:
            near = sum((times * isqrt(root << 2 * bits) for root, times in self.terms), Fraction(0))
            error = sum(abs(times) for _, times in self.terms)
            yield (near - error) / 2**bits, (near + error) / 2**bits
            bits *= 2


_Number = Fraction | Surd | Approximate


def square_root(value: _Number) -> _Number:
    if isinstance(value, Fraction):
        return _collected([(value.numerator * value.denominator, Fraction(1, value.denominator))])
    return settled(WIDE.sqrt((value.approximated() if isinstance(value, Surd) else value).digits))


def loose_root(value: Fraction) -> _Number:
    root = square_root(value)
    return Surd(root.terms, is_loose=True) if isinstance(root, Surd) else root


def _is_loose(value: object) -> bool:
    return isinstance(value, Surd) and value.is_loose


def _terms(value: Fraction | Surd | int) -> list[Term]:
    return value.terms if isinstance(value, Surd) else [(1, Fraction(value))]


def _collected(terms: Iterable[Term], is_loose: bool = False) -> _Number:
    """Adds up like terms. √b is a rational multiple of √a exactly when ab is a square, so no factorising."""
    sums = {1: Fraction(0)}
    for root, times in terms:
        like = next((known for known in sums if isqrt(known * root) ** 2 == known * root), root)
        sums[like] = sums.get(like, Fraction(0)) + times * Fraction(isqrt(like * root), like)
    left = [(root, times) for root, times in sums.items() if times]
    if is_loose and len(left) > _MOST_LOOSE_TERMS:
        return Surd(left, is_loose).approximated()
    return Surd(left, is_loose) if any(root != 1 for root, _ in left) else sums[1]
