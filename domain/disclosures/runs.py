"""Disclosures from a case's live runs: what a run showed that its sheets do not.

They follow from the entries' times and from the corrections, and not from the order in which taps arrived.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from domain.case import Case
from domain.case.live_run import RunEnded, RunOpened
from domain.case.rulebooks import RULEBOOKS
from domain.case.sheet_events import MeasurementCorrected, ParticularsCorrected
from domain.disclosures.checks import checks_of, false_only_in, quantity
from domain.disclosures.model import Disclosure, Kind
from domain.disclosures.run_corrections import RunCorrection, corrections_of
from domain.disclosures.run_shortfalls import (
    REPAIRS,
    RunLimits,
    Shortfalls,
    can_fall_short,
    in_minutes,
    pauses_after_repairs,
    progress_of,
    unended_repair,
)
from domain.rules.standard import Standard
from domain.run import Run
from domain.run.closing import RunAbandoned, RunInspected
from domain.run.entries import CAUSE_NAMES, Cause, Entry, Tap, kept_time
from domain.run.entries import Kind as EntryKind
from domain.run.progress import Progress
from domain.run.requirement import RUN, meter_of
from domain.run.taps import Tapped
from domain.text import Message, message

_NOT_COUNTED = message("Not counted in the verdict")
# A run that is abandoned longer than this after its last entry did not go on until then.
_LONGEST_DAY = timedelta(hours=12)


def from_runs(case: Case, standard: Standard, runs: Sequence[Run]) -> Iterator[Disclosure]:
    found = [each for run in runs for each in _RunDiscloser(case, standard, run).disclosures()]
    yield from _as_reviewed(case, found)


def open_shortfalls(case: Case, standard: Standard, runs: Sequence[Run]) -> Iterator[Message]:
    """Describes the requirements that the run in progress has already failed."""
    for run in runs:
        if not run.ending:
            yield from _RunDiscloser(case, standard, run).failing(run.entries, run.modified_on).values()


def _as_reviewed(case: Case, found: list[Disclosure]) -> list[Disclosure]:
    """Adds no question to a verdict of release 0.2.0, unless one that it did answer has gone."""
    rules = RULEBOOKS[case.verdict.rulebook] if case.verdict else None
    if not case.verdict or not rules or not rules.needs_every_answer or rules.judges_runs_by_their_times:
        return found
    asked = {each.key for each in case.verdict.advisories if each.key.startswith(Kind.RUN_CHANGED)}
    kept = [each for each in found if each.kind is not Kind.RUN_CHANGED or each.key in asked]
    return kept if asked <= {each.key for each in kept} else found


class _RunDiscloser:
    def __init__(self, case: Case, standard: Standard, run: Run) -> None:
        self.case, self.standard, self.run = case, standard, run
        self.number = case.runs.index(run.id) + 1
        meter = meter_of(standard) if RUN in standard.sheets else None
        self.limits = RunLimits(run.requirement, run.writes_run, meter.unit if meter else "")
        # Set once a correction has found the run stopped before its required length.
        self.stopped_short = Shortfalls()

    def disclosures(self) -> Iterator[Disclosure]:
        for correction in corrections_of(self.run):
            yield from self._corrected(correction)
        yield from self._passed_over()
        for event in self.run.history:
            if isinstance(event, RunAbandoned):
                yield self._abandoned(event)
            elif isinstance(event, RunInspected):
                yield from self._not_counted(event)

    def failing(self, entries: Sequence[Entry], now: datetime) -> Shortfalls:
        progress = progress_of(entries)
        return self.limits.unended_too_long(progress, now) | self.limits.shortfalls(progress)

    def _corrected(self, correction: RunCorrection) -> Iterator[Disclosure]:
        event, old, new, limits = correction.event, correction.old, correction.new, self.limits
        if not self.stopped_short and not any(map(can_fall_short, (*old, *new))):
            return
        before, after, now = progress_of(old), progress_of(new), event.timestamp
        failed = self._lifted(correction)
        was_short, is_short = limits.stopped_short(before), limits.stopped_short(after)
        self.stopped_short |= was_short
        if correction.adds_work or (was_short and not is_short and after.last.kind is EntryKind.STOP):
            failed |= self.stopped_short
        is_dropped = correction.removes_a_breakdown(by_meter=bool(limits.needs.charge_meter))
        if failed or is_dropped or correction.shortens_repairs:
            what = message(
                "Entry {entry} of run {number} was corrected", entry=event.entry, number=self.number
            )
            previous = [_tap_words(event.previous, limits.unit), _time_totals(before)]
            previous += _if_unended(before, now, failed)
            current = [_tap_words(event.tap, limits.unit), _time_totals(after)]
            yield self._disclosure(Kind.RUN_CHANGED, event, what, event.reason, failed, previous, current)

    def _lifted(self, correction: RunCorrection) -> Shortfalls:
        """Finds what a correction took out of the run's end result, or out of the run altogether."""

        def shown_by(entries: Sequence[Entry]) -> tuple[Shortfalls, Shortfalls]:
            at_the_end = self.failing(entries, correction.event.timestamp)
            ever = self.limits.stood_too_long(progress_of(entries))
            for each in self.limits.outgrown(entries):
                ever |= each.failed
            return at_the_end, ever | at_the_end

        return {
            name: sentence
            for was, now in zip(shown_by(correction.old), shown_by(correction.new), strict=True)
            for name, sentence in was.items()
            if name not in now
        }

    def _passed_over(self) -> Iterator[Disclosure]:
        """Discloses what the entries show, as they now stand, and their totals do not."""
        found: dict[Entry, tuple[Message, Shortfalls, Sequence[object], Progress]] = {
            each.entry: (
                message("A later entry changed what run {number} showed", number=self.number),
                each.failed,
                [_time_totals(each.before)],
                each.after,
            )
            for each in self.limits.outgrown(self.run.entries)
        }
        progress = progress_of(self.run.entries)
        if stood := self.limits.stood_too_long(progress):
            pause = max(pauses_after_repairs(progress), key=lambda each: each.length).entry
            what = message("A repair in run {number} ended in another pause", number=self.number)
            found[pause] = (
                what,
                (found[pause][1] if pause in found else {}) | stood,
                self._faults(progress),
                progress,
            )
        sent = [each for each in self.run.history if isinstance(each, Run.Created | Tapped)]
        for entry, (what, failed, old, after) in found.items():
            new = [_tap_words(entry.tap, self.limits.unit), _time_totals(after)]
            told = self._disclosure(Kind.RUN_CHANGED, sent[entry.number - 1], what, "", failed, old, new)
            yield replace(told, is_provisional=not self.run.ending)

    def _abandoned(self, event: RunAbandoned) -> Disclosure:
        progress, ended = progress_of(self.run.entries), kept_time(None, event.act)
        if ended - progress.now <= _LONGEST_DAY:
            progress = self.run.progress(ended)
        what = message("Run {number} was abandoned", number=self.number)
        started = message("Started at {time}", time=progress.first.tap.at)
        failed = self.limits.unended_too_long(progress, ended) | self.limits.shortfalls(progress)
        old = [started, _time_totals(progress), *self._faults(progress)]
        return self._disclosure(Kind.RUN_ABANDONED, event, what, event.reason, failed, old, [_NOT_COUNTED])

    def _not_counted(self, event: RunInspected) -> Iterator[Disclosure]:
        """Discloses a closed run's faults and shortfalls that the sheets it wrote do not show."""
        progress, rows = self.run.progress(event.timestamp), self.case.entered()
        shortfalls = self.limits.shortfalls(progress)
        failed, old = list(shortfalls.values()) if self._limits_changed() else [], []
        if not self.run.writes_run:
            found = {**next(iter(rows.get(RUN, ())), {}), **event.findings}
            as_found = checks_of(self.standard, {**rows, RUN: [found]}, RUN)
            as_recorded = checks_of(self.standard, rows, RUN)
            hidden = false_only_in(as_found, as_recorded).values()
            failed += [each.sentence for each in hidden if not each.is_condition]
            if REPAIRS in shortfalls and shortfalls[REPAIRS] not in failed:
                failed.append(shortfalls[REPAIRS])
            old = self._faults(progress)
        if failed or old:
            what = message("Run {number} showed something that its sheets do not", number=self.number)
            yield self._disclosure(Kind.RUN_NOT_COUNTED, event, what, "", failed, old, [_NOT_COUNTED])

    def _limits_changed(self) -> bool:
        """Whether the maker's particulars changed during the run, which keeps the limits it started with."""
        is_open = False
        for event in self.case.history:
            if isinstance(event, RunOpened | RunEnded) and event.run_id == self.run.id:
                is_open = isinstance(event, RunOpened)
            elif (
                is_open
                and isinstance(event, ParticularsCorrected)
                and not isinstance(event, MeasurementCorrected)
            ):
                return True
        return False

    def _faults(self, progress: Progress) -> list[object]:
        return [
            _tap_words(each.tap, self.limits.unit)
            for each in progress.entries
            if each.tap.cause == Cause.FAULT
        ]

    def _disclosure(
        self,
        kind: Kind,
        event: Run.Event,
        what: Message,
        reason: str,
        failed: Shortfalls | list[Message],
        old: Sequence[object],
        new: Sequence[object],
    ) -> Disclosure:
        sentences = list(failed.values()) if isinstance(failed, dict) else failed
        subject = f"{self.number}.{event.originator_version}"
        return Disclosure(kind, subject, what, event.act, reason, sentences, old, new)


def _if_unended(progress: Progress, now: datetime, failed: Shortfalls) -> list[Message]:
    unended = unended_repair(progress, now)
    return [unended] if unended and unended not in failed.values() else []


def _time_totals(progress: Progress) -> Message:
    return message(
        "Worked {working}, repairs {repairs}",
        working=in_minutes(progress.working),
        repairs=in_minutes(progress.repairs),
    )


def _tap_words(tap: Tap | None, unit: str) -> object:
    if tap is None:
        return message("struck out")
    cause = CAUSE_NAMES[Cause(tap.cause)] if tap.cause else ""
    return [part for part in (tap.at, cause, tap.meter and quantity(tap.meter, unit), tap.note) if part]
