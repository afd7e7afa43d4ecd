"""Numbers that are neither fractions nor roots, with enough digits to tell when one equals its limit."""

from decimal import Context, Decimal, DivisionByZero, InvalidOperation, Overflow, Underflow
from fractions import Fraction
from functools import total_ordering
from math import floor
from typing import Protocol

# A result beyond these exponents is undefined, like any other fault of arithmetic.
WIDE = Context(prec=160, Emax=3000, Emin=-3000, traps=[DivisionByZero, InvalidOperation, Overflow, Underflow])
# Two numbers that agree to this many digits are equal. The remaining digits absorb rounding errors.
_AGREEING = 110
_SHORT = Context(prec=60)


class _HasDigits(Protocol):
    @property
    def digits(self) -> Decimal: ...


_Operand = int | Fraction | _HasDigits


@total_ordering
class Approximate:
    """Never equal to a short decimal: `settled` turns any such value into a Fraction."""

    def __init__(self, digits: Decimal) -> None:
        self.digits = digits

    def __add__(self, other: _Operand) -> "Fraction | Approximate":
        total = WIDE.add(self.digits, digits_of(other))
        return Fraction(0) if _is_negligible(total, self.digits) else settled(total)

    def __mul__(self, other: _Operand) -> "Fraction | Approximate":
        return settled(WIDE.multiply(self.digits, digits_of(other)))

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> "Approximate":
        return Approximate(self.digits.copy_negate())

    def __sub__(self, other: _Operand) -> "Fraction | Approximate":
        return self + Approximate(digits_of(other).copy_negate())

    def __rsub__(self, other: _Operand) -> "Fraction | Approximate":
        return -self + other

    def __truediv__(self, other: _Operand) -> "Fraction | Approximate":
        return settled(WIDE.divide(self.digits, digits_of(other)))

    def __rtruediv__(self, other: _Operand) -> "Fraction | Approximate":
        return settled(WIDE.divide(digits_of(other), self.digits))

    def __eq__(self, other: _Operand) -> bool:  # type: ignore[override]
        return not digits_of(self - other)

    def __lt__(self, other: _Operand) -> bool:
        return digits_of(self - other) < 0

    def __floor__(self) -> int:
        return floor(self.digits)

    def __float__(self) -> float:
        return float(self.digits)


def digits_of(value: _Operand) -> Decimal:
    if isinstance(value, int | Fraction):
        return WIDE.divide(value.numerator, value.denominator)
    return value.digits


def settled(digits: Decimal) -> Fraction | Approximate:
    """Returns a Fraction if the digits equal a short decimal, so that log10(1000) is exactly 3."""
    short = _SHORT.plus(digits)
    return Fraction(short) if _is_negligible(WIDE.subtract(digits, short), digits) else Approximate(digits)


def _is_negligible(part: Decimal, whole: Decimal) -> bool:
    return not part or part.adjusted() < whole.adjusted() - _AGREEING
