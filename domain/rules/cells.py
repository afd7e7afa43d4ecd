"""Turns what was typed for a column into the cell that is stored."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

from domain.rules.exact import in_full
from domain.rules.headings import named
from domain.rules.sheets import Cell, Column, ColumnType
from domain.rules.spelling import (
    DITTO,
    NOT_MEASURED,
    Unreadable,
    folded,
    quoted,
    read_answer,
    read_moment,
    read_text,
)
from domain.rules.units import read_quantity
from domain.text import message

LONGEST_TEXT = 1000


def is_blank(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and not raw.strip())


def is_ditto(raw: object) -> bool:
    return isinstance(raw, str) and len(raw) < 20 and folded(raw) in DITTO


def is_unfilled(column: Column, raw: object) -> bool:
    """Whether a cell is blank, or holds a mark such as — that says so. In a text, a mark is the text."""
    if is_blank(raw) or not isinstance(raw, str) or column.type is ColumnType.TEXT:
        return is_blank(raw)
    return len(raw) < 20 and folded(raw) in NOT_MEASURED and not named(raw, column.choices)


def read_cell(column: Column, raw: object, unit: str = "", day: date | None = None) -> Cell:
    """Reads a cell. `unit` is that of its heading, if it differs; `day` is for a time that has no date."""
    # A file's reader passes on what it could not read, to be refused with its row and column.
    if isinstance(raw, Unreadable):
        raise raw
    if isinstance(raw, bool) and column.type is ColumnType.BOOLEAN:
        return raw
    # A float is refused with the rest: its digits are no longer the ones that were written.
    if not isinstance(raw, str | int | Decimal):
        raise Unreadable(message("must be a single value"))
    text = str(raw)
    match column.type:
        case ColumnType.BOOLEAN:
            return read_answer(text)
        case ColumnType.CHOICE:
            return _choice(column, text)
        case ColumnType.TEXT:
            return read_text(text, LONGEST_TEXT)
        case ColumnType.TIME:
            return read_moment(text, day).isoformat()
    return _number(column, text, unit)


def _choice(column: Column, text: str) -> str:
    if choice := named(text, column.choices):
        return choice
    raise Unreadable(
        message("“{value}” is not one of {choices}", value=quoted(text), choices=list(column.choices))
    )


def _number(column: Column, text: str, unit: str) -> str:
    number = read_quantity(text, column.unit, unit)[0]
    exact, value = Fraction(number), format(number, "f")
    if column.type is ColumnType.INTEGER:
        if exact.denominator != 1:
            raise Unreadable(message("{value} is not a whole number", value=value))
        value = str(exact)
    if column.above is not None and exact <= column.above:
        limit = in_full(column.above)
        raise Unreadable(message("{value} is impossible: it must be above {limit}", value=value, limit=limit))
    if column.at_least is not None and exact < column.at_least:
        limit = in_full(column.at_least)
        raise Unreadable(
            message("{value} is impossible: it must be {limit} or more", value=value, limit=limit)
        )
    if column.at_most is not None and exact > column.at_most:
        limit = in_full(column.at_most)
        raise Unreadable(
            message("{value} is impossible: it must be {limit} or less", value=value, limit=limit)
        )
    return value
