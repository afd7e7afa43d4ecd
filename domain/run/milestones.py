"""A run's milestones. They are computed from its entries, so downtime neither loses nor repeats one."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from enum import StrEnum, auto
from fractions import Fraction
from itertools import pairwise

from domain.events import Act
from domain.run.aggregate import Milestone, Run, RunStatus
from domain.run.entries import Entry
from domain.run.progress import Progress, minutes, moment_after, total
from domain.run.requirement import Requirement, duration
from domain.text import message

LONGEST_PAUSE = timedelta(minutes=30)
LONGEST_SILENCE = timedelta(hours=3)
HORIZON = timedelta(days=366)


class Reached(StrEnum):
    LENGTH = auto()
    ENDURANCE = auto()
    REPAIR_SHARE = auto()
    LEFT_PAUSED = auto()
    UNATTENDED = auto()


class MilestoneReached(Run.Event):
    TOPIC = "run.milestone_reached"
    HEADLINE = message("Fell due: {milestone}")
    LABEL = message("Run milestone reached")
    milestone: Milestone

    def apply(self, run: Run) -> None:
        run.milestones.append(self.milestone)


class MilestoneWithdrawn(Run.Event):
    """Cancels a milestone that a late or corrected entry has shown to be wrong."""

    TOPIC = "run.milestone_withdrawn"
    HEADLINE = message("Withdrawn after a late or corrected entry: {milestone}")
    LABEL = message("Run milestone withdrawn")
    milestone: Milestone

    def apply(self, run: Run) -> None:
        run.milestones.remove(self.milestone)


def announce(run: Run, act: Act) -> None:
    """Records what has fallen due. It judges nothing, and neither stops nor closes the run."""
    withdraw_outdated(run, act)
    for milestone in [] if run.ending else _foreseen(run):
        if milestone.due_at <= act.at and milestone not in run.milestones:
            run.happen(MilestoneReached, act, milestone=milestone)


def withdraw_outdated(run: Run, act: Act) -> None:
    foreseen = _foreseen(run)
    for milestone in [each for each in run.milestones if each not in foreseen]:
        run.happen(MilestoneWithdrawn, act, milestone=milestone)


def next_due(run: Run) -> datetime | None:
    waiting = (each.due_at for each in _foreseen(run) if each not in run.milestones)
    return None if run.ending else next(waiting, None)


def standing(run: Run) -> list[Milestone]:
    """Lists the recorded milestones that still need someone's attention."""
    progress = run.progress(run.modified_on)
    current = {
        Reached.LENGTH: 0,
        Reached.REPAIR_SHARE: 0,
        Reached.ENDURANCE: None if run.status is RunStatus.STOPPED else progress.charges[-1].number,
        Reached.LEFT_PAUSED: progress.last.number,
        Reached.UNATTENDED: progress.entries[-1].number,
    }
    return (
        [] if run.ending else [each for each in run.milestones if current[Reached(each.kind)] == each.number]
    )


def repair_allowance(requirement: Requirement, worked: timedelta) -> timedelta | None:
    """Returns the repair time allowed, as a share of the required length until the run is longer."""
    if requirement.repair_pct is None or Fraction(requirement.repair_pct) >= 100:
        return None
    share, length = Fraction(requirement.repair_pct), max(worked, duration(requirement.minutes or "0"))
    return timedelta(seconds=int(minutes(length) * 60 * share / (100 - share)))


def _foreseen(run: Run) -> list[Milestone]:
    """All that has fallen due, or will if nothing more is entered, earliest first."""
    progress = Progress(run.entries, max(entry.tap.at for entry in run.entries) + HORIZON)
    found = (Milestone(kind.value, number, at) for kind, number, at in _moments(run, progress) if at)
    return sorted(found, key=lambda milestone: milestone.due_at)


def _moments(run: Run, progress: Progress) -> Iterator[tuple[Reached, int, datetime | None]]:
    needs = run.needs
    if needs.minutes:
        yield Reached.LENGTH, 0, moment_after(progress.work, duration(needs.minutes))
    elif needs.meter:
        yield (
            Reached.LENGTH,
            0,
            _first_reading(progress.readings, progress.meter_at_start + Decimal(needs.meter)),
        )
    for charge in progress.charges:
        if needs.charge_minutes:
            yield Reached.ENDURANCE, charge.number, moment_after(charge.work, duration(needs.charge_minutes))
        elif needs.charge_meter and charge.meter_before is not None:
            target = charge.meter_before + Decimal(needs.charge_meter)
            yield Reached.ENDURANCE, charge.number, _first_reading(charge.readings, target)
    yield Reached.REPAIR_SHARE, 0, _past_the_share(run.requirement, progress)
    for stretch in progress.stretches:
        if not stretch.is_work and stretch.length > LONGEST_PAUSE:
            yield Reached.LEFT_PAUSED, stretch.entry.number, stretch.entry.tap.at + LONGEST_PAUSE
    for stretch in progress.work:
        heard = [each for each in progress.entries if stretch.entry.tap.at <= each.tap.at < stretch.end]
        for (number, at), (_, until) in pairwise(
            [*((each.number, each.tap.at) for each in heard), (0, stretch.end)]
        ):
            if until - at > LONGEST_SILENCE:
                yield Reached.UNATTENDED, number, at + LONGEST_SILENCE


def _first_reading(readings: Sequence[Entry], target: Decimal) -> datetime | None:
    return next((each.tap.at for each in readings if Decimal(each.tap.meter) >= target), None)


def _past_the_share(needs: Requirement, progress: Progress) -> datetime | None:
    for index, stretch in enumerate(progress.stretches):
        before = progress.stretches[:index]
        allowed = repair_allowance(needs, total([each for each in before if each.is_work]))
        if stretch.is_repair and allowed is not None:
            left = allowed - total([each for each in before if each.is_repair])
            if stretch.length > left:
                return stretch.entry.tap.at + left
    return None
