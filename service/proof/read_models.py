"""Replays the log into the rows of the read models, and compares the stored rows with them."""

import json
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from datetime import UTC, datetime
from hashlib import sha256

from sqlalchemy import Connection, Table, select

from projections.projector import Values, rows_of_stream
from projections.tables import metadata
from projections.trail import as_json
from service.proof.damage import unreadable_as_damage
from service.store.streams import BATCH, decoded, stored_streams

# Called with the number of events that have just been read, for a progress bar.
Advance = Callable[[int], object]


def differing_tables(db: Connection) -> list[str]:
    """Names the tables that differ. Rows are compared by the sum of their hashes, to save sorting them."""
    sums: Counter[str] = Counter()
    for table, row in replayed_rows(db, lambda events: None):
        sums[table.name] += _hashed(row)
    for table in metadata.sorted_tables:
        for stored in db.execute(select(table).execution_options(yield_per=BATCH)).mappings():
            sums[table.name] -= _hashed(dict(stored))
    return sorted(name for name, difference in sums.items() if difference)


def replayed_rows(db: Connection, advance: Advance) -> Iterator[tuple[Table, Values]]:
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


def _hashed(row: Mapping[str, object]) -> int:
    in_utc = {
        name: value.astimezone(UTC) if isinstance(value, datetime) else value for name, value in row.items()
    }
    return int.from_bytes(sha256(json.dumps(in_utc, sort_keys=True, default=as_json).encode()).digest())
