"""Finds the other cases of the same model or serial number."""

from collections.abc import Sequence
from hashlib import sha256
from uuid import UUID

from sqlalchemy import Connection, or_, select

from domain.case import Case, Status
from domain.disclosures.particulars import marks_of
from domain.rules.results import Outcome
from projections.tables import cases, marks, trail


def rows_of(case: Case) -> list[dict[str, object]]:
    """Only a drawn case has any, since only one that is tested can fail."""
    return [{"case_id": case.id, "mark": mark} for mark in _digests(case)] if case.draw else []


def alike_without_a_pass(db: Connection, case: Case) -> Sequence[tuple[UUID, int]]:
    """Lists each such case with its version. Those filed after this one's first report are left out."""
    query = select(cases.c.id, cases.c.version).where(
        cases.c.id.in_(select(marks.c.case_id).where(marks.c.mark.in_(_digests(case)))),
        cases.c.id != case.id,
        or_(cases.c.reported.is_(None), cases.c.reported != Outcome.PASS, cases.c.status == Status.REVOKED),
    )
    if case.reports:
        stamped = select(trail.c.position).where(
            trail.c.case_id == case.id,
            trail.c.stream_id == case.id,
            trail.c.version == case.reports[0].version,
        )
        query = query.where(cases.c.position < stamped.scalar_subquery())
    return db.execute(query.order_by(cases.c.position)).tuples().all()


def _digests(case: Case) -> list[str]:
    # Hashed, since PostgreSQL would refuse a long text in an index.
    return sorted(sha256(mark.encode()).hexdigest()[:32] for mark in marks_of(case))
