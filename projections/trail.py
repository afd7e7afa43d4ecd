"""Every event, in the order of the log, with its details as plain JSON."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, is_dataclass
from datetime import date, datetime, time, timedelta
from typing import Any
from uuid import UUID

from sqlalchemy import ColumnElement, Connection, FromClause, func, select

from domain.case import Case
from domain.events import Event
from domain.taiwan import TAIPEI
from projections.cases import narrowed_to
from projections.paging import PAGE_SIZE, Page, page_of
from projections.rows import TrailRow, TrailRowWithCase
from projections.search_text import searchable
from projections.tables import cases, findings, trail, waiting

# The fields left out of `details`. An edition's definition is large, and has a route of its own.
LEFT_OUT = {"originator_id", "originator_version", "originator_topic", "timestamp", "actor", "definition"}
# An event's class. A query also takes its type as text, as a request gives it.
EventType = type[Event] | str


@dataclass(frozen=True)
class TrailFilter:
    case: str | None = None
    person: str | None = None
    applicant: str | None = None
    standard: str | None = None
    type: EventType | None = None
    finding: str | None = None
    since: date | None = None
    until: date | None = None
    among: Collection[EventType] | None = None


def row_of(position: int, event: Event, case_id: UUID | None) -> dict[str, object]:
    return {
        "position": position,
        "stream_id": event.originator_id,
        "version": event.originator_version,
        "type": event.type,
        "at": event.timestamp,
        "actor_id": event.actor.id,
        "actor": event.actor.name,
        "details": {name: value for name, value in vars(event).items() if name not in LEFT_OUT},
        "case_id": case_id,
    }


def as_json(value: object) -> object:
    """Converts a value that JSON has no form for. It serves as a JSON encoder's `default`."""
    if is_dataclass(value):
        return vars(value)
    if isinstance(value, date | UUID):
        return value.isoformat() if isinstance(value, date) else str(value)
    raise TypeError(f"{type(value).__name__} has no form in JSON")


def plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: plain(inner) for name, inner in value.items()}
    if isinstance(value, list | tuple):
        return [plain(inner) for inner in value]
    return plain(as_json(value)) if is_dataclass(value) or isinstance(value, date | UUID) else value


def events_of(
    db: Connection, case_id: UUID, after: int | None = None, size: int = PAGE_SIZE
) -> Page[TrailRow]:
    """Lists the events of the case's own stream, without those of its runs."""
    query = select(trail).where(trail.c.case_id == case_id, trail.c.stream_id == case_id)
    return page_of(db, query, trail.c.version, after, size, newest_first=False)


def since_the_report(db: Connection, case: Case) -> Sequence[TrailRow]:
    """Lists the events since the case's first report, so that a corrected report lists every change."""
    return events_of(db, case.id, case.reports[0].version, case.version).items if case.reports else ()


def of_types(db: Connection, *types: EventType, case_id: UUID | None = None) -> Sequence[TrailRow]:
    """Lists the events of some rare types, oldest first: all of them, or those of one case."""
    query = select(trail).where(trail.c.type.in_(map(_name, types))).order_by(trail.c.position)
    return db.execute(query.where(trail.c.case_id == case_id) if case_id else query).all()


def version_at(db: Connection, case_id: UUID, moment: datetime) -> int | None:
    own = (trail.c.case_id == case_id) & (trail.c.stream_id == case_id)
    versions = db.execute(select(trail.c.version, trail.c.at).where(own)).all()
    return max((row.version for row in versions if row.at <= moment), default=None)


