"""Submitting, reviewing and closing a case."""

from collections.abc import Mapping
from typing import Unpack

from marshmallow import fields

from domain.case import Step, decision
from domain.case.advisories import TESTED_BEFORE_THE_DRAW
from domain.case.stages import IN_INTAKE, Status
from domain.text import message
from service.accounts import permissions
from service.cases.intake import NoteInput, ReasonInput
from service.commands.dispatch import Action, CaseInput, Job
from service.commands.strict_policy import refuse_a_program_if_strict
from service.inputs.fields import FieldOptions, Holds, Paragraph, about, refused
from service.wording.language import N_, in_both


def submit(job: Job[NoteInput]) -> None:
    decision.submit(job.case, job.act, job.standard, job.input.note)


def send_back(job: Job[ReasonInput]) -> None:
    decision.send_back(job.case, job.act, job.input.reason, job.standard)


class Answers(Holds[dict[str, str]], fields.Dict):
    """The reviewer's answers, each under the key of the advisory that it answers. Blank ones are dropped."""

    def __init__(
        self, keys: object = None, values: object = None, **options: Unpack[FieldOptions[object]]
    ) -> None:
        fields.Dict.__init__(self, keys, values, **options)  # type: ignore[arg-type]

    def _deserialize(self, value: object, *_: object, **__: object) -> dict[str, str]:
        if not isinstance(value, Mapping):
            raise refused(message("must hold named values"))
        answers = {
            str(Paragraph().deserialize(key)): str(Paragraph().deserialize(answer or ""))
            for key, answer in value.items()
        }
        return {key: answer for key, answer in answers.items() if answer}


class VerdictInput(CaseInput):
    answers = Answers(**about(N_("Answers to the advisories"), N_("The report prints this."), optional=dict))
    remarks = Paragraph(**about(N_("Reviewer's remarks"), N_("The report prints this."), optional=""))


def issue_verdict(job: Job[VerdictInput]) -> None:
    refuse_a_program_if_strict(job.lab, job.by_program)
    given, advisories = job.input, job.review().evaluation.advisories
    answers = _under_todays_keys(given.answers)
    decision.issue_verdict(
        job.case, job.act, job.standard, given.remarks, answers, in_both, advisories, job.by_program
    )


def _under_todays_keys(answers: Mapping[str, str]) -> dict[str, str]:
    """Earlier releases raised `tested_before_the_draw` for each sheet, and a program may still answer so."""
    early = [key for key in answers if key.partition(":")[0] == TESTED_BEFORE_THE_DRAW]
    merged = (
        {TESTED_BEFORE_THE_DRAW: "\n".join(dict.fromkeys(answers[key] for key in early))} if early else {}
    )
    return {key: answer for key, answer in answers.items() if key not in early} | merged


def withdraw(job: Job[ReasonInput]) -> None:
    decision.withdraw(job.case, job.act, job.input.reason)


def reject(job: Job[ReasonInput]) -> None:
    decision.reject(job.case, job.act, job.input.reason)


ACTIONS = [
    Action(
        "submit",
        N_("Submit for review"),
        Step.SUBMIT,
        NoteInput,
        submit,
        help=N_("Nothing can be changed after this unless the case is sent back."),
    ),
    Action(
        "issue-verdict",
        N_("Issue the verdict"),
        Step.ISSUE_VERDICT,
        VerdictInput,
        issue_verdict,
        roles=permissions.ISSUE_VERDICTS,
        help=N_("The verdict is computed from the readings. If you doubt one, send the case back instead."),
    ),
    Action(
        "send-back",
        N_("Send back"),
        Step.SEND_BACK,
        ReasonInput,
        send_back,
        permissions.SEND_BACK,
    ),
    Action(
        "withdraw",
        N_("Withdraw the application"),
        Step.WITHDRAW,
        ReasonInput,
        withdraw,
        applicant_in=IN_INTAKE | {Status.ACCEPTED},
        help=N_("This closes the case for good."),
    ),
    Action(
        "reject",
        N_("Reject the application"),
        Step.REJECT,
        ReasonInput,
        reject,
        help=N_("This closes the case for good."),
    ),
]
