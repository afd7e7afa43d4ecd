"""The register: sealed reports and past reports, queried as one list."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum, auto
from uuid import UUID

from sqlalchemy import (
    Boolean,
    ColumnElement,
    Connection,
    Select,
    Table,
    cast,
    false,
    func,
    literal,
    null,
    or_,
    select,
    tuple_,
    union_all,
)

from domain.case.outcome import ReportStatus
from domain.machine_identity import loose_key, without_any_kind
from domain.rules.results import Outcome
from projections import editions, search_index
from projections.paging import PAGE_SIZE, Page, page_of
from projections.reports import LARGEST_NUMBER
from projections.rows import RegisterRow
from projections.search_text import holds, holds_term, search_terms, search_words
from projections.tables import paper_reports, reports


class Origin(StrEnum):
    SEALED = auto()
    PAPER = auto()
    ALL = auto()


def _union_half(table: Table, origin: Origin, id_as: str) -> Select[tuple[object, ...]]:
    """Selects one table's half of the union, with nulls for the columns that only the other table has."""
    known = {
        each.name: each for each in (*reports.c, *paper_reports.c) if each.name not in ("id", "is_struck")
    }
    own = {**dict(table.c.items()), id_as: table.c["id" if "id" in table.c else "case_id"]}
    columns = [
        (own[name] if name in own else cast(null(), column.type)).label(name)
        for name, column in (known | {"paper_id": paper_reports.c.id}).items()
    ]
    return select(
        *columns,
        literal(origin.value).label("origin"),
        own.get("is_struck", cast(false(), Boolean)).label("is_struck"),
    )


_NOT_STRUCK = ~paper_reports.c.is_struck
_BOTH = union_all(
    _union_half(reports, Origin.SEALED, "case_id"), _union_half(paper_reports, Origin.PAPER, "paper_id")
).subquery()
# With the condition inside the union, PostgreSQL would sort every past report for each page.
_EVERY = select(*(each for each in _BOTH.c if each.name != "is_struck")).where(~_BOTH.c.is_struck).subquery()
_PASSED = _EVERY.c.verdict == Outcome.PASS


@dataclass(frozen=True)
class RegisterFilter:
    origin: Origin = Origin.ALL
    only_passes: bool = False
    status: ReportStatus | None = None
    tax_id: str | None = None
    standard: str | None = None
    year: int | None = None
    # Each word must be in the brand and model or the machine, or be the standard or the number.
    words: str = ""
    machine: str = ""
    model: str = ""
    by_company_too: bool = False
    # Machine names by standard code, since a sealed report stores only its standard.
    machines: Mapping[str, str] = field(default_factory=dict)
    # Keeps only the reports whose (standard, edition) is not one of these.
    not_under: Collection[tuple[str, str]] | None = None
    awaits_letter: bool = False


def search(
    db: Connection, wanted: RegisterFilter, cursor: int | None = None, size: int = PAGE_SIZE
) -> Page[RegisterRow]:
    every = _EVERY.c
    words = search_terms(wanted.words, " ".join(wanted.machines.values()).split())
    query = select(_EVERY).where(*(_has_word(word, wanted) for word in words))
    model = loose_key(without_any_kind(wanted.model))
    for word in (*words, *[model] * bool(model)):
        if (few := _candidates(db, word, wanted)) is not None:
            query = query.where(every.number.in_(few))
    for name in ("status", "tax_id", "standard"):
        if (value := getattr(wanted, name)) is not None:
            query = query.where(every[name] == value)
    if wanted.origin is not Origin.ALL:
        query = query.where(every.origin == wanted.origin)
    if wanted.only_passes:
        query = query.where(_PASSED)
    if wanted.year:
        query = query.where(every.issued_on.between(*_days_of(wanted.year)))
    if kind := search_words(wanted.machine):
        query = query.where(
            holds(func.lower(every.machine), wanted.machine.lower()) | _has_machine_name(kind, wanted)
        )
    if wanted.model:
        query = query.where(holds(every.search_text, model))
    if wanted.not_under is not None:
        others = [each for each in editions.published(db) if each not in wanted.not_under]
        if not others:
            return Page([], None)
        query = query.where(
            every.standard.in_({code for code, _ in others}),
            tuple_(every.standard, every.edition).in_(others),
        )
    if wanted.awaits_letter:
        query = query.where(every.awaits_letter)
    return page_of(db, query, every.number, cursor, size, newest_first=True)


