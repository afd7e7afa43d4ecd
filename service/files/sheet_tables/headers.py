"""Finds a table's header among its titles and notes, and tells what each heading stands for."""

import re
from dataclasses import dataclass
from itertools import islice

from domain.rules.readers.headings import column_and_unit, spellings, squeezed
from domain.rules.readers.typed_text import folded
from domain.rules.sheets import Sheet
from service.files.lines import Line

LINES_SEARCHED = 30
# As in “重複 3”, “repeat 3 (g)” or “試區 2 深度 (cm)”.
NUMBERED = re.compile(r"(\D*?) ?([0-9]{1,4})\b ?(.*)", re.ASCII)


@dataclass(frozen=True)
class Heading:
    # The column's name as written in the heading, with any unit.
    text: str
    # In a matrix, the value of the key that runs across.
    across: str = ""


def heading_of(sheet: Sheet, cell: object) -> Heading | None:
    text = str(cell)[:200]
    if column_and_unit(sheet, text)[0]:
        return Heading(text)
    found = NUMBERED.fullmatch(folded(text)) if sheet.across else None
    if not found:
        return None
    if squeezed(found[1]) not in ("", *spellings(sheet.across, sheet.columns[sheet.across].label)):
        return None
    rest = found[3]
    if len(sheet.entered_columns) == 1 and (not rest or rest[0] in "(["):
        rest = f"{sheet.entered_columns[0].id} {rest}".strip()
    return Heading(rest, found[2]) if column_and_unit(sheet, rest)[0] else None


def header_of(sheet: Sheet, lines: list[Line]) -> tuple[int, int]:
    """Returns the index of the line with the most of the sheet's headings, and their count."""
    counts = [_headings_on(sheet, line) for line in lines[:LINES_SEARCHED]]
    return (counts.index(max(counts)), max(counts)) if counts else (0, 0)


def labelled_lines(sheet: Sheet, lines: list[Line]) -> int:
    """Counts the lines that start with a column's label, as they do in a label-and-value table."""
    if sheet.is_table:
        return 0
    starts = ([str(cell) for cell in islice(line.cells.values(), 2)] for line in lines)
    labels = (cells[-1] if cells[0].isdigit() else cells[0] for cells in starts if cells)
    return sum(heading_of(sheet, label.rstrip(":： ")) is not None for label in labels)


def likeness(sheet: Sheet, lines: list[Line]) -> int:
    """Scores how well lines fit a sheet: two for each heading, and one if its keys are among them."""
    start, headings = header_of(sheet, lines)
    found = max(headings, labelled_lines(sheet, [line for line in lines if len(line.cells) > 1]))
    if not found:
        return 0
    columns = [column_and_unit(sheet, str(cell))[0] for cell in lines[start].cells.values()]
    return 2 * found + all(part.column in columns for part in sheet.key if part.column.id != sheet.across)


def _headings_on(sheet: Sheet, line: Line) -> int:
    found = [heading for cell in line.cells.values() if (heading := heading_of(sheet, cell))]
    # Count numbers as a matrix's headings only beside a named column. On their own they are readings.
    return len(found) if any(not heading.across for heading in found) else 0
