"""Makes the read models afresh from the events, or compares them with what that would give."""

import json
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from datetime import UTC, datetime
from hashlib import sha256
from itertools import islice
from typing import Any

from sqlalchemy import Connection, Table, select

from projections.projector import Values, insert, rows_of_stream
from projections.tables import metadata
from projections.trail import as_json
from service.proof.damage import unreadable_as_damage
from service.store.streams import BATCH, decoded, stored_streams

Advance = Callable[[int], object]


def rebuild(db: Connection, advance: Advance = lambda events: None) -> None:
    """In the caller's transaction, so readers see the old rows until all the new ones stand."""
    for table in metadata.sorted_tables:
        db.execute(table.delete())
    rows = _rows(db, advance)
    while batch := list(islice(rows, 4 * BATCH)):
        insert(db, batch)


def differing_tables(db: Connection) -> list[str]:
    """A sum of the rows' hashes needs no order, and so no memory."""
    sums: Counter[str] = Counter()
    for table, row in _rows(db, lambda events: None):
        sums[table.name] += _hashed(row)
    for table in metadata.sorted_tables:
        for stored in db.execute(select(table).execution_options(yield_per=BATCH)).mappings():
            sums[table.name] -= _hashed(dict(stored))
    return sorted(name for name, difference in sums.items() if difference)


def _rows(db: Connection, advance: Advance) -> Iterator[tuple[Table, Values]]:
    for stream in stored_streams(db):
        # A stream that cannot be read stops the whole, rather than drop out of the lists.
        with unreadable_as_damage(stream[0].position):
            placed = [(position, decoded(*stored)) for position, *stored in stream]
            aggregate = None
            for _, event in placed:
                aggregate = event.mutate(aggregate)
            rows = list(rows_of_stream(aggregate, placed))
        yield from rows
        advance(len(stream))


def _hashed(row: Mapping[str, Any]) -> int:
    in_utc = {
        name: value.astimezone(UTC) if isinstance(value, datetime) else value for name, value in row.items()
    }
    return int.from_bytes(sha256(json.dumps(in_utc, sort_keys=True, default=as_json).encode()).digest())
