"""The one reader of a sheet's rows, whether they come from a file, a form or the API."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from fractions import Fraction

from domain.rules.formula_values import Facts, Row
from domain.rules.numbers.exact import in_full
from domain.rules.numbers.units import read_quantity
from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.cells import is_blank, is_ditto, is_unfilled, read_cell
from domain.rules.readers.headings import column_headed
from domain.rules.readers.typed_text import Unreadable, quoted, read_moment
from domain.rules.sheets import Cell, Cells, Column, ColumnType, Key, Sheet
from domain.text import Message, Text, message

MOST_ROWS = 5000
NOTHING_ABOVE = message("is a ditto mark with no value above it")


class PlacedRow(dict[str, object]):
    """A spreadsheet row, with the row number and cell address of each value."""

    def __init__(self) -> None:
        super().__init__()
        self.places: dict[str, tuple[int, str]] = {}
        # For a column whose heading or title gives another unit.
        self.units: dict[str, str] = {}
        # The date of the test, where the file gives one.
        self.day: date | None = None


def read_rows(
    sheet: Sheet, raw: object, day: date | None = None, notes: list[Problem] | None = None
) -> list[Cells]:
    """Returns the rows in key order, without blank cells or blank rows.

    A time with no date is on `day`. Each value that is converted from another unit is added to `notes`.
    """
    return _SheetReader(sheet, day, [] if notes is None else notes).read(raw)


class _SheetReader:
    def __init__(self, sheet: Sheet, day: date | None, notes: list[Problem]) -> None:
        self.sheet, self.day, self.notes = sheet, day, notes
        # The last row that was read, for a ditto mark. In a matrix there is one for each number across.
        self.above: dict[object, Cells] = {}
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
        given, units = self.by_column(raw, number)
        day = self.day_of(raw, given)
        above = self.above.get(across := str(given.get(self.sheet.across)), {})
        for name, value in given.items():
            column = self.sheet.columns[name]
            try:
                if is_unfilled(column, value):
                    continue
                if column.formula:
                    raise Unreadable(message("is computed, and cannot be entered"))
                if column.type is not ColumnType.TEXT and is_ditto(value):
                    if name not in above:
                        raise Unreadable(NOTHING_ABOVE)
                    cells[name] = above[name]
                    continue
                cells[name] = read_cell(column, value, units.get(name, ""), day)
                self.note_conversion(column, str(value), units.get(name, ""), cells[name], number)
            except Unreadable as error:
                self.refuse(error.cause, number, name)
        # 0.50 and 0.5 name the same row.
        for name in self.sheet.key_ids:
            if name in cells and self.sheet.columns[name].type is ColumnType.NUMBER:
                cells[name] = in_full(Fraction(cells[name]))
        self.above[across] = cells
        if not cells:
            return None
        self.check_possible(cells, number)
        for name in self.sheet.key_ids:
            if is_unfilled(self.sheet.columns[name], given.get(name)):
                self.refuse(message("is needed to tell the rows apart"), number, name)
        if any(name not in cells for name in self.sheet.key_ids):
            return None
        return {name: cells[name] for name in self.sheet.columns if name in cells}

    def by_column(self, raw: Mapping[str, object], number: int) -> tuple[dict[str, object], dict[str, str]]:
        """Returns each column's raw value, and the units that its heading gives."""
        given: dict[str, object] = {}
        units = dict(raw.units) if isinstance(raw, PlacedRow) else {}
        for heading, value in raw.items():
            name = heading if heading in self.sheet.columns else quoted(heading)
            try:
                column, unit = column_headed(self.sheet, heading)
                if (name := column.id) in given:
                    raise Unreadable(message("is given twice"))
                given[name] = value
                units |= {name: unit} if unit else {}
            except Unreadable as error:
                self.refuse(error.cause, number, name)
        return given, units

    def day_of(self, raw: object, given: Mapping[str, object]) -> date | None:
        """Returns the day of the row's first dated time, or else that of the test."""
        for name, value in given.items():
            if self.sheet.columns[name].type is ColumnType.TIME and isinstance(value, str):
                with suppress(Unreadable):
                    return read_moment(value).date()
        return (raw.day if isinstance(raw, PlacedRow) else None) or self.day

    def note_conversion(self, column: Column, text: str, unit: str, cell: Cell, number: int) -> None:
        if column.is_numeric and (unit or text != cell) and read_quantity(text, column.unit, unit)[1]:
            typed = f"{text} {unit}" if unit and text[-1].isdigit() else text
            cause = message(
                "“{value}” is read as {number} {unit}", value=quoted(typed), number=cell, unit=column.unit
            )
            self.notes.append(self.at(cause, number, column.id))

    def check_possible(self, cells: Cells, number: int) -> None:
        row = Row(Facts({}, {}), self.sheet, (), cells)
        for constraint in self.sheet.constraints:
            if constraint.holds(row.names) is False:
                self.refuse(constraint.message, number, constraint.column)
                return

    def refuse(self, cause: Message | Text, number: int | None = None, name: str = "") -> None:
        self.problems.append(self.at(cause, number, name))

    def at(self, cause: Message | Text, number: int | None, name: str) -> Problem:
        sheet, column = self.sheet, self.sheet.columns.get(name)
        row, cell = self.places.get(name, (number if sheet.is_table else None, ""))
        return Problem(cause, sheet.id, row, name, sheet.label, column.label if column else None, cell)
