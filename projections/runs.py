"""The list of runs."""

from sqlalchemy import Connection, select

from domain.run import Run, milestones
from domain.run.aggregate import OPEN
from projections.paging import PAGE_SIZE, Page, page_of
from projections.rows import RunRow
from projections.tables import runs


def row_of(run: Run) -> dict[str, object]:
    return {"case_id": run.case_id, "status": run.status.value, "next_due": milestones.next_due(run)}


def newest(db: Connection, only_open: bool, cursor: int | None = None, size: int = PAGE_SIZE) -> Page[RunRow]:
    query = select(runs).where(runs.c.status.in_(OPEN)) if only_open else select(runs)
    return page_of(db, query, runs.c.position, cursor, size, newest_first=True)
