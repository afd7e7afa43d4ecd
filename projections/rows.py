"""The types of the rows that the read models' queries return. Each names the columns that code reads."""

from datetime import date, datetime
from typing import Any, Protocol
from uuid import UUID


class Record(Protocol):
    """A row as SQLAlchemy returns it."""

    def _asdict(self) -> dict[str, Any]: ...


class CaseRow(Record, Protocol):
    id: UUID
    number: str
    standard: str
    status: str


class ReportRow(Record, Protocol):
    number: int
    case_id: UUID
    standard: str
    edition: str


class RunRow(Record, Protocol):
    id: UUID


class InstrumentRow(Record, Protocol):
    id: UUID
    code: str
    name: str
    retired: bool
    valid_until: date | None


class TrailRow(Record, Protocol):
    version: int
    type: str
    at: datetime
    actor_id: str
    actor: str
    details: dict[str, Any]


class TrailRowWithCase(TrailRow, Protocol):
    """The two are None for an event that belongs to no case."""

    standard: str | None
    edition: str | None


class SharedSerialRow(Protocol):
    serial: str
    # That of the other case.
    number: str


class TotalsRow(Record, Protocol):
    passed: int
    failed: int


class FailureRow(Record, Protocol):
    standard: str
    edition: str
    criterion: str
