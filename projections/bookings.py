"""Every test day, for the calendar, the check for clashes and the reminders."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Protocol
from uuid import UUID

from sqlalchemy import Connection, select

from domain.case import Case, booking, decision, intake
from projections.paging import Page, page_of
from projections.tables import bookings, cases, trail

CAUSES = (
    booking.DayBooked,
    booking.DayMoved,
    booking.DayCancelled,
    intake.LeadReassigned,
    decision.CaseWithdrawn,
    decision.ApplicationRejected,
)


class BookingRow(Protocol):
    id: UUID
    case_id: UUID
    people: list[str]


@dataclass(frozen=True)
class BookingFilter:
    """A booking counts if any of its time lies between `since` and `until`."""

    since: datetime | None = None
    until: datetime | None = None
    tax_id: str | None = None


def rows_of(case: Case) -> Iterator[dict[str, object]]:
    for each in booking.bookings_of(case).values():
        yield {
            "id": each.id,
            "case_id": case.id,
            "version": each.version,
            "starts_at": each.plan.starts_at,
            "ends_at": each.plan.ends_at,
            "people": [person.id for person in booking.attending(case, each.plan)],
            "cancelled": each.cancelled,
        }


def standing(
    db: Connection, wanted: BookingFilter, cursor: int | None = None, size: int = 100_000
) -> Page[BookingRow]:
    """Lists the bookings that are not cancelled, the last booked first."""
    booked = (
        (trail.c.case_id == bookings.c.case_id)
        & (trail.c.stream_id == bookings.c.case_id)
        & (trail.c.version == bookings.c.version)
    )
    position = select(trail.c.position).where(booked).scalar_subquery().label("position")
    query = select(bookings, position).where(~bookings.c.cancelled)
    if wanted.since:
        query = query.where(bookings.c.ends_at > wanted.since)
    if wanted.until:
        query = query.where(bookings.c.starts_at < wanted.until)
    if wanted.tax_id:
        query = query.where(bookings.c.case_id.in_(select(cases.c.id).where(cases.c.tax_id == wanted.tax_id)))
    return page_of(db, query, position, cursor, size, newest_first=True)


def case_of(db: Connection, booking_id: UUID) -> UUID | None:
    return db.scalar(select(bookings.c.case_id).where(bookings.c.id == booking_id))
