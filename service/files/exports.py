"""Exports a list as CSV or as a workbook, one row at a time."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from itertools import chain, islice
from tempfile import TemporaryFile
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.utils import get_column_letter

from domain.taiwan import TAIPEI
from service.files.spreadsheets import FORMULA_STARTS, XLSX, put_text

Shown = str | int | float | date | None
Lines = Iterable[Sequence[Shown]]
MEDIA_TYPES = {"csv": "text/csv; charset=utf-8", "xlsx": XLSX}
CHUNK = 2**16
# Excel's limits.
ROWS_ON_A_TAB, LONGEST_TEXT = 1_000_000, 32_767


def exported(form: str, headings: Sequence[str], lines: Lines) -> Iterator[bytes]:
    return _csv(headings, lines) if form == "csv" else _workbook(headings, lines)


def _csv(headings: Sequence[str], lines: Lines) -> Iterator[bytes]:
    # Without the byte order mark, Excel in Taiwan reads the file as Big5.
    writer = csv.writer(text := io.StringIO())
    text.write("\ufeff")
    for line in chain([headings], lines):
        writer.writerow(map(_csv_cell, line))
        if text.tell() >= CHUNK:
            yield text.getvalue().encode()
            text.seek(0)
            text.truncate()
    yield text.getvalue().encode()


def _csv_cell(value: Shown) -> Shown:
    is_formula = isinstance(value, str) and any(
        each.startswith(FORMULA_STARTS) for each in (value, value.lstrip())
    )
    return f"'{value}" if is_formula else _local(value)


def _workbook(headings: Sequence[str], lines: Lines) -> Iterator[bytes]:
    workbook, rest = Workbook(write_only=True), iter(lines)
    first = list(islice(rest, 1))
    while first or not workbook.worksheets:
        tab = workbook.create_sheet()
        tab.freeze_panes = "A2"
        for number in range(1, len(headings) + 1):
            tab.column_dimensions[get_column_letter(number)].width = 20
        for line in chain([headings], first, islice(rest, ROWS_ON_A_TAB - 1)):
            tab.append([_workbook_cell(tab, value) for value in line])
        first = list(islice(rest, 1))
    with TemporaryFile() as file:
        workbook.save(file)
        file.seek(0)
        while chunk := file.read(CHUNK):
            yield chunk


def _workbook_cell(tab: Any, value: Shown) -> Any:
    return put_text(WriteOnlyCell(tab), value[:LONGEST_TEXT]) if isinstance(value, str) else _local(value)


def _local(value: Shown) -> Shown:
    if isinstance(value, datetime):
        return value.astimezone(TAIPEI).replace(tzinfo=None, microsecond=0)
    return value
