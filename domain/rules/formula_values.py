"""A dossier as formulas see it: exact values, computed columns, and required rows not yet recorded."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from datetime import datetime
from fractions import Fraction
from functools import lru_cache, partial
from itertools import count, islice
from math import floor
from typing import Any, Protocol, TypeVar

from domain.rules.formula import Formula, Gap, Loop, Unknown
from domain.rules.formula.evaluator import Names, as_list
from domain.rules.formula.unknown import unknown_among
from domain.rules.formula_inputs import sheets_named
from domain.rules.logger_table import at_hand
from domain.rules.numbers.exact import in_full
from domain.rules.sheets import Cell, Cells, Column, ColumnType, Key, KeyColumn, Sheet
from domain.text import Text

SheetRows = Mapping[str, Sequence[Cells]]
MOST_PRESCRIBED = 1000
MOST_ROWS_IN_ALL = 20_000
_Value = TypeVar("_Value")


def exact_value(column: Column, cell: Cell) -> Any:
    if column.is_numeric:
        return Fraction(cell)
    return datetime.fromisoformat(str(cell)) if column.type is ColumnType.TIME else cell


class _Precision(Protocol):
    def places(self, row: "Row", column: Column) -> int: ...

    def limits(self) -> set[Fraction]: ...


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

    @property
    def name(self) -> Text:
        return self.sheet.row_name(self.key)

    @property
    def presence(self) -> bool | Unknown:
        return True if self.recorded else Unknown(frozenset([Gap(self.sheet.id, self.key)]))

    def names(self, name: str) -> Any:
        return self[name] if name in self.sheet.columns else self._facts.names(name)

    def places(self, column: Column) -> int:
        """How many places to show of a computed number."""
        precision = self._facts.precision
        return precision.places(self, column) if precision else column.places

    def asks_for(self, column: Column) -> bool:
        return column.when is None or column.when(self.names) is True

    def may_ask_for(self, column: Column) -> bool:
        """A form offers a column until it is known not to apply."""
        return column.when is None or column.when(self.names) is not False

    def _value(self, column: Column) -> Any:
        if column.formula:
            applies = column.when(self.names) if column.when else True
            if isinstance(applies, Unknown):
                return applies
            if not applies:
                return Unknown()
            return self._facts.computed(
                column.formula, self.key, partial(column.formula, self.names), self.sheet
            )
        if column.log and column.id in self.cells:
            log = at_hand(self.cells[column.id])
            assert log, "whoever loads a case must hold its logs"
            return log.rows(column.log)
        if column.id in self.cells:
            return exact_value(column, self.cells[column.id])
        return Unknown(frozenset([Gap(self.sheet.id, self.key, column.id if self.recorded else "")]))


class Table(list[Row | Unknown]):
    """Recorded and required rows. An Unknown stands for required rows that depend on a missing value.

    Given `room`, it holds a form's rows: also the optional ones, and `room[key]` extra for a numbered key.
    """

    def __init__(
        self, facts: "Facts", sheet: Sheet, recorded: Sequence[Cells], room: Mapping[str, int] | None = None
    ) -> None:
        self._facts, self._sheet, self._room = facts, sheet, room
        self._cells = {sheet.key_of(row): row for row in recorded}
        self._recorded: dict[Key, set[str]] = {}
        for key in self._cells:
            for depth, value in enumerate(key):
                self._recorded.setdefault(key[:depth], set()).add(value)
        self._found: dict[Key, list[Row | Unknown]] = {}
        # How many more required or optional rows there are whose keys the tester must supply.
        self.unnamed = 0
        super().__init__(self._rows_under(()))
        self.rows = [row for row in self if isinstance(row, Row)]

    def find(self, values: Sequence[object]) -> Row | Unknown | list[Row | Unknown]:
        """Returns the row for a whole key, or the list of rows that start with a partial key."""
        key = [_key_value(part.column, value) for part, value in zip(self._sheet.key, values, strict=False)]
        if (unknown := unknown_among(key)) is not None:
            return unknown
        found = self._rows_under(tuple(map(str, key)))
        return found[0] if len(key) == len(self._sheet.key) else found

    def _rows_under(self, prefix: Key) -> list[Row | Unknown]:
        if prefix not in self._found:
            self._found[prefix] = self._build_rows(prefix)
        return self._found[prefix]

    def _build_rows(self, prefix: Key) -> list[Row | Unknown]:
        if len(prefix) == len(self._sheet.key):
            return [self._facts.new_row(self._sheet, prefix, self._cells.get(prefix))]
        part, recorded = self._sheet.key[len(prefix)], self._recorded.get(prefix, set())
        values, unknown = set(recorded), Unknown() if len(self._found) > MOST_ROWS_IN_ALL else None
        if unknown is None:
            unknown = self._add_required(part, Row(self._facts, self._sheet, prefix, None), values)
        ordered = sorted(values, key=part.column.rank)
        rows = [row for value in ordered for row in self._rows_under((*prefix, value))]
        return rows if unknown is None else [*rows, unknown]

    def _add_required(self, part: KeyColumn, above: Row, values: set[str]) -> Unknown | None:
        """Adds the required key values to `values`. Returns an Unknown if some cannot be determined."""
        wanted = as_list(part.values(above.names)) if part.values else []
        if part.gapless and values:
            low, high = min(map(int, values)), max(map(int, values))
            wanted = [*wanted, *(range(low, high) if high - low <= MOST_PRESCRIBED else [Unknown()])]
        wanted = [_key_value(part.column, value) for value in wanted]
        values.update(value for value in wanted if isinstance(value, str))
        fewest = _how_many(part.count, above)
        if part.is_free:
            return unknown_among([*wanted, self._unnamed(part, above, len(values), fewest)])
        if isinstance(fewest, int):
            candidates = iter(part.column.choices) if part.column.choices else map(str, count(1))
            unused = (value for value in candidates if value not in values)
            values.update(list(islice(unused, max(0, fewest - len(values)))))
        if self._room is not None and not part.column.choices:
            offered = _how_many(part.offer, above)
            values.update(map(str, range(1, offered + 1) if isinstance(offered, int) else ()))
            last = max(map(int, values), default=0)
            values.update(str(last + step + 1) for step in range(self._room.get(part.column.id, 0)))
        return unknown_among([*wanted, fewest])

    def _unnamed(self, part: KeyColumn, above: Row, named: int, fewest: int | Unknown) -> Unknown | None:
        """Returns an Unknown for missing rows whose key (a decimal, time or text) cannot be predicted."""
        offered = _how_many(part.offer, above) if self._room is not None else 0
        self.unnamed += max([0, *(each - named for each in (fewest, offered) if isinstance(each, int))])
        if isinstance(fewest, Unknown):
            return fewest
        return Unknown(frozenset([Gap(self._sheet.id, above.key)])) if named < fewest else None


def _how_many(formula: Formula | None, above: Row) -> int | Unknown:
    number = formula(above.names) if formula else 0
    if isinstance(number, Unknown):
        return number
    return -floor(-number) if number <= MOST_PRESCRIBED else Unknown()


def _key_value(column: Column, value: Any) -> str | Unknown:
    if isinstance(value, Unknown):
        return value
    if column.choices:
        return value if value in column.choices else Unknown()
    if column.type is ColumnType.NUMBER:
        return (
            in_full(value) if isinstance(value, Fraction) and (value * 10**30).denominator == 1 else Unknown()
        )
    if not column.is_numeric:
        return value.isoformat() if isinstance(value, datetime) else str(value)
    return str(floor(value)) if floor(value) == value else Unknown()


@lru_cache(maxsize=4096)
def _cache_slot(key: Hashable) -> list[Any]:
    return []


class Facts:
    def __init__(self, sheets: Mapping[str, Sheet], recorded: SheetRows) -> None:
        self._sheets = sheets
        self._recorded = recorded
        self._views: dict[str, Row | Table] = {}
        # Set where the facts are judged, so that no figure is rounded across a limit.
        self.precision: _Precision | None = None

    def new_row(self, sheet: Sheet, key: Key, cells: Cells | None) -> Row:
        return Row(self, sheet, key, cells)

    def names(self, name: str) -> Row | Table:
        if name not in self._views:
            sheet = self._sheets[name]
            rows = sheet.fixed or self._recorded.get(name, ())
            self._views[name] = (
                Table(self, sheet, rows)
                if sheet.is_table
                else self.new_row(sheet, (), rows[0] if rows else None)
            )
        return self._views[name]

    def computed(
        self, formula: Formula, tag: Hashable, compute: Callable[[], _Value], sheet: Sheet
    ) -> _Value:
        """Caches a figure that reads a logger's file, which is slow, until the rows that it reads change."""
        if not formula.reads_a_log:
            return compute()
        read = sheets_named(self._sheets, [formula, *(each.formula for each in sheet.value_columns)])
        rows = tuple(tuple(map(str, self._recorded.get(name, ()))) for name in (sheet.id, *read))
        return self.once((formula, tag, rows), compute)

    def once(self, key: Hashable, compute: Callable[[], _Value]) -> _Value:
        if not (slot := _cache_slot(key)):
            slot.append(compute())
        value: _Value = slot[0]
        return value

    def unnamed_rows(self, sheet: Sheet) -> int:
        """How many blank lines the sheet's form needs besides `rows_to_fill`."""
        is_free = any(part.is_free for part in sheet.key)
        return Table(self, sheet, self._recorded.get(sheet.id, ()), {}).unnamed if is_free else 0

    def rows(self, sheet: Sheet) -> list[Row]:
        view = self.names(sheet.id)
        return view.rows if isinstance(view, Table) else [view]

    def rows_to_fill(self, sheet: Sheet, room: Mapping[str, int] | None = None) -> list[Row]:
        """The rows of the sheet's form."""
        if not sheet.is_table:
            return self.rows(sheet)
        return Table(self, sheet, self._recorded.get(sheet.id, ()), room or {}).rows

    def holds(self, when: Formula | None) -> bool | Unknown:
        """Evaluates a `when` condition. An absent one is true."""
        answer: bool | Unknown = when(self.names) if when else True
        return answer

    def asks_for(self, sheet: Sheet) -> bool:
        return self.holds(sheet.when) is True

    def has(self, sheet: Sheet) -> bool:
        return bool(self._recorded.get(sheet.id))

    def is_relevant(self, sheet: Sheet) -> bool:
        """Whether the standard asks for the sheet, or it was recorded anyway."""
        return self.asks_for(sheet) or self.has(sheet)


def rounds(each: Loop | None, names: Names) -> Iterator[tuple[Row | None, Names]]:
    """Yields each row of a loop with its names. With no loop, yields once with no row."""
    for row, inner in each(names) if each else [(None, names)]:
        yield row if isinstance(row, Row) else None, inner
