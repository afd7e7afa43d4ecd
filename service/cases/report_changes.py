"""After the stamp: correcting or revoking a report, and recognising a substitute engine or motor."""

from datetime import date
from typing import TypedDict

from domain.case import Status, Step, report_changes, substitutes
from domain.text import message
from service.accounts import permissions
from service.cases.intake import ReasonInput
from service.commands.dispatch import Action, CaseInput, Job
from service.commands.dispatcher import Overtaken
from service.inputs.fields import Choice, Line, Paragraph, about
from service.inputs.uploads import Upload
from service.reports.content import Reply
from service.store.files import File, keep
from service.wording.language import N_

DECISIONS = {"recognise": message("Recognised"), "decline": message("Not recognised")}


class ReopenInput(CaseInput):
    reason = Paragraph(**about(N_("Reason"), N_("The report prints this.")))


def reopen(job: Job[ReopenInput]) -> None:
    report_changes.reopen(job.case, job.act, job.input.reason)


def keep_report(job: Job[ReasonInput]) -> None:
    job.case.require(Step.KEEP_REPORT)
    as_reported = job.work.case(job.case.id, job.case.reports[-1].version)
    report_changes.keep_report(job.case, job.act, as_reported, job.input.reason)


def revoke(job: Job[ReasonInput]) -> None:
    report_changes.revoke(job.case, job.act, job.input.reason)


class SubstituteInput(CaseInput):
    original = Line(**about(N_("Discontinued engine or motor"), N_("Brand, model and rated power.")))
    substitute = Line(**about(N_("Substitute"), N_("Brand, model and rated power.")))
    comparison = Paragraph(**about(N_("How the two compare")))
    proof = Upload(**about(N_("Proof that it is discontinued")))
    specification = Upload(**about(N_("The substitute's specification")))


def request_substitute(job: Job[SubstituteInput]) -> None:
    data = job.input
    proofs = [keep(job.work.db, file) for file in (data.proof, data.specification)]
    substitutes.request(job.case, job.act, data.original, data.substitute, data.comparison, proofs)


class AnswerInput(CaseInput):
    decision = Choice(DECISIONS, **about(N_("Answer")))
    reason = Paragraph(**about(N_("Reason"), N_("The letter prints this.")))


class _SealedLetter(TypedDict):
    file: File
    recognised: bool
    printed_on: date


def seal_letter(job: Job[AnswerInput]) -> _SealedLetter:
    recognised = job.input.decision == "recognise"
    number = substitutes.next_letter(job.case, recognised)
    file = job.lab.printing.letter(
        job.case, job.standard, Reply(job.act, number, recognised, job.input.reason)
    )
    return {"file": file, "recognised": recognised, "printed_on": job.act.today}


def answer_substitute(job: Job[AnswerInput, _SealedLetter]) -> None:
    if job.prepared["printed_on"] != job.act.today:
        raise Overtaken
    file = keep(job.work.db, job.prepared["file"])
    substitutes.answer(job.case, job.act, job.prepared["recognised"], job.input.reason, file)


ACTIONS = [
    Action(
        "request-substitute",
        N_("Apply for a substitute engine or motor"),
        Step.REQUEST_SUBSTITUTE,
        SubstituteInput,
        request_substitute,
        help=N_("For one that is no longer made. The answer is a sealed letter attached to the report."),
        applicant_in=frozenset({Status.STAMPED}),
    ),
    Action(
        "answer-substitute",
        N_("Answer with a sealed letter"),
        Step.ANSWER_SUBSTITUTE,
        AnswerInput,
        answer_substitute,
        permissions.CHANGE_REPORTS,
        prepare=seal_letter,
    ),
    Action(
        "reopen",
        N_("Correct the report"),
        Step.REOPEN,
        ReopenInput,
        reopen,
        permissions.CHANGE_REPORTS,
        N_("The case is corrected, reviewed and stamped again. Until then this report stays valid."),
    ),
    Action(
        "keep-report",
        N_("Keep the report as it is"),
        Step.KEEP_REPORT,
        ReasonInput,
        keep_report,
        permissions.CHANGE_REPORTS,
        N_("This ends the correction, if nothing in the record has been changed."),
    ),
    Action(
        "revoke",
        N_("Revoke the report"),
        Step.REVOKE,
        ReasonInput,
        revoke,
        permissions.CHANGE_REPORTS,
        N_("The report is void from now on, and its public page says so. This cannot be undone."),
    ),
]
