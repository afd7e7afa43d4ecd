"""A faster version of the event library's recorder, which reads and writes stored events."""

from collections.abc import Iterable, Sequence
from typing import Any
from uuid import UUID

from eventsourcing.persistence import StoredEvent
from eventsourcing_sqlalchemy.recorders import SQLAlchemyAggregateRecorder
from sqlalchemy import bindparam, select

from service.store.tables import events

_INSERT = events.insert()
_STREAM = (
    select(events.c.originator_version, events.c.topic, events.c.state)
    .where(events.c.originator_id == bindparam("stream"))
    .order_by(events.c.originator_version)
)


class Recorder(SQLAlchemyAggregateRecorder):
    """Reads and writes plain rows, where the library would build an ORM object for each."""

    def insert_events(self, stored_events: Sequence[StoredEvent], **_: object) -> None:
        # The library would lock the table to keep its ids in order, which our write lock already does.
        with self.transaction(commit=True) as session:
            session.connection().execute(_INSERT, [vars(each) for each in stored_events])

    def select_events(
        self,
        originator_id: UUID | str,
        gt: int | None = None,
        lte: int | None = None,
        desc: bool = False,
        limit: int | None = None,
    ) -> list[StoredEvent]:
        if (gt, lte, desc, limit) != (None, None, False, None):
            return super().select_events(originator_id, gt, lte, desc, limit)
        with self.transaction(commit=False) as session:
            rows = session.connection().execute(_STREAM, {"stream": originator_id})
            return [StoredEvent(originator_id, *row) for row in rows]


def mutated(aggregate: Any, stream: Iterable[Any]) -> Any:
    """Applies events to an aggregate. The library's version type-checks each event, which is slow."""
    for event in stream:
        aggregate = event.mutate(aggregate)
    return aggregate
