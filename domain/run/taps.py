"""Starting a run and noting what happens in it. An entry may be back-dated, and corrected with a reason."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar
from uuid import UUID

from domain.case import Case, Step, live_run
from domain.case.aggregate import nothing_changed, require_reason
from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.rules.results import Evaluation
from domain.rules.standard import Standard
from domain.run.aggregate import Run
from domain.run.entries import ENDS_A_CHARGE, Amendment, Entry, Kind, Tap, check_order, in_order
from domain.run.requirement import BATTERY, RUN, Requirement, requirement_of
from domain.taiwan import taipei_day
from domain.text import message


class Tapped(Run.Event):
    KIND: ClassVar[Kind]
    tap: Tap

    def apply(self, run: Run) -> None:
        run.entries.append(Entry(len(run.entries) + 1, self.KIND, self.tap, self.act))


class RunPaused(Tapped):
    TOPIC, KIND = "run.run_paused", Kind.PAUSE
    HEADLINE = message("Paused the run: {tap}")
    LABEL = message("Run paused")


class RunResumed(Tapped):
    TOPIC, KIND = "run.run_resumed", Kind.RESUME
    HEADLINE = message("Resumed the run: {tap}")
    LABEL = message("Run resumed")


class RunNoted(Tapped):
    TOPIC, KIND = "run.run_noted", Kind.NOTE
    HEADLINE = message("Noted in the run: {tap}")
    LABEL = message("Note in a run")


class RunStopped(Tapped):
    TOPIC, KIND = "run.run_stopped", Kind.STOP
    HEADLINE = message("Stopped the run: {tap}")
    LABEL = message("Run stopped")


EVENTS = {event.KIND: event for event in (RunPaused, RunResumed, RunNoted, RunStopped)}


class EntryCorrected(Run.Event):
    TOPIC = "run.run_entry_corrected"
    HEADLINE = message("Corrected entry {entry} of the run")
    LABEL = message("Run entry corrected")
    entry: int
    previous: Tap
    # None strikes the entry out.
    tap: Tap | None
    reason: str

    def apply(self, run: Run) -> None:
        entry = run.entries[self.entry - 1]
        amendments = (*entry.amendments, Amendment(self.act, self.previous, self.reason))
        run.entries[self.entry - 1] = replace(_changed(entry, self.tap), amendments=amendments)


def still_to_run(case: Case, evaluation: Evaluation) -> Requirement | None:
    """Returns the run's requirement if a sheet that a run would write is still blank."""
    requirement = requirement_of(evaluation)
    blank = requirement and (
        not case.record_of(RUN).rows or (requirement.has_charges and not case.record_of(BATTERY).rows)
    )
    return requirement if blank else None


def start(case: Case, act: Act, standard: Standard, run_id: UUID, tap: Tap) -> Run:
    case.require(Step.START_RUN)
    requirement = still_to_run(case, case.evaluate(standard))
    if requirement is None:
        explanation = message("No run is left to make. To repeat one that is recorded, open a retest first.")
        raise Refusal(Reason.NOTHING_TO_RUN, explanation)
    _check_start(case, tap)
    writes_run = not case.record_of(RUN).rows
    case.happen(live_run.RunOpened, act, run_id=run_id)
    return Run.begin(act, run_id, case_id=case.id, requirement=requirement, writes_run=writes_run, tap=tap)


def note(run: Run, act: Act, taps: Sequence[tuple[Kind, Tap]]) -> None:
    """Adds entries together, since a back-dated pause is valid only with its resumption."""
    run.require_open()
    added = [Entry(number, *each, act) for number, each in enumerate(taps, len(run.entries) + 1)]
    for entry in added:
        _check_tap(run, entry.kind, entry.tap)
    check_order([*run.entries, *added])
    for kind, tap in taps:
        run.happen(EVENTS[kind], act, tap=tap)


def correct(run: Run, case: Case, act: Act, number: int, tap: Tap | None, reason: str) -> None:
    """Changes an entry, or strikes it out if `tap` is None. A pause is struck with its resumption."""
    run.require_open()
    entry = entry_of(run, number)
    if tap == entry.tap:
        raise nothing_changed()
    require_reason(reason)
    changes = {number: tap}
    if tap:
        _check_tap(run, entry.kind, tap)
    if entry.kind is Kind.START:
        if tap is None:
            raise Refusal(
                Reason.IMPOSSIBLE_ORDER, message("The start cannot be struck out. Abandon the run instead.")
            )
        _check_start(case, tap)
    turns = [each for each in in_order(run.entries) if each.kind is not Kind.NOTE]
    if tap is None and entry.kind is Kind.PAUSE:
        before, _, *after = turns[turns.index(entry) - 1 :]
        if before.kind is not Kind.PAUSE and after and after[0].kind is Kind.RESUME:
            changes[after[0].number] = None
    check_order(
        [_changed(each, changes[each.number]) if each.number in changes else each for each in run.entries]
    )
    for changed, new in changes.items():
        run.happen(
            EntryCorrected, act, entry=changed, previous=run.entries[changed - 1].tap, tap=new, reason=reason
        )


def entry_of(run: Run, number: int) -> Entry:
    if not 1 <= number <= len(run.entries) or run.entries[number - 1].struck:
        raise Refusal(Reason.UNKNOWN_ENTRY, message("This run has no entry {number}.", number=number))
    return run.entries[number - 1]


def _changed(entry: Entry, tap: Tap | None) -> Entry:
    return replace(entry, tap=tap) if tap else replace(entry, struck=True)


def _check_start(case: Case, tap: Tap) -> None:
    if case.draw and taipei_day(tap.at) < case.draw.drawn_on:
        explanation = message("A run cannot start before the draw on {day}.", day=case.draw.drawn_on)
        raise Refusal(Reason.IMPOSSIBLE_DATE, explanation, "at")


def _check_tap(run: Run, kind: Kind, tap: Tap) -> None:
    if (kind is Kind.PAUSE) != bool(tap.cause):
        raise Refusal(Reason.IMPOSSIBLE_ORDER, message("A pause, and nothing else, has a cause."), "cause")
    if tap.cause in ENDS_A_CHARGE and not run.requirement.has_charges:
        raise Refusal(Reason.IMPOSSIBLE_ORDER, message("This machine has no charge endurance test."), "cause")
    if kind is Kind.NOTE and not (tap.meter or tap.note):
        raise Refusal(Reason.NOTHING_CHANGED, message("Give a meter reading or a note."), "meter")
