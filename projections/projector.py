"""Brings the read models up to date, inside the transaction that stores the events."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

from eventsourcing.domain import Aggregate
from sqlalchemy import Connection, Table

from domain.case import Case
from domain.case.decision import ReportStamped
from domain.edition import Edition
from domain.events import Event
from domain.run import Run
from projections import cases, editions, reports, runs, tables, trail


def project(db: Connection, aggregate: Aggregate, events: Sequence[Event]) -> None:
    """`aggregate` is as `events` have left it."""
    filed_at_position = None
    for event in events:
        position = trail.append(db, event)
        match event, aggregate:
            case Edition.Created() as published, _:
                editions.add(db, published)
            case Case.Created() | Run.Created(), _:
                filed_at_position = position
            case ReportStamped() as stamped, Case() as case:
                reports.add(db, case, stamped)
    if isinstance(aggregate, Case):
        _store(db, tables.cases, aggregate.id, cases.row_of(aggregate), filed_at_position)
    if isinstance(aggregate, Run):
        _store(db, tables.runs, aggregate.id, runs.row_of(aggregate), filed_at_position)


def _store(db: Connection, table: Table, row_id: UUID, row: dict[str, Any], position: int | None) -> None:
    if position is None:
        db.execute(table.update().where(table.c.id == row_id), row)
    else:
        db.execute(table.insert(), {**row, "id": row_id, "position": position})
