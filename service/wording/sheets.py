"""A recorded sheet laid out for reading, on a page or in the report."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from math import ceil

from domain.case.sheet_record import Change, Entry, SheetRecord
from domain.rules.formula import Gap
from domain.rules.formula_values import Facts, Row
from domain.rules.layout import Layout
from domain.rules.missing import gap_name
from domain.rules.sheets import Column, Sheet
from domain.rules.standard import Standard
from service.wording.language import _, say
from service.wording.readings import ABSENT, cell_text, heading, options_of, value_text

MOST_ROWS_NAMED = 4
MOST_COLUMNS = 8


@dataclass(frozen=True)
class SheetTable:
    """A sheet's headings and lines as text. Show a one-row sheet by `pairs`, as labels and values."""

    sheet: Sheet
    headings: list[str]
    lines: list[list[str]]
    # How many columns at the left are keys, which name the line.
    names: int = 0
    # For a matrix whose headings are only numbers: what its cells hold.
    caption: str = ""

    @property
    def is_filled(self) -> bool:
        """Whether there is anything to show. There is not if all the value columns are hidden."""
        return len(self.headings) > self.names

    @property
    def pairs(self) -> list[tuple[str, str]]:
        return list(zip(self.headings, self.lines[0], strict=True))

    def in_parts(self, widest: int) -> list["SheetTable"]:
        """Splits a wide table for paper. Each part repeats the columns that name the lines."""
        values = len(self.headings) - self.names
        size = ceil(values / ceil(values / widest)) if values and self.sheet.is_table else max(values, 1)

        def part(line: list[str], start: int) -> list[str]:
            return line[: self.names] + line[start : start + size]

        return [
            replace(
                self, headings=part(self.headings, start), lines=[part(line, start) for line in self.lines]
            )
            for start in range(self.names, len(self.headings), size)
        ]


def is_shown(row: Row, column: Column) -> bool:
    return not column.hidden and (column.id in row.cells or (row.asks_for(column) and not column.optional))


def form_columns(sheet: Sheet, rows: Sequence[Row]) -> list[Column]:
    return [
        column
        for column in sheet.columns.values()
        if not column.hidden
        and (not rows or any(column.id in row.cells or row.may_ask_for(column) for row in rows))
    ]


def is_turned(sheet: Sheet, columns: int, lines: int) -> bool:
    """Whether to show a table transposed, which suits a few rows of many columns."""
    is_fixed_in_length = not sheet.across and not any(part.is_free for part in sheet.key)
    return sheet.is_table and is_fixed_in_length and columns > MOST_COLUMNS >= lines


def slot_name(sheet: Sheet, across: str) -> str:
    return f"{say(sheet.columns[sheet.across].label)} {across}"


def slot_heading(sheet: Sheet, across: str, column: Column) -> str:
    if not across:
        return heading(column)
    if len(sheet.value_columns) > 1:
        return f"{slot_name(sheet, across)} {heading(column)}"
    return f"{slot_name(sheet, across)} ({column.unit})" if column.unit else slot_name(sheet, across)


def sheet_table(sheet: Sheet, facts: Facts, text: Callable[[Row, Column], str] = value_text) -> SheetTable:
    rows = facts.rows(sheet)
    columns = [column for column in sheet.value_columns if any(is_shown(row, column) for row in rows)]
    return _table(sheet, rows, columns, text, ABSENT)


def blank_table(sheet: Sheet, facts: Facts) -> SheetTable:
    """Lays out an empty sheet, to be filled in by hand."""
    rows = facts.rows_to_fill(sheet)
    columns = [column for column in form_columns(sheet, rows) if column in sheet.entered_columns]
    table = _table(sheet, rows, columns, lambda _row, column: _boxes(column), "")
    # A wide space gives a wholly blank line its height on paper.
    unnamed = [[*["　"] * table.names, *map(_boxes, columns)]] * facts.unnamed_rows(sheet)
    return replace(table, lines=table.lines + unnamed)


def _boxes(column: Column) -> str:
    if column.log:
        return _("The logger's file name:")
    return "　".join(f"□{label}" for label in options_of(column).values())


def _table(
    sheet: Sheet, rows: list[Row], columns: list[Column], text: Callable[[Row, Column], str], absent: str
) -> SheetTable:
    layout = Layout(sheet, ((row.key, row) for row in rows))
    slots = [(across, column) for across in layout.across for column in columns]
    numbered = bool(sheet.across and len(columns) == 1 and rows)
    headings = [
        *map(heading, layout.down),
        *(slot_name(sheet, at) if numbered else slot_heading(sheet, at, column) for at, column in slots),
    ]
    lines = [
        [
            *map(cell_text, layout.down, key),
            *(text(line[at], column) if at in line else absent for at, column in slots),
        ]
        for key, line in layout.lines.items()
    ]
    if is_turned(sheet, len(headings), len(lines)):
        turned = [list(line) for line in zip(headings, *lines, strict=True)][len(layout.down) :]
        return SheetTable(sheet, [_("Item"), *(say(row.name) for row in rows)], turned, names=1)
    return SheetTable(sheet, headings, lines, len(layout.down), heading(columns[0]) if numbered else "")


def rows_of_entry(sheet: Sheet, record: SheetRecord, entry: Entry) -> str:
    """Names an entry's rows by the shortest keys that identify them. Empty if it has every row."""
    held = set(entry.keys)
    others = record.rows.keys() - held
    if not held or not others:
        return ""
    keys = sorted(held, key=sheet.order_of)
    for depth in range(1, len(sheet.key) + 1):
        prefixes = dict.fromkeys(key[:depth] for key in keys)
        if not any(key[:depth] in prefixes for key in others):
            break
    names = [say(sheet.row_name(prefix)) for prefix in islice(prefixes, MOST_ROWS_NAMED + 1)]
    named = " / ".join(names[:MOST_ROWS_NAMED])
    return named if len(names) <= MOST_ROWS_NAMED else _("{rows} and others", rows=named)


def change_sentence(standard: Standard, sheet_id: str, change: Change) -> str:
    name = gap_name(standard, Gap(sheet_id, tuple(change.key), change.column))
    if not change.column:
        return _("{row}: row removed", row=name) if change.key else _("Sheet cleared")
    column = standard.sheets[sheet_id].columns[change.column]
    old, new = cell_text(column, change.old), cell_text(column, change.new)
    return _("{name}: {old} → {new}", name=name, old=old, new=new)
