"""The types of the rows that the read models' queries return. Each names the columns that code reads."""

from datetime import date, datetime
from typing import Any, Protocol
from uuid import UUID


class Record(Protocol):
    """A row as SQLAlchemy returns it."""

    def _asdict(self) -> dict[str, Any]: ...


class CaseRow(Record, Protocol):
    id: UUID
    position: int
    number: str
    standard: str
    status: str
    company: str
    lead: str | None
    status_since: datetime
    payment_reported: bool


class ReportRow(Record, Protocol):
    number: int
    case_id: UUID
    standard: str
    edition: str
    issued_on: date
    stamped_at: datetime


class RunRow(Record, Protocol):
    id: UUID


class InstrumentRow(Record, Protocol):
    id: UUID
    code: str
    name: str
    retired: bool
    valid_until: date | None


class TrailRow(Record, Protocol):
    position: int
    stream_id: UUID
    case_id: UUID | None
    version: int
    type: str
    at: datetime
    actor_id: str
    actor: str
    details: dict[str, Any]


class TrailRowWithCase(TrailRow, Protocol):
    """A row of the trail with its case's standard and edition, which are None if it has no case."""

    standard: str | None
    edition: str | None


class SharedSerialRow(Protocol):
    serial: str
    # The other case's number.
    number: str


class TotalsRow(Record, Protocol):
    passed: int
    failed: int


class FailureRow(Record, Protocol):
    standard: str
    edition: str
    criterion: str


class UseRow(Record, Protocol):
    """An instrument's use, with its case."""

    case_id: UUID
    position: int
    code: str
    sheet: str
    used_on: date
    number: str
    standard: str
    edition: str


class RegisterRow(Record, Protocol):
    """A row of the register. A sealed report has a case and an edition; a past report has a machine."""

    number: int
    case_id: UUID | None
    paper_id: UUID | None
    standard: str
    edition: str | None
    machine: str | None
    brand: str
    model: str
    company: str
    tax_id: str | None
    verdict: str
    status: str
    sha256: str | None
    issued_on: date
    ended_on: date | None
    superseded_by: int | None
