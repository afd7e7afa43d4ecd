"""What speaks against a test day. Booking and moving are held to the same guard."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from fractions import Fraction

from domain.case import Case
from domain.case.booking import Plan, attending
from domain.case.sheet_record import InstrumentUse
from domain.events import Actor
from domain.instrument import Instrument
from domain.rules.numbers.display import places_in_order
from domain.rules.numbers.exact import in_full, rounded
from domain.rules.standard import Standard
from domain.run.progress import minutes
from domain.run.requirement import RUN, requirement_of
from domain.taiwan import taipei_day
from domain.text import Message, message


def objections(
    case: Case,
    standard: Standard,
    plan: Plan,
    overlapping: Sequence[tuple[Case, Plan]],
    instruments: Sequence[Instrument],
    today: date,
) -> list[Message]:
    """`overlapping` are the other bookings that share some of its time."""
    past = [message("{day} is already past", day=last)] if (last := days_of(plan)[-1]) < today else []
    return [
        *past,
        *clashes(case, plan, overlapping),
        *lapses(plan, instruments),
        *_too_short(case, standard, plan),
    ]


def clashes(case: Case, plan: Plan, overlapping: Sequence[tuple[Case, Plan]]) -> list[Message]:
    people = attending(case, plan)
    return [each for other in overlapping for each in _clashes(people, plan.instruments, *other)]


def lead_clashes(case: Case, plan: Plan, overlapping: Sequence[tuple[Case, Plan]]) -> list[Message]:
    """The clashes that a new lead brings. One who was to attend anyway brings none."""
    if not case.lead or case.lead.id in {each.id for each in plan.people}:
        return []
    others = [(other, taken) for other, taken in overlapping if other.id != case.id]
    return [each for other in others for each in _clashes([case.lead], [], *other)]


def days_of(plan: Plan) -> list[date]:
    """A booking that ends at midnight takes nothing of the next day."""
    first, last = taipei_day(plan.starts_at), taipei_day(plan.ends_at - timedelta(microseconds=1))
    return [first + timedelta(days) for days in range((last - first).days + 1)]


def lapses(plan: Plan, instruments: Sequence[Instrument]) -> Iterator[Message]:
    for instrument in instruments:
        if days := [day for day in days_of(plan) if not instrument.as_used_on(day).covers(day)]:
            title = instrument.as_used_on(days[0]).title
            yield message("{instrument} has no valid calibration on {day}", instrument=title, day=days[0])


def _clashes(
    wanted: Sequence[Actor], used: Sequence[InstrumentUse], other: Case, taken: Plan
) -> Iterator[Message]:
    people = {each.id for each in attending(other, taken)}
    codes = {each.code for each in taken.instruments}
    names = [each.name for each in wanted if each.id in people]
    for name in (*names, *(each.title for each in used if each.code in codes)):
        yield message(
            "{name} is already booked for case {number}, from {start} to {end}",
            name=name,
            number=other.number,
            start=taken.starts_at,
            end=taken.ends_at,
        )


def _too_short(case: Case, standard: Standard, plan: Plan) -> Iterator[Message]:
    needs = requirement_of(case.evaluate(standard)) if RUN in plan.sheets else None
    booked = minutes(plan.ends_at - plan.starts_at)
    if needs and needs.minutes and booked < Fraction(needs.minutes):
        yield message(
            "The run needs {required} minutes of work, but the booking lasts {booked}",
            required=needs.minutes,
            booked=in_full(rounded(booked, places_in_order([booked], [Fraction(needs.minutes)], 2))),
        )
