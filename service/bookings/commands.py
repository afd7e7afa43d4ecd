"""Booking, moving and cancelling a test day, and the maker's answer to it."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from uuid import UUID, uuid4

from domain.booking_conflicts import objections
from domain.case import Step, booking
from domain.case.booking import AnotherDayAsked, DayConfirmed, Plan
from domain.events import Actor
from domain.refusals import Reason, Refusal
from domain.roles import Role
from domain.rules.readers.typed_text import Unreadable, read_moment
from domain.taiwan import taipei_day
from domain.text import message
from service.accounts import Person, directory, permissions
from service.bookings.storage import BookedDay, booked_day, instruments_of, overlapping, own_day
from service.bookings.warnings import DespiteInput, require_answered
from service.commands.dispatch import Action, CaseInput, Job
from service.commands.dispatcher import Call, Command, dispatch
from service.inputs.fields import Blank, Input, Line, Moment, Paragraph, Several, Whole, about, reading
from service.instruments.commands import used_on
from service.laboratory import Laboratory
from service.store import UnitOfWork
from service.wording.language import N_


@dataclass(frozen=True)
class DayReceipt:
    id: str
    case_id: str
    case_version: int
    revision: int
    status: str


class _End(Moment[Blank]):
    def _deserialize(self, value: object, *name_and_form: object, **_: object) -> datetime:
        form, day = name_and_form[1], None
        if isinstance(form, Mapping):
            with suppress(Unreadable):
                day = taipei_day(read_moment(str(form.get("starts_at"))))
        with reading(value) as text:
            return read_moment(text, day)


class _SpanInput(Input):
    starts_at = Moment(**about(N_("Starts")))
    ends_at = _End(**about(N_("Ends"), N_("The time alone means the same day.")))


class _WhatInput(CaseInput, _SpanInput):
    place = Line(**about(N_("Place of the test")))
    people = Several(Line(), **about(N_("Who attends besides the lead tester"), optional=list))
    sheets = Several(Line(), **about(N_("Record sheets"), optional=list))
    instruments = Several(Line(), **about(N_("Instruments"), optional=list))


class _BookInput(DespiteInput, _WhatInput):
    later_fields = ("warnings_seen",)


class _SeenInput(Input):
    revision = Whole(**about(N_("Revision"), N_("That of the booking as you last saw it."), optional=None))


class _ChangeInput(_SeenInput, _SpanInput):
    changes = Whole(**about(N_("Changes seen"), N_("That of the booking as you last saw it."), optional=None))
    place = Line(**about(N_("Place of the test"), optional=""))
    people = Several(Line(), **about(N_("Who attends besides the lead tester"), optional=None))
    sheets = Several(Line(), **about(N_("Record sheets"), optional=None))
    instruments = Several(Line(), **about(N_("Instruments"), optional=None))
    reason = Paragraph(**about(N_("Reason"), N_("The maker can read this.")))


class _MoveInput(DespiteInput, _ChangeInput):
    """What is left out stays as it was."""

    later_fields = "changes", "warnings_seen"


class _CancelInput(_SeenInput):
    reason = Paragraph(**about(N_("Reason"), N_("The maker can read this.")))


class _AskInput(_SeenInput):
    note = Paragraph(**about(N_("Which days would suit, and why")))


def _book(job: Job[_BookInput]) -> None:
    given, booking_id = job.input, uuid4()
    plan = Plan(
        *_span(given),
        given.place,
        _people(job, given.people),
        _sheets(job, given.sheets),
        used_on(job.work, given.instruments, taipei_day(given.starts_at)),
    )
    booking.book(job.case, job.act, booking_id, plan)
    _check_conflicts(job, booking_id, plan)


def _move(job: Job, day: BookedDay) -> None:
    given, old = _MoveInput.holding(job.data), day.plan
    if given.changes not in (None, day.booking.changes):
        explanation = message("The test day has been changed since you opened it, so this was not saved.")
        raise Refusal(Reason.VERSION_CONFLICT, explanation)
    codes = [each.code for each in old.instruments] if given.instruments is None else given.instruments
    plan = Plan(
        *_span(given),
        given.place or old.place,
        old.people if given.people is None else _people(job, given.people),
        old.sheets if given.sheets is None else _sheets(job, given.sheets),
        used_on(job.work, codes, taipei_day(given.starts_at)),
    )
    booking.move(job.case, job.act, day.booking, plan, given.reason)
    _check_conflicts(job, day.id, plan)


def _cancel(job: Job, day: BookedDay) -> None:
    booking.cancel(job.case, job.act, day.booking, _CancelInput.holding(job.data).reason)


def _confirm(job: Job, day: BookedDay) -> None:
    if not isinstance(day.answer, DayConfirmed):
        job.work.record_on(job.case, DayConfirmed, job.act, **day.about)


def _ask(job: Job, day: BookedDay) -> None:
    job.work.record_on(job.case, AnotherDayAsked, job.act, note=_AskInput.holding(job.data).note, **day.about)


def _span(given: _SpanInput) -> tuple[datetime, datetime]:
    return given.starts_at.astimezone(UTC), given.ends_at.astimezone(UTC)


def _people(job: Job, usernames: list[str]) -> list[Actor]:
    found = {}
    for name in usernames:
        person = directory.by_username(job.work.db, name)
        if person is None or not person.is_staff:
            explanation = message("{name} is not on the laboratory's staff.", name=name)
            raise Refusal(Reason.NOT_AN_OFFICER, explanation, "people")
        found[person.id] = person.actor
    return list(found.values())


def _sheets(job: Job, names: list[str]) -> list[str]:
    known = [sheet.id for sheet in job.standard.entered_sheets]
    if unknown := [name for name in names if name not in known]:
        explanation = message("This standard has no such sheet: {names}.", names=unknown)
        raise Refusal(Reason.SHEET_NOT_APPLICABLE, explanation, "sheets")
    return [name for name in known if name in names]


def _check_conflicts(job: Job, booking_id: UUID, plan: Plan) -> None:
    taken, used = overlapping(job.work, booking_id, plan), instruments_of(job.work, plan)
    require_answered(job, {booking_id: objections(job.case, job.standard, plan, taken, used, job.act.today)})


BOOK = Action(
    "book",
    N_("Book a test day"),
    Step.BOOK,
    _BookInput,
    _book,
    permissions.BOOK_DAYS,
    help=N_("The lead tester always attends. The maker can confirm, or ask for another day."),
)


@dataclass(frozen=True)
class _DayCommand(Command[BookedDay, DayReceipt]):
    name: str
    label: str
    schema: type[_SeenInput]
    run: Callable[[Job, BookedDay], None]
    roles: frozenset[Role] = permissions.BOOK_DAYS
    is_destructive: bool = False
    receipt = DayReceipt

    def find(self, work: UnitOfWork, person: Person, subject_id: UUID) -> BookedDay:
        return own_day(work, person, subject_id)

    def carry_out(self, call: Call[BookedDay]) -> DayReceipt:
        day = call.subject
        booking.require_standing(day.booking)
        if _SeenInput.holding(call.data).revision not in (None, day.booking.revision):
            explanation = message("The test day has been moved since you opened it, so this was not saved.")
            raise Refusal(Reason.VERSION_CONFLICT, explanation)
        # Staff may correct the record of a day that is over.
        if not call.person.is_staff:
            booking.require_ahead(day.booking, call.act.at)
        self.run(Job.of(call, day.case), day)
        call.work.save(day.case)
        day = booked_day(call.work, day.id)
        return DayReceipt(str(day.id), str(day.case.id), day.case.version, day.booking.revision, day.status)


DAY_COMMANDS = {
    command.name: command
    for command in (
        _DayCommand("move", N_("Move the test day"), _MoveInput, _move),
        _DayCommand("cancel", N_("Cancel the test day"), _CancelInput, _cancel, is_destructive=True),
        _DayCommand("confirm", N_("Confirm the test day"), _SeenInput, _confirm, permissions.ANSWER_DAYS),
        _DayCommand("ask", N_("Ask for another day"), _AskInput, _ask, permissions.ANSWER_DAYS),
    )
}


def perform_on_day(
    lab: Laboratory, person: Person, name: str, booking_id: UUID, payload: object, key: str | None = None
) -> DayReceipt:
    return dispatch(lab, person, DAY_COMMANDS[name], booking_id, payload, key)
