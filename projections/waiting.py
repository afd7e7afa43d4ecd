"""The applications that wait for a standard, and those that once did."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Protocol
from uuid import UUID

from sqlalchemy import ColumnElement, Connection, exists, select

from domain.office_events import LetterSent, MessageReceived, MessageSent
from domain.waiting import WaitingApplication, WaitingApplicationDeclined, WaitingStatus
from projections.editions import IS_OPEN
from projections.paging import PAGE_SIZE, Page, page_of
from projections.rows import Record
from projections.search_index import application_names
from projections.search_text import holds, search_words, searchable
from projections.tables import cases, trail, unanswered_tally, waiting
from projections.trail import EventType, is_one_of
from projections.unanswered import followed_by_none

_IS_WAITING = waiting.c.status == WaitingStatus.WAITING
_CASE_WAITS = IS_OPEN & (cases.c.awaited_standard > "")


class WaitingRow(Record, Protocol):
    case_id: UUID
    standard: str


@dataclass(frozen=True)
class WaitingFilter:
    words: str = ""
    status: str | None = None
    standard: str | None = None
    tax_id: str | None = None
    # Only those with a message to answer, a letter to send or no standard named.
    needs_the_office: bool = False


def row_of(application: WaitingApplication) -> dict[str, object]:
    given = application.application
    names = application.number, application.standard, application.machine, *application_names(given)
    return {
        "case_id": application.case_id,
        "number": application.number,
        "standard": application.standard,
        "machine": application.machine,
        "status": application.status.value,
        "version": application.version,
        "company": given.company,
        "tax_id": given.tax_id,
        "brand": given.brand,
        "model": given.model,
        "applied_on": given.applied_on,
        "updated_at": application.modified_on,
        "search_text": search_words(*names),
    }


def count_by_standard(db: Connection) -> dict[str, int]:
    """Counts the applications and open cases that wait for each standard. The blank key is for none."""
    return dict(Counter(standard for _, standard in (*applications_waiting(db), *cases_waiting(db))))


def applications_waiting(db: Connection) -> Sequence[tuple[UUID, str]]:
    """Lists each one's case id and standard, oldest first."""
    query = select(waiting.c.case_id, waiting.c.standard).where(_IS_WAITING)
    return db.execute(query.order_by(waiting.c.position)).tuples().all()


def cases_waiting(db: Connection) -> Sequence[tuple[UUID, str]]:
    """Lists the cases that are to move to a standard which is not in force yet, each with that standard."""
    return db.execute(select(cases.c.id, cases.c.awaited_standard).where(_CASE_WAITS)).tuples().all()


def search(
    db: Connection, wanted: WaitingFilter, since: datetime, cursor: int | None = None, size: int = PAGE_SIZE
) -> Page[WaitingRow]:
    """An unsent letter, or the laboratory's message, is marked only if it dates from `since` or later."""
    is_unanswered = waiting.c.case_id.in_(select(unanswered_tally.c.case_id))
    is_unsent = _ends_in([WaitingApplication.Created, WaitingApplicationDeclined], LetterSent, since)
    is_unsent &= waiting.c.status.in_([WaitingStatus.WAITING, WaitingStatus.DECLINED])
    query = select(
        waiting,
        is_unanswered.label("is_unanswered"),
        is_unsent.label("is_unsent"),
        _ends_in([MessageSent], MessageReceived, since).label("is_written_to"),
    ).where(*(holds(waiting.c.search_text, word) for word in searchable(wanted.words).split()))
    for name in ("status", "standard", "tax_id"):
        if getattr(wanted, name) is not None:
            query = query.where(waiting.c[name] == getattr(wanted, name))
    if wanted.needs_the_office:
        query = query.where(
            waiting.c.status != WaitingStatus.CONTINUED,
            is_unanswered | is_unsent | (_IS_WAITING & (waiting.c.standard == "")),
        )
    return page_of(db, query, waiting.c.position, cursor, size, newest_first=True)


def _ends_in(last: Sequence[EventType], answer: EventType, since: datetime) -> ColumnElement[bool]:
    return exists().where(
        trail.c.case_id == waiting.c.case_id,
        is_one_of(trail, last),
        trail.c.at >= since,
        followed_by_none(trail, [answer]),
    )
