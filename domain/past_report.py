"""A report that was issued on paper, before this service. Its verdict is recorded, and never recomputed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from typing import Concatenate
from uuid import UUID

from eventsourcing.domain import Aggregate, TAggregate

from domain import events
from domain.case.aggregate import nothing_changed, require_reason
from domain.case.application import check_tax_id
from domain.case.outcome import (
    NONE_IS_WAITING,
    ONE_IS_WAITING,
    ONLY_FOR_A_PASS,
    Letter,
    ReportStatus,
    Substitution,
    unanswered,
)
from domain.dates import check_date
from domain.events import Act, Attachment, Fields
from domain.installation_events import AccessEvent
from domain.refusals import Reason, Refusal
from domain.rules.results import Outcome
from domain.text import Message, message


@dataclass(frozen=True)
class Particulars:
    standard: str
    company: str
    # Blank where it is not known. Only the company that it names sees the report as its own.
    tax_id: str
    brand: str
    model: str
    machine: str
    issued_on: date
    verdict: str
    # The table's remarks, and whatever its other columns held.
    note: str


class PastReportsImported(AccessEvent):
    TOPIC = "paper.catalogue_imported"
    HEADLINE = message("Imported {added} past reports from {file}")
    LABEL = message("Past reports imported")
    file: Attachment
    added: int
    left_out: list[str]
    valid_despite_doubt: Sequence[int] = ()


class PastReport(Aggregate):
    TOPIC = "paper"

    class Event(events.Event):
        # Positional, so that `happen` can give it and mypy still checks the rest.
        number: int = field(kw_only=False)

        def mutate(self, aggregate: TAggregate | None) -> TAggregate | None:
            report = super().mutate(aggregate)
            assert isinstance(report, PastReport)
            report.history.append(self)
            return report

    class Created(Event, Aggregate.Created):
        TOPIC = "paper.paper_report_recorded"
        HEADLINE = message("Recorded past report No.{number}")
        LABEL = message("Past report recorded")
        particulars: Particulars

    def __init__(self, number: int, particulars: Particulars) -> None:
        self.number, self.particulars = number, particulars
        self.as_imported = particulars
        self.history: list[PastReport.Event] = []
        self.scans: list[Attachment] = []
        self.status = ReportStatus.VALID
        self.ended_on: date | None = None
        self.superseded_by: int | None = None
        self.substitutions: list[Substitution] = []
        # Recorded in error: it leaves the register, and its number is free again.
        self.is_struck = False

    @classmethod
    def record(cls, act: Act, report_id: UUID, number: int, particulars: Particulars) -> "PastReport":
        _check(particulars, act)
        return events.create(cls, cls.Created, act, report_id, number=number, particulars=particulars)

    @property
    def scan(self) -> Attachment | None:
        return self.scans[-1] if self.scans else None

    @property
    def passed(self) -> bool:
        return self.particulars.verdict == Outcome.PASS

    @property
    def open_substitution(self) -> Substitution | None:
        return unanswered(self.substitutions)

    @property
    def next_letter(self) -> str:
        _require(bool(self.open_substitution), NONE_IS_WAITING)
        return f"{self.number}-{len(self.substitutions)}"

    def correct(self, act: Act, particulars: Particulars, reason: str) -> None:
        if particulars == self.particulars:
            raise nothing_changed()
        _check(particulars, act)
        if self.ended_on and self.ended_on < particulars.issued_on:
            explanation = message("The report ended on {day}, and so was issued no later.", day=self.ended_on)
            raise Refusal(Reason.IMPOSSIBLE_DATE, explanation, "issued_on")
        require_reason(reason)
        self.happen(PastReportCorrected, act, was=self.particulars, particulars=particulars, reason=reason)

    def attach_scan(self, act: Act, file: Attachment) -> None:
        if self.scan and self.scan.sha256 == file.sha256:
            raise nothing_changed()
        self.happen(ScanAttached, act, file=file)

    def supersede(self, act: Act, successor: int, ended_on: date, reason: str) -> None:
        self._may_end(act, ended_on, reason)
        self.happen(PastReportSuperseded, act, successor=successor, ended_on=ended_on, reason=reason)

    def reinstate(self, act: Act, reason: str) -> None:
        _require(self.status is ReportStatus.SUPERSEDED, message("This report is not marked as superseded."))
        require_reason(reason)
        self.happen(PastReportReinstated, act, reason=reason)

    def revoke(self, act: Act, ended_on: date, reason: str) -> None:
        self._may_end(act, ended_on, reason)
        closed = self.open_substitution.substitute if self.open_substitution else ""
        self.happen(PastReportRevoked, act, ended_on=ended_on, reason=reason, closed_substitute=closed)

    def strike(self, act: Act, reason: str) -> None:
        explanation = message("A sealed letter rests on this report, so revoke it instead.")
        _require(not any(each.letter for each in self.substitutions), explanation)
        require_reason(reason)
        self.happen(PastReportStruck, act, reason=reason)

    def request_substitute(
        self, act: Act, original: str, substitute: str, comparison: str, proofs: list[Attachment]
    ) -> None:
        self._require_valid()
        _require(self.passed, ONLY_FOR_A_PASS)
        _require(not self.open_substitution, ONE_IS_WAITING)
        self.happen(
            PastSubstituteRequested,
            act,
            original=original,
            substitute=substitute,
            comparison=comparison,
            proofs=proofs,
        )

    def answer_substitute(self, act: Act, recognised: bool, reason: str, file: Attachment) -> None:
        letter = self.next_letter
        _require(self.passed or not recognised, ONLY_FOR_A_PASS)
        require_reason(reason)
        self.happen(
            PastSubstituteAnswered, act, letter=letter, recognised=recognised, reason=reason, file=file
        )

    def happen(
        self,
        event: "Callable[Concatenate[UUID, int, datetime, int, Fields], PastReport.Event]",
        act: Act,
        *_: Fields.args,
        **values: Fields.kwargs,
    ) -> None:
        assert isinstance(event, type)
        self.trigger_event(event, number=self.number, **values, **act.stamp)

    def _require_valid(self) -> None:
        _require(self.status is ReportStatus.VALID, message("This report is already superseded or revoked."))

    def _may_end(self, act: Act, day: date, reason: str) -> None:
        self._require_valid()
        check_date(day, act, "ended_on")
        if day < self.particulars.issued_on:
            explanation = message("{day} is before the report was issued.", day=day)
            raise Refusal(Reason.IMPOSSIBLE_DATE, explanation, "ended_on")
        require_reason(reason)

    def _end(self, act: Act, status: ReportStatus, day: date | None) -> None:
        self.status, self.ended_on = status, day
        if self.open_substitution:
            self.substitutions[-1] = replace(self.substitutions[-1], closed=act)


class PastReportCorrected(PastReport.Event):
    """Mends what was copied from the paper. The paper itself does not change."""

    TOPIC = "paper.paper_report_corrected"
    HEADLINE = message("Corrected the record of No.{number}")
    LABEL = message("Past report corrected")
    was: Particulars
    particulars: Particulars
    reason: str

    def apply(self, report: PastReport) -> None:
        report.particulars = self.particulars


class ScanAttached(PastReport.Event):
    TOPIC = "paper.paper_scan_attached"
    HEADLINE = message("Added a scan of No.{number}: {file}")
    LABEL = message("Past report scanned")
    file: Attachment

    def apply(self, report: PastReport) -> None:
        report.scans.append(self.file)


class PastReportSuperseded(PastReport.Event):
    TOPIC = "paper.paper_report_superseded"
    HEADLINE = message("Marked No.{number} as superseded by No.{successor} on {ended_on}")
    LABEL = message("Past report superseded")
    NOTICE = message("Your report has been superseded")
    NOTICE_FIELDS = ("number", "successor")
    successor: int
    ended_on: date
    reason: str

    def apply(self, report: PastReport) -> None:
        report._end(self.act, ReportStatus.SUPERSEDED, self.ended_on)
        report.superseded_by = self.successor


class PastReportReinstated(PastReport.Event):
    """Takes back a mistaken mark of superseded."""

    TOPIC = "paper.paper_report_reinstated"
    HEADLINE = message("Took back the mark of superseded on No.{number}")
    LABEL = message("Past report reinstated")
    NOTICE = message("Your report is no longer marked as superseded")
    NOTICE_FIELDS = ("number",)
    reason: str

    def apply(self, report: PastReport) -> None:
        report.status, report.ended_on, report.superseded_by = ReportStatus.VALID, None, None


class PastReportRevoked(PastReport.Event):
    TOPIC = "paper.paper_report_revoked"
    HEADLINE = message("Revoked report No.{number} from {ended_on}")
    LABEL = message("Past report revoked")
    NOTICE = message("Your report has been revoked")
    NOTICE_FIELDS = ("number", "reason", "closed_substitute")
    ended_on: date
    reason: str
    closed_substitute: str

    def apply(self, report: PastReport) -> None:
        report._end(self.act, ReportStatus.REVOKED, self.ended_on)


class PastReportStruck(PastReport.Event):
    TOPIC = "paper.paper_report_struck"
    HEADLINE = message("Struck the record of No.{number}")
    LABEL = message("Past report struck")
    reason: str

    def apply(self, report: PastReport) -> None:
        report.is_struck = True


class PastSubstituteRequested(PastReport.Event):
    TOPIC = "paper.paper_substitute_requested"
    HEADLINE = message("Asked that {substitute} be recognised in place of {original}, on No.{number}")
    LABEL = message("Substitute requested on a past report")
    original: str
    substitute: str
    comparison: str
    proofs: list[Attachment]

    def apply(self, report: PastReport) -> None:
        report.substitutions.append(
            Substitution(self.act, self.original, self.substitute, self.comparison, self.proofs)
        )


class PastSubstituteAnswered(PastReport.Event):
    TOPIC = "paper.paper_substitute_answered"
    HEADLINE = message("Sealed letter {letter}: {recognised}")
    LABEL = message("Substitute answered on a past report")
    NOTICE = message("Your request for a substitute has been answered")
    NOTICE_FIELDS = ("number", "letter", "recognised", "reason")
    letter: str
    recognised: bool
    reason: str
    file: Attachment

    def apply(self, report: PastReport) -> None:
        letter = Letter(self.act, self.letter, self.recognised, self.reason, self.file)
        report.substitutions[-1] = replace(report.substitutions[-1], letter=letter)


def _check(particulars: Particulars, act: Act) -> None:
    if particulars.tax_id:
        check_tax_id(particulars.tax_id)
    check_date(particulars.issued_on, act, "issued_on")


def _require(holds: bool, explanation: Message) -> None:
    if not holds:
        raise Refusal(Reason.OUT_OF_ORDER, explanation)
