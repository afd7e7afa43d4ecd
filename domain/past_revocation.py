"""Undoing a past report's revocation, which may have been copied from the wrong row or typed in error."""

from domain.case.aggregate import require_reason
from domain.case.outcome import ReportStatus
from domain.events import Act
from domain.past_report import PastReport, PastReportRevoked
from domain.refusals import Reason, Refusal
from domain.text import message


class PastRevocationUndone(PastReport.Event):
    TOPIC = "paper.paper_revocation_undone"
    HEADLINE = message("Undid the revocation of No.{number}")
    LABEL = message("Past report's revocation undone")
    NOTICE = message("The revocation of your report has been undone")
    NOTICE_FIELDS = ("number", "reason")
    reason: str

    def apply(self, report: PastReport) -> None:
        report.status, report.ended_on = ReportStatus.VALID, None


def undo_revocation(report: PastReport, act: Act, reason: str) -> None:
    if report.status is not ReportStatus.REVOKED:
        raise Refusal(Reason.OUT_OF_ORDER, message("This report is not revoked."))
    require_reason(reason)
    report.happen(PastRevocationUndone, act, reason=reason)


def revocation_in_force(report: PastReport) -> PastReportRevoked | None:
    revocations = [each for each in report.history if isinstance(each, PastReportRevoked)]
    return revocations[-1] if report.status is ReportStatus.REVOKED else None
