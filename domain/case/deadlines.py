"""The passing of a maker's due date."""

from datetime import UTC, date, datetime, time

from domain.case.aggregate import Case
from domain.case.stages import Status
from domain.events import Act
from domain.taiwan import TAIPEI
from domain.text import message


class DeadlinePassed(Case.Event):
    TOPIC = "case.deadline_passed"
    HEADLINE = message("The due date, {due_on}, passed")
    LABEL = message("Due date passed")
    NOTICE = message("The due date has passed")
    NOTICE_FIELDS = ("awaited", "due_on")
    # `fee` or `amendment`.
    awaited: str
    due_on: date
    due_at: datetime

    def apply(self, case: Case) -> None:
        case.state.overdue = True


def end_of(day: date) -> datetime:
    return datetime.combine(day, time.max, TAIPEI).replace(microsecond=0).astimezone(UTC)


def deadline(case: Case) -> datetime | None:
    """Returns the end of the due day in Taipei, or None if it has passed, is met or is on hold."""
    if case.state.due_on is None or case.state.overdue or case.payment.is_reported_in_full:
        return None
    return None if case.hold.until else end_of(case.state.due_on)


def announce_deadline(case: Case, act: Act) -> None:
    if case.state.due_on and (due_at := deadline(case)) and due_at <= act.at:
        awaited = "fee" if case.state.status is Status.ACCEPTED else "amendment"
        case.happen(DeadlinePassed, act, awaited=awaited, due_on=case.state.due_on, due_at=due_at)
