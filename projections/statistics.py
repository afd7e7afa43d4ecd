"""Counts by year of filing and by standard. A case counts once, by its last report."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import Connection, Select, func, select

from domain.case import Case, Status
from domain.case.stages import Stage
from domain.rules.results import Outcome
from projections.rows import FailureRow, TotalsRow
from projections.tables import cases, editions, failures


def failure_rows(case: Case) -> list[dict[str, object]]:
    outcomes = case.report.verdict.outcomes if case.report else {}
    reported = [name for name, outcome in outcomes.items() if outcome == Outcome.FAIL]
    retested = [name for attempt in case.attempts for name in attempt.criteria]
    return [
        {"case_id": case.id, "criterion": name, "in_report": name in reported}
        for name in dict.fromkeys(reported + retested + case.sent_back_failing)
    ]


def totals(db: Connection, year: int | None, standard: str | None) -> Sequence[TotalsRow]:
    groups = cases.c.year, cases.c.standard
    query = select(
        *groups,
        func.count().label("filed"),
        func.count().filter(cases.c.reported == Outcome.PASS).label("passed"),
        func.count().filter(cases.c.reported == Outcome.FAIL).label("failed"),
        func.count().filter(cases.c.status.in_([Status.WITHDRAWN, Status.REJECTED])).label("closed"),
        func.count().filter(cases.c.status == Status.REVOKED).label("revoked"),
        *(func.avg(cases.c[f"{stage}_s"]).label(f"{stage}_s") for stage in Stage),
        *(func.count(cases.c[f"{stage}_s"]).label(f"{stage}_cases") for stage in Stage),
    )
    return db.execute(_among(query, year, standard).group_by(*groups).order_by(*groups)).all()


def most_failed(db: Connection, year: int | None, standard: str | None) -> Sequence[FailureRow]:
    """Each comes with the last published of its cases' editions, which words the criterion."""
    groups = cases.c.standard, failures.c.criterion
    pinned = (editions.c.standard == cases.c.standard) & (editions.c.edition == cases.c.edition)
    query = select(
        *groups,
        func.max(editions.c.position).label("published"),
        func.count().label("cases"),
        func.count().filter(failures.c.in_report).label("in_report"),
    ).select_from(failures.join(cases, cases.c.id == failures.c.case_id).join(editions, pinned))
    found = _among(query, year, standard).group_by(*groups).subquery().c
    return db.execute(
        select(found.standard, found.criterion, editions.c.edition, found.cases, found.in_report)
        .where(editions.c.position == found.published)
        .order_by(found.cases.desc(), found.standard, found.criterion)
    ).all()


def _among(query: Select[Any], year: int | None, standard: str | None) -> Select[Any]:
    if year:
        query = query.where(cases.c.year == year)
    return query.where(cases.c.standard == standard) if standard else query
