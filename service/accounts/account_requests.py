"""Stores makers' requests for an account."""

import secrets
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import StrEnum, auto
from uuid import UUID

from sqlalchemy import ColumnElement, Connection, select

from service.accounts.passes import hashed
from service.store.tables import account_requests

_TO_CONFIRM = timedelta(days=1)


class RequestStatus(StrEnum):
    UNCONFIRMED = auto()
    WAITING = auto()
    APPROVED = auto()


@dataclass(frozen=True)
class AccountRequest:
    id: UUID
    status: str
    company: str
    tax_id: str
    address: str
    contact: str
    phone: str
    email: str
    asked_at: datetime
    link_sha256: str | None = field(default=None, repr=False)
    password_hash: str | None = field(default=None, repr=False)


def add(db: Connection, request: AccountRequest) -> None:
    db.execute(account_requests.delete().where(_is(RequestStatus.UNCONFIRMED), ~_is_fresh(request.asked_at)))
    db.execute(account_requests.insert(), vars(request))


def new_secret(db: Connection, request_id: UUID, now: datetime) -> str | None:
    """Makes the confirmation link's secret and stores only its hash. None if the request has expired."""
    secret, own = secrets.token_urlsafe(32), account_requests.c.id == request_id
    query = account_requests.update().where(own, _is(RequestStatus.UNCONFIRMED), _is_fresh(now))
    return secret if db.execute(query, {"link_sha256": hashed(secret)}).rowcount else None


def by_secret(db: Connection, secret: str, now: datetime) -> AccountRequest | None:
    return next(iter(_found(db, account_requests.c.link_sha256 == hashed(secret), _is_fresh(now))), None)


def in_status(db: Connection, status: RequestStatus, tax_id: str | None = None) -> list[AccountRequest]:
    return _found(db, _is(status), *([account_requests.c.tax_id == tax_id] if tax_id else []))


def move(db: Connection, request_id: UUID, status: RequestStatus, password_hash: str | None = None) -> None:
    values = {"status": status, "link_sha256": None, "password_hash": password_hash}
    db.execute(account_requests.update().where(account_requests.c.id == request_id), values)


def remove(db: Connection, request_id: UUID) -> None:
    db.execute(account_requests.delete().where(account_requests.c.id == request_id))


def _found(db: Connection, *wanted: ColumnElement[bool]) -> list[AccountRequest]:
    query = select(account_requests).where(*wanted).order_by(account_requests.c.asked_at)
    return [AccountRequest(**row) for row in db.execute(query).mappings()]


def _is(status: RequestStatus) -> ColumnElement[bool]:
    return account_requests.c.status == status


def _is_fresh(now: datetime) -> ColumnElement[bool]:
    return account_requests.c.asked_at > now - _TO_CONFIRM
