"""A table's rows in a backup, as lines of JSON.

A backup says which kind each column is, so its rows can be read back after the tables have changed.
"""

import json
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterable, Mapping
from datetime import datetime
from itertools import islice
from typing import IO, Any
from uuid import UUID

from sqlalchemy import JSON, Connection, LargeBinary, Table, Uuid, column, inspect, select, table
from sqlalchemy.types import TypeEngine

from projections.column_types import Moment
from service.store import tables
from service.store.streams import BATCH

Codec = tuple[Callable[[Any], str], Callable[[str], object]]

CODECS: dict[type, Codec] = {
    LargeBinary: (lambda value: b64encode(value).decode(), b64decode),
    Moment: (datetime.isoformat, datetime.fromisoformat),
    Uuid: (str, UUID),
    tables.StreamId: (str, UUID),
}


# The names that a manifest gives to the types of columns. Any other column is a plain JSON value.
_KINDS: dict[str, type[TypeEngine[Any]]] = {
    "bytes": LargeBinary,
    "json": JSON,
    "moment": Moment,
    "stream": tables.StreamId,
    "uuid": Uuid,
}
# The kind of each column that has one.
Kinds = Mapping[str, str]
# The first release's backups name neither their schema nor their column kinds, so these are assumed.
FIRST_SCHEMA = "0001"
FIRST_KINDS: Mapping[str, Kinds] = {
    "accounts": {"roles": "json"},
    "attempts": {"expires_at": "moment"},
    "checkpoints": {"made_at": "moment"},
    "counters": {},
    "deliveries": {
        "case_id": "uuid",
        "history": "json",
        **dict.fromkeys(["created_at", "next_at", "leased_until"], "moment"),
    },
    "endpoints": {"id": "uuid", "old_secret_until": "moment", "created_at": "moment"},
    "events": {"originator_id": "stream", "state": "bytes"},
    "files": {"content": "bytes"},
    "installation": {},
    "leaves": {"stream_id": "stream", "hash": "bytes"},
    "requests": {"receipt": "json", "at": "moment"},
    "tiles": {"hash": "bytes"},
    "passes": {"expires_at": "moment"},
    "tokens": {"created_at": "moment", "expires_at": "moment"},
}


def kinds_of(source: Table) -> Kinds:
    return {each.name: name for each in source.c for name, kind in _KINDS.items() if type(each.type) is kind}


def write_rows(db: Connection, source: Table, lines: IO[bytes]) -> int:
    count, written = 0, _converter(kinds_of(source), 0)
    found = db.execute(select(source).execution_options(yield_per=_batch_size(source.name)))
    for rows in found.mappings().partitions():
        lines.write("".join(json.dumps(written(dict(row))) + "\n" for row in rows).encode())
        count += len(rows)
    return count


def read_rows(db: Connection, name: str, kinds: Kinds, lines: Iterable[bytes]) -> int:
    """Inserts rows into the named table, whose columns must match theirs. Returns the count."""
    count, rows = 0, map(_converter(kinds, 1), map(json.loads, lines))
    names = [each["name"] for each in inspect(db).get_columns(name)]
    target = table(name, *(column(each, _KINDS[kinds[each]] if each in kinds else None) for each in names))
    while batch := list(islice(rows, _batch_size(name))):
        if any(row.keys() != set(names) for row in batch):
            raise ValueError(f"a row of {name} has other columns than its table")
        db.execute(target.insert(), batch)
        count += len(batch)
    return count


def _converter(kinds: Kinds, direction: int) -> Callable[[dict[str, object]], dict[str, object]]:
    changes: dict[str, Callable[..., object]] = {
        name: codec[direction] for name, kind in kinds.items() if (codec := CODECS.get(_KINDS[kind]))
    }
    return lambda row: (
        row | {name: change(row[name]) for name, change in changes.items() if row[name] is not None}
    )


def _batch_size(name: str) -> int:
    return 2 if name in (tables.files.name, tables.application_files.name) else BATCH
