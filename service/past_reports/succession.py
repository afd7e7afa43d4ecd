"""Whether one report can supersede another. The director's command and the import ask alike."""

from dataclasses import dataclass
from datetime import date

from domain.case.outcome import ReportStatus
from domain.machine_identity import brand_key, models_named
from domain.past_report import Particulars
from domain.rules.results import Outcome
from domain.text import Message, message
from projections.rows import RegisterRow
from service.past_reports.table_entries import Entry


@dataclass(frozen=True)
class Successor:
    """A report on record, or a row of the table being imported."""

    number: int
    given: Particulars | RegisterRow
    status: str
    superseded_by: int | None

    @classmethod
    def of(cls, report: Entry | RegisterRow) -> "Successor":
        given = report.particulars if isinstance(report, Entry) else report
        return cls(report.number, given, report.status, report.superseded_by)

    @property
    def issued_on(self) -> date:
        return self.given.issued_on

    def unlikeness(self, own: Particulars) -> Message | None:
        given, kinds = self.given, [own.machine]
        is_alike = brand_key(given.brand) == brand_key(own.brand) and (
            models_named(given.model, given.brand, kinds) & models_named(own.model, own.brand, kinds)
        )
        if is_alike and given.verdict == Outcome.PASS and self.status != ReportStatus.REVOKED:
            return None
        return message(
            "No.{number}, for {brand} {model} of {company}, is for another machine or is no valid pass. "
            "Check the number.",
            number=self.number,
            brand=given.brand,
            model=given.model,
            company=given.company,
        )


def can_follow(number: int, own: Particulars, chain: list[Successor]) -> bool:
    """`chain` is the successor, the report that superseded that one, and so on."""
    return (
        bool(chain) and number not in (each.number for each in chain) and chain[0].issued_on >= own.issued_on
    )


def no_later_report(number: int) -> Message:
    return message("No.{number} is not a later report on record.", number=number)
