"""The cases in which a letter or a message has had nothing after it."""

from collections.abc import Collection
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, exists, select

from domain.letters import ANSWERED_BY
from projections.paging import Page, page_of
from projections.rows import CaseRow
from projections.tables import cases, trail

_later = trail.alias("later")


def unanswered(db: Connection, size: int) -> Page[CaseRow]:
    """A note counts as an answer, since some messages need none."""
    return _ending_in(db, ["message_received"], ["message_sent", "note_made"], size)


def unsent(db: Connection, since: datetime, size: int) -> Page[CaseRow]:
    steps = ANSWERED_BY.keys() - {"substitute_answered"}
    return _ending_in(db, steps, ["letter_sent", "case_withdrawn"], size, trail.c.at >= since)


def written_to(db: Connection, tax_id: str, since: datetime, size: int) -> Page[CaseRow]:
    return _ending_in(
        db, ["message_sent"], ["message_received"], size, trail.c.at >= since, cases.c.tax_id == tax_id
    )


def _ending_in(
    db: Connection, last: Collection[str], without: Collection[str], size: int, *also: ColumnElement[bool]
) -> Page[CaseRow]:
    followed = exists().where(
        _later.c.case_id == trail.c.case_id, _later.c.position > trail.c.position, _later.c.type.in_(without)
    )
    found = (
        select(trail.c.case_id)
        .join(cases, cases.c.id == trail.c.case_id)
        .where(trail.c.type.in_(last), ~followed, *also)
    )
    query = select(cases).where(cases.c.id.in_(found.correlate(None)))
    return page_of(db, query, cases.c.position, None, size, newest_first=True)
