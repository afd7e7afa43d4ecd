"""Converts a value that is given in another unit, where that can be done exactly."""

import re
from decimal import Decimal
from fractions import Fraction

from domain.rules.numbers.exact import in_full
from domain.rules.readers.typed_text import (
    NUMBER,
    UNIT_NAMES,
    Unreadable,
    folded,
    is_unit,
    quoted,
    read_number,
)
from domain.text import message

# The units of each quantity, with their sizes.
_QUANTITIES = [
    {"mm": "0.001", "cm": "0.01", "m": "1", "km": "1000", "inch": "0.0254", "ft": "0.3048"},
    {"mg": "0.001", "g": "1", "kg": "1000", "t": "1000000", "台斤": "600"},
    {"s": "1", "min": "60", "h": "3600"},
    {"cm²": "0.0001", "m²": "1", "公畝": "100", "ha": "10000"},
    {"mL": "1", "L": "1000"},
    {"km/h": "1000", "m/s": "3600", "m/min": "60", "m/h": "1"},
    {"W": "1", "kW": "1000"},
    {"mAh": "1", "Ah": "1000"},
    {"mL/min": "60", "L/min": "60000", "L/h": "1000", "mL/s": "3600"},
    {"g/min": "60", "g/s": "3600", "kg/min": "60000", "kg/h": "1000"},
    {"m²/h": "1", "ha/h": "10000"},
]
_MORE_NAMES = {
    "mm": ("毫米", "公釐", "公厘"),
    "cm": ("厘米",),
    "inch": ("英吋", "英寸"),
    "ft": ("英尺", "英呎"),
    "mg": ("毫克",),
    "t": ("公噸",),
    "h": ("hr", "時"),
    "ha": ("公頃",),
    "mL": ("毫升", "cc"),
    "W": ("瓦",),
    "kW": ("千瓦", "瓩"),
}
_WORDS = {
    **{"millimetre": "mm", "centimetre": "cm", "metre": "m", "kilometre": "km", "hectare": "ha"},
    **{"gram": "g", "kilogram": "kg", "tonne": "t", "millilitre": "mL", "litre": "L"},
    **{"second": "s", "minute": "min", "hour": "h"},
}
UNIT_SPELLINGS = {
    folded(name): unit
    for sizes in _QUANTITIES
    for unit in sizes
    for name in (unit, unit.replace("²", "?"), *UNIT_NAMES.get(unit, ()), *_MORE_NAMES.get(unit, ()))
} | {
    spelt + plural: unit
    for word, unit in _WORDS.items()
    for spelt in (word, word.replace("tre", "ter"))
    for plural in ("", "s")
}
_PART = r"(?:([0-9]{1,9}(?:\.[0-9]{1,9})?) ?(?:%s) ?)?"
_MINUTE_MARK, _SECOND_MARK = "′|'|’", "′′|\"|''|”"
# Hours or degrees, minutes and seconds.
_DURATION = re.compile(
    "".join(
        _PART % marks
        for marks in ("小時|時|hr|h", f"分鐘|分|min|m|{_MINUTE_MARK}", f"秒|sec|s|{_SECOND_MARK}")
    )
)
_ANGLE = re.compile(
    "".join(_PART % marks for marks in ("°|度|o", f"分|{_MINUTE_MARK}", f"秒|{_SECOND_MARK}"))
)
_SECONDS_IN = {"s": 1, "min": 60, "h": 3600, "°": 3600}


def factor(typed: str, unit: str) -> Fraction | None:
    """Returns how many of `unit` make one of `typed`, or None if they are not units of one quantity."""
    if is_unit(typed, unit):
        return Fraction(1)
    given = UNIT_SPELLINGS.get(folded(typed), "")
    # A standard that was drafted from its text names its units in Chinese.
    unit = unit if unit.isascii() else UNIT_SPELLINGS.get(folded(unit), unit)
    sizes = next((sizes for sizes in _QUANTITIES if given in sizes and unit in sizes), None)
    return Fraction(sizes[given]) / Fraction(sizes[unit]) if sizes else None


def read_quantity(text: str, unit: str, headed: str = "") -> tuple[Decimal, bool]:
    """Returns a number in `unit`, and whether it was converted. A bare number is in `headed`."""
    found = NUMBER.fullmatch(folded(text))
    given = (found[2] or headed) if found else ""
    if given and (size := factor(given, unit)) is not None:
        number = read_number(text, given)
        return (number, False) if size == 1 else (_exactly(Fraction(number) * size, text, unit), True)
    parts = (_ANGLE if unit == "°" else _DURATION).fullmatch(folded(text)) if unit in _SECONDS_IN else None
    if parts and sum(part is not None for part in parts.groups()) > 1:
        whole, minutes, seconds = (Fraction(part or 0) for part in parts.groups())
        if seconds < 60 and (minutes < 60 or parts[1] is None):
            return _exactly((whole * 3600 + minutes * 60 + seconds) / _SECONDS_IN[unit], text, unit), True
    return read_number(text, unit), False


def _exactly(value: Fraction, text: str, unit: str) -> Decimal:
    if (value * 10**60).denominator != 1:
        cause = message(
            "“{value}” is no exact decimal in {unit}; write it in {unit}", value=quoted(text), unit=unit
        )
        raise Unreadable(cause)
    return read_number(in_full(value))
