"""Counts by year of filing and by standard. A case counts once, by its last report."""

from collections.abc import Sequence

from sqlalchemy import ColumnElement, Connection, Double, Integer, Table, cast, func, select

from domain.case import Case
from domain.case.stages import Stage
from domain.rules.results import Outcome
from projections.rows import FailureRow, TotalsRow
from projections.tables import case_tally, editions, failure_tally


def failure_rows(case: Case) -> list[dict[str, object]]:
    outcomes = case.report.verdict.outcomes if case.report else {}
    reported = [name for name, outcome in outcomes.items() if outcome == Outcome.FAIL]
    retested = [name for attempt in case.attempts for name in attempt.criteria]
    return [
        {"case_id": case.id, "criterion": name, "in_report": name in reported}
        for name in dict.fromkeys(reported + retested + case.sent_back_failing)
    ]


def totals(db: Connection, year: int | None, standard: str | None) -> Sequence[TotalsRow]:
    """Counts by year and standard, with each stage's mean seconds over the cases that have left it."""
    sums = case_tally.c
    means = {
        f"{stage}_s": (cast(sums[f"{stage}_s"], Double) / func.nullif(sums[f"{stage}_cases"], 0)).label(
            f"{stage}_s"
        )
        for stage in Stage
    }
    query = select(*(means.get(each.name, each) for each in sums)).where(*_among(case_tally, year, standard))
    return db.execute(query.order_by(sums.year, sums.standard)).all()


def most_failed(db: Connection, year: int | None, standard: str | None) -> Sequence[FailureRow]:
    """Lists criteria by how often they failed, each with the newest edition to take its label from."""
    sums = failure_tally.c
    pinned = (editions.c.standard == sums.standard) & (editions.c.edition == sums.edition)
    query = select(
        sums.standard,
        sums.criterion,
        func.max(editions.c.position).label("published"),
        *(cast(func.sum(each), Integer).label(each.name) for each in (sums.cases, sums.in_report)),
    ).join_from(failure_tally, editions, pinned)
    found = (
        query.where(*_among(failure_tally, year, standard))
        .group_by(sums.standard, sums.criterion)
        .subquery()
        .c
    )
    return db.execute(
        select(found.standard, found.criterion, editions.c.edition, found.cases, found.in_report)
        .where(editions.c.position == found.published)
        .order_by(found.cases.desc(), found.standard, found.criterion)
    ).all()


def _among(tally: Table, year: int | None, standard: str | None) -> list[ColumnElement[bool]]:
    return [
        column == value for column, value in ((tally.c.year, year), (tally.c.standard, standard)) if value
    ]
