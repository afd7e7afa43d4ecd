"""Moving a case to the edition in force."""

from domain.case import Step, edition_change
from projections import editions
from service.cases.intake import ReasonInput
from service.commands.dispatch import Action, Job
from service.wording.language import N_


def move_edition(job: Job[ReasonInput]) -> None:
    case = job.case
    name = editions.in_force(job.work.db, job.act.today).get(case.standard, case.edition)
    in_force = job.work.standard(case.standard, name)
    edition_change.move(
        case, job.act, job.standard, in_force, job.input.reason, replaces=name != case.edition
    )


ACTIONS = [
    Action(
        "move-edition",
        N_("Move to the edition in force"),
        Step.MOVE_EDITION,
        ReasonInput,
        move_edition,
        help=N_("The readings stay, and are judged by the edition in force. There is no moving back."),
    )
]
