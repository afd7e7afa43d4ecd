"""Powers, logarithms, angles and rounding. Outside its domain, each raises an ArithmeticError."""

from decimal import Context, Decimal, localcontext
from fractions import Fraction
from functools import cache, lru_cache
from itertools import count
from math import floor

from domain.rules.numbers.approximate import WIDE, Approximate, digits_of, settled
from domain.rules.numbers.exact import Number, magnitude, rounded
from domain.rules.numbers.surd import loose_root

# Beyond this size a whole power is approximated.
_EXACT_BITS = 900
# A power above 1e100 is undefined. The bound leaves room for further arithmetic on any smaller result.
_BOUNDED = Context(prec=WIDE.prec, Emax=100, Emin=WIDE.Emin, traps=WIDE.traps)
_MOST_PLACES = 50
# Cached, since these are slow and a logger's values repeat.
_power, _ln, _exp = (lru_cache(maxsize=4096)(each) for each in (_BOUNDED.power, WIDE.ln, _BOUNDED.exp))


def whole(value: Number) -> int:
    if floor(value) != value:
        raise ArithmeticError("not a whole number")
    return floor(value)


def square_root(value: Number) -> Number:
    if value < 0:
        raise ArithmeticError("the root of a negative number")
    return loose_root(value) if isinstance(value, Fraction) else settled(WIDE.sqrt(digits_of(value)))


def power(base: Number, exponent: Number) -> Number:
    if base == 0 and not exponent > 0:
        raise ArithmeticError("zero has no such power")
    if isinstance(base, Fraction) and isinstance(exponent, Fraction) and exponent.denominator <= 2:
        size = max(base.numerator.bit_length(), base.denominator.bit_length())
        if size * abs(exponent.numerator) <= _EXACT_BITS:
            raised = base ** floor(exponent)
            return raised if exponent.denominator == 1 else raised * square_root(base)
    return settled(_power(digits_of(base), digits_of(exponent)))


def exp(value: Number) -> Number:
    return settled(_exp(digits_of(value)))


def ln(value: Number) -> Number:
    if not value > 0:
        raise ArithmeticError("the logarithm of a number that is not above zero")
    return settled(_ln(digits_of(value)))


def log10(value: Number) -> Number:
    return ln(value) / ln(Fraction(10))


def sin_deg(angle: Number) -> Number:
    # Folded into -90° to 90° while it is still exact, so that the sine of 180° is zero.
    turned = angle - 360 * floor((angle + 90) / 360)
    folded = 180 - turned if turned > 90 else turned
    return settled(_sine(WIDE.multiply(digits_of(folded), _degree())))


def cos_deg(angle: Number) -> Number:
    return sin_deg(90 - angle)


def tan_deg(angle: Number) -> Number:
    return sin_deg(angle) / cos_deg(angle)


def atan_deg(value: Number) -> Number:
    return Approximate(_arctangent(digits_of(value))) / Approximate(_degree())


def round_half_away(value: Number, places: Number) -> Fraction:
    scale = _scale(places)
    return rounded(value * scale, 0) / scale


def round_half_even(value: Number, places: Number) -> Fraction:
    scale = _scale(places)
    nearest = rounded(value * scale, 0)
    is_odd_tie = magnitude(value * scale - nearest) == Fraction(1, 2) and nearest % 2
    return (nearest - (1 if nearest > 0 else -1) if is_odd_tie else nearest) / scale


def _scale(places: Number) -> Fraction:
    if abs(digits := whole(places)) > _MOST_PLACES:
        raise ArithmeticError("too many places")
    return Fraction(10) ** digits


@cache
def _degree() -> Decimal:
    return WIDE.divide(_arctangent(Decimal(1)), 45)


@lru_cache(maxsize=4096)
def _sine(radians: Decimal) -> Decimal:
    with localcontext(WIDE):
        total = term = radians
        for n in count(3, 2):
            term *= -radians * radians / (n * (n - 1))
            if total == (total := total + term):
                break
    return total


def _arctangent(value: Decimal) -> Decimal:
    with localcontext(WIDE):
        # Each step halves the angle, and the series is quick for a small one.
        for _ in range(halvings := 8):
            value /= 1 + (1 + value * value).sqrt()
        total = term = value
        for n in count(3, 2):
            term *= -value * value
            if total == (total := total + term / n):
                break
        return total * (1 << halvings)
