"""The one reader of a sheet's rows, whether they come from a file, a form or the API."""

from collections.abc import Mapping

from domain.rules.cells import is_blank, read_cell
from domain.rules.facts import Facts, Row
from domain.rules.headings import column_named
from domain.rules.problems import InvalidInput, Problem
from domain.rules.sheets import Cell, Cells, Key, Sheet
from domain.rules.spelling import Unreadable, quoted
from domain.text import Message, Text, message

MOST_ROWS = 5000


class PlacedRow(dict[str, object]):
    """A row out of a spreadsheet, which knows where each of its values stood: row number and address."""

    def __init__(self) -> None:
        super().__init__()
        self.places: dict[str, tuple[int, str]] = {}


def read_rows(sheet: Sheet, raw: object) -> list[Cells]:
    """The rows in key order, without blank cells or blank rows."""
    return _SheetReader(sheet).read(raw)


class _SheetReader:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.problems: list[Problem] = []
        self.places: Mapping[str, tuple[int, str]] = {}

    def read(self, raw: object) -> list[Cells]:
        given = raw if isinstance(raw, list) else [] if is_blank(raw) else [raw]
        most = MOST_ROWS if self.sheet.is_table else 1
        if len(given) > most:
            self.refuse(message("has {count} rows; the most is {limit}", count=len(given), limit=most))
            given = []
        rows: dict[Key, Cells] = {}
        numbers: dict[Key, int] = {}
        for number, raw_row in enumerate(given, 1):
            self.places = raw_row.places if isinstance(raw_row, PlacedRow) else {}
            number = min(self.places.values(), default=(number, ""))[0]
            if cells := self.row(raw_row, number):
                key = self.sheet.key_of(cells)
                if key in rows:
                    cause = message(
                        "repeats row {row}: {name}", row=numbers[key], name=self.sheet.row_name(key)
                    )
                    self.refuse(cause, number, self.sheet.key_ids[-1])
                rows[key], numbers[key] = cells, numbers.get(key, number)
        if self.problems:
            raise InvalidInput(list(dict.fromkeys(self.problems)))
        return [rows[key] for key in sorted(rows, key=self.sheet.order_of)]

    def row(self, raw: object, number: int) -> Cells | None:
        if not isinstance(raw, Mapping):
            self.refuse(message("must hold named values"), number)
            return None
        cells: dict[str, Cell] = {}
        given: dict[str, object] = {}
        for heading, value in raw.items():
            name = heading if heading in self.sheet.columns else quoted(heading)
            try:
                column = column_named(self.sheet, heading)
                if (name := column.id) in given:
                    raise Unreadable(message("is given twice"))
                given[name] = value
                if column.formula and not is_blank(value):
                    raise Unreadable(message("is computed, and cannot be entered"))
                if not is_blank(value):
                    cells[name] = read_cell(column, value)
            except Unreadable as error:
                self.refuse(error.cause, number, name)
        if not cells:
            return None
        self.check_possible(cells, number)
        for name in self.sheet.key_ids:
            if is_blank(given.get(name)):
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
        row, cell = self.places.get(name, (number if sheet.is_table else None, ""))
        self.problems.append(
            Problem(cause, sheet.id, row, name, sheet.label, column.label if column else None, cell)
        )
