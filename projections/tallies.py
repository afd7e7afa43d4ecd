"""Sums over the other read models, kept as those change, so that a count need not read every case."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from sqlalchemy import ColumnElement, Connection, Select, Table, func, select

from domain.case import Status
from domain.case.stages import Stage
from domain.rules.results import Outcome
from projections import tables

# The table that stands for each read model: itself, or a rebuild's copy.
Tables = Mapping[Table, Table]
# A tally's sums, by their keys.
Share = dict[tuple[object, ...], tuple[int, ...]]
_Query = Select[Any]


def _cases(own: Tables) -> _Query:
    cases, count = own[tables.cases].c, func.count()
    return select(
        cases.year,
        cases.standard,
        count,
        count.filter(cases.reported == Outcome.PASS),
        count.filter(cases.reported == Outcome.FAIL),
        count.filter(cases.status.in_([Status.WITHDRAWN, Status.REJECTED])),
        count.filter(cases.status == Status.REVOKED),
        *(
            each
            for seconds in (cases[f"{stage}_s"] for stage in Stage)
            for each in (func.coalesce(func.sum(seconds), 0), func.count(seconds))
        ),
    ).group_by(cases.year, cases.standard)


def _failures(own: Tables) -> _Query:
    cases, failures = own[tables.cases], own[tables.failures]
    keys = cases.c.year, cases.c.standard, cases.c.edition, failures.c.criterion
    query = select(*keys, func.count(), func.count().filter(failures.c.in_report))
    return query.join_from(failures, cases, cases.c.id == failures.c.case_id).group_by(*keys)


def _findings(own: Tables) -> _Query:
    return select(kind := own[tables.findings].c.kind, func.count()).group_by(kind)


def _serials(own: Tables) -> _Query:
    return (
        select(folded := own[tables.serials].c.folded, func.count()).group_by(folded).having(func.count() > 1)
    )


# Each query's columns are in the order of its table's.
TALLIES: Mapping[Table, Callable[[Tables], _Query]] = {
    tables.case_tally: _cases,
    tables.failure_tally: _failures,
    tables.finding_tally: _findings,
    tables.serial_tally: _serials,
}


def count_afresh(db: Connection, own: Tables, tally: Table) -> None:
    """Fills an empty tally."""
    db.execute(own[tally].insert().from_select(tally.c.keys(), TALLIES[tally](own)))


def share_in(db: Connection, own: Tables, tally: Table, *among: ColumnElement[bool]) -> Share:
    """Sums the rows that meet the conditions, as the tally does all of them."""
    return _by_key(tally, db.execute(TALLIES[tally](own).where(*among)))


def is_right(db: Connection, own: Tables, tally: Table) -> bool:
    return share_in(db, own, tally) == _by_key(tally, db.execute(select(own[tally])))


def move(db: Connection, tally: Table, before: Share, after: Share) -> None:
    """Takes one share out of a tally, and puts another in."""
    keys, sums = list(tally.primary_key), list(tally.c)[len(tally.primary_key) :]
    nothing = (0,) * len(sums)
    for key in before | after:
        if before.get(key) == after.get(key):
            continue
        here = [column == value for column, value in zip(keys, key, strict=True)]
        held = db.execute(select(*sums).where(*here)).first() or nothing
        shares = zip(held, before.get(key, nothing), after.get(key, nothing), strict=True)
        now = [whole - old + new for whole, old, new in shares]
        db.execute(tally.delete().where(*here))
        if now[0]:
            db.execute(tally.insert(), dict(zip(tally.c.keys(), (*key, *now), strict=True)))


def _by_key(tally: Table, rows: Iterable[Sequence[Any]]) -> Share:
    keys = len(tally.primary_key)
    return {tuple(row[:keys]): tuple(map(int, row[keys:])) for row in rows}
