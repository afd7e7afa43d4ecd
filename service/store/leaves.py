"""Each event is a leaf of the Merkle log. docs/audit.md states these bytes, which never change."""

from collections.abc import Sequence
from hashlib import sha256

from eventsourcing.persistence import StoredEvent
from sqlalchemy import Connection, func, select

from service.store.tables import leaves

_SIZE, _INSERT = select(func.max(leaves.c.position)), leaves.insert()


def leaf_hash(stream: object, version: int, topic: str, state: bytes) -> bytes:
    return sha256(f"\0agricert-event-v1\n{stream}\n{version}\n{topic}\n".encode() + state).digest()


def log_size(db: Connection) -> int:
    return db.scalar(_SIZE) or 0


def append_leaves(db: Connection, events: Sequence[StoredEvent]) -> int:
    """Adds a leaf for each event, and returns the position of the first."""
    first = log_size(db) + 1
    rows = [
        {
            "position": position,
            "stream_id": event.originator_id,
            "version": event.originator_version,
            "hash": leaf_hash(event.originator_id, event.originator_version, event.topic, event.state),
        }
        for position, event in enumerate(events, first)
    ]
    db.execute(_INSERT, rows)
    return first
