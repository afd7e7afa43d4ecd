"""Turns what was typed for a column into the cell that is stored."""

from datetime import date
from decimal import Decimal

from domain.rules.logger_table import Log, at_hand
from domain.rules.problems import InvalidInput
from domain.rules.readers.headings import named
from domain.rules.readers.logger_export import find_header, read_log
from domain.rules.readers.quantities import read_bounded
from domain.rules.readers.typed_text import (
    DITTO,
    NOT_MEASURED,
    Unreadable,
    folded,
    quoted,
    read_answer,
    read_moment,
    read_text,
)
from domain.rules.sheets import Cell, Column, ColumnType
from domain.text import message

LONGEST_TEXT = 1000
_INSPECTED = {"符合": True, "合格": True, "pass": True, "不符合": False, "不合格": False, "fail": False}


def is_blank(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and not raw.strip())


def is_ditto(raw: object) -> bool:
    return isinstance(raw, str) and len(raw) < 20 and folded(raw) in DITTO


def is_unfilled(column: Column, raw: object) -> bool:
    """Whether a cell is blank or holds a mark such as —. In a text column, such a mark is a value."""
    if is_blank(raw) or not isinstance(raw, str) or column.type is ColumnType.TEXT:
        return is_blank(raw)
    return len(raw) < 20 and folded(raw) in NOT_MEASURED and not named(raw, column.choices)


def read_cell(column: Column, raw: object, unit: str = "", day: date | None = None) -> Cell:
    """Reads a cell. `unit` is that of its heading, if it differs; `day` is for a time that has no date."""
    # A file reader passes its error as the value, so that it is reported here with its row and column.
    if isinstance(raw, Unreadable):
        raise raw
    if isinstance(raw, bool) and column.type is ColumnType.BOOLEAN:
        return raw
    # Floats are refused too, since a float does not keep the digits that were written.
    if not isinstance(raw, str | int | Decimal):
        raise Unreadable(message("must be a single value"))
    text = str(raw)
    match column.type:
        case ColumnType.BOOLEAN:
            said = _INSPECTED.get(folded(text)) if column.by_inspection else None
            return read_answer(text) if said is None else said
        case ColumnType.CHOICE:
            return _choice(column, text)
        case ColumnType.TEXT:
            return read_text(text, LONGEST_TEXT)
        case ColumnType.TIME:
            return read_moment(text, day).isoformat()
        case ColumnType.LOG:
            return _log(column, text)
    return read_bounded(column, text, unit)


def _choice(column: Column, text: str) -> str:
    if choice := named(text, column.choices):
        return choice
    raise Unreadable(
        message("“{value}” is not one of {choices}", value=quoted(text), choices=list(column.choices))
    )


def _log(column: Column, text: str) -> Log:
    """Reads a logger's rows as CSV, or the digest of a log that is already in memory."""
    assert column.log
    if log := at_hand(text):
        return log
    if "\n" not in text:
        raise Unreadable(message("must be a logger's rows as CSV; import its file"))
    try:
        return read_log(column.log, text, find_header(column.log, text), [])
    except InvalidInput as error:
        first = error.problems[0]
        cause = (
            message("line {line}: {cause}", line=first.row, cause=first.cause) if first.row else first.cause
        )
        raise Unreadable(
            message("{name}: {value}", name=first.column_label or column.label, value=cause)
        ) from None
