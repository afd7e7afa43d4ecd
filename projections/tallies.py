"""Sums over the other read models, kept as those change, so that a count need not read every case."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import Any

from sqlalchemy import ColumnElement, Connection, Select, Table, bindparam, func, select

from domain.case import Status
from domain.case.stages import Stage
from domain.office_events import MessageReceived, MessageSent, NoteMade
from domain.rules.results import Outcome
from projections import tables
from projections.unanswered import followed_by_none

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


def _unanswered(own: Tables) -> _Query:
    """Counts unanswered messages by case. An internal note counts as an answer, since some need no reply."""
    trail = own[tables.trail]
    is_last = followed_by_none(trail, [MessageSent, NoteMade])
    return (
        select(trail.c.case_id, func.count())
        .where(trail.c.type == MessageReceived.TYPE, is_last)
        .group_by(trail.c.case_id)
    )


# Each query's columns are in the order of its table's.
TALLIES: Mapping[Table, Callable[[Tables], _Query]] = {
    tables.case_tally: _cases,
    tables.failure_tally: _failures,
    tables.finding_tally: _findings,
    tables.serial_tally: _serials,
    tables.unanswered_tally: _unanswered,
}


def count_afresh(db: Connection, own: Tables, tally: Table) -> None:
    """Fills an empty tally."""
    db.execute(own[tally].insert().from_select(tally.c.keys(), TALLIES[tally](own)))


def share_in(db: Connection, own: Tables, tally: Table, *among: ColumnElement[bool]) -> Share:
    """Runs a tally's query over only the rows that meet the conditions."""
    return _by_key(tally, db.execute(TALLIES[tally](own).where(*among)))


def is_right(db: Connection, own: Tables, tally: Table) -> bool:
    return share_in(db, own, tally) == _by_key(tally, db.execute(select(own[tally])))


class Keeper:
    """Updates one tally as the rows that it sums change."""

    def __init__(self, tally: Table) -> None:
        self._names, keys = tally.c.keys(), len(tally.primary_key)
        here = [column == bindparam(f"given_{column.name}") for column in tally.primary_key]
        sums = {column: column + bindparam(f"given_{column.name}") for column in list(tally.c)[keys:]}
        self._add, self._insert = tally.update().where(*here).values(sums), tally.insert()
        self._drop_if_empty = tally.delete().where(*here, tally.c[keys] == 0)

    def move(self, db: Connection, before: Share, after: Share) -> None:
        """Subtracts the sums in `before` from the tally, and adds those in `after`."""
        for key in before | after:
            steps = [
                new - old for old, new in zip_longest(before.get(key, ()), after.get(key, ()), fillvalue=0)
            ]
            row = dict(zip(self._names, (*key, *steps), strict=True))
            given = {f"given_{name}": value for name, value in row.items()}
            if any(steps) and not db.execute(self._add, given).rowcount:
                db.execute(self._insert, row)
            if steps[0] < 0:
                db.execute(self._drop_if_empty, given)


def _by_key(tally: Table, rows: Iterable[Sequence[Any]]) -> Share:
    keys = len(tally.primary_key)
    return {tuple(row[:keys]): tuple(map(int, row[keys:])) for row in rows}
