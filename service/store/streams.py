"""Reads the log a stream at a time, in little memory however long it is."""

from collections.abc import Collection, Iterator
from itertools import groupby
from typing import Any, cast
from uuid import UUID

from eventsourcing.persistence import StoredEvent
from eventsourcing.utils import TopicError
from sqlalchemy import Connection, Row, select

from domain.events import TOPICS, Event
from service.store.tables import events, leaves
from service.store.transcodings import MAPPER

BATCH = 500
IS_LEAF_OF = (leaves.c.stream_id == events.c.originator_id) & (
    leaves.c.version == events.c.originator_version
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


def decoded(stream: UUID, version: int, topic: str, state: bytes) -> Event:
    """Decodes an event. An unknown topic is refused, since the library would import what it names."""
    if topic not in TOPICS:
        raise TopicError(topic)
    event = cast("Event", MAPPER.to_domain_event(StoredEvent(stream, version, topic, state)))
    if version == 1 and getattr(event, "originator_topic", None) not in (None, topic.partition(".")[0]):
        raise TopicError(topic)
    return event
