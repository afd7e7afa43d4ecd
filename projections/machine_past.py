"""Finds a machine's past outside its case: its past reports, and its chassis in other cases' passes."""

from collections.abc import Sequence
from uuid import UUID

from sqlalchemy import Connection, select

from domain.case import Case
from domain.disclosures.machine_past import chassis_drawn, names_of, names_on
from domain.disclosures.particulars import serial_mark
from domain.events import Event
from domain.machine_identity import machine_key
from domain.past_report import PastReport, PastReportCorrected
from domain.rules.results import Outcome
from projections.related_cases import digests, filed_in_time, standards_for
from projections.tables import cases, marks, paper_marks, reports


def rows_of(position: int, event: Event) -> list[dict[str, object]]:
    if not isinstance(event, PastReport.Created | PastReportCorrected):
        return []
    named = digests(names_on(event.particulars))
    return [{"position": position, "mark": mark, "paper_id": event.originator_id} for mark in named]


def past_reports(db: Connection, case: Case) -> list[UUID]:
    """Lists the past reports whose record has ever named the case's model, under any standard."""
    named = select(paper_marks.c.paper_id).where(paper_marks.c.mark.in_(digests(names_of(case))))
    return list(dict.fromkeys(db.scalars(named.order_by(paper_marks.c.position))))


def passed_as_another(db: Connection, case: Case) -> Sequence[tuple[UUID, int]]:
    """Lists the id and version of each case that offered the drawn chassis, and passed under another name."""
    keys = {serial_mark(code, each) for code in standards_for(db, case) for each in chassis_drawn(case)}
    if not keys:
        return []
    query = (
        select(cases.c.id, cases.c.version, reports.c.brand, reports.c.model)
        .join_from(cases, reports, reports.c.case_id == cases.c.id)
        .where(
            cases.c.id.in_(select(marks.c.case_id).where(marks.c.mark.in_(digests(keys)))),
            cases.c.id != case.id,
            reports.c.verdict == Outcome.PASS,
            filed_in_time(case),
        )
        .order_by(cases.c.position)
    )
    own = machine_key(case.application.brand, case.application.model)
    return [(row.id, row.version) for row in db.execute(query) if machine_key(row.brand, row.model) != own]
