"""The director's stamp. The report is sealed outside the write lock, under the number that is next."""

from typing import TypedDict

from domain.case import Step, decision
from domain.refusals import Reason
from domain.rules.results import Evaluation
from domain.text import message
from service.accounts import permissions
from service.commands.dispatch import Action, CaseInput, Job
from service.commands.dispatcher import Overtaken
from service.commands.strict_policy import refuse_a_program_if_strict, refuse_if_strict
from service.reports.content import Issue
from service.reports.loading import report_content, source_of
from service.store.files import File, keep
from service.store.installation import NUMBER_UNCONFIRMED, noted
from service.store.numbering import next_report_number, use_report_number
from service.wording.language import N_


class _SealedReport(TypedDict):
    issue: Issue
    file: File
    data_digest: str
    source: File
    # The keys of the advisories that the pages print.
    printed: list[str]


def seal_report(job: Job[CaseInput]) -> _SealedReport:
    job.case.require(Step.STAMP)
    issue, printer = Issue(_next_number(job), job.act), job.lab.printing
    content = report_content(job.work, job.case, issue, job.lab.chosen.strict_separation)
    printed = _check_may_stamp(job, content.evaluation)
    file, digest = printer.seal_report(content)
    return {
        "issue": issue,
        "file": file,
        "data_digest": digest,
        "printed": printed,
        "source": source_of(printer, content),
    }


def stamp(job: Job[CaseInput, _SealedReport]) -> None:
    sealed, advisories = job.prepared, _check_may_stamp(job, job.review().evaluation)
    issue = sealed["issue"]
    # The number, the day and the advisories are printed, so the PDF is made again if any has changed.
    is_outdated = issue.number != _next_number(job) or issue.stamped.today != job.act.today
    if is_outdated or sealed.get("printed", advisories) != advisories:
        raise Overtaken
    use_report_number(job.work.db, issue.number)
    file = keep(job.work.db, sealed["file"])
    source = keep(job.work.db, sealed["source"]) if "source" in sealed else None
    decision.stamp(
        job.case, job.act, issue.number, file, sealed.get("data_digest", ""), job.by_program, source
    )


def _check_may_stamp(job: Job, evaluation: Evaluation) -> list[str]:
    """Refuses a stamp that lacks an answer or breaks the policy. Returns the advisories' keys."""
    decision.require_answers(job.case, evaluation.advisories)
    refuse_a_program_if_strict(job.lab, job.by_program)
    if decision.tested_or_reviewed(job.case, job.act.actor):
        refuse_if_strict(job.lab, message("you tested or reviewed this case, so someone else must stamp it."))
    if noted(job.work.db, NUMBER_UNCONFIRMED):
        what = message("the last report number has not been confirmed since the restore.")
        refuse_if_strict(job.lab, what, Reason.NUMBER_UNCONFIRMED)
    return [advisory.key for advisory in evaluation.advisories]


def _next_number(job: Job) -> int:
    return next_report_number(job.work.db, job.lab.settings.last_paper_report)


ACTIONS = [
    Action(
        "stamp",
        N_("Stamp the report"),
        Step.STAMP,
        CaseInput,
        stamp,
        roles=permissions.STAMP,
        help=N_("The report takes the next number and is sealed. It cannot be changed afterwards."),
        prepare=seal_report,
    )
]
