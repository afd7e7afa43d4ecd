"""Loads a test day with its case, the maker's answers and the reminders."""

from dataclasses import dataclass
from datetime import datetime
from typing import TypedDict
from uuid import UUID

from domain.case import Case
from domain.case.booking import (
    AboutADay,
    AnotherDayAsked,
    Booking,
    DayBooked,
    DayConfirmed,
    DayMoved,
    DayReminded,
    Plan,
    attending,
    bookings_of,
)
from domain.events import Actor
from domain.instrument import Instrument
from domain.text import message
from projections import bookings, instruments
from projections.bookings import BookingFilter
from service.accounts import Person
from service.errors import NotFound
from service.store.unit_of_work import UnitOfWork


class _About(TypedDict):
    booking_id: UUID
    revision: int
    starts_at: datetime
    ends_at: datetime
    place: str


@dataclass(frozen=True)
class BookedDay:
    case: Case
    booking: Booking
    # The answers and reminders since its time or place last changed, oldest first.
    said: list[AboutADay]

    @property
    def id(self) -> UUID:
        return self.booking.id

    @property
    def plan(self) -> Plan:
        return self.booking.plan

    @property
    def plans(self) -> list[DayBooked | DayMoved]:
        """The booking, and then each change of it."""
        planned = (each for each in self.case.history if isinstance(each, DayBooked | DayMoved))
        return [each for each in planned if each.booking_id == self.id]

    @property
    def people(self) -> list[Actor]:
        return attending(self.case, self.plan)

    @property
    def about(self) -> _About:
        """The fields of an event that is about this day as it now stands."""
        return _About(
            booking_id=self.id,
            revision=self.booking.revision,
            starts_at=self.plan.starts_at,
            ends_at=self.plan.ends_at,
            place=self.plan.place,
        )

    @property
    def answer(self) -> AboutADay | None:
        """The maker's latest confirmation or request for another day."""
        return next((each for each in reversed(self.said) if not isinstance(each, DayReminded)), None)

    @property
    def is_reminded(self) -> bool:
        return any(isinstance(each, DayReminded) for each in self.said)

    @property
    def status(self) -> str:
        if self.booking.cancelled:
            return "cancelled"
        if self.answer is None:
            return "booked"
        return "confirmed" if isinstance(self.answer, DayConfirmed) else "another_day_asked"


def days_of_case(work: UnitOfWork, case: Case) -> dict[UUID, BookedDay]:
    booked = bookings_of(case)
    kinds: tuple[type[AboutADay], ...] = DayConfirmed, AnotherDayAsked, DayReminded
    said = work.recorded(*kinds, case_id=case.id) if booked else []
    return {
        key: BookedDay(
            case, each, [one for one in said if (one.booking_id, one.revision) == (key, each.revision)]
        )
        for key, each in booked.items()
    }


def booked_day(work: UnitOfWork, booking_id: UUID) -> BookedDay:
    if case_id := bookings.case_of(work.db, booking_id):
        return days_of_case(work, work.case(case_id))[booking_id]
    raise no_such_day()


def own_day(work: UnitOfWork, person: Person, booking_id: UUID) -> BookedDay:
    day = booked_day(work, booking_id)
    if not person.may_see(day.case.application.tax_id):
        raise no_such_day()
    return day


def overlapping(work: UnitOfWork, booking_id: UUID, plan: Plan) -> list[tuple[Case, Plan]]:
    """Lists the other bookings that share some of this one's time."""
    rows = bookings.standing(work.db, BookingFilter(plan.starts_at, plan.ends_at)).items
    others = [booked_day(work, row.id) for row in rows if row.id != booking_id]
    return [(each.case, each.plan) for each in others]


def instruments_of(work: UnitOfWork, plan: Plan) -> list[Instrument]:
    codes = {each.code for each in plan.instruments}
    return [work.instrument(row.id) for row in instruments.listed(work.db) if row.code in codes]


def no_such_day() -> NotFound:
    return NotFound(message("There is no such test day."))
