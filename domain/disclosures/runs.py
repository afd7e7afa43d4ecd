"""Disclosures from a case's live runs: what a run showed that its sheets do not."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from decimal import Decimal

from domain.case import Case
from domain.case.live_run import RunEnded, RunOpened
from domain.case.recording import MeasurementCorrected, ParticularsCorrected
from domain.disclosures.checks import checks_of, false_only_in, quantity
from domain.disclosures.model import Disclosure, Kind
from domain.rules.numbers.exact import in_full, rounded
from domain.rules.standard import Standard
from domain.run import Run
from domain.run.closing import RunAbandoned, RunInspected, has_reached
from domain.run.entries import CAUSE_NAMES, SKEW, Cause, Entry, Tap, in_order
from domain.run.entries import Kind as EntryKind
from domain.run.milestones import repair_allowance
from domain.run.progress import Progress, minutes
from domain.run.requirement import RUN, duration, meter_of
from domain.run.taps import EntryCorrected, Tapped
from domain.text import Message, message

_REPAIRS = "repairs"
_NOT_COUNTED = message("Not counted in the verdict")


def from_runs(case: Case, standard: Standard, runs: Sequence[Run]) -> Iterator[Disclosure]:
    for run in runs:
        yield from _RunDiscloser(case, standard, run).disclosures()


def open_shortfalls(case: Case, standard: Standard, runs: Sequence[Run]) -> Iterator[Message]:
    """Describes the requirements that the run in progress has already failed."""
    for run in runs:
        if not run.ending:
            progress = _known_progress(run.entries, run.modified_on)
            yield from _RunDiscloser(case, standard, run).shortfalls(progress).values()


class _RunDiscloser:
    def __init__(self, case: Case, standard: Standard, run: Run) -> None:
        self.case, self.standard, self.run, self.needs = case, standard, run, run.requirement
        self.number = case.runs.index(run.id) + 1
        meter = meter_of(standard) if RUN in standard.sheets else None
        self.unit = meter.unit if meter else ""
        # Set once the run has been stopped before its required length.
        self.stopped_short: Message | None = None

    def disclosures(self) -> Iterator[Disclosure]:
        past: Run | None = None
        for event in self.run.history:
            entries = list(past.entries) if past else []
            past = event.mutate(past)
            assert past
            match event:
                case Tapped() | EntryCorrected():
                    yield from self._changed(event, entries, past.entries)
                case RunAbandoned():
                    yield self._abandoned(event)
                case RunInspected():
                    yield from self._not_counted(event)

    def _changed(
        self, event: Tapped | EntryCorrected, old: Sequence[Entry], new: Sequence[Entry]
    ) -> Iterator[Disclosure]:
        """Compares the run just before and just after one entry or correction."""
        if not self.stopped_short and not any(map(_can_fall_short, (*old, *new))):
            return
        before, after = _known_progress(old, event.timestamp), _known_progress(new, event.timestamp)
        was, now = self.shortfalls(before), self.shortfalls(after)
        failed = [sentence for name, sentence in was.items() if name not in now]
        correction = event if isinstance(event, EntryCorrected) else None
        is_dropped = correction and _removes_a_breakdown(correction, before, bool(self.needs.charge_meter))
        if self.stopped_short and correction and _adds_work(old, new, event.timestamp):
            failed.append(self.stopped_short)
        elif self._is_short(before) and after.last.kind is EntryKind.STOP and not self._is_short(after):
            failed.append(self._stopped_at(before))
        if self._is_short(after):
            self.stopped_short = self._stopped_at(after)
        if not (failed or is_dropped or _shortens_repairs(old, new)):
            return
        if correction:
            what = message(
                "Entry {entry} of run {number} was corrected", entry=correction.entry, number=self.number
            )
            reason, previous = correction.reason, [_tap_words(correction.previous, self.unit)]
        else:
            what = message("A later entry changed what run {number} showed", number=self.number)
            reason, previous = "", []
        current = [_tap_words(event.tap, self.unit), _time_totals(after)]
        yield self._disclosure(
            Kind.RUN_CHANGED, event, what, reason, failed, [*previous, _time_totals(before)], current
        )

    def _abandoned(self, event: RunAbandoned) -> Disclosure:
        progress = self.run.progress(event.timestamp)
        what = message("Run {number} was abandoned", number=self.number)
        started = message("Started at {time}", time=progress.first.tap.at)
        old = [started, _time_totals(progress), *self._faults(progress)]
        failed = list(self.shortfalls(progress).values())
        return self._disclosure(Kind.RUN_ABANDONED, event, what, event.reason, failed, old, [_NOT_COUNTED])

    def _not_counted(self, event: RunInspected) -> Iterator[Disclosure]:
        """Discloses a closed run's faults and shortfalls that the sheets it wrote do not show."""
        progress, rows = self.run.progress(event.timestamp), self.case.entered()
        shortfalls = self.shortfalls(progress)
        failed, old = list(shortfalls.values()) if self._limits_changed() else [], []
        if not self.run.writes_run:
            found = {**next(iter(rows.get(RUN, ())), {}), **event.findings}
            as_found = checks_of(self.standard, {**rows, RUN: [found]}, RUN)
            as_recorded = checks_of(self.standard, rows, RUN)
            hidden = false_only_in(as_found, as_recorded).values()
            failed += [each.sentence for each in hidden if not each.is_condition]
            if _REPAIRS in shortfalls and shortfalls[_REPAIRS] not in failed:
                failed.append(shortfalls[_REPAIRS])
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

    def shortfalls(self, progress: Progress) -> dict[object, Message]:
        """Describes each charge that ran flat too soon, and repairs that took longer than allowed."""
        found: dict[object, Message] = {}
        allowed = repair_allowance(self.needs, progress.working)
        if allowed is not None and progress.repairs > allowed:
            found[_REPAIRS] = message(
                "Repairs took {value} (must be {limit})",
                value=_minutes(progress.repairs),
                limit="≤ " + _minutes(allowed),
            )
        for charge in progress.charges:
            if self.needs.charge_minutes:
                value, limit = _minutes(charge.working), quantity(self.needs.charge_minutes, "min")
            elif self.needs.charge_meter and charge.metered is not None:
                value = quantity(f"{charge.metered:f}", self.unit)
                limit = quantity(self.needs.charge_meter, self.unit)
            else:
                continue
            if charge.emptied and not has_reached(self.needs, charge):
                found[value] = message(
                    "Charge {number} ran flat at {value} (must be {limit})",
                    number=charge.number,
                    value=value,
                    limit="≥ " + limit,
                )
        return found

    def _is_short(self, progress: Progress) -> bool:
        if not self.run.writes_run or progress.last.kind is not EntryKind.STOP:
            return False
        if self.needs.minutes:
            return progress.working < duration(self.needs.minutes)
        return bool(
            self.needs.meter and progress.metered is not None and progress.metered < Decimal(self.needs.meter)
        )

    def _stopped_at(self, progress: Progress) -> Message:
        if self.needs.minutes:
            value, limit = _minutes(progress.working), quantity(self.needs.minutes, "min")
        else:
            value, limit = quantity(str(progress.metered), self.unit), quantity(self.needs.meter, self.unit)
        return message("The run was stopped at {value} (must be {limit})", value=value, limit="≥ " + limit)

    def _faults(self, progress: Progress) -> list[object]:
        return [_tap_words(each.tap, self.unit) for each in progress.entries if each.tap.cause == Cause.FAULT]

    def _disclosure(
        self,
        kind: Kind,
        event: Run.Event,
        what: Message,
        reason: str,
        failed: Sequence[Message],
        old: Sequence[object],
        new: Sequence[object],
    ) -> Disclosure:
        return Disclosure(
            kind, f"{self.number}.{event.originator_version}", what, event.act, reason, failed, old, new
        )