def _has_word(word: str, wanted: RegisterFilter) -> ColumnElement[bool]:
    every = _EVERY.c
    return or_(
        holds_term(every.search_text, word),
        _has_machine_name(word, wanted),
        every.standard == word.upper(),
        every.number.in_(_as_number(word)),
        holds(every.company_text, word) if wanted.by_company_too else false(),
    )


def _candidates(db: Connection, word: str, wanted: RegisterFilter) -> list[int] | None:
    """Lists the numbers of the reports that may match the word, or None if there are too many."""
    if (streams := search_index.streams_with(db, word)) is None:
        return None
    codes, found = [word.upper(), *_standards_naming(word, wanted)], _as_number(word)
    for table, stream in ((reports, reports.c.case_id), (paper_reports, paper_reports.c.id)):
        named = select(table.c.number).where(stream.in_(streams) | table.c.standard.in_(codes))
        found += db.scalars(named.limit(search_index.MOST_CANDIDATES + 1))
    return found if len(found) <= search_index.MOST_CANDIDATES else None


def _as_number(word: str) -> list[int]:
    digits = word.removeprefix("no").removeprefix(".")
    return [int(digits)] if digits.isascii() and digits.isdigit() and len(digits) < 18 else []


def _has_machine_name(word: str, wanted: RegisterFilter) -> ColumnElement[bool]:
    return _EVERY.c.standard.in_(_standards_naming(word, wanted))


def _standards_naming(word: str, wanted: RegisterFilter) -> list[str]:
    return [code for code, names in wanted.machines.items() if word in names]


def _days_of(year: int) -> tuple[date, date]:
    year = min(year, date.max.year)
    return date(year, 1, 1), date(year, 12, 31)


def numbered(db: Connection, numbers: Collection[int]) -> dict[int, RegisterRow]:
    known = [each for each in numbers if each <= LARGEST_NUMBER]
    return {row.number: row for row in db.execute(select(_EVERY).where(_EVERY.c.number.in_(known)))}


def everything(db: Connection) -> Sequence[RegisterRow]:
    return db.execute(select(_EVERY).order_by(_EVERY.c.number)).all()


def of_cases(db: Connection, case_ids: Collection[UUID]) -> Sequence[RegisterRow]:
    query = select(_EVERY).where(_EVERY.c.origin == Origin.SEALED, _EVERY.c.case_id.in_(case_ids))
    return db.execute(query.order_by(_EVERY.c.number)).all()


def in_a_year(db: Connection, year: int) -> Sequence[RegisterRow]:
    """Lists the reports that were issued or ended in the year."""
    days = _days_of(year)
    return db.execute(
        select(_EVERY).where(_EVERY.c.issued_on.between(*days) | _EVERY.c.ended_on.between(*days))
    ).all()


def highest_on_paper(db: Connection) -> int:
    return db.scalar(select(func.max(paper_reports.c.number)).where(_NOT_STRUCK)) or 0


def struck(db: Connection, number: int) -> Sequence[UUID]:
    return db.scalars(select(paper_reports.c.id).where(paper_reports.c.number == number, ~_NOT_STRUCK)).all()


def superseded_by(db: Connection, number: int) -> Sequence[int]:
    return db.scalars(select(_EVERY.c.number).where(_EVERY.c.superseded_by == number)).all()


def succession(db: Connection, number: int | None) -> list[RegisterRow]:
    """Lists the report with this number, the one that superseded it, and so on."""
    chain = []
    while number and (row := numbered(db, [number]).get(number)):
        chain.append(row)
        number = row.superseded_by
    return chain
