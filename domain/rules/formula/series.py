"""Statistics of lists of numbers. Where one is undefined, it raises an ArithmeticError."""

from collections import defaultdict
from fractions import Fraction
from itertools import accumulate

from domain.rules.formula.maths import whole
from domain.rules.numbers.exact import Number, magnitude
from domain.rules.numbers.surd import square_root


def total(values: list[Number]) -> Number:
    # Readings share a few denominators, and whole numbers add many times faster than fractions.
    numerators: defaultdict[int, int] = defaultdict(int)
    found: Number = Fraction(0)
    for value in values:
        if isinstance(value, Fraction):
            numerators[value.denominator] += value.numerator
        else:
            found += value
    return found + sum(Fraction(numerator, denominator) for denominator, numerator in numerators.items())


def mean(values: list[Number]) -> Number:
    return total(values) / len(values)


def stdev(values: list[Number]) -> Number:
    return square_root(_sum_of_products(values, values) / (len(values) - 1))


def cv(values: list[Number]) -> Number:
    return stdev(values) / magnitude(mean(values)) * 100


def fluctuation(values: list[Number]) -> Number:
    return Fraction(100) / magnitude(mean(values)) * (max(values) - min(values))


def _ascending(values: list[Number]) -> list[Number]:
    """Sorts as floats first, which is fast and leaves the exact sort few comparisons to make."""
    return sorted(sorted(values, key=float))


def median(values: list[Number]) -> Number:
    return mean(_ascending(values)[(len(values) - 1) // 2 : len(values) // 2 + 1])


def lowest(values: list[Number], how_many: Number) -> list[Number]:
    return _ascending(values)[: _at_most(how_many, len(values))]


def highest(values: list[Number], how_many: Number) -> list[Number]:
    return _ascending(values)[::-1][: _at_most(how_many, len(values))]


def cumulative(values: list[Number]) -> list[Number]:
    return list(accumulate(values))


def interpolate(x: Number, xs: list[Number], ys: list[Number]) -> Number:
    below, above = [each for each in xs if each <= x], [each for each in xs if each >= x]
    if not below or not above:
        raise ArithmeticError("outside the points")
    left, right = max(below), min(above)
    low, high = (_height_at(each, xs, ys) for each in (left, right))
    return low if left == right else low + (high - low) * (x - left) / (right - left)


def fit_slope(ys: list[Number], xs: list[Number]) -> Number:
    return _sum_of_products(xs, ys) / _sum_of_products(xs, xs)


def fit_intercept(ys: list[Number], xs: list[Number]) -> Number:
    return mean(ys) - fit_slope(ys, xs) * mean(xs)


def fit_r2(ys: list[Number], xs: list[Number]) -> Number:
    return fit_slope(ys, xs) * _sum_of_products(xs, ys) / _sum_of_products(ys, ys)


def _sum_of_products(xs: list[Number], ys: list[Number]) -> Number:
    """The sum of the products of the two lists' deviations from their means."""
    pairs = _paired(xs, ys)
    if all(isinstance(each, Fraction) for each in (*xs, *ys)):
        return total([x * y for x, y in pairs]) - total(xs) * mean(ys)
    # The shortcut above would lose an approximate number's digits by cancellation.
    across, up = mean(xs), mean(ys)
    return total([(x - across) * (y - up) for x, y in pairs])


def _paired(xs: list[Number], ys: list[Number]) -> list[tuple[Number, Number]]:
    if len(xs) != len(ys):
        raise ArithmeticError("the lists differ in length")
    return list(zip(xs, ys, strict=True))


def _height_at(x: Number, xs: list[Number], ys: list[Number]) -> Number:
    first, *others = (y for each, y in _paired(xs, ys) if each == x)
    if any(other != first for other in others):
        raise ArithmeticError("two points at one x")
    return first


def _at_most(how_many: Number, length: int) -> int:
    if not 0 <= whole(how_many) <= length:
        raise ArithmeticError("the list is not so long")
    return whole(how_many)
