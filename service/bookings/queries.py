"""Reads test days for one person. A maker sees only those of its own company."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from uuid import UUID

from domain.booking_conflicts import clashes, lapses
from domain.case import Case
from domain.case.booking import AnotherDayAsked, BookedDespite, DayConfirmed, DayReminded
from domain.events import Event
from domain.text import Message
from projections import bookings
from projections.bookings import BookingFilter, BookingRow
from projections.paging import Page
from service.accounts import Person, permissions
from service.bookings.storage import BookedDay, days_of_case, instruments_of, overlapping, own_day
from service.laboratory import Laboratory
from service.store import UnitOfWork


class Days:
    def __init__(self, lab: Laboratory, person: Person) -> None:
        self.person, self.reading = person, lab.store.reading

    def one(self, booking_id: UUID) -> BookedDay:
        with self.reading() as work:
            return own_day(work, self.person, booking_id)

    def page(self, cursor: int | None, size: int) -> Page[BookedDay]:
        with self.reading() as work:
            found = bookings.standing(work.db, BookingFilter(tax_id=self.person.tax_id), cursor, size)
            return Page(_loaded(work, found.items), found.next)

    def between(
        self, since: datetime | None = None, until: datetime | None = None, only_own: bool = False
    ) -> list[BookedDay]:
        """Lists test days by time. With `only_own`, only those that this person attends."""
        with self.reading() as work:
            rows = bookings.standing(work.db, BookingFilter(since, until, self.person.tax_id)).items
            return _by_time(
                _loaded(work, [row for row in rows if not only_own or self.person.id in row.people])
            )

    def of_case(self, case: Case) -> list[BookedDay]:
        with self.reading() as work:
            return _by_time(days_of_case(work, case).values())

    def lapses(self, day: BookedDay) -> list[Message]:
        """Lists the booked instruments that lack a calibration now. One may have lapsed since the booking."""
        self.person.require(permissions.READ_OFFICE_RECORDS)
        with self.reading() as work:
            return list(lapses(day.plan, instruments_of(work, day.plan)))

    def clashes(self, day: BookedDay) -> list[Message]:
        """Lists who and what is also booked elsewhere now. Another case may have caused it since."""
        self.person.require(permissions.READ_OFFICE_RECORDS)
        with self.reading() as work:
            return clashes(day.case, day.plan, overlapping(work, day.id, day.plan))

    def history(self, day: BookedDay) -> list[Event]:
        """Lists all that has happened to a booking, oldest first."""
        self.person.require(permissions.READ_OFFICE_RECORDS)
        with self.reading() as work:
            beside = work.recorded(
                BookedDespite, DayConfirmed, AnotherDayAsked, DayReminded, case_id=day.case.id
            )
        own = [each for each in (*day.case.history, *beside) if getattr(each, "booking_id", None) == day.id]
        return sorted(own, key=lambda each: each.timestamp)


def _loaded(work: UnitOfWork, rows: Sequence[BookingRow]) -> list[BookedDay]:
    cases = {case_id: days_of_case(work, work.case(case_id)) for case_id in {row.case_id for row in rows}}
    return [cases[row.case_id][row.id] for row in rows]


def _by_time(days: Iterable[BookedDay]) -> list[BookedDay]:
    return sorted(days, key=lambda each: each.plan.starts_at)