def search(
    db: Connection, wanted: TrailFilter, cursor: int | None, size: int, newest_first: bool
) -> Page[TrailRowWithCase]:
    # The positions are found first, since with the cases joined SQLite would sort every match.
    query, with_cases = select(trail.c.position), trail.outerjoin(cases, cases.c.id == trail.c.case_id)
    if wanted.standard or wanted.applicant:
        query = query.select_from(with_cases)
    for column, value in (
        (trail.c.actor_id, wanted.person),
        (trail.c.type, wanted.type and _name(wanted.type)),
        (cases.c.standard, wanted.standard),
    ):
        if value:
            query = query.where(column == value)
    if wanted.among is not None:
        query = query.where(trail.c.type.in_(map(_name, wanted.among)))
    if wanted.case:
        query = query.where(trail.c.case_id == case_named(db, wanted.case), trail.c.case_id.is_not(None))
    if wanted.applicant:
        is_theirs = cases.c.tax_id.in_(_companies_named(db, wanted.applicant))
        waited = _waiting_of(db, wanted.applicant)
        query = query.where(is_theirs | trail.c.case_id.in_(waited) if waited else is_theirs)
    if wanted.finding:
        query = query.where(
            trail.c.position.in_(select(findings.c.position).where(findings.c.kind == wanted.finding))
        )
    if wanted.since:
        start = datetime.combine(wanted.since, time.min, TAIPEI)
        # Filter by position too, so that one index serves both the filter and the order.
        query = query.where(trail.c.at >= start, trail.c.position >= _first_position(db, start))
    if wanted.until:
        query = query.where(trail.c.at < datetime.combine(wanted.until, time.min, TAIPEI) + timedelta(1))
    page = page_of(db, query, trail.c.position, cursor, size, newest_first)
    # An application that waits for its standard has a number and a company, but no case yet.
    number, company = (func.coalesce(cases.c[name], waiting.c[name]) for name in ("number", "company"))
    about = [number.label("case_number"), cases.c.standard, cases.c.edition, company.label("company")]
    rows = (
        select(trail, *about)
        .select_from(with_cases.outerjoin(waiting, waiting.c.case_id == trail.c.case_id))
        .where(trail.c.position.in_([row.position for row in page.items]))
    )
    return Page(page_of(db, rows, trail.c.position, None, size, newest_first).items, page.next)


def _first_position(db: Connection, start: datetime) -> int:
    # Adding 0 makes both databases use the index of times, not that of positions.
    return db.scalar(select(func.min(trail.c.position + 0)).where(trail.c.at >= start)) or last_position(db)


def _name(kind: EventType) -> str:
    return kind if isinstance(kind, str) else kind.TYPE


def is_one_of(events: FromClause, types: Collection[EventType]) -> ColumnElement[bool]:
    """Filters by type without using the index of types, for when a time or a case narrows more."""
    return events.c.type.concat("").in_(map(_name, types))


def last_position(db: Connection) -> int:
    return db.scalar(select(func.max(trail.c.position))) or 0


def case_named(db: Connection, name: str) -> UUID | None:
    """Finds a case by its number or its id."""
    try:
        return UUID(name)
    except ValueError:
        found = db.scalar(select(cases.c.id).where(cases.c.number == name))
        return found or db.scalar(select(waiting.c.case_id).where(waiting.c.number == name))


def _companies_named(db: Connection, words: str) -> Sequence[str]:
    """Finds companies by 統一編號, or by part of any name that the company has applied under."""
    query = select(cases.c.tax_id, cases.c.company).distinct()
    companies = db.execute(query.where(*narrowed_to(db, words)))
    return [
        row.tax_id for row in companies if words == row.tax_id or searchable(words) in searchable(row.company)
    ]


def _waiting_of(db: Connection, words: str) -> Sequence[UUID]:
    rows = db.execute(select(waiting.c.case_id, waiting.c.tax_id, waiting.c.company))
    return [
        row.case_id for row in rows if words == row.tax_id or searchable(words) in searchable(row.company)
    ]


def count_by_standard(db: Connection, year: int, *types: EventType) -> Sequence[tuple[str, str, int]]:
    """Counts a year's events of some types, by the standard of their case."""
    start, end = (datetime(each, 1, 1, tzinfo=TAIPEI) for each in (year, year + 1))
    query = select(cases.c.standard, trail.c.type, func.count()).join(cases, cases.c.id == trail.c.case_id)
    query = query.where(is_one_of(trail, types), trail.c.at >= start, trail.c.at < end)
    return db.execute(query.group_by(cases.c.standard, trail.c.type)).tuples().all()
