"""An issued report changes only by a new one that cites it (ISO/IEC 17025 §7.8.8), or is revoked."""

from dataclasses import replace

from domain.case.aggregate import Case, require_reason
from domain.case.decision import VerdictIssued
from domain.case.outcome import ReportStatus, Verdict
from domain.case.stages import Status, Step
from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.text import message


class ReportReopened(Case.Event):
    """The report stays valid until its successor is stamped."""

    TOPIC = "case.report_reopened"
    HEADLINE = message("Reopened report No.{number} for correction")
    LABEL = message("Report reopened")
    NOTICE = message("Your report is being corrected; it stays valid meanwhile")
    NOTICE_FIELDS = ("number",)
    number: int
    reason: str

    def apply(self, case: Case) -> None:
        case.verdict, case.correcting = None, self.reason
        case.move_to(Status.REOPENED, self.reason)


def reopen(case: Case, act: Act, reason: str) -> None:
    case.require(Step.REOPEN)
    require_reason(reason)
    case.happen(ReportReopened, act, number=case.reports[-1].number, reason=reason)


class ReportKept(Case.Event):
    TOPIC = "case.report_kept"
    HEADLINE = message("Kept report No.{number} as it is")
    LABEL = message("Report kept")
    NOTICE = message("Your report needs no correction")
    NOTICE_FIELDS = ("number",)
    number: int
    reason: str

    def apply(self, case: Case) -> None:
        case.verdict, case.correcting = case.reports[-1].verdict, ""
        case.move_to(Status.STAMPED)


def keep_report(case: Case, act: Act, as_reported: Case, reason: str) -> None:
    case.require(Step.KEEP_REPORT)
    if _printed(case) != _printed(as_reported):
        explanation = message("The record has changed since the report, so a corrected one must be issued.")
        raise Refusal(Reason.OUT_OF_ORDER, explanation)
    require_reason(reason)
    case.happen(ReportKept, act, number=case.reports[-1].number, reason=reason)


def _printed(case: Case) -> tuple[object, ...]:
    """The parts of a case that its report prints, and that can change while it is reopened."""
    withdrawn = [each for each in case.documents if each.withdrawn]
    tested = case.people.lead, case.sampling.draw, case.sheets, case.survey_checked
    return case.application, withdrawn, tested, case.narrative


class ReportRevoked(Case.Event):
    TOPIC = "case.report_revoked"
    HEADLINE = message("Revoked report No.{number}")
    LABEL = message("Report revoked")
    NOTICE = message("Your report has been revoked")
    NOTICE_FIELDS = ("number", "reason", "closed_substitute")
    number: int
    reason: str
    # The substitute whose unanswered request this closes. Release 0.1.0 did not store this.
    closed_substitute: str = ""

    def apply(self, case: Case) -> None:
        if case.open_substitution:
            case.substitutions[-1] = replace(case.substitutions[-1], closed=self.act)
        case.reports[-1] = replace(case.reports[-1], status=ReportStatus.REVOKED, ended=self.act)
        case.verdict, case.correcting = case.reports[-1].verdict, ""
        case.move_to(Status.REVOKED, self.reason)


def revoke(case: Case, act: Act, reason: str) -> None:
    case.require(Step.REVOKE)
    require_reason(reason)
    closed = case.open_substitution.substitute if case.open_substitution else ""
    case.happen(ReportRevoked, act, number=case.reports[-1].number, reason=reason, closed_substitute=closed)


def verdict_with_later_answers(case: Case) -> Verdict | None:
    """Returns the verdict, with the answers given during a correction that ended in no new report."""
    if not case.verdict or case.status not in (Status.STAMPED, Status.REVOKED):
        return case.verdict
    since = [each for each in case.history if each.originator_version > case.reports[-1].version]
    later = [
        each for event in reversed(since) if isinstance(event, VerdictIssued) for each in event.advisories
    ]
    answered = [each for each in (*case.verdict.advisories, *later) if each.answer]
    return replace(case.verdict, advisories=answered)
