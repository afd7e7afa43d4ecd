"""Limits guessing. The counts are in the database, so they hold across nodes and restarts."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from math import ceil

from sqlalchemy import Connection, select

from domain.refusals import Reason, Refusal
from domain.rules.readers.typed_text import folded
from domain.text import message
from service.accounts.passes import hashed
from service.store.tables import attempts

WINDOW = timedelta(minutes=15)
# How many attempts each key allows in a window.
Limits = Mapping[str, int]


def sign_in_limits(username: str, address: str) -> Limits:
    """Returns the limits. The tightest is per name and address, so a stranger cannot lock someone out."""
    name = folded(username)
    return {f"from {address} as {name}": 5, f"as {name}": 20, f"from {address}": 100}


def count(db: Connection, limits: Limits, now: datetime) -> None:
    """Counts an attempt before it is checked, so that many sent at once cannot pass the limit."""
    db.execute(attempts.delete().where(attempts.c.expires_at <= now))
    for key, limit in limits.items():
        own = attempts.c.key == hashed(key)
        if (row := db.execute(select(attempts).where(own)).first()) is None:
            db.execute(attempts.insert(), {"key": hashed(key), "made": 1, "expires_at": now + WINDOW})
        elif row.made < limit:
            db.execute(attempts.update().where(own), {"made": row.made + 1})
        else:
            minutes = ceil((row.expires_at - now) / timedelta(minutes=1))
            explanation = message("Too many attempts. Try again in {minutes} minutes.", minutes=minutes)
            raise Refusal(Reason.TOO_MANY_ATTEMPTS, explanation)


def forgive(db: Connection, limits: Limits) -> None:
    """Clears a person's counts after a success. The address's count, which is shared, only drops by one."""
    *personal, shared = map(hashed, limits)
    db.execute(attempts.delete().where(attempts.c.key.in_(personal)))
    db.execute(attempts.update().where(attempts.c.key == shared).values(made=attempts.c.made - 1))
