"""The list of cases, and its search."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from uuid import UUID

from sqlalchemy import ColumnElement, Connection, select

from domain.case import Case, deadlines, holds
from domain.case.stages import STAGE_OF, Stage, Step
from domain.edition_endings import UNDECIDED
from domain.machine_identity import without_any_kind
from domain.taiwan import taipei_day
from projections import search_index
from projections.editions import IS_OPEN, UNDER_AN_ENDED_EDITION, ended
from projections.paging import PAGE_SIZE, Page, page_of
from projections.rows import CaseRow
from projections.search_text import holds_term, search_terms, search_words
from projections.tables import cases


@dataclass(frozen=True)
class CaseFilter:
    words: str = ""
    status: str | None = None
    standard: str | None = None
    tax_id: str | None = None
    among: Collection[str] | None = None
    due_before: date | None = None
    awaits_letter: bool | None = None
    edition_ended: bool | None = None
    waiting_since: datetime | None = None
    # The standard that an open case waits for, or True for any.
    awaited: str | bool = False
    # Only the cases that owe money although they are registered.
    owing: bool = False
    held: bool | None = None


def row_of(case: Case) -> dict[str, object]:
    application = case.application
    return {
        "number": case.number,
        "standard": case.standard,
        "edition": case.edition,
        "status": case.status.value,
        "version": case.version,
        "company": application.company,
        "tax_id": application.tax_id,
        "brand": application.brand,
        "model": application.model,
        "lead": case.lead.name if case.lead else None,
        "due_on": case.due_on,
        "next_due": holds.ends_at(case) or deadlines.deadline(case),
        "held_until": case.hold.until,
        "held_s": int(case.hold.spent.total_seconds()),
        "verdict": case.verdict.outcome.value if case.verdict else None,
        "report_number": case.report.number if case.report else None,
        "filed_at": case.created_on,
        "updated_at": case.modified_on,
        "status_since": case.open_substitution.requested.at if case.open_substitution else case.status_since,
        "payment_reported": case.payment.is_reported_in_full,
        "owed": case.balance.owed,
        "search_text": _search_text(case),
        "reported": case.report.verdict.outcome.value if case.report else None,
        "awaits_letter": case.allows(Step.ANSWER_SUBSTITUTE),
        "is_waiting": case.status in UNDECIDED or case.allows(Step.ANSWER_SUBSTITUTE),
        "awaited_standard": case.standards.awaited or None,
        "year": taipei_day(case.created_on).year,
        **{f"{stage}_s": _seconds_in(case, stage) for stage in Stage},
    }


def find(db: Connection, case_id: UUID) -> CaseRow | None:
    return db.execute(select(cases).where(cases.c.id == case_id)).first()


def search(
    db: Connection, wanted: CaseFilter, cursor: int | None = None, size: int = PAGE_SIZE
) -> Page[CaseRow]:
    query = select(cases, UNDER_AN_ENDED_EDITION.label("edition_ended"))
    query = query.where(*narrowed_to(db, wanted.words))
    for name in ("standard", "tax_id", "awaits_letter"):
        if getattr(wanted, name) is not None:
            query = query.where(cases.c[name] == getattr(wanted, name))
    # concat("") stops SQLite using the status index, since the index of one maker's cases is quicker.
    status = cases.c.status.concat("") if wanted.tax_id else cases.c.status
    if wanted.status is not None:
        query = query.where(status == wanted.status)
    if wanted.among is not None:
        query = query.where(status.in_(wanted.among))
    # If no edition has ended, skip a scan of every open case. Each officer's home page asks this.
    if wanted.edition_ended and not ended(db):
        return Page([], None)
    if wanted.edition_ended is not None:
        query = query.where(UNDER_AN_ENDED_EDITION if wanted.edition_ended else ~UNDER_AN_ENDED_EDITION)
    if wanted.waiting_since:
        query = query.where(cases.c.is_waiting, cases.c.status_since <= wanted.waiting_since)
    if wanted.awaited:
        awaited = cases.c.awaited_standard
        query = query.where(IS_OPEN, awaited > "" if wanted.awaited is True else awaited == wanted.awaited)
    if wanted.held:
        # A range, which SQLite reads from the index.
        query = query.where(cases.c.held_until > date.min)
    elif wanted.held is False or wanted.due_before or wanted.waiting_since:
        query = query.where(cases.c.held_until.is_(None))
    if wanted.owing:
        query = query.where(cases.c.owed > 0, cases.c.lead.is_not(None))
    if wanted.due_before:
        query = query.where(cases.c.due_on < wanted.due_before, ~cases.c.payment_reported)
    return page_of(db, query, cases.c.position, cursor, size, newest_first=True)


def narrowed_to(db: Connection, words: str) -> Iterator[ColumnElement[bool]]:
    """Gives the conditions for the cases that hold each of these words."""
    for word in search_terms(without_any_kind(words)):
        yield holds_term(cases.c.search_text, word)
        if (few := search_index.streams_with(db, word)) is not None:
            yield cases.c.id.in_(few)


def registered_companies(db: Connection) -> Sequence[tuple[str, str]]:
    """Each name with its 統一編號, where an officer has checked the papers and taken the fee."""
    return (
        db.execute(select(cases.c.company, cases.c.tax_id).where(cases.c.lead.is_not(None)).distinct())
        .tuples()
        .all()
    )


def open_under(db: Connection, standard: str, edition: str | None) -> Sequence[CaseRow]:
    query = select(cases).where(IS_OPEN, cases.c.standard == standard).order_by(cases.c.position)
    return db.execute(query.where(cases.c.edition == edition) if edition else query).all()


def _seconds_in(case: Case, stage: Stage) -> int | None:
    is_over = case.reports or STAGE_OF.get(case.status) not in (stage, None)
    return int(case.stays[stage].total_seconds()) if is_over and stage in case.stays else None


def _search_text(case: Case) -> str:
    """The words that find a case. `search_index.py` must index each one, from the event that sets it."""
    return search_words(
        case.number,
        case.standard,
        *search_index.application_names(case.application),
        *search_index.serial_names(case.draw.units if case.draw else ()),
        *(f"No.{report.number}" for report in case.reports),
    )
