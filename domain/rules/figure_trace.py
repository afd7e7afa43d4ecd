"""Traces a figure back to the cells it was computed from, by recording what the computation reads."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import partial
from typing import Any, TypeVar

from domain.rules.formula import Gap
from domain.rules.formula_values import Facts, Row, SheetRows
from domain.rules.sheets import Cells, Key, Sheet

_Value = TypeVar("_Value")


class WatchedFacts(Facts):
    """Facts that record which cells each value reads. A `Gap` serves as a cell's address."""

    def __init__(self, sheets: Mapping[str, Sheet], recorded: SheetRows) -> None:
        super().__init__(sheets, recorded)
        self._behind: dict[Gap, list[Gap]] = {}
        self._rows: dict[Gap, Row] = {}
        self._reading: list[dict[Gap, None]] = [{}]

    def new_row(self, sheet: Sheet, key: Key, cells: Cells | None) -> Row:
        return _WatchedRow(self, sheet, key, cells)

    def names(self, name: str) -> Any:
        # Cells read to build a table's rows are not inputs of whichever figure first uses that table.
        return self._with_cells_read(partial(super().names, name))[0]

    def once(self, key: Hashable, compute: Callable[[], _Value]) -> _Value:
        return compute()

    def read_by(self, compute: Callable[[], object]) -> list[Gap]:
        return self._with_cells_read(compute)[1]

    def behind(self, cell: Gap) -> list[Gap]:
        return self._behind[cell]

    def row_of(self, cell: Gap) -> Row:
        return self._rows[cell]

    def readings_behind(self, cells: Iterable[Gap]) -> list[Gap]:
        """Lists the entered cells that these cells depend on, directly or through computed ones."""
        seen = list(dict.fromkeys(cells))
        known = set(seen)
        for cell in seen:
            seen += (fresh := [each for each in self._behind[cell] if each not in known])
            known.update(fresh)
        entered = [cell for cell in seen if not self._sheets[cell.sheet].columns[cell.column].formula]
        order = list(self._sheets)
        return sorted(
            entered, key=lambda cell: (order.index(cell.sheet), self._sheets[cell.sheet].order_of(cell.key))
        )

    def watch(self, row: Row, name: str, compute: Callable[[], _Value]) -> _Value:
        value, read = self._with_cells_read(compute)
        if name not in row.sheet.key_ids:
            cell = Gap(row.sheet.id, row.key, name)
            self._behind.setdefault(cell, read)
            self._rows[cell], self._reading[-1][cell] = row, None
        return value

    def _with_cells_read(self, compute: Callable[[], _Value]) -> tuple[_Value, list[Gap]]:
        self._reading.append({})
        return compute(), list(self._reading.pop())


class _WatchedRow(Row):
    _facts: WatchedFacts

    def __getitem__(self, name: str) -> Any:
        return self._facts.watch(self, name, partial(super().__getitem__, name))
