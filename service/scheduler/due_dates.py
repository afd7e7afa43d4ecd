"""Records the milestones, deadlines, ends of holds and reminders that are due. Any worker may run this."""

from sqlalchemy import select

from domain.case import Step, deadlines, holds
from domain.case.booking import REMINDED_AHEAD, DayReminded
from domain.events import SYSTEM
from domain.run import milestones
from projections import bookings
from projections.tables import cases, runs
from service.bookings.storage import BookedDay, booked_day
from service.cases.holds import working_day_at
from service.laboratory import Laboratory


def announce_due(lab: Laboratory) -> None:
    with lab.store.reading() as work:
        due_runs, due_cases = (
            work.db.scalars(select(table.c.id).where(table.c.next_due <= lab.clock())).all()
            for table in (runs, cases)
        )
    # Each is loaded again under the write lock, so a second worker finds it already recorded.
    for run_id in due_runs:
        with lab.store.writing() as work:
            milestones.announce(run := work.run(run_id), lab.act(SYSTEM))
            work.save(run)
    for case_id in due_cases:
        with lab.store.writing() as work:
            holds.resume_if_over(case := work.case(case_id), lab.act(SYSTEM), working_day_at(lab))
            deadlines.announce_deadline(case, lab.act(SYSTEM))
            work.save(case)
    _remind(lab)


def _remind(lab: Laboratory) -> None:
    """Reminds the maker of each coming test day once, and again if the day is then moved."""
    now = lab.clock()

    def is_due(day: BookedDay) -> bool:
        is_on = not day.booking.cancelled and day.case.allows(Step.BOOK)
        return is_on and not day.is_reminded and now < day.plan.starts_at < now + REMINDED_AHEAD

    with lab.store.reading() as work:
        near = bookings.standing(work.db, bookings.BookingFilter(now, now + REMINDED_AHEAD)).items
        due = [row.id for row in near if is_due(booked_day(work, row.id))]
    for booking_id in due:
        with lab.store.writing() as work:
            if is_due(day := booked_day(work, booking_id)):
                work.record_on(day.case, DayReminded, lab.act(SYSTEM), **day.about)
