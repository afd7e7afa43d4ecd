"""Request keys: a request that is sent again under the same key acts once, and gets the first answer.

A key is a row of `requests`, written in the same transaction as whatever its request saves.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256
from typing import Any, TypeVar
from uuid import uuid4

from sqlalchemy import Connection, select

from domain.refusals import Reason, Refusal
from domain.rules.problems import InvalidInput, Problem
from domain.text import message
from service.accounts import Person
from service.proof.encryption import decrypted, encrypted
from service.settings import Settings
from service.store.files import File
from service.store.tables import requests

LONGEST_KEY = 200
Answer = TypeVar("Answer")


@dataclass(frozen=True)
class _Earlier:
    is_same_request: bool
    # None while the request is still at work, or if it broke off.
    answer: dict[str, Any] | None
    at: datetime


class RequestKey:
    """One request's use of a key. Keys belong to an account, so nobody gets another's answer."""

    def __init__(self, account_id: str, key: str | None, fingerprint: str, encrypt: Settings | None = None):
        """Pass the settings as `encrypt` if the request or its answer may hold a secret."""
        self.account_id, self.key, self.fingerprint, self._encrypt = account_id, key, fingerprint, encrypt
        # A password could be guessed from its hash, so an encrypted row is marked with a random value.
        self._mark = uuid4().hex if encrypt else fingerprint
        self._row = (requests.c.account_id == account_id) & (requests.c.key == key)

    def earlier(self, db: Connection) -> _Earlier | None:
        """What an earlier request left under this key."""
        if (row := db.execute(select(requests).where(self._row)).first()) is None:
            return None
        if not (self._encrypt and "encrypted" in row.receipt):
            return _Earlier(row.fingerprint == self._mark, row.receipt, row.at)
        if row.fingerprint == self._mark:
            return None
        if (text := decrypted(self._encrypt, row.receipt["encrypted"])) is None:
            return _Earlier(True, None, row.at)
        fingerprint, answer = json.loads(text)
        return _Earlier(fingerprint == self.fingerprint, answer, row.at)

    def keep(self, db: Connection, answer: Mapping[str, Any] | None, at: datetime) -> None:
        """Takes the key, and stores the answer if there is one. Refuses a key that another request has."""
        if self._encrypt:
            answer = {"encrypted": encrypted(self._encrypt, json.dumps([self.fingerprint, answer]))}
        if (holder := self._holder(db)) is None:
            row = {"account_id": self.account_id, "key": self.key, "fingerprint": self._mark, "at": at}
            db.execute(requests.insert(), {**row, "receipt": answer})
        elif holder == self._mark:
            db.execute(requests.update().where(self._row), {"receipt": answer})
        else:
            raise key_reused()

    def is_held(self, db: Connection) -> bool:
        return self._holder(db) == self._mark

    def release(self, db: Connection) -> None:
        db.execute(requests.delete().where(self._row, requests.c.fingerprint == self._mark))

    def _holder(self, db: Connection) -> str | None:
        return db.scalar(select(requests.c.fingerprint).where(self._row))


class Once(RequestKey):
    """The key of a command, whose receipt is stored with its events."""

    def __init__(self, person: Person, key: str | None, what: str, data: Mapping[str, object]) -> None:
        require_usable_key(key)
        content = json.dumps([what, data], sort_keys=True, default=_plain)
        super().__init__(person.id, key, sha256(content.encode()).hexdigest())

    def earlier_receipt(self, db: Connection, kind: type[Answer]) -> Answer | None:
        found = self.earlier(db) if self.key else None
        if found and not found.is_same_request:
            raise key_reused()
        return kind(**found.answer or {}) if found else None

    def remember(self, db: Connection, receipt: Answer, at: datetime) -> Answer:
        if self.key:
            self.keep(db, vars(receipt), at)
        return receipt


def require_usable_key(key: str | None) -> None:
    if key and (len(key) > LONGEST_KEY or not key.isprintable()):
        cause = message("must be up to {limit} printable characters", limit=LONGEST_KEY)
        raise InvalidInput([Problem(cause, column="Idempotency-Key")])


def key_reused() -> Refusal:
    explanation = message(
        "This request was already carried out with other content, so this one was not saved."
    )
    return Refusal(Reason.REQUEST_KEY_REUSED, explanation)


def _plain(value: object) -> str:
    return str(value.attachment if isinstance(value, File) else value)
