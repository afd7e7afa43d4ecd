"""API tokens. Only a hash is kept, and each token carries one of its account's roles until it expires."""

import secrets
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from sqlalchemy import Connection, bindparam, select

from domain.events import Act, Actor
from domain.installation_events import TokenIssued, TokenRevoked
from domain.refusals import Reason, Refusal
from domain.roles import ROLE_NAMES, Role
from domain.text import message
from service.accounts.directory import person_in
from service.accounts.passes import hashed
from service.accounts.people import Person
from service.errors import NotFound
from service.store import UnitOfWork
from service.store.rows import TokenRow
from service.store.tables import accounts, tokens

USUAL_DAYS = 90
# Built once, since every request to the API runs it.
_BEARER = (
    select(accounts, tokens.c.role, tokens.c.expires_at)
    .join(tokens)
    .where(tokens.c.sha256 == bindparam("sha256"))
)


def issue_token(
    work: UnitOfWork, act: Act, person: Person, role: Role, days: int = USUAL_DAYS, label: str = ""
) -> str:
    if role not in person.roles:
        explanation = message(
            "{name} does not have the role {role}.", name=person.username, role=ROLE_NAMES[role]
        )
        raise Refusal(Reason.ACCOUNT_REFUSED, explanation, "role")
    token, token_id, expires_at = (
        "agricert_" + secrets.token_urlsafe(32),
        secrets.token_hex(6),
        act.at + timedelta(days),
    )
    row = {"sha256": hashed(token), "id": token_id, "account_id": person.id, "role": role, "label": label}
    work.db.execute(tokens.insert(), {**row, "created_at": act.at, "expires_at": expires_at})
    work.record(
        TokenIssued, act, account=person.actor, token_id=token_id, roles=[role.value], expires_at=expires_at
    )
    return token


def bearer_of(db: Connection, token: str, now: datetime) -> Person | None:
    row = db.execute(_BEARER, {"sha256": hashed(token)}).first()
    if row is None or row.expires_at <= now or not row.active or row.role not in row.roles:
        return None
    return replace(person_in(row), roles=frozenset({Role(row.role)}))


def live_tokens(db: Connection, now: datetime, account_id: str | None = None) -> Sequence[TokenRow]:
    query = (
        select(tokens, accounts.c.username, accounts.c.name).join(accounts).where(tokens.c.expires_at > now)
    )
    if account_id:
        query = query.where(tokens.c.account_id == account_id)
    return db.execute(query.order_by(tokens.c.created_at)).all()


def revoke_token(work: UnitOfWork, act: Act, token_id: str, account_id: str | None = None) -> None:
    row = next((each for each in live_tokens(work.db, act.at, account_id) if each.id == token_id), None)
    if row is None:
        raise NotFound(message("There is no such token."))
    work.db.execute(tokens.delete().where(tokens.c.id == token_id))
    work.record(TokenRevoked, act, account=Actor(row.account_id, row.name), token_id=token_id)
