"""Passwords, kept as Argon2 hashes."""

from contextlib import suppress
from functools import cache
from uuid import uuid4

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from domain.refusals import Reason, Refusal
from domain.text import message

SHORTEST_PASSWORD = 10
_hasher = PasswordHasher()


def hash_password(password: str) -> str:
    if len(password) < SHORTEST_PASSWORD:
        explanation = message("A password has at least {count} characters.", count=SHORTEST_PASSWORD)
        raise Refusal(Reason.ACCOUNT_REFUSED, explanation, "password")
    return _hasher.hash(password)


def matches(password_hash: str | None, password: str) -> bool:
    """Checks a password. With no hash it takes as long, so the delay does not reveal who has an account."""
    with suppress(VerificationError):
        return _hasher.verify(password_hash or _decoy(), password)
    return False


@cache
def _decoy() -> str:
    return _hasher.hash(uuid4().hex)
