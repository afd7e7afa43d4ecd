"""The cases with an unanswered message or an unsent letter."""

from collections.abc import Collection
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, Table, exists, select

from domain.case.decision import CaseWithdrawn
from domain.case.payments import PaymentCorrected
from domain.case.substitutes import SubstituteAnswered
from domain.letters import ANSWERED_BY
from domain.office_events import LetterSent, MessageReceived, MessageSent
from projections.paging import Page, page_of
from projections.rows import CaseRow
from projections.tables import cases, trail, unanswered_tally
from projections.trail import EventType, is_one_of


def unanswered(db: Connection, size: int) -> Page[CaseRow]:
    query = select(cases).where(cases.c.id.in_(select(unanswered_tally.c.case_id)))
    return page_of(db, query, cases.c.position, None, size, newest_first=True)


def unsent(db: Connection, since: datetime, size: int) -> Page[CaseRow]:
    steps = ANSWERED_BY.keys() - {SubstituteAnswered.TYPE} | {PaymentCorrected.TYPE}
    # Correcting the maker's own report of its payment brings no letter.
    has_one = (trail.c.type != PaymentCorrected.TYPE) | (trail.c.details["payment"].as_integer() > 0)
    return _ending_in(db, steps, [LetterSent, CaseWithdrawn], since, size, of_the_event=[has_one])


def written_to(db: Connection, tax_id: str, since: datetime, size: int) -> Page[CaseRow]:
    return _ending_in(db, [MessageSent], [MessageReceived], since, size, cases.c.tax_id == tax_id)


def followed_by_none(events: Table, types: Collection[EventType]) -> ColumnElement[bool]:
    """Whether an event in this trail has none of these types after it in its case."""
    later = events.alias("later")
    return ~exists().where(
        later.c.case_id == events.c.case_id, later.c.position > events.c.position, is_one_of(later, types)
    )


def _ending_in(
    db: Connection,
    last: Collection[EventType],
    without: Collection[EventType],
    since: datetime,
    size: int,
    *also: ColumnElement[bool],
    of_the_event: Collection[ColumnElement[bool]] = (),
) -> Page[CaseRow]:
    found = select(trail.c.case_id).where(
        is_one_of(trail, last), followed_by_none(trail, without), trail.c.at >= since, *of_the_event
    )
    query = select(cases).where(cases.c.id.in_(found), *also)
    return page_of(db, query, cases.c.position, None, size, newest_first=True)
