"""The accounts, and signing in by password."""

import re
from collections.abc import Collection
from contextlib import suppress
from functools import cache
from typing import Any
from uuid import uuid4

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError
from sqlalchemy import ColumnElement, Connection, Row, select

from domain.case.application import is_tax_id
from domain.rules.spelling import folded
from service.accounts.people import Person, Role
from service.errors import SetupError
from service.store.tables import accounts

SHORTEST_PASSWORD = 10
USERNAME = re.compile(r"[a-z0-9][a-z0-9._@-]{0,63}")
_hasher = PasswordHasher()


def hash_password(password: str) -> str:
    if len(password) < SHORTEST_PASSWORD:
        raise SetupError(f"A password has at least {SHORTEST_PASSWORD} characters.")
    return _hasher.hash(password)


def add_account(
    db: Connection,
    username: str,
    name: str,
    roles: Collection[Role],
    tax_id: str | None,
    password_hash: str | None,
) -> Person:
    username = folded(username)
    if not USERNAME.fullmatch(username):
        raise SetupError("A user name is up to 64 letters, digits, dots, hyphens, underscores or @.")
    if not name.strip() or not name.isprintable():
        raise SetupError("An account needs a name, on one line.")
    if Role.APPLICANT in roles and (set(roles) != {Role.APPLICANT} or not is_tax_id(tax_id or "")):
        raise SetupError("An applicant has no other role, and needs --company with a valid 統一編號.")
    if Role.APPLICANT not in roles and tax_id:
        raise SetupError("Only an applicant belongs to a company.")
    if db.scalar(select(accounts.c.id).where(accounts.c.username == username)):
        raise SetupError(f"The user name {username} is taken.")
    person = Person(str(uuid4()), username, name.strip(), frozenset(roles), tax_id)
    row = {**vars(person), "roles": sorted(set(roles)), "password_hash": password_hash, "active": True}
    db.execute(accounts.insert(), row)
    return person


def change_account(db: Connection, username: str, **values: object) -> None:
    if not db.execute(accounts.update().where(accounts.c.username == folded(username)), values).rowcount:
        raise SetupError(f"There is no user {username}.")


def by_id(db: Connection, account_id: str) -> Person | None:
    row = _active(db, accounts.c.id == account_id)
    return _person(row) if row else None


def by_username(db: Connection, username: str) -> Person | None:
    row = _active(db, accounts.c.username == folded(username))
    return _person(row) if row else None


def people(db: Connection, role: Role | None = None) -> list[Person]:
    """Active accounts that a person signs in to."""
    query = select(accounts).where(accounts.c.active, accounts.c.password_hash.is_not(None))
    found = map(_person, db.execute(query.order_by(accounts.c.username)))
    return [person for person in found if role is None or role in person.roles]


def sign_in(db: Connection, username: str, password: str) -> Person | None:
    name = folded(username)
    row = _active(db, accounts.c.username == name) if USERNAME.fullmatch(name) else None
    # An unknown name costs a hash too, so that the delay does not tell who has an account.
    with suppress(VerificationError):
        _hasher.verify(row.password_hash if row and row.password_hash else _decoy(), password)
        return _person(row) if row else None
    return None


def _active(db: Connection, condition: ColumnElement[bool]) -> Row[Any] | None:
    return db.execute(select(accounts).where(condition, accounts.c.active)).first()


def _person(row: Row[Any]) -> Person:
    return Person(row.id, row.username, row.name, frozenset(map(Role, row.roles)), row.tax_id)


@cache
def _decoy() -> str:
    return _hasher.hash(uuid4().hex)
