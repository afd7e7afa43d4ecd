"""Secrets that stand for an account: sessions, password links and calendar feeds. Only hashes are stored."""

import secrets
from datetime import datetime, timedelta
from enum import StrEnum, auto
from hashlib import sha256

from sqlalchemy import Connection, select

from service.store.rows import AccountRow
from service.store.tables import accounts, passes


class Purpose(StrEnum):
    SESSION = auto()
    # The password was right, and the code is still to come.
    CODE = auto()
    RESET = auto()
    INVITATION = auto()
    FEED = auto()


LIFETIMES = {
    # Longer than the longest day beside a machine.
    Purpose.SESSION: timedelta(hours=16),
    Purpose.CODE: timedelta(minutes=10),
    Purpose.RESET: timedelta(hours=1),
    Purpose.INVITATION: timedelta(days=3),
    # A calendar feed lasts until it is revoked.
    Purpose.FEED: timedelta(days=36500),
}


def hashed(secret: str) -> str:
    return sha256(secret.encode(errors="replace")).hexdigest()


def grant(db: Connection, purpose: Purpose, account_id: str, now: datetime) -> str:
    db.execute(passes.delete().where(passes.c.expires_at <= now))
    secret = secrets.token_urlsafe(32)
    row = {"sha256": hashed(secret), "purpose": purpose, "account_id": account_id}
    db.execute(passes.insert(), {**row, "expires_at": now + LIFETIMES[purpose]})
    return secret


def holder(db: Connection, secret: str, now: datetime, *purposes: Purpose) -> AccountRow | None:
    query = select(accounts, passes.c.purpose).join(passes)
    row = db.execute(
        query.where(passes.c.sha256 == hashed(secret), passes.c.expires_at > now, accounts.c.active)
    ).first()
    return row if row and row.purpose in purposes else None


def end(db: Connection, secret: str) -> None:
    db.execute(passes.delete().where(passes.c.sha256 == hashed(secret)))


def end_all(db: Connection, account_id: str, but: str = "") -> None:
    db.execute(passes.delete().where(passes.c.account_id == account_id, passes.c.sha256 != hashed(but)))
