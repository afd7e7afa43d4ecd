"""Wording for a continuous run: its status, entries and milestones."""

from datetime import datetime, timedelta
from fractions import Fraction

from domain.rules.numbers.display import shown_against
from domain.run.aggregate import Milestone, RunStatus
from domain.run.entries import CAUSE_NAMES, Cause, Kind, Tap
from domain.run.milestones import Reached, repair_allowance
from domain.run.progress import Progress
from domain.run.requirement import Requirement
from domain.taiwan import TAIPEI
from service.wording.language import N_, _, say

STATUS_NAMES = {
    RunStatus.RUNNING: N_("Working"),
    RunStatus.PAUSED: N_("Paused"),
    RunStatus.STOPPED: N_("Stopped, awaiting inspection"),
    RunStatus.CLOSED: N_("Closed"),
    RunStatus.ABANDONED: N_("Abandoned"),
}
KIND_NAMES = {
    Kind.START: N_("Start"),
    Kind.PAUSE: N_("Pause"),
    Kind.RESUME: N_("Resume"),
    Kind.NOTE: N_("Noted"),
    Kind.STOP: N_("Stop"),
}
MILESTONES = {
    Reached.LENGTH: N_("The required length of run is reached"),
    Reached.ENDURANCE: N_("Charge {number} has reached its declared endurance"),
    Reached.REPAIR_SHARE: N_("Repairs have passed their share of the time"),
    Reached.LEFT_PAUSED: N_("The run has been paused for over 30 minutes"),
    Reached.UNATTENDED: N_("Nothing has been noted for over 3 hours"),
}


def run_status_name(status: str) -> str:
    return _(STATUS_NAMES[RunStatus(status)])


def milestone_sentence(milestone: Milestone) -> str:
    return _(MILESTONES[Reached(milestone.kind)], number=milestone.number)


def clock_time(moment: datetime) -> str:
    return f"{moment.astimezone(TAIPEI):%H:%M}"


def stopwatch(length: timedelta) -> str:
    minutes, seconds = divmod(max(int(length.total_seconds()), 0), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def repair_share(needs: Requirement, progress: Progress, places: int = 1) -> str:
    return shown_against(
        progress.repair_pct, [Fraction(needs.repair_pct)] if needs.repair_pct else [], places
    )


def repair_budget(needs: Requirement, progress: Progress) -> str:
    """Words the repair time that is allowed, and how much of it is left. Blank if there is no limit."""
    allowed, used = repair_allowance(needs, progress.working), progress.repairs
    if allowed is None:
        return ""
    figures = {"share": needs.repair_pct, "allowed": stopwatch(allowed), "used": stopwatch(used)}
    if used > allowed:
        return _(
            "limit {share}% ({allowed}): {used} used, {over} over", **figures, over=stopwatch(used - allowed)
        )
    return _(
        "limit {share}% ({allowed}): {used} used, {left} left", **figures, left=stopwatch(allowed - used)
    )


def tap_details(tap: Tap, unit: str = "") -> list[str]:
    cause = say(CAUSE_NAMES[Cause(tap.cause)]) if tap.cause else ""
    return [part for part in (cause, tap.meter and f"{tap.meter} {unit}".strip(), tap.note) if part]
