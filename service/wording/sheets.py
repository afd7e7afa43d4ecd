"""A recorded sheet laid out for reading, on a page or in the report."""

from dataclasses import dataclass

from domain.case.sheet_record import Change, Entry, SheetRecord
from domain.rules.facts import Facts, Row
from domain.rules.formula import Gap
from domain.rules.missing import gap_name
from domain.rules.sheets import Column, Sheet
from domain.rules.standard import Standard
from service.wording.language import _, say
from service.wording.readings import cell_text, heading, value_text

MOST_ROWS_NAMED = 4


@dataclass(frozen=True)
class SheetTable:
    """A sheet of one row has one line here, and reads best turned on its side."""

    sheet: Sheet
    headings: list[str]
    lines: list[list[str]]

    @property
    def pairs(self) -> list[tuple[str, str]]:
        return list(zip(self.headings, self.lines[0], strict=True))


def is_shown(row: Row, column: Column) -> bool:
    return column.id in row.cells or (row.asks_for(column) and not column.optional)


def sheet_table(sheet: Sheet, facts: Facts) -> SheetTable:
    rows = facts.rows(sheet)
    columns = [column for column in sheet.columns.values() if any(is_shown(row, column) for row in rows)]
    lines = [[value_text(row, column) for column in columns] for row in rows]
    return SheetTable(sheet, [heading(column) for column in columns], lines)


def rows_of_entry(sheet: Sheet, record: SheetRecord, entry: Entry) -> str:
    """Which rows an entry holds, as briefly as its keys allow; nothing where it holds them all."""
    keys = sorted(set(entry.keys), key=sheet.order_of)
    if not keys or set(keys) >= set(record.rows):
        return ""
    for depth in range(1, len(sheet.key) + 1):
        prefixes = list(dict.fromkeys(key[:depth] for key in keys))
        if all(key in keys for key in record.rows if key[:depth] in prefixes):
            break
    names = [say(sheet.row_name(prefix)) for prefix in prefixes]
    named = " / ".join(names[:MOST_ROWS_NAMED])
    return named if len(names) <= MOST_ROWS_NAMED else _("{rows} and others", rows=named)


def change_sentence(standard: Standard, sheet_id: str, change: Change) -> str:
    name = gap_name(standard, Gap(sheet_id, tuple(change.key), change.column))
    if not change.column:
        return _("{row}: row removed", row=name) if change.key else _("Sheet cleared")
    column = standard.sheets[sheet_id].columns[change.column]
    return _(
        "{name}: {old} → {new}",
        name=name,
        old=cell_text(column, change.old),
        new=cell_text(column, change.new),
    )
