"""Reads a number for a column, in its unit and within what is possible."""

from fractions import Fraction

from domain.rules.numbers.exact import in_full
from domain.rules.numbers.units import read_quantity
from domain.rules.readers.typed_text import Unreadable
from domain.rules.sheets import Column, ColumnType
from domain.text import message


def read_bounded(column: Column, text: str, unit: str) -> str:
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
