"""The register of stamped reports."""

from typing import Any

from sqlalchemy import Connection, Row, select

from domain.case import Case
from domain.case.decision import ReportStamped
from projections.paging import PAGE_SIZE, Page, page_of
from projections.tables import reports


def add(db: Connection, case: Case, event: ReportStamped) -> None:
    assert case.verdict
    application = case.application
    row = {
        "number": event.number,
        "case_id": case.id,
        "standard": case.standard,
        "status": "valid",
        "verdict": case.verdict.outcome.value,
        "sha256": event.file.sha256,
        "company": application.company,
        "tax_id": application.tax_id,
        "brand": application.brand,
        "model": application.model,
        "stamped_at": event.timestamp,
    }
    db.execute(reports.insert(), row)


def find(db: Connection, number: int) -> Row[Any] | None:
    return db.execute(select(reports).where(reports.c.number == number)).first()


def newest(db: Connection, tax_id: str | None, cursor: int | None = None, size: int = PAGE_SIZE) -> Page:
    query = select(reports) if tax_id is None else select(reports).where(reports.c.tax_id == tax_id)
    return page_of(db, query, reports.c.number, cursor, size, newest_first=True)
