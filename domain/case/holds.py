"""A case is put on hold, as for a crop's season. It keeps its status, and its clocks stop."""

from collections.abc import Callable
from datetime import date, datetime

from domain.case.aggregate import Case, nothing_changed, require_reason
from domain.case.deadlines import end_of
from domain.case.intake import ApplicationAccepted, ApplicationReturned, FeeRevised
from domain.case.payments import FeeCharged
from domain.case.stages import Step
from domain.dates import refuse_past
from domain.events import Act
from domain.taiwan import taipei_day
from domain.text import message

# Gives the day itself if it is a working day, and else the next one.
WorkingDay = Callable[[date], date]
_NAME_A_DUE_DATE = (ApplicationReturned, ApplicationAccepted, FeeRevised, FeeCharged)


class CaseHeld(Case.Event):
    TOPIC = "case.case_held"
    HEADLINE = message("Put the case on hold until {held_until}")
    LABEL = message("Case put on hold")
    NOTICE = message("Your case is on hold")
    NOTICE_FIELDS = ("held_until", "reason")
    held_until: date
    reason: str

    def apply(self, case: Case) -> None:
        if not case.hold.until:
            case.hold.since = self.timestamp
        case.hold.until, case.hold.reason = self.held_until, self.reason


def hold(case: Case, act: Act, until: date, reason: str) -> None:
    """`until` is the last day on hold. Holding a held case changes that day."""
    case.require(Step.HOLD)
    if until == case.hold.until:
        raise nothing_changed()
    refuse_past(until, act, "until")
    require_reason(reason)
    case.happen(CaseHeld, act, held_until=until, reason=reason)


class CaseResumed(Case.Event):
    TOPIC = "case.case_resumed"
    HEADLINE = message("Took the case off hold")
    NOTICE = message("Your case is no longer on hold")
    NOTICE_FIELDS = ("due_on", "reason")
    # The maker's due date from now on, if it has one.
    due_on: date | None
    # Blank if the hold ran its course.
    reason: str

    def apply(self, case: Case) -> None:
        # The wait in this status goes on from where the hold stopped it.
        case.state.since += self.timestamp - max(case.state.since, case.hold.since)
        case.hold.until = None
        if case.state.due_on:
            case.state.due_on = self.due_on
        elif self.due_on:
            case.payment.pay_by = self.due_on


def resume(case: Case, act: Act, reason: str, working_day: WorkingDay) -> None:
    case.require(Step.RESUME)
    require_reason(reason)
    case.happen(CaseResumed, act, due_on=_due_after(case, act, working_day), reason=reason)


def ends_at(case: Case) -> datetime | None:
    return end_of(case.hold.until) if case.hold.until else None


def resume_if_over(case: Case, act: Act, working_day: WorkingDay) -> None:
    if (end := ends_at(case)) and end <= act.at:
        case.happen(CaseResumed, act, due_on=_due_after(case, act, working_day), reason="")


def _due_after(case: Case, act: Act, working_day: WorkingDay) -> date | None:
    """The maker keeps the days that it had left. A date that had already passed stays as it was."""
    due_on = case.state.due_on or (case.payment.pay_by if case.balance.owed else None)
    if due_on is None:
        return None
    named = [each.timestamp for each in case.history if isinstance(each, _NAME_A_DUE_DATE)]
    stopped_on = taipei_day(max([case.hold.since, *named]))
    if due_on < stopped_on or act.today <= stopped_on:
        return due_on
    return working_day(due_on + (act.today - stopped_on))