def _known_progress(entries: Sequence[Entry], now: datetime) -> Progress:
    """Returns the progress up to the last entry, or up to `now` during a repair that was entered live."""
    progress = Progress(entries, in_order(entries)[-1].tap.at)
    is_live_repair = progress.last.tap.cause == Cause.FAULT and not progress.last.is_back_dated
    return Progress(entries, now) if is_live_repair else progress


def _removes_a_breakdown(event: EntryCorrected, before: Progress, by_meter: bool) -> bool:
    """Whether a correction takes away a fault, or a flat battery whose distance was never read."""
    was, now = event.previous.cause, event.tap.cause if event.tap else ""
    is_unmeasured = any(each.emptied and each.metered is None for each in before.charges)
    return was != now and (was == Cause.FAULT or (was == Cause.FLAT_BATTERY and is_unmeasured and by_meter))


def _can_fall_short(entry: Entry) -> bool:
    """Whether an entry can show a shortfall. Without one, a later entry has nothing to hide."""
    return entry.kind is EntryKind.STOP or entry.tap.cause in (Cause.FAULT, Cause.FLAT_BATTERY)


def _adds_work(old: Sequence[Entry], new: Sequence[Entry], now: datetime) -> bool:
    return Progress(new, now).working - Progress(old, now).working > SKEW


def _shortens_repairs(old: Sequence[Entry], new: Sequence[Entry]) -> bool:
    """Compares repair time only up to the last old entry, so that only a change to the past counts."""
    if not any(each.tap.cause == Cause.FAULT for each in in_order(old)):
        return False
    last = in_order(old)[-1].tap.at
    return _repairs_until(new, last) < _repairs_until(old, last)


def _repairs_until(entries: Sequence[Entry], end: datetime) -> timedelta:
    stretches = [
        each for each in Progress(entries, end).stretches if each.is_repair and each.entry.tap.at < end
    ]
    return sum((min(each.end, end) - each.entry.tap.at for each in stretches), timedelta())


def _time_totals(progress: Progress) -> Message:
    return message(
        "Worked {working}, repairs {repairs}",
        working=_minutes(progress.working),
        repairs=_minutes(progress.repairs),
    )


def _minutes(length: timedelta) -> str:
    return quantity(in_full(rounded(minutes(length), 1)), "min")


def _tap_words(tap: Tap | None, unit: str) -> object:
    if tap is None:
        return message("struck out")
    cause = CAUSE_NAMES[Cause(tap.cause)] if tap.cause else ""
    return [part for part in (tap.at, cause, tap.meter and quantity(tap.meter, unit), tap.note) if part]
