"""Brings the read models up to date, inside the transaction that stores the events."""

from collections.abc import Sequence

from eventsourcing.domain import Aggregate
from sqlalchemy import Connection

from domain.case import Case
from domain.case.decision import ReportStamped
from domain.edition import Edition
from domain.events import Event
from projections import cases, editions, reports, trail


def project(db: Connection, aggregate: Aggregate, events: Sequence[Event]) -> None:
    """`aggregate` is as `events` have left it."""
    filed_at_position = None
    for event in events:
        position = trail.append(db, event)
        match event, aggregate:
            case Edition.Created() as published, _:
                editions.add(db, published)
            case Case.Created(), _:
                filed_at_position = position
            case ReportStamped() as stamped, Case() as case:
                reports.add(db, case, stamped)
    if isinstance(aggregate, Case):
        cases.store(db, aggregate, filed_at_position)
