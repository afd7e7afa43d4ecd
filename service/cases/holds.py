"""Putting a case on hold, and taking it off."""

from domain.case import Step, holds
from service.cases.due_dates import due_date
from service.cases.intake import ReasonInput
from service.commands.dispatch import Action, CaseInput, Job
from service.inputs.fields import Day, Paragraph, about
from service.laboratory import Laboratory
from service.wording.language import N_


def working_day_at(lab: Laboratory) -> holds.WorkingDay:
    return lambda day: due_date(day, 0, lab.chosen)


class _HoldInput(CaseInput):
    until = Day(**about(N_("On hold until"), N_("The case comes back by itself when this day ends.")))
    reason = Paragraph(**about(N_("Reason")))


def _hold(job: Job[_HoldInput]) -> None:
    holds.hold(job.case, job.act, job.input.until, job.input.reason)


def _resume(job: Job[ReasonInput]) -> None:
    holds.resume(job.case, job.act, job.input.reason, working_day_at(job.lab))


ACTIONS = [
    Action(
        "hold",
        N_("Put the case on hold"),
        Step.HOLD,
        _HoldInput,
        _hold,
        help=N_("The case is not overdue meanwhile. The maker is told the reason. Booked test days stay."),
    ),
    Action(
        "resume",
        N_("Take the case off hold"),
        Step.RESUME,
        ReasonInput,
        _resume,
        help=N_("The maker's due date moves on by the days on hold."),
    ),
]
