"""Replays the log into the rows of the read models, and compares the stored rows with them."""

import json
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from datetime import UTC, datetime
from hashlib import sha256
from uuid import UUID

from eventsourcing.domain import Aggregate
from sqlalchemy import Connection, Table, select

from projections.projector import IN_USE, Placed, Values, rows_of_stream
from projections.tables import metadata
from projections.tallies import TALLIES, is_right
from projections.trail import as_json
from service.proof.damage import Damage, unreadable_as_damage
from service.store.leaves import log_size
from service.store.recorder import mutated
from service.store.streams import BATCH, Stored, decoded, streams_begun

# Called with the number of events that have just been read, for a progress bar.
Advance = Callable[[int], object]
# How many positions of the log are replayed at once, which limits memory.
_STRETCH = 2000


def differing_tables(db: Connection) -> list[str]:
    """Names the read models that differ from the events. It sums row hashes, to avoid sorting."""
    sums: Counter[str] = Counter()
    for rows in replayed_stretches(lambda: nullcontext(db), log_size(db), lambda events: None):
        for table, row in rows:
            sums[table.name] += _hashed(row)
    for table in metadata.sorted_tables:
        if table in TALLIES:
            sums[table.name] = not is_right(db, IN_USE.own, table)
            continue
        for stored in db.execute(select(table).execution_options(yield_per=BATCH)).mappings():
            sums[table.name] -= _hashed(dict(stored))
    return sorted(name for name, difference in sums.items() if difference)


def replayed_stretches(
    connect: Callable[[], AbstractContextManager[Connection]], size: int, advance: Advance
) -> Iterator[list[tuple[Table, Values]]]:
    """Gives the rows of every read model but the tallies, from the log up to a size.

    Events never change, so each stretch may be read in a transaction of its own.
    """
    read = 0
    for after in range(0, size, _STRETCH):
        with connect() as db:
            streams = list(streams_begun(db, after, after + _STRETCH, size))
        rows: list[tuple[Table, Values]] = []
        for stream, stored in streams:
            # An unreadable stream stops the replay. Skipping it would silently drop it from the lists.
            with unreadable_as_damage(stored[0][0]):
                rows += rows_of_stream(*replayed(stream, stored))
        yield rows
        advance(count := sum(len(stored) for _, stored in streams))
        read += count
    if read != size:
        raise Damage(None, f"only {read} of the log's {size} events can be replayed; run `audit verify`")


def replayed(stream: UUID, stored: Sequence[Stored]) -> tuple[Aggregate | None, Placed]:
    placed = [
        (position, decoded(stream, version, topic, state)) for position, version, topic, state in stored
    ]
    return mutated(None, [event for _, event in placed]), placed


def _hashed(row: Mapping[str, object]) -> int:
    in_utc = {
        name: value.astimezone(UTC) if isinstance(value, datetime) else value for name, value in row.items()
    }
    return int.from_bytes(sha256(json.dumps(in_utc, sort_keys=True, default=as_json).encode()).digest())
