"""The types of the rows in the tables that are not read models. Each names the columns that code reads."""

from datetime import datetime
from typing import Protocol
from uuid import UUID

from projections.rows import Record


class AccountRow(Record, Protocol):
    id: str
    username: str
    name: str
    roles: list[str]
    tax_id: str | None
    email: str
    is_program: bool
    password_hash: str | None
    totp_secret: str | None
    totp_step: int | None
    oidc_subject: str | None
    active: bool


class TokenRow(Protocol):
    """With the names of its account."""

    id: str
    account_id: str
    role: str
    expires_at: datetime
    username: str
    name: str


class CheckpointRow(Protocol):
    size: int
    note: str
    made_at: datetime


class EndpointRow(Record, Protocol):
    id: UUID
    tax_id: str
    url: str
    status: str
    secret: str
    old_secret: str | None
    old_secret_until: datetime | None


class DeliveryRow(Protocol):
    id: str
    channel: str
    recipient: str
    type: str
    body: str
    created_at: datetime
