"""Finds the other cases of the same model or serial number."""

from collections.abc import Sequence
from hashlib import sha256
from uuid import UUID

from sqlalchemy import ColumnElement, Connection, or_, select, true

from domain.case import Case, Status
from domain.disclosures.machine_past import names_of
from domain.disclosures.model import Kind, covers_the_past
from domain.disclosures.particulars import marks_of
from domain.rules.results import Outcome
from projections.tables import cases, editions, marks, trail


def rows_of(case: Case) -> list[dict[str, object]]:
    """Only a drawn case has rows, since a case cannot fail before it is tested."""
    keys = marks_of(case) | names_of(case) if case.draw else set()
    return [{"case_id": case.id, "mark": mark} for mark in digests(keys)]


def alike_without_a_pass(db: Connection, case: Case) -> Sequence[tuple[UUID, int]]:
    """Lists the id and version of each related case that has no valid pass."""
    standards = standards_for(db, case)
    is_related = _has_any(marks_of(case, any_spelling=True, also_under=standards))
    if covers_the_past(case):
        is_related |= _has_any(names_of(case)) & cases.c.standard.in_(standards)
    if case.reports and case.verdict:
        # Release 0.2.0 missed a brand's other spelling. What it stamped must not gain an unanswered question.
        asked = [each.key.removeprefix(f"{Kind.OTHER_CASE}:") for each in case.verdict.advisories]
        is_related &= _has_any(marks_of(case)) | cases.c.number.in_(asked)
    query = select(cases.c.id, cases.c.version).where(
        is_related,
        cases.c.id != case.id,
        or_(cases.c.reported.is_(None), cases.c.reported != Outcome.PASS, cases.c.status == Status.REVOKED),
        filed_in_time(case),
    )
    return db.execute(query.order_by(cases.c.position)).tuples().all()


def standards_for(db: Connection, case: Case) -> Sequence[str]:
    """Where the standard was chosen after the filing, the choice must not hide a failure under another."""
    was_chosen = case.standards.waited_since or case.standards.former
    return db.scalars(select(editions.c.standard).distinct()).all() if was_chosen else [case.standard]


def filed_in_time(case: Case) -> ColumnElement[bool]:
    """Leaves out the cases that were filed after this case's first report."""
    if not case.reports:
        return true()
    stamped = select(trail.c.position).where(
        trail.c.case_id == case.id, trail.c.stream_id == case.id, trail.c.version == case.reports[0].version
    )
    return cases.c.position < stamped.scalar_subquery()


def _has_any(keys: set[str]) -> ColumnElement[bool]:
    return cases.c.id.in_(select(marks.c.case_id).where(marks.c.mark.in_(digests(keys))))


def digests(keys: set[str]) -> list[str]:
    # Hashed, since PostgreSQL would refuse a long text in an index.
    return sorted(sha256(key.encode()).hexdigest()[:32] for key in keys)
