"""Reads the log a stream at a time, in little memory however long it is."""

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any, cast
from uuid import UUID

from eventsourcing.persistence import StoredEvent
from eventsourcing.utils import TopicError
from sqlalchemy import Connection, Row, bindparam, select, type_coerce
from sqlalchemy.types import NullType

from domain.events import TOPICS, Event
from service.store.tables import events, leaves
from service.store.transcodings import MAPPER

BATCH = 500
IS_LEAF_OF = (leaves.c.stream_id == events.c.originator_id) & (
    leaves.c.version == events.c.originator_version
)
# An event's position, version, topic and state.
Stored = tuple[int, int, str, bytes]
_first = leaves.alias("first")
_BEGUN = (
    select(
        _first.c.position,
        # Left unconverted, since the UUID is built only once for each stream.
        type_coerce(_first.c.stream_id, NullType()),
        leaves.c.position,
        leaves.c.version,
        events.c.topic,
        events.c.state,
    )
    .join_from(_first, leaves, leaves.c.stream_id == _first.c.stream_id)
    .join(events, IS_LEAF_OF)
    .where(_first.c.position > bindparam("after"), _first.c.position <= bindparam("until"))
    .where(_first.c.version == 1, leaves.c.position <= bindparam("size"))
    .order_by(_first.c.position, leaves.c.version)
)


def stored_streams(db: Connection, only: Collection[UUID] | None = None) -> Iterator[list[Row[Any]]]:
    """Yields each stream's rows: the position, then stream, version, topic and state."""
    order = events.c.originator_id, events.c.originator_version
    query = select(leaves.c.position, *order, events.c.topic, events.c.state).join_from(
        events, leaves, IS_LEAF_OF
    )
    if only is not None:
        query = query.where(events.c.originator_id.in_(only))
    with db.execute(query.order_by(*order).execution_options(yield_per=BATCH)) as rows:
        for _, stream in groupby(rows, lambda row: row[1].int):
            yield list(stream)


def streams_begun(db: Connection, after: int, until: int, size: int) -> Iterator[tuple[UUID, list[Stored]]]:
    """Yields the streams that begin between two positions, each with its events up to position `size`."""
    rows = db.execute(_BEGUN, {"after": after, "until": until, "size": size}).all()
    for _, stream in groupby(rows, itemgetter(0)):
        own = list(stream)
        yield (
            UUID(bytes=raw) if isinstance(raw := own[0][1], bytes) else raw,
            [cast("Stored", row[2:]) for row in own],
        )


def streams_since(db: Connection, after: int) -> Sequence[UUID]:
    """Lists the streams that have an event after a position."""
    return list(
        dict.fromkeys(
            db.scalars(
                select(leaves.c.stream_id).where(leaves.c.position > after).order_by(leaves.c.position)
            )
        )
    )


def decoded(stream: UUID, version: int, topic: str, state: bytes) -> Event:
    """Decodes an event. An unknown topic is refused, since the library would import what it names."""
    if topic not in TOPICS:
        raise TopicError(topic)
    event = cast("Event", MAPPER.to_domain_event(StoredEvent(stream, version, topic, state)))
    if version == 1 and getattr(event, "originator_topic", None) not in (None, topic.partition(".")[0]):
        raise TopicError(topic)
    return event
