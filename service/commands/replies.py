"""Keeps the API's reply under the request's key, for the routes whose command stores no receipt.

The key is taken inside the request's first write, so that both are saved or neither. The reply is added
afterwards. It is always encrypted, since some replies hold a secret.
"""

import json
import time
from dataclasses import asdict, dataclass
from datetime import timedelta
from hashlib import sha256

from sqlalchemy import Connection

from domain.refusals import Reason, Refusal
from domain.text import message
from service.accounts import Person
from service.commands.request_keys import RequestKey, require_usable_key
from service.laboratory import Laboratory
from service.store.tables import requests

# A request that saves nothing, or that names no account, does not use its key up. Its reply is kept for a
# day, under a prefix that no real key can have.
_TEMPORARY, _KEPT_FOR = "\n", timedelta(days=1)
# A duplicate checks this many times, this many seconds apart, for the first request's reply.
_LOOKS, _LOOK_S = 50, 0.1
_UNANSWERED = message(
    "A request under this key has already been taken, but its reply is not at hand. "
    "Try again shortly, or check what it did before you use a new key."
)


@dataclass(frozen=True)
class Reply:
    status: int
    headers: list[list[str]]
    content_base64: str


class KeyedRequest:
    def __init__(self, lab: Laboratory, person: Person | None, key: str, target: str, digest: str) -> None:
        """`target` is the request's address, and `digest` stands for its content."""
        require_usable_key(key)
        account_id = person.id if person else ""
        # The roles count too, so that one role's token never reads the reply to another's.
        content = _hashed(target, digest, *sorted(person.roles if person else ()))
        # Strangers share one account, so only the same content finds a stranger's reply.
        temporary = _TEMPORARY + _hashed(key, target if person else content)
        self._lab, self._has_written = lab, False
        self._temporary = RequestKey(account_id, temporary, content, lab.settings)
        self._key = RequestKey(account_id, key, content, lab.settings) if person else self._temporary

    def earlier_reply(self) -> Reply | None:
        """Returns the reply to the same request, if it was sent before."""
        for _ in range(_LOOKS):
            with self._lab.store.reading() as work:
                found = {key: key.earlier(work.db) for key in (self._key, self._temporary)}
            if (kept := found[self._temporary]) and kept.at <= self._lab.clock() - _KEPT_FOR:
                del found[self._temporary]
            same = next((each for each in found.values() if each and each.is_same_request), None)
            if same is None or same.answer:
                return Reply(**same.answer) if same and same.answer else None
            time.sleep(_LOOK_S)
        raise Refusal(Reason.REQUEST_UNANSWERED, _UNANSWERED)

    def claim(self, db: Connection) -> None:
        """Runs first in each of the request's writes, and stops it if another request has the key."""
        self._store(db, self._key, None)
        self._has_written = True

    def keep(self, reply: Reply) -> None:
        with self._lab.store.writing() as work:
            self._store(work.db, self._key if self._has_written else self._temporary, reply)

    def release(self) -> None:
        """Frees the key of a request that was refused, even if it had saved something on the way."""
        with self._lab.store.reading() as work:
            is_held = self._key.is_held(work.db)
        if is_held:
            with self._lab.store.writing() as work:
                self._key.release(work.db)

    def _store(self, db: Connection, key: RequestKey, reply: Reply | None) -> None:
        now = self._lab.clock()
        if key is self._temporary:
            expired = requests.c.key.startswith(_TEMPORARY) & (requests.c.at <= now - _KEPT_FOR)
            db.execute(requests.delete().where(requests.c.account_id == key.account_id, expired))
        key.keep(db, asdict(reply) if reply else None, now)


def _hashed(*parts: str) -> str:
    return sha256(json.dumps(parts).encode()).hexdigest()
