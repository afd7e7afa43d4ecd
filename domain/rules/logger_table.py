"""A logger's table as one cell: the SHA-256 of its rows as CSV, which is stored as a file."""

import csv
from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from fractions import Fraction
from functools import cache, cached_property
from hashlib import sha256
from io import StringIO
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

from domain.rules.formula import Unknown, series
from domain.rules.numbers.exact import Number
from domain.rules.sheets import ColumnType, Sheet
from domain.text import Message, message

MOST_LOGGED_ROWS = 100_000
_BLANK = Unknown()
# The logs in memory, by digest, so safe to share. Code that loads a case must keep a reference to its logs.
_in_memory: WeakValueDictionary[str, "Log"] = WeakValueDictionary()
_recent: deque["Log"] = deque(maxlen=4)


class _LoggedRow(dict[str, object]):
    presence = True


class Spread(NamedTuple):
    values: int
    least: Fraction
    mean: Number
    greatest: Fraction


class _Summary(NamedTuple):
    rows: int
    # The least and the greatest value of the first column.
    ends: tuple[Fraction | datetime, Fraction | datetime]
    spreads: dict[str, Spread | None]


class Log(str):
    content: bytes

    @classmethod
    def of(cls, content: bytes) -> "Log":
        digest = sha256(content).hexdigest()
        if (log := _in_memory.get(digest)) is None:
            log = cls(digest)
            log.content, _in_memory[digest] = content, log
            _recent.append(log)
        return log

    @classmethod
    def of_rows(cls, table: Sheet, rows: Iterable[Sequence[str]]) -> "Log":
        lines = (",".join(row) + "\n" for row in (table.columns, *rows))
        return cls.of("".join(lines).encode())

    @cached_property
    def _tables(self) -> dict[Sheet, list[_LoggedRow]]:
        return {}

    def rows(self, table: Sheet) -> list[_LoggedRow]:
        """Parses the rows. A blank cell is unknown, as is a column that a later edition added."""
        if table not in self._tables:
            headings, *lines = csv.reader(StringIO(self.content.decode()))
            typed, number = dict(zip(headings, zip(*lines, strict=True), strict=True)), cache(Fraction)
            columns = []
            for name, column in table.columns.items():
                read = datetime.fromisoformat if column.type is ColumnType.TIME else number
                columns.append(
                    [read(cell) if cell else _BLANK for cell in typed.get(name, [""] * len(lines))]
                )
            self._tables[table] = [
                _LoggedRow(zip(table.columns, row, strict=True)) for row in zip(*columns, strict=True)
            ]
        return self._tables[table]


def at_hand(digest: object) -> Log | None:
    return _in_memory.get(str(digest))


def log_name(digest: object) -> Message:
    return message("logger file {digest}", digest=str(digest)[:12])


def summary_of(table: Sheet, rows: Sequence[Mapping[str, Any]]) -> _Summary:
    keys = [row[table.key_ids[0]] for row in rows]
    numeric = (column.id for column in table.value_columns if column.is_numeric)
    return _Summary(
        len(rows), (min(keys), max(keys)), {name: _spread(row[name] for row in rows) for name in numeric}
    )


def _spread(values: Iterable[object]) -> Spread | None:
    known = [each for each in values if isinstance(each, Fraction)]
    # Equal readings share one object, so dropping repeats by id leaves few to compare.
    distinct = {id(each): each for each in known}.values()
    return Spread(len(known), min(distinct), series.mean([*known]), max(distinct)) if known else None
