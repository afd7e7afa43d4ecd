"""The director's stamp. The report is sealed outside the write lock, under the number that is next."""

from typing import TypedDict

from domain.case import Step, decision
from projections import trail
from service.accounts.people import DIRECTORS
from service.commands.dispatch import Action, CaseInput, Job, Overtaken
from service.reports.content import Issue
from service.store.files import File, keep
from service.store.numbering import next_report_number, use_report_number
from service.wording.language import N_


class _SealedReport(TypedDict):
    issue: Issue
    file: File


def seal_report(job: Job[CaseInput]) -> _SealedReport:
    job.case.require(Step.STAMP)
    issue = Issue(_next_number(job), job.act)
    return {
        "issue": issue,
        "file": job.lab.printer.sealed(
            job.case, job.standard, issue, trail.since_the_report(job.work.db, job.case)
        ),
    }


def stamp(job: Job[CaseInput, _SealedReport]) -> None:
    issue = job.prepared["issue"]
    # The number and the day are printed, so the pages are good only while both still hold.
    if issue.number != _next_number(job) or issue.stamped.today != job.act.today:
        raise Overtaken
    use_report_number(job.work.db, issue.number)
    decision.stamp(job.case, job.act, issue.number, keep(job.work.db, job.prepared["file"]))


def _next_number(job: Job) -> int:
    return next_report_number(job.work.db, job.lab.settings.last_paper_report)


ACTIONS = [
    Action(
        "stamp",
        N_("Stamp the report"),
        Step.STAMP,
        CaseInput,
        stamp,
        roles=DIRECTORS,
        help=N_("The report takes the next number and is sealed. It cannot be changed afterwards."),
        prepare=seal_report,
    )
]
