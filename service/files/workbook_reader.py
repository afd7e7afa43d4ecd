"""A workbook's tabs as lines of cells, each as the person who typed it saw it."""

import re
import warnings
from collections.abc import Iterator
from contextlib import closing
from datetime import datetime, timedelta
from decimal import Decimal
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook

from domain.rules.problems import InvalidInput
from domain.rules.spelling import Unreadable
from domain.text import message
from service.files.documents import unreadable
from service.files.lines import Line, lines_of

LARGEST_UNPACKED_MB = 50
MOST_TABS = 100
# Empty cells count too: a workbook can name a far corner in a few bytes.
MOST_CELLS = 2_000_000
OLD_OR_ENCRYPTED = b"\xd0\xcf\x11\xe0"

# openpyxl warns of every feature that it would drop on saving, and we never save what we read.
warnings.filterwarnings("ignore", module="openpyxl")


def workbook_tabs(content: bytes) -> dict[str, list[Line]]:
    if content.startswith(OLD_OR_ENCRYPTED):
        raise unreadable(message("the workbook is an .xls file or has a password; save it as a plain .xlsx"))
    try:
        with ZipFile(BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED_MB * 2**20:
                raise unreadable(
                    message("the workbook unpacks to more than {limit} MB", limit=LARGEST_UNPACKED_MB)
                )
        return _tabs(content)
    except InvalidInput:
        raise
    # A damaged archive surfaces as almost any exception, from the zip, XML or workbook layer.
    except Exception:
        raise unreadable(message("the file is not an .xlsx workbook, or it is damaged")) from None


def _tabs(content: bytes) -> dict[str, list[Line]]:
    # One pass gives the values that Excel last computed; the other tells which cells are formulas.
    values, formulas = (
        load_workbook(BytesIO(content), read_only=True, data_only=only) for only in (True, False)
    )
    room = MOST_CELLS

    def rows(computed: Any, written: Any) -> Iterator[list[object]]:
        nonlocal room
        computed.reset_dimensions()
        written.reset_dimensions()
        for row, sources in zip(computed.iter_rows(), written.iter_rows(), strict=True):
            room -= len(row) + 1
            if room < 0:
                raise unreadable(message("the workbook has more than {limit} cells", limit=MOST_CELLS))
            yield [_value(cell, source.data_type == "f") for cell, source in zip(row, sources, strict=True)]

    with closing(values), closing(formulas):
        if len(values.worksheets) > MOST_TABS:
            raise unreadable(message("the workbook has more than {limit} tabs", limit=MOST_TABS))
        return {tab.title: lines_of(rows(tab, formulas[tab.title])) for tab in values.worksheets}


def _value(cell: Any, is_formula: bool) -> object:
    value = cell.value
    if cell.data_type == "e":
        return Unreadable(message("holds the error {error}", error=str(value)[:20]))
    if value is None:
        # A formula whose result is empty text is stored as such; one never computed has no type.
        lacks_value = is_formula and cell.data_type != "str"
        return (
            Unreadable(message("is a formula with no value; open and save the file in Excel"))
            if lacks_value
            else None
        )
    if isinstance(value, bool | str):
        return value
    style = re.sub(r'"[^"]*"|\\.|\[[^]]*\]', "", cell.number_format or "")
    if isinstance(value, datetime):
        moment = (value + timedelta(milliseconds=500)).replace(microsecond=0)
        is_day = "h" not in style.lower() and not (moment.hour or moment.minute or moment.second)
        return (moment.date() if is_day else moment).isoformat()
    return _number(Decimal(format(value, ".15g")), style) if isinstance(value, int | float) else str(value)


def _number(number: Decimal, style: str) -> str:
    """A format may add the zeros of 1.50, but it never takes a digit away."""
    if "%" in style:
        return f"{(number * 100).normalize():f}%"
    zeros = re.fullmatch(r"(?:#,##)?0\.(0{1,15})(?:_.)?", style)
    if zeros and number.is_finite() and -int(number.as_tuple().exponent) < len(zeros[1]):
        return format(number, f".{len(zeros[1])}f")
    return str(number)
