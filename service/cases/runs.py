"""The officer's commands on a live run. A tap needs no version: it is checked against the order of events."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic
from uuid import UUID, uuid4

from sqlalchemy import select
from typing_extensions import TypeVar

from domain.case import Case
from domain.events import SYSTEM, Act
from domain.refusals import Reason, Refusal
from domain.rules.numbers.units import read_quantity
from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.rows import read_rows
from domain.rules.readers.typed_text import NUMBER, Unreadable, folded, read_text
from domain.rules.standard import Standard
from domain.run import Run, closing, milestones, taps
from domain.run.entries import CAUSE_NAMES, Cause, Kind, Tap, kept_time
from domain.run.requirement import RUN, meter_of
from domain.taiwan import taipei_day
from domain.text import message
from service.accounts import Person, permissions
from service.cases.sheets import CORRECTION_REASON, PlaceInput, observation_in
from service.commands.disclosure_log import save_and_note
from service.commands.dispatch import CaseCommand, Job
from service.commands.dispatcher import Call, Command, dispatch
from service.inputs.fields import (
    Amount,
    Anything,
    Blank,
    Choice,
    Flag,
    Input,
    Line,
    Moment,
    Paragraph,
    Whole,
    about,
    reading,
)
from service.laboratory import Laboratory
from service.store import UnitOfWork
from service.store.tables import events
from service.wording.language import N_

_Takes = TypeVar("_Takes", bound=Input, default=Any)


@dataclass(frozen=True)
class RunReceipt:
    id: str
    case_id: str
    case_version: int
    status: str
    entries: int


class _Meter(Amount[Blank]):
    """A reading may carry a unit. That is left on it, since only the standard knows the meter's own."""

    def _deserialize(self, value: object, *_: object, **__: object) -> str:
        with reading(value) as text:
            found = NUMBER.fullmatch(folded(text))
            if found and found[2] and not re.match(r"[0-9,.]", found[2]):
                return f"{super()._deserialize(found[1])} {read_text(found[2], Line.longest)}"
        return super()._deserialize(value)


def meter_reading(typed: str, standard: Standard) -> str:
    """Returns a reading in the meter's own unit, so `502 km` and `502000 m` are both 502."""
    meter = meter_of(standard) if RUN in standard.sheets else None
    try:
        return typed and format(read_quantity(typed, meter.unit if meter else "")[0], "f")
    except Unreadable as error:
        problem = Problem(error.cause, column="meter", column_label=message("Meter reading"))
        raise InvalidInput([problem]) from None


class TapInput(Input):
    at = Moment(**about(N_("Time"), N_("Leave blank for now."), optional=None))
    meter = _Meter(**about(N_("Meter reading"), N_("The odometer, or the area so far."), optional=""))
    note = Paragraph(**about(N_("Note"), optional=""))


class PauseInput(TapInput):
    cause = Choice(CAUSE_NAMES, **about(N_("Cause of the pause")))
    until = Moment(**about(N_("Resumed at"), N_("For a pause that is already over."), optional=None))


class AbandonInput(Input):
    reason = Paragraph(**about(N_("Reason"), N_("The report prints this.")))


class CorrectTapInput(TapInput):
    at = Moment(**about(N_("Time")))
    cause = Choice(CAUSE_NAMES, **about(N_("Cause of the pause"), optional=None))
    strike = Flag(**about(N_("Strike this entry out"), optional=False))
    reason = Paragraph(**about(N_("Reason for the correction")))
    entry = Whole(**about(N_("Entry")))
    corrections = Whole(**about(N_("Corrections"), N_("How many you saw on this entry."), optional=0))


class CloseInput(PlaceInput):
    meter = _Meter(**about(N_("The meter's last reading"), optional=""))
    findings = Anything(
        **about(N_("Results of the inspection"), N_("The run sheet's columns that no entry gives."))
    )
    reason = Paragraph(**CORRECTION_REASON)


@dataclass(frozen=True)
class RunCommand(Command[Run, RunReceipt], Generic[_Takes]):
    name: str
    label: str
    schema: type[_Takes]
    run: Callable[[Run, Job[_Takes]], None]
    is_destructive: bool = False
    roles, receipt = permissions.RUN_TESTS, RunReceipt

    def find(self, work: UnitOfWork, person: Person, subject_id: UUID) -> Run:
        return work.run(subject_id)

    def carry_out(self, call: Call[Run]) -> RunReceipt:
        run, by_system = call.subject, Act(SYSTEM, call.act.at)
        job = Job.of(call, call.work.case(run.case_id))
        # The scheduler ignores a run that has ended, so whatever is due is recorded first.
        if self.run in (_close, _abandon):
            milestones.announce(run, by_system)
        self.run(run, job)
        milestones.withdraw_outdated(run, by_system)
        save_and_note(call.work, call.act.at, run, job.case)
        return _receipt(run, job.case)


