"""The register of stamped reports."""

from collections.abc import Iterable, Iterator

from sqlalchemy import Connection, select

from domain.case import Case
from domain.case.outcome import ReportStatus, Substitution
from domain.past_report import PastReport
from domain.rules.results import Outcome
from projections.paging import PAGE_SIZE, Page, page_of
from projections.rows import ReportRow
from projections.search_text import search_words
from projections.tables import reports

LARGEST_NUMBER = 2**63 - 1


def rows_of(case: Case) -> Iterator[dict[str, object]]:
    for report in case.reports:
        application = report.application
        yield {
            "number": report.number,
            "case_id": case.id,
            "standard": case.standard,
            "edition": case.edition,
            "status": report.status.value,
            "verdict": report.verdict.outcome.value,
            "sha256": report.file.sha256,
            "company": application.company,
            "tax_id": application.tax_id,
            "brand": application.brand,
            "model": application.model,
            "serial": report.unit.chassis,
            "stamped_at": report.stamped.at,
            "supersedes": report.supersedes,
            "superseded_by": report.superseded_by,
            "ended_at": report.ended.at if report.ended else None,
            "substitutes": _recognised(case.substitutions),
            "issued_on": report.stamped.today,
            "ended_on": report.ended.today if report.ended else None,
            "search_text": search_words(application.brand + application.model),
            "company_text": search_words(application.company),
        }


def paper_row(report: PastReport) -> dict[str, object]:
    given = report.particulars
    return {
        **{name: value for name, value in vars(given).items() if name != "note"},
        "tax_id": given.tax_id or None,
        "number": report.number,
        "is_struck": report.is_struck,
        "status": report.status.value,
        "sha256": report.scan.sha256 if report.scan else None,
        "ended_on": report.ended_on,
        "superseded_by": report.superseded_by,
        "substitutes": _recognised(report.substitutions),
        "awaits_letter": report.open_substitution is not None,
        "search_text": search_words(given.brand + given.model, given.machine),
        "company_text": search_words(given.company),
    }


def _recognised(substitutions: Iterable[Substitution]) -> list[str]:
    return [each.substitute for each in substitutions if each.letter and each.letter.recognised]


def find(db: Connection, number: int) -> ReportRow | None:
    if number > LARGEST_NUMBER:
        return None
    return db.execute(select(reports).where(reports.c.number == number)).first()


def newest(
    db: Connection, tax_id: str | None, cursor: int | None = None, size: int = PAGE_SIZE
) -> Page[ReportRow]:
    query = select(reports) if tax_id is None else select(reports).where(reports.c.tax_id == tax_id)
    return page_of(db, query, reports.c.number, cursor, size, newest_first=True)


def register(db: Connection, standard: str | None, cursor: int | None, size: int) -> Page[ReportRow]:
    """Lists the valid reports that found a pass, on which a subsidy may rest."""
    query = select(reports).where(reports.c.status == ReportStatus.VALID, reports.c.verdict == Outcome.PASS)
    if standard:
        query = query.where(reports.c.standard == standard)
    return page_of(db, query, reports.c.number, cursor, size, newest_first=True)
