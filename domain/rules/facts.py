"""A dossier as formulas see it: exact values, derived columns, and the rows that are still owed."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from fractions import Fraction
from itertools import count, islice
from typing import Any

from domain.rules.formula import Formula, Gap, Unknown
from domain.rules.sheets import Cell, Cells, Column, ColumnType, Key, KeyColumn, Sheet

SheetRows = Mapping[str, Sequence[Cells]]
MOST_PRESCRIBED = 1000


def exact_value(column: Column, cell: Cell) -> Any:
    if column.is_numeric:
        return Fraction(cell)
    return datetime.fromisoformat(str(cell)) if column.type is ColumnType.TIME else cell


class Row:
    def __init__(self, facts: "Facts", sheet: Sheet, key: Key, cells: Cells | None) -> None:
        self.sheet = sheet
        self.key = key
        self.recorded = cells is not None
        self.cells: Cells = cells or dict(zip(sheet.key_ids, key, strict=False))
        self._facts = facts
        self._values: dict[str, Any] = {}

    def __getitem__(self, name: str) -> Any:
        if name not in self._values:
            self._values[name] = self._value(self.sheet.columns[name])
        return self._values[name]

    def names(self, name: str) -> Any:
        return self[name] if name in self.sheet.columns else self._facts.names(name)

    def asks_for(self, column: Column) -> bool:
        return column.when is None or column.when(self.names) is True

    def _value(self, column: Column) -> Any:
        if column.formula:
            return column.formula(self.names)
        if column.id in self.cells:
            return exact_value(column, self.cells[column.id])
        return Unknown(frozenset([Gap(self.sheet.id, self.key, column.id if self.recorded else "")]))


class Table(list[Row | Unknown]):
    """Recorded and prescribed rows. It ends in an unknown where the prescription rests on a missing fact."""

    def __init__(self, facts: "Facts", sheet: Sheet, recorded: Sequence[Cells]) -> None:
        self._facts, self._sheet = facts, sheet
        cells = {sheet.key_of(row): row for row in recorded}
        found = list(self._keys((), list(cells)))
        keys = sorted((key for key in found if isinstance(key, tuple)), key=sheet.order_of)
        self.rows = {key: Row(facts, sheet, key, cells.get(key)) for key in keys}
        super().__init__([*self.rows.values(), *{key for key in found if isinstance(key, Unknown)}])

    def find(self, values: Sequence[object]) -> Row:
        key = tuple(map(str, values))
        return self.rows.get(key) or Row(self._facts, self._sheet, key, None)

    def _keys(self, prefix: Key, recorded: list[Key]) -> Iterator[Key | Unknown]:
        depth = len(prefix)
        if depth == len(self._sheet.key):
            yield prefix
            return
        beneath: dict[str, list[Key]] = {}
        for key in recorded:
            beneath.setdefault(key[depth], []).append(key)
        for value in self._prescribed(self._sheet.key[depth], prefix, set(beneath)):
            if isinstance(value, Unknown):
                yield value
            else:
                beneath.setdefault(value, [])
        for value, keys in beneath.items():
            yield from self._keys((*prefix, value), keys)

    def _prescribed(self, part: KeyColumn, prefix: Key, recorded: set[str]) -> list[str | Unknown]:
        formula = part.values or part.count
        wanted = formula(Row(self._facts, self._sheet, prefix, None).names) if formula else Fraction(0)
        if isinstance(wanted, Unknown):
            return [wanted]
        if isinstance(wanted, list):
            return [value if isinstance(value, Unknown) else str(value) for value in wanted]
        if wanted > MOST_PRESCRIBED:
            return [Unknown()]
        candidates = iter(part.column.choices) if part.column.choices else map(str, count(1))
        unused = (value for value in candidates if value not in recorded)
        return list(islice(unused, max(0, int(wanted) - len(recorded))))


class Facts:
    def __init__(self, sheets: Mapping[str, Sheet], recorded: SheetRows) -> None:
        self._sheets = sheets
        self._recorded = recorded
        self._views: dict[str, Row | Table] = {}

    def names(self, name: str) -> Row | Table:
        if name not in self._views:
            sheet, rows = self._sheets[name], self._recorded.get(name, ())
            self._views[name] = (
                Table(self, sheet, rows)
                if sheet.is_table
                else Row(self, sheet, (), rows[0] if rows else None)
            )
        return self._views[name]

    def rows(self, sheet: Sheet) -> list[Row]:
        view = self.names(sheet.id)
        return list(view.rows.values()) if isinstance(view, Table) else [view]

    def holds(self, when: Formula | None) -> bool | Unknown:
        """A condition that is not stated holds."""
        answer: bool | Unknown = when(self.names) if when else True
        return answer

    def asks_for(self, sheet: Sheet) -> bool:
        return self.holds(sheet.when) is True

    def has(self, sheet: Sheet) -> bool:
        return bool(self._recorded.get(sheet.id))
