"""A request that is sent again under the same key acts once, and gets the first answer."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from hashlib import sha256
from typing import TypeVar

from sqlalchemy import Connection, select

from domain.case import Case
from domain.refusals import Reason, Refusal
from domain.rules.problems import InvalidInput, Problem
from domain.text import message
from service.accounts import Person
from service.store.files import File
from service.store.tables import requests

LONGEST_KEY = 200
Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Receipt:
    """The case as the command left it."""

    id: str
    number: str
    status: str
    version: int
    verdict: str | None
    report_number: int | None

    @classmethod
    def of(cls, case: Case) -> "Receipt":
        verdict = case.verdict.outcome.value if case.verdict else None
        report_number = case.report.number if case.report else None
        return cls(str(case.id), case.number, case.status.value, case.version, verdict, report_number)


class Once:
    """Remembers a request by its key. Keys belong to an account, so nobody gets another's receipt."""

    def __init__(self, person: Person, key: str | None, what: str, data: Mapping[str, object]) -> None:
        require_usable_key(key)
        self.account_id, self.key = person.id, key
        self.fingerprint = sha256(
            json.dumps([what, data], sort_keys=True, default=_plain).encode()
        ).hexdigest()

    def earlier_receipt(self, db: Connection, kind: type[Answer]) -> Answer | None:
        if not self.key:
            return None
        mine = select(requests).where(requests.c.account_id == self.account_id, requests.c.key == self.key)
        row = db.execute(mine).first()
        if row and row.fingerprint != self.fingerprint:
            raise key_reused()
        return kind(**row.receipt) if row else None

    def remember(self, db: Connection, receipt: Answer, at: datetime) -> Answer:
        if self.key:
            db.execute(requests.insert(), {**vars(self), "receipt": vars(receipt), "at": at})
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
