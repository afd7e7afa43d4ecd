"""Invented readings. A cell that was not set has a stock value, so every formula can be computed."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from fractions import Fraction
from typing import Any, TypeVar

from domain.rules.formula import ROWS, Gap
from domain.rules.formula_values import Facts, Row
from domain.rules.numbers.exact import in_full
from domain.rules.sheets import Cell, Cells, Column, ColumnType, Key, Section, Sheet
from domain.rules.standard import Standard
from domain.taiwan import TAIPEI

# A time is held as the minutes since `_START`, so that it can be solved for like a number.
Value = Fraction | bool | str
Changes = Mapping[Gap, Value]
_START = datetime(2024, 1, 1, 8, tzinfo=TAIPEI)
_MOST_PLACES = 6
_FEW = Fraction(3)
_Result = TypeVar("_Result")


class TooMuchWork(Exception):
    pass


@dataclass
class Effort:
    """Counts the rows and cells that a search looks at, so that no definition can keep it going for long."""

    left: int = 150_000

    def spend(self) -> None:
        self.left -= 1
        if self.left < 0:
            raise TooMuchWork


@dataclass(frozen=True)
class Readings:
    standard: Standard
    # The stock value of a number.
    usual: Fraction
    effort: Effort
    cells: Changes = field(default_factory=dict)

    def __getitem__(self, cell: Gap) -> Value:
        return self.cells[cell] if cell in self.cells else self._stock(cell)

    def changed(self, changes: Changes) -> "Readings":
        return replace(self, cells={**self.cells, **changes})

    def column(self, cell: Gap) -> Column:
        return self.standard.sheets[cell.sheet].columns[cell.column]

    def as_stored(self, cell: Gap) -> Cell:
        if not isinstance(value := self[cell], Fraction):
            return value
        return _time(value).isoformat() if self.column(cell).type is ColumnType.TIME else in_full(value)

    def allows(self, changes: Changes) -> bool:
        """Whether a tester could enter these values: they keep to all bounds and constraints."""
        if not all(_fits(self.column(cell), value) for cell, value in changes.items()):
            return False
        facts = Watched(self.changed(changes))
        rows = {(self.standard.sheets[cell.sheet], cell.key) for cell in changes}
        return not any(
            constraint.holds(facts.new_row(sheet, key, None).names) is False
            for sheet, key in rows
            for constraint in sheet.constraints
        )

    def _stock(self, cell: Gap) -> Value:
        sheet, column = self.standard.sheets[cell.sheet], self.column(cell)
        match column.type:
            case ColumnType.BOOLEAN:
                return sheet.section is not Section.MACHINE
            case ColumnType.CHOICE:
                return next(iter(column.choices))
            case ColumnType.TEXT:
                return "範例"
            case ColumnType.TIME:
                times = [each for each in sheet.entered_columns if each.type is ColumnType.TIME]
                return self.usual * 11 * times.index(column)
        value = _FEW if not cell.key and self._counts_rows(cell) else self.usual
        low = column.at_least if column.above is None else column.above + 1
        value = value if low is None else max(value, low)
        return value if column.at_most is None else min(value, column.at_most)

    def _counts_rows(self, cell: Gap) -> bool:
        """Whether it sets the length of a table, as the number of nozzles does."""
        formulas = (each for sheet in self.standard.sheets.values() for each in sheet.formulas_behind(ROWS))
        return any((cell.sheet, cell.column) in each.references for each in formulas)


def is_decimal(value: Fraction) -> bool:
    return bool((value * 10**_MOST_PLACES).denominator == 1)


def _fits(column: Column, value: Value) -> bool:
    if not isinstance(value, Fraction):
        return True
    return (
        (is_decimal(value) if column.type is ColumnType.NUMBER else value.denominator == 1)
        and abs(value) < 10**7
        and (column.at_least is None or value >= column.at_least)
        and (column.above is None or value > column.above)
        and (column.at_most is None or value <= column.at_most)
    )


def _time(minutes: Fraction) -> datetime:
    return _START + timedelta(seconds=int(minutes * 60))


class Watched(Facts):
    """The facts of invented readings. They note each cell that a formula reads."""

    def __init__(self, readings: Readings) -> None:
        sheets = readings.standard.sheets
        super().__init__(sheets, {name: _testers_rows(sheet) for name, sheet in sheets.items()})
        self.readings = readings
        # Each cell's row, and through how many computed columns it was reached.
        self.read: dict[Gap, tuple[Row, int]] = {}
        self.depth = 0

    def new_row(self, sheet: Sheet, key: Key, cells: Cells | None) -> Row:
        self.readings.effort.spend()
        return _WatchedRow(self, sheet, key, cells)

    def computed(
        self, formula: object, tag: Hashable, compute: Callable[[], _Result], sheet: Sheet
    ) -> _Result:
        """Keeps invented figures out of the cache that real cases share."""
        return compute()

    @property
    def entered(self) -> list[Gap]:
        return [cell for cell, (row, _) in self.read.items() if _is_invented(row.sheet, cell.column)]


class _WatchedRow(Row):
    def __init__(self, facts: Watched, sheet: Sheet, key: Key, cells: Cells | None) -> None:
        super().__init__(facts, sheet, key, cells)
        self.watcher = facts

    @property
    def presence(self) -> bool:
        """Reads one cell, so that the example holds the row."""
        for column in self.sheet.entered_columns[:1]:
            self[column.id]
        return True

    def __getitem__(self, name: str) -> Any:
        watcher, cell = self.watcher, Gap(self.sheet.id, self.key, name)
        watcher.readings.effort.spend()
        if name not in self.sheet.key_ids:
            watcher.read[cell] = self, min(watcher.depth, watcher.read.get(cell, (self, watcher.depth))[1])
        if _is_invented(self.sheet, name):
            value, is_time = watcher.readings[cell], self.sheet.columns[name].type is ColumnType.TIME
            return _time(value) if is_time and isinstance(value, Fraction) else value
        watcher.depth += 1
        try:
            return super().__getitem__(name)
        finally:
            watcher.depth -= 1


def _is_invented(sheet: Sheet, name: str) -> bool:
    column = sheet.columns[name]
    return not (column.formula or column.log or sheet.fixed or name in sheet.key_ids)


def _testers_rows(sheet: Sheet) -> list[Cells]:
    """Invents the rows of a table whose keys the tester supplies."""
    if len(sheet.key) != 1 or (part := sheet.key[0]).values or (part.count and not part.is_free):
        return []
    count = int(part.count(lambda name: None)) if part.count and part.count.is_literal else 3
    numbers = range(1, min(count, 99) + 1)
    keys: Iterable[str] = part.column.choices or map(str, numbers)
    if part.column.type is ColumnType.TIME:
        keys = (_time(Fraction(60 * each)).isoformat() for each in numbers)
    return [{part.column.id: key} for key in keys]
