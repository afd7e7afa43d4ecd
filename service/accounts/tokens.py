"""API tokens. Only a hash is kept, and each token carries one of its account's roles."""

import secrets
from dataclasses import replace
from datetime import datetime
from hashlib import sha256

from sqlalchemy import Connection, select

from service.accounts.directory import by_id
from service.accounts.people import Person, Role
from service.errors import SetupError
from service.store.tables import tokens


def issue_token(db: Connection, person: Person, role: Role, now: datetime) -> str:
    if role not in person.roles:
        raise SetupError(f"{person.username} does not have the role {role}.")
    token = "agricert_" + secrets.token_urlsafe(32)
    db.execute(
        tokens.insert(), {"sha256": _hashed(token), "account_id": person.id, "role": role, "created_at": now}
    )
    return token


def bearer_of(db: Connection, token: str) -> Person | None:
    row = db.execute(select(tokens).where(tokens.c.sha256 == _hashed(token))).first()
    person = by_id(db, row.account_id) if row else None
    if row is None or person is None or row.role not in person.roles:
        return None
    return replace(person, roles=frozenset({Role(row.role)}))


def _hashed(token: str) -> str:
    return sha256(token.encode()).hexdigest()
