"""Test days. Bookings are in the case's stream; answers and reminders are stored outside it."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from uuid import UUID

from domain.case.aggregate import Case, nothing_changed, require_reason
from domain.case.sheet_record import InstrumentUse
from domain.case.stages import Status, Step
from domain.events import Act, Actor
from domain.installation_events import AccessEvent, BesideACase
from domain.refusals import Reason, Refusal
from domain.text import Text, message

REMINDED_AHEAD = timedelta(hours=24)
# A longer booking is probably a mistyped month or year, and would block its people for all that time.
_LONGEST = timedelta(days=31)


@dataclass(frozen=True)
class Plan:
    starts_at: datetime
    ends_at: datetime
    place: str
    # Besides the lead tester, who always attends.
    people: list[Actor]
    sheets: list[str]
    instruments: list[InstrumentUse]


class _Planned(Case.Event):
    booking_id: UUID
    starts_at: datetime
    ends_at: datetime
    place: str
    people: list[Actor]
    sheets: list[str]
    instruments: list[InstrumentUse]

    @property
    def plan(self) -> Plan:
        return Plan(self.starts_at, self.ends_at, self.place, self.people, self.sheets, self.instruments)


class DayBooked(_Planned):
    TOPIC = "case.day_booked"
    HEADLINE = message("Booked a test day from {starts_at} to {ends_at}")
    LABEL = message("Test day booked")
    NOTICE = message("A test day is booked; please confirm it or ask for another")
    NOTICE_FIELDS = ("booking_id", "starts_at", "ends_at", "place")


class DayMoved(_Planned):
    TOPIC = "case.day_moved"
    HEADLINE = message("Moved a test day: it is now from {starts_at} to {ends_at}")
    LABEL = message("Test day moved")
    NOTICE = message("Your test day has changed")
    NOTICE_FIELDS = ("booking_id", "starts_at", "ends_at", "place", "reason")
    reason: str


class DayCancelled(Case.Event):
    TOPIC = "case.day_cancelled"
    HEADLINE = message("Cancelled the test day of {starts_at}")
    LABEL = message("Test day cancelled")
    NOTICE = message("Your test day is cancelled")
    NOTICE_FIELDS = ("booking_id", "starts_at", "ends_at", "place", "reason")
    booking_id: UUID
    starts_at: datetime
    ends_at: datetime
    place: str
    reason: str


class AboutADay(BesideACase):
    """An answer or a reminder. It names the day's time and place, so it lapses when the day is moved."""

    booking_id: UUID
    revision: int
    starts_at: datetime
    ends_at: datetime
    place: str


class DayConfirmed(AboutADay):
    TOPIC = "access.day_confirmed"
    HEADLINE = message("Confirmed the test day of {starts_at}")
    LABEL = message("Test day confirmed")


class AnotherDayAsked(AboutADay):
    TOPIC = "access.another_day_asked"
    HEADLINE = message("Asked for another day than {starts_at}")
    LABEL = message("Another day asked for")
    note: str


class DayReminded(AboutADay):
    TOPIC = "access.day_reminded"
    HEADLINE = message("Reminded the maker of the test day of {starts_at}")
    LABEL = message("Reminder of a test day")
    NOTICE = message("A reminder of your test day")
    NOTICE_FIELDS = ("booking_id", "starts_at", "ends_at", "place")


class BookedDespite(BesideACase):
    """A booking made despite a warning. The warning may name another maker's case, so it is kept apart."""

    TOPIC = "access.booked_despite"
    HEADLINE = message("Booked a test day despite a warning")
    booking_id: UUID
    words: Text
    reason: str


class FeedOpened(AccessEvent):
    TOPIC = "access.feed_opened"
    HEADLINE = message("Made an address for a calendar feed")


class FeedRevoked(AccessEvent):
    TOPIC = "access.feed_revoked"
    HEADLINE = message("Revoked a calendar feed")


@dataclass(frozen=True)
class Booking:
    id: UUID
    plan: Plan
    # The case's version at the booking.
    version: int
    changed_at: datetime
    # How many times its time or place has changed.
    revision: int = 0
    # How many times it has changed in any way.
    changes: int = 0
    cancelled: bool = False


def bookings_of(case: Case) -> dict[UUID, Booking]:
    found: dict[UUID, Booking] = {}
    for event in case.history:
        if isinstance(event, DayBooked):
            found[event.booking_id] = Booking(
                event.booking_id, event.plan, event.originator_version, event.timestamp
            )
        elif isinstance(event, DayMoved | DayCancelled):
            old = found[event.booking_id]
            plan = event.plan if isinstance(event, DayMoved) else old.plan
            found[old.id] = replace(
                old,
                plan=plan,
                changed_at=event.timestamp,
                revision=old.revision + (_when_and_where(plan) != _when_and_where(old.plan)),
                changes=old.changes + 1,
                cancelled=isinstance(event, DayCancelled),
            )
    if case.state.status in (Status.WITHDRAWN, Status.REJECTED):
        # A closed case frees its people and instruments.
        return {key: replace(each, cancelled=True) for key, each in found.items()}
    return found


def attending(case: Case, plan: Plan) -> list[Actor]:
    everyone = [*([case.people.lead] if case.people.lead else []), *plan.people]
    return list({person.id: person for person in everyone}.values())


def book(case: Case, act: Act, booking_id: UUID, plan: Plan) -> None:
    case.require(Step.BOOK)
    _check_times(plan)
    case.happen(DayBooked, act, booking_id=booking_id, **vars(plan))


def move(case: Case, act: Act, booking: Booking, plan: Plan, reason: str) -> None:
    case.require(Step.BOOK)
    require_standing(booking)
    if plan == booking.plan:
        raise nothing_changed()
    require_reason(reason)
    _check_times(plan)
    case.happen(DayMoved, act, booking_id=booking.id, reason=reason, **vars(plan))


def cancel(case: Case, act: Act, booking: Booking, reason: str) -> None:
    """Cancels a test day. Any stage allows it, since a spare day may be left over once testing has ended."""
    require_standing(booking)
    require_reason(reason)
    plan = booking.plan
    case.happen(
        DayCancelled,
        act,
        booking_id=booking.id,
        starts_at=plan.starts_at,
        ends_at=plan.ends_at,
        place=plan.place,
        reason=reason,
    )


def require_standing(booking: Booking) -> None:
    if booking.cancelled:
        raise Refusal(Reason.OUT_OF_ORDER, message("This test day has been cancelled."))


def is_over(booking: Booking, now: datetime) -> bool:
    return booking.plan.ends_at <= now


def require_ahead(booking: Booking, now: datetime) -> None:
    if is_over(booking, now):
        explanation = message(
            "This test day is already past. To arrange another, write a message on the case."
        )
        raise Refusal(Reason.OUT_OF_ORDER, explanation)


def _when_and_where(plan: Plan) -> tuple[datetime, datetime, str]:
    return plan.starts_at, plan.ends_at, plan.place


def _check_times(plan: Plan) -> None:
    if plan.ends_at <= plan.starts_at:
        raise Refusal(Reason.IMPOSSIBLE_DATE, message("The end must come after the start."), "ends_at")
    if plan.ends_at - plan.starts_at > _LONGEST:
        explanation = message("One booking lasts at most {days} days.", days=_LONGEST.days)
        raise Refusal(Reason.IMPOSSIBLE_DATE, explanation, "ends_at")
