"""Looking accounts up."""

import re
from collections.abc import Sequence

from sqlalchemy import Connection, select

from domain.roles import Role
from domain.rules.readers.typed_text import folded
from domain.text import message
from service.accounts.people import Person
from service.errors import NotFound
from service.store.rows import AccountRow
from service.store.tables import accounts

USERNAME = re.compile(r"[a-z0-9][a-z0-9._@+'-]{0,63}")


def by_username(db: Connection, username: str) -> Person | None:
    row = named(db, username)
    return person_in(row) if row and row.active else None


def named(db: Connection, username: str) -> AccountRow | None:
    """Finds an account by its user name, even a disabled one."""
    if not USERNAME.fullmatch(name := folded(username)):
        return None
    return db.execute(select(accounts).where(accounts.c.username == name)).first()


def account(db: Connection, username: str) -> AccountRow:
    if (row := named(db, username)) is None:
        raise NotFound(message("There is no user {name}.", name=username))
    return row


def everyone(db: Connection) -> Sequence[AccountRow]:
    order = (
        accounts.c.active.desc(),
        accounts.c.is_program,
        accounts.c.tax_id.is_not(None),
        accounts.c.username,
    )
    return db.execute(select(accounts).order_by(*order)).all()


def people(db: Connection, role: Role | None = None) -> list[Person]:
    """Active accounts that a person signs in to."""
    found = [person_in(row) for row in everyone(db) if row.active and not row.is_program]
    return [person for person in found if role is None or role in person.roles]


def applicant_ids(db: Connection) -> set[str]:
    """The ids of all makers' accounts, including disabled ones."""
    return set(db.scalars(select(accounts.c.id).where(accounts.c.tax_id.is_not(None))))


def person_in(row: AccountRow) -> Person:
    return Person(row.id, row.username, row.name, frozenset(map(Role, row.roles)), row.tax_id, row.is_program)
