"""Where a run's entries fall short of its requirement. Only their times count, not when they were sent."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from domain.disclosures.checks import quantity
from domain.rules.numbers.exact import in_full
from domain.run.closing import has_reached
from domain.run.entries import GRAIN_S, Cause, Entry, Kind, in_order
from domain.run.milestones import repair_allowance
from domain.run.progress import Progress, Stretch, total
from domain.run.requirement import Requirement, duration
from domain.text import Message, message

REPAIRS, _LENGTH, _STOOD = "repairs", "length", "stood"
# Each is keyed by what it is about, so that two states of a run can be compared.
Shortfalls = dict[str, Message]


@dataclass(frozen=True)
class _Outgrown:
    """An entry that lifted what the run had shown until its time."""

    entry: Entry
    failed: Shortfalls
    before: Progress
    after: Progress


@dataclass(frozen=True)
class RunLimits:
    needs: Requirement
    writes_run: bool
    # The meter's.
    unit: str

    def shortfalls(self, progress: Progress) -> Shortfalls:
        """Describes each charge that ran flat too soon, and repairs that took longer than allowed."""
        found = Shortfalls()
        if limit := self._limit_passed_by(progress.repairs, progress):
            value = in_minutes(progress.repairs)
            found[REPAIRS] = message("Repairs took {value} (must be {limit})", value=value, limit=limit)
        for charge in progress.charges:
            if self.needs.charge_minutes:
                value, limit = in_minutes(charge.working), quantity(self.needs.charge_minutes, "min")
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

    def stopped_short(self, progress: Progress) -> Shortfalls:
        needs, metered = self.needs, progress.metered
        if not self.writes_run or progress.last.kind is not Kind.STOP:
            return {}
        if needs.minutes and progress.working < duration(needs.minutes):
            value, limit = in_minutes(progress.working), quantity(needs.minutes, "min")
        elif not needs.minutes and needs.meter and metered is not None and metered < Decimal(needs.meter):
            value, limit = quantity(f"{metered:f}", self.unit), quantity(needs.meter, self.unit)
        else:
            return {}
        limit = "≥ " + limit
        return {
            _LENGTH: message("The run was stopped at {value} (must be {limit})", value=value, limit=limit)
        }

    def stood_too_long(self, progress: Progress) -> Shortfalls:
        """Finds repairs that are within their share only because they ended in other pauses."""
        stood = progress.repairs + total(pauses_after_repairs(progress))
        limit = self._limit_passed_by(stood, progress)
        if not limit or self._limit_passed_by(progress.repairs, progress):
            return {}
        wording = message(
            "The machine stood for {value} after faults (repairs must be {limit})",
            value=in_minutes(stood),
            limit=limit,
        )
        return {_STOOD: wording}

    def unended_too_long(self, progress: Progress, now: datetime) -> Shortfalls:
        """Finds a repair that would be past the share if it were still under way. It may not be."""
        unended = unended_repair(progress, now)
        so_far = progress.repairs + (now - progress.now)
        return {REPAIRS: unended} if unended and self._limit_passed_by(so_far, progress) else {}

    def outgrown(self, entries: Sequence[Entry]) -> Iterator[_Outgrown]:
        """Walks through the entries by their times, as if each had been sent at once."""
        ordered = in_order(entries)
        first = next((at for at, each in enumerate(ordered, 1) if can_fall_short(each)), len(ordered) + 1)
        states = (progress_of(ordered[:count]) for count in range(first, len(ordered) + 1))
        judged = ((each, self.shortfalls(each) | self.stopped_short(each)) for each in states)
        for (before, was), (after, now) in pairwise(judged):
            if failed := {name: sentence for name, sentence in was.items() if name not in now}:
                yield _Outgrown(after.entries[-1], failed, before, after)

    def _limit_passed_by(self, repairs: timedelta, progress: Progress) -> str:
        allowed = repair_allowance(self.needs, progress.working)
        return "≤ " + in_minutes(allowed) if allowed is not None and repairs > allowed else ""


def progress_of(entries: Sequence[Entry]) -> Progress:
    """Returns the progress up to the last entry. What came after it is not known."""
    return Progress(entries, in_order(entries)[-1].tap.at)


def can_fall_short(entry: Entry) -> bool:
    """Whether an entry can show a shortfall. Until there is one, nothing can be hidden."""
    return entry.kind is Kind.STOP or entry.tap.cause in (Cause.FAULT, Cause.FLAT_BATTERY)


def pauses_after_repairs(progress: Progress) -> list[Stretch]:
    """Lists the other pauses that came between a repair and the next work."""
    found, is_broken = [], False
    for stretch in progress.stretches:
        is_broken = stretch.is_repair or (is_broken and not stretch.is_work)
        if is_broken and not stretch.is_repair:
            found.append(stretch)
    return found


def unended_repair(progress: Progress, now: datetime) -> Message | None:
    if progress.last.tap.cause != Cause.FAULT or now <= progress.now:
        return None
    return message(
        "The repair that began at {start} had no end recorded by {time}", start=progress.last.tap.at, time=now
    )


def in_minutes(length: timedelta) -> str:
    """Rounds down to the grain of a tap, so that an allowance never seems to cover what exceeds it."""
    return quantity(in_full(Fraction(length // timedelta(seconds=GRAIN_S) * GRAIN_S, 60)), "min")