@dataclass(frozen=True)
class _Start(CaseCommand[RunReceipt]):
    run_id: UUID | None
    name, schema, roles, receipt = "start-run", TapInput, permissions.RUN_TESTS, RunReceipt

    def carry_out(self, call: Call[Case]) -> RunReceipt:
        work, case, run_id = call.work, call.subject, self.run_id or uuid4()
        if work.db.scalar(select(events.c.id).where(events.c.originator_id == run_id).limit(1)):
            raise Refusal(Reason.NAME_TAKEN, message("This run has already been started."))
        first = _tap(TapInput.holding(call.data), Job.of(call, case))
        run = taps.start(case, call.act, work.standard_of(case), run_id, first)
        save_and_note(work, call.act.at, case, run)
        return _receipt(run, case)


def _tap(given: TapInput, job: Job, cause: Cause | None = None) -> Tap:
    meter = meter_reading(given.meter, job.standard)
    return Tap(kept_time(given.at, job.act), str(cause or ""), meter, given.note)


def _entry_of_kind(kind: Kind) -> Callable[[Run, Job[TapInput]], None]:
    return lambda run, job: taps.note(run, job.act, [(kind, _tap(job.input, job))])


def _pause(run: Run, job: Job[PauseInput]) -> None:
    noted = [(Kind.PAUSE, _tap(job.input, job, job.input.cause))]
    if job.input.until:
        noted.append((Kind.RESUME, Tap(kept_time(job.input.until, job.act))))
    taps.note(run, job.act, noted)


def _correct(run: Run, job: Job[CorrectTapInput]) -> None:
    data = job.input
    if len(taps.entry_of(run, data.entry).amendments) != data.corrections:
        raise Refusal(
            Reason.VERSION_CONFLICT, message("Someone has corrected this entry since you opened it.")
        )
    tap, old = _tap(data, job, data.cause), taps.entry_of(run, data.entry).tap
    if data.strike and (tap.meter not in ("", old.meter) or tap.note not in ("", old.note)):
        explanation = message("A struck entry takes no new reading or note. Either correct it or strike it.")
        raise Refusal(Reason.IMPOSSIBLE_ORDER, explanation, "strike")
    taps.correct(run, job.case, job.act, data.entry, None if data.strike else tap, data.reason)


def _close(run: Run, job: Job[CloseInput]) -> None:
    findings = next(iter(read_rows(job.standard.sheets[RUN], job.input.findings)), {})
    if meter := meter_reading(job.input.meter, job.standard):
        taps.note(run, job.act, [(Kind.NOTE, Tap(kept_time(None, job.act), meter=meter))])
        milestones.announce(run, Act(SYSTEM, job.act.at))
    seen = observation_in(job, taipei_day(run.progress(job.act.at).first.tap.at))
    closing.close(run, job.case, job.act, job.standard, findings, seen, job.input.reason)


def _abandon(run: Run, job: Job[AbandonInput]) -> None:
    closing.abandon(run, job.case, job.act, job.input.reason)


RUN_COMMANDS: dict[str, RunCommand] = {
    command.name: command
    for command in (
        RunCommand("pause", N_("Pause"), PauseInput, _pause),
        RunCommand("resume", N_("Resume"), TapInput, _entry_of_kind(Kind.RESUME)),
        RunCommand("note", N_("Note the meter or a remark"), TapInput, _entry_of_kind(Kind.NOTE)),
        RunCommand("stop", N_("Stop the run"), TapInput, _entry_of_kind(Kind.STOP)),
        RunCommand("correct", N_("Correct an entry"), CorrectTapInput, _correct),
        RunCommand("close", N_("Inspect and close"), CloseInput, _close),
        RunCommand("abandon", N_("Abandon the run"), AbandonInput, _abandon, is_destructive=True),
    )
}


def start_run(
    lab: Laboratory,
    person: Person,
    case_id: UUID,
    payload: object,
    key: str | None = None,
    run_id: UUID | None = None,
) -> RunReceipt:
    """Starts a run. An offline phone chooses `run_id`, so that its queued taps can name the run."""
    return dispatch(lab, person, _Start(run_id), case_id, payload, key)


def perform_on_run(
    lab: Laboratory,
    person: Person,
    command: RunCommand,
    run_id: UUID,
    payload: object,
    key: str | None = None,
) -> RunReceipt:
    return dispatch(lab, person, command, run_id, payload, key)


def _receipt(run: Run, case: Case) -> RunReceipt:
    return RunReceipt(str(run.id), str(case.id), case.version, run.status.value, len(run.entries))
