"""Every event, in order, with its details as plain JSON."""

from dataclasses import is_dataclass
from datetime import date
from typing import Any
from uuid import UUID

from sqlalchemy import Connection, func, select

from domain.events import Event
from projections.paging import PAGE_SIZE, Page, page_of
from projections.tables import trail

IN_COLUMNS = {"originator_id", "originator_version", "originator_topic", "timestamp", "actor"}


def append(db: Connection, event: Event) -> int:
    """Positions are counted here, since the event table's ids skip after a rollback on PostgreSQL."""
    position: int = db.execute(select(func.coalesce(func.max(trail.c.position), 0) + 1)).scalar_one()
    row = {
        "position": position,
        "stream_id": event.originator_id,
        "version": event.originator_version,
        "type": event.type,
        "at": event.timestamp,
        "actor_id": event.actor.id,
        "actor": event.actor.name,
        "details": {name: plain(value) for name, value in vars(event).items() if name not in IN_COLUMNS},
    }
    db.execute(trail.insert(), row)
    return position


def plain(value: Any) -> Any:
    if is_dataclass(value):
        return plain(vars(value))
    if isinstance(value, dict):
        return {name: plain(inner) for name, inner in value.items()}
    if isinstance(value, list | tuple):
        return [plain(inner) for inner in value]
    if isinstance(value, UUID):
        return str(value)
    return value.isoformat() if isinstance(value, date) else value


def events_of(db: Connection, stream_id: UUID, after: int | None = None, size: int = PAGE_SIZE) -> Page:
    query = select(trail).where(trail.c.stream_id == stream_id)
    return page_of(db, query, trail.c.version, after, size, newest_first=False)
