"""Finds the passing reports before which something may have failed."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import Connection, Row, Select, case, or_, select

from domain.case.outcome import ReportStatus
from domain.installation_events import DisclosureNoted
from domain.rules.results import Outcome
from projections.paging import Page, page_of
from projections.rows import ReportRow
from projections.tables import marks, paper_marks, paper_reports, reports, trail

_paper, _revoked, _other = paper_reports.c, reports.alias("revoked").c, marks.alias("other").c
_ON_PAPER = select(
    _paper.number,
    _paper.brand,
    _paper.model,
    _paper.company,
    _paper.tax_id,
    _paper.machine,
    case((_paper.verdict == Outcome.PASS, _paper.ended_on), else_=_paper.issued_on).label("since"),
).where(
    paper_marks.c.mark == marks.c.mark,
    _paper.id == paper_marks.c.paper_id,
    ~_paper.is_struck,
    (_paper.verdict != Outcome.PASS) | (_paper.status == ReportStatus.REVOKED),
)
_SEALED = select(_revoked.number).where(
    _other.mark == marks.c.mark,
    _other.case_id != marks.c.case_id,
    _revoked.case_id == _other.case_id,
    _revoked.status == ReportStatus.REVOKED,
)


def candidates(
    db: Connection, standard: str | None, status: str | None, cursor: int | None, size: int
) -> Page[ReportRow]:
    """Lists the passes whose case has a disclosure, or whose model has a failed or revoked report."""
    sources: list[Select[Any]] = [
        select(trail.c.case_id).where(trail.c.type == DisclosureNoted.TYPE),
        *(each.with_only_columns(marks.c.case_id) for each in (_ON_PAPER, _SEALED)),
    ]
    query = select(reports).where(
        reports.c.verdict == Outcome.PASS, or_(*(reports.c.case_id.in_(each) for each in sources))
    )
    for column, value in ((reports.c.standard, standard), (reports.c.status, status)):
        query = query.where(column == value) if value else query
    return page_of(db, query, reports.c.number, cursor, size, newest_first=True)


def adverse_on_paper(db: Connection, report: ReportRow) -> Sequence[Row[Any]]:
    """Lists the past reports that have named the model, and had failed or been revoked by the stamp."""
    query = _ON_PAPER.where(
        marks.c.case_id == report.case_id, _ON_PAPER.selected_columns.since <= report.issued_on
    )
    return db.execute(query.distinct().order_by(_paper.number)).all()


def revoked_before(db: Connection, report: ReportRow) -> Sequence[Row[Any]]:
    query = _SEALED.add_columns(_revoked.case_id).where(
        marks.c.case_id == report.case_id,
        _revoked.standard == report.standard,
        _revoked.ended_at < report.stamped_at,
    )
    return db.execute(query.distinct().order_by(_revoked.number)).all()
