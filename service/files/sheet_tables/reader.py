"""Finds a sheet's rows in a table as people lay it out. `read_sheets` parses their values afterwards."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from domain.case.sheet_record import LeftOut
from domain.rules.problems import Problem
from domain.rules.readers.cells import is_unfilled, read_cell
from domain.rules.readers.headings import column_and_unit
from domain.rules.readers.rows import PlacedRow
from domain.rules.readers.typed_text import Unreadable
from domain.rules.sheets import Cell, Sheet
from domain.text import message
from service.files.lines import Line
from service.files.sheet_tables import margins
from service.files.sheet_tables.cell_ledger import Ledger, Table
from service.files.sheet_tables.headed_tables import read_under
from service.files.sheet_tables.headers import header_of, labelled_lines
from service.files.sheet_tables.near_names import is_number
from service.files.sheet_tables.side_tables import is_side_header, read_on_its_side
from service.files.workbooks.tabs import STRUCK_APART


def read_table(sheet: Sheet, lines: list[Line], day: date | None = None) -> Table:
    """Reads or reports every cell. A time without a date takes the table's test date, or else `day`."""
    ledger = Ledger(sheet)
    for line in lines:
        ledger.note_unseen(line)
    lines = [line for line in lines if not _is_method_or_title(sheet, line, is_first=line is lines[0])]
    _read_layout(ledger, margins.take_observation(ledger, lines))
    margins.take_stated_values(ledger)
    margins.take_stated_units(ledger)
    table = ledger.table
    for row in (*table.rows, *ledger.set_aside):
        row.day = table.observation.observed_on or day
    table.left_out = [each for row in ledger.set_aside for each in _left_out(sheet, row)] * sheet.is_measured
    table.notes.sort(key=lambda note: note.row or 0)
    return table


def read_hidden_table(sheet: Sheet, lines: list[Line]) -> list[LeftOut]:
    """Returns a hidden tab's readings as left out. Unreadable cells in it are ignored."""
    table = read_table(sheet, lines)
    visible = [each for row in table.rows for each in _left_out(sheet, row)]
    return table.left_out + visible if sheet.is_measured else []


def _is_method_or_title(sheet: Sheet, line: Line, is_first: bool) -> bool:
    """Whether a line is the sheet's method, or a title that has the same name as a computed column."""
    if len(line.cells) != 1 or line.struck or line.hidden:
        return False
    if sheet.method and line.first in (sheet.method.zh, sheet.method.en):
        return True
    column = column_and_unit(sheet, line.first)[0] if is_first else None
    return bool(column and column.formula)


def _read_layout(ledger: Ledger, lines: list[Line]) -> None:
    sheet, seen = ledger.sheet, [line for line in lines if line.cells]
    start, headings = header_of(sheet, seen)
    if not sheet.is_table and _stands_on_its_side(sheet, seen, start, headings):
        read_on_its_side(ledger, lines)
    elif headings:
        at = lines.index(seen[start])
        read_under(ledger, lines[:at], lines[at], lines[at + 1 :])
    elif any(len(line.cells) > 1 for line in seen):
        wanted = list(margins.labels_of(sheet).values())
        cause = message("has no row of headings, such as {headings}", headings=wanted[:8])
        ledger.table.problems.append(Problem(cause, sheet.id, sheet_label=sheet.label))
    else:
        for line in seen:
            margins.outside(ledger, line)


def _stands_on_its_side(sheet: Sheet, lines: list[Line], start: int, headings: int) -> bool:
    if not headings or any(map(is_side_header, lines[: start + 1])):
        return any(map(is_side_header, lines))
    labelled, cells = labelled_lines(sheet, lines), list(lines[start].cells.values())
    is_alone = len(lines) == start + 1 and len(cells) > 1
    return labelled > headings or (labelled == headings == 1 and is_alone) or any(map(is_number, cells))


def _left_out(sheet: Sheet, row: PlacedRow) -> Iterator[LeftOut]:
    """Reads what it can of a struck or hidden row. A cell with several struck values gives a row for each."""
    tries = {
        name: cell.split(STRUCK_APART) if isinstance(cell, str) else [cell] for name, cell in row.items()
    }
    for turn in range(max(map(len, tries.values()), default=0)):
        cells: dict[str, Cell] = {}
        for name, values in tries.items():
            column, raw = sheet.columns[name], values[min(turn, len(values) - 1)]
            with suppress(Unreadable):
                if not is_unfilled(column, raw):
                    cells[name] = read_cell(column, raw, row.units.get(name, ""), row.day)
        read = [name for name in cells if name not in sheet.key_ids]
        if read and cells.keys() >= set(sheet.key_ids):
            yield LeftOut(sheet.id, row.places[read[0]][1], cells)
