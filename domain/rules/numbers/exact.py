"""Exact numbers, and their rounding for display."""

from fractions import Fraction
from math import floor

from domain.rules.numbers.approximate import Approximate
from domain.rules.numbers.surd import Surd

Number = Fraction | Surd | Approximate


def magnitude(value: Number) -> Number:
    return -value if value < 0 else value


def rounded(value: Number, places: int) -> Fraction:
    """Rounds half away from zero."""
    scale: int = 10**places
    units = floor(magnitude(value) * scale + Fraction(1, 2))
    return Fraction(-units if value < 0 else units, scale)


def shown(value: Number, places: int) -> str:
    units = int(rounded(value, places) * 10**places)
    digits = str(abs(units)).rjust(places + 1, "0")
    sign = "-" if units < 0 else ""
    return f"{sign}{digits[:-places]}.{digits[-places:]}" if places else sign + digits


def places_of(decimal: Fraction) -> int:
    """Returns how many decimal places a terminating decimal has."""
    places = 0
    while (decimal * 10**places).denominator != 1:
        places += 1
    return places


def in_full(decimal: Fraction, at_least: int = 0) -> str:
    return shown(decimal, max(at_least, places_of(decimal)))
