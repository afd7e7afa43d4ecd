"""Reads CSV, TSV and blocks pasted from a spreadsheet."""

import csv
import io
import re
from collections.abc import Sequence
from itertools import islice

from domain.rules.problems import InvalidInput
from domain.rules.readers.rows import PlacedRow
from domain.rules.readers.typed_text import Unreadable, folded, quoted
from domain.rules.sheets import Sheet
from domain.text import message
from service.files.documents import unreadable
from service.files.lines import MOST_LINES, Line, lines_of, too_many_rows
from service.files.sheet_tables.headers import likeness

_FILLED_ROW = re.compile(r"""(?:[^\s,;"]|"[^\s,;"][^"]*+")(?:[^\r\n"]++|"[^"]*+"|")*+""")
DELIMITERS = "\t;,"
# A number with one point or comma in it, and perhaps a unit after it.
MARKED = re.compile(r"([+-]?[0-9]+)([.,])([0-9]+)([^0-9.,].*)?")


def delimited_lines(text: str, sheets: Sequence[Sheet]) -> tuple[list[Line], str]:
    """Splits text with the delimiter that makes it look most like one of the sheets. Returns that too."""
    if stated := re.match(r'"?sep=(.)"?(?=[\r\n])', text):
        return split_lines(text[stated.end() :], stated[1]), stated[1]
    # Count rows before parsing, to refuse a huge file quickly. A quoted line break does not start a row.
    if any(islice(_FILLED_ROW.finditer(text), MOST_LINES, None)):
        raise too_many_rows()
    readings: list[tuple[int, list[Line], str]] = []
    faults = []
    for delimiter in sorted(DELIMITERS, key=text.count, reverse=True):
        try:
            lines = split_lines(text, delimiter)
            readings.append((max(likeness(sheet, lines) for sheet in sheets), lines, delimiter))
        except InvalidInput as error:
            # Drop the traceback, which would keep every parsed line in memory.
            faults.append(error.with_traceback(None))
    score, lines, delimiter = max(readings, key=lambda reading: reading[0], default=(0, [], ""))
    if faults and not score:
        raise faults[0]
    return lines, delimiter


def split_lines(text: str, delimiter: str) -> list[Line]:
    file = io.StringIO(text, newline=None)
    reader = csv.reader(file, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        return lines_of(reader)
    except csv.Error:
        cause = message("line {line}: a quotation mark is out of place", line=reader.line_num)
        raise unreadable(cause) from None


def read_decimal_commas(sheet: Sheet, rows: list[PlacedRow]) -> None:
    """Converts decimal commas. 1,200 may mean 1200 or 1.2, so the file's other numbers must decide."""
    marked = [
        (row, name, found)
        for row in rows
        for name, cell in row.items()
        if sheet.columns[name].is_numeric and (found := MARKED.fullmatch(folded(str(cell))))
    ]
    decimal_marks = {found[2] for _, _, found in marked if not _may_be_thousands(found)}
    for row, name, found in marked:
        if found[2] == "," and (decimal_marks == {","} or not _may_be_thousands(found)):
            row[name] = f"{found[1]}.{found[3]}{found[4] or ''}"
        elif _may_be_thousands(found) and ("," in decimal_marks or (found[2] == "," and not decimal_marks)):
            cause = message(
                "“{value}” could be thousands or decimals; write {whole} or {decimal}",
                value=quoted(found[0]),
                whole=found[1] + found[3],
                decimal=found[1] + found[2] + found[3] + "0",
            )
            row[name] = Unreadable(cause)


def _may_be_thousands(found: re.Match[str]) -> bool:
    return len(found[3]) == 3 and bool(re.fullmatch(r"[+-]?[1-9][0-9]{0,2}", found[1]))
