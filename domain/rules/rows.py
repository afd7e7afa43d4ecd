"""The one reader of a sheet's rows, whether they come from a file, a form or the API."""

from collections.abc import Mapping

from domain.rules.cells import is_blank, read_cell
from domain.rules.facts import Facts, Row
from domain.rules.problems import InvalidInput, Problem
from domain.rules.sheets import Cell, Cells, Key, Sheet
from domain.rules.spelling import Unreadable, quoted
from domain.text import Message, Text, message

MOST_ROWS = 5000


def read_rows(sheet: Sheet, raw: object) -> list[Cells]:
    """The rows in key order, without blank cells or blank rows."""
    return _SheetReader(sheet).read(raw)


class _SheetReader:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.problems: list[Problem] = []

    def read(self, raw: object) -> list[Cells]:
        given = raw if isinstance(raw, list) else [] if is_blank(raw) else [raw]
        most = MOST_ROWS if self.sheet.is_table else 1
        if len(given) > most:
            self.refuse(message("has {count} rows; the most is {limit}", count=len(given), limit=most))
            given = []
        rows: dict[Key, Cells] = {}
        numbers: dict[Key, int] = {}
        for number, raw_row in enumerate(given, 1):
            if cells := self.row(raw_row, number):
                key = self.sheet.key_of(cells)
                if numbers.setdefault(key, number) != number:
                    cause = message(
                        "repeats row {row}: {name}", row=numbers[key], name=self.sheet.row_name(key)
                    )
                    self.refuse(cause, number, self.sheet.key_ids[-1])
                rows[key] = cells
        if self.problems:
            raise InvalidInput(self.problems)
        return [rows[key] for key in sorted(rows, key=self.sheet.order_of)]

    def row(self, raw: object, number: int) -> Cells | None:
        if not isinstance(raw, Mapping):
            self.refuse(message("must hold named values"), number)
            return None
        cells: dict[str, Cell] = {}
        for name, value in raw.items():
            column = self.sheet.columns.get(name)
            if column is None:
                self.refuse(message("is not a column of this sheet"), number, quoted(name))
            elif is_blank(value):
                continue
            elif column.formula:
                self.refuse(message("is computed, and cannot be entered"), number, name)
            else:
                try:
                    cells[name] = read_cell(column, value)
                except Unreadable as error:
                    self.refuse(error.cause, number, name)
        if not cells:
            return None
        self.check_possible(cells, number)
        for name in self.sheet.key_ids:
            if is_blank(raw.get(name)):
                self.refuse(message("is needed to tell the rows apart"), number, name)
        if any(name not in cells for name in self.sheet.key_ids):
            return None
        return {name: cells[name] for name in self.sheet.columns if name in cells}

    def check_possible(self, cells: Cells, number: int) -> None:
        row = Row(Facts({}, {}), self.sheet, (), cells)
        for constraint in self.sheet.constraints:
            if constraint.holds(row.names) is False:
                self.refuse(constraint.message, number, constraint.column)
                return

    def refuse(self, cause: Message | Text, number: int | None = None, name: str = "") -> None:
        sheet, column = self.sheet, self.sheet.columns.get(name)
        row = number if sheet.is_table else None
        self.problems.append(
            Problem(cause, sheet.id, row, name, sheet.label, column.label if column else None)
        )
