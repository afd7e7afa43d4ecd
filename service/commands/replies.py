"""The first reply to a request with a key, for the commands that keep no receipt of their own.

The key is claimed inside the request's first write, so a request and its claim are saved together or not
at all. The reply is added afterwards. It is always encrypted, since some replies hold a secret.
"""

import json
import time
from dataclasses import asdict, dataclass
from datetime import timedelta
from hashlib import sha256
from uuid import uuid4

from sqlalchemy import ColumnElement, Connection, select

from domain.refusals import Reason, Refusal
from domain.text import message
from service.accounts import Person
from service.commands.receipts import key_reused, require_usable_key
from service.laboratory import Laboratory
from service.proof.encryption import decrypted, encrypted
from service.store.tables import requests

# A request that saves nothing, or that names no account, does not use its key up. Its reply is kept for a
# day, under a name that no key can have.
_PASSING, _PASSING_FOR = "\n", timedelta(days=1)
# A copy waits this often, and this long each time, for the reply to a first request that is still at work.
_LOOKS, _LOOK_S = 50, 0.1


@dataclass(frozen=True)
class Reply:
    status: int
    headers: list[list[str]]
    content_base64: str


class KeyedRequest:
    def __init__(self, lab: Laboratory, person: Person | None, key: str, target: str, digest: str) -> None:
        """`target` is the request's address, and `digest` stands for its content."""
        require_usable_key(key)
        self._lab, self._account_id = lab, person.id if person else ""
        # With the roles, so that one role's token never reads the reply that another's got.
        self._content = _hashed(target, digest, *sorted(person.roles if person else ()))
        # Strangers share one account, so only the same content finds a stranger's reply.
        self._passing_key = _PASSING + _hashed(key, target if person else self._content)
        self._key = key if person else self._passing_key
        # Tells this request's claim from a copy's.
        self._claim = uuid4().hex
        self._has_written = False

    def earlier_reply(self) -> Reply | None:
        """Gives the reply that this very request got before, if it was sent before."""
        for _ in range(_LOOKS):
            with self._lab.store.reading() as work:
                found = [self._kept(work.db, key) for key in {self._key, self._passing_key}]
            same = next((each for each in found if each and each[0] == self._content), None)
            if same is None or same[1]:
                return same and same[1]
            time.sleep(_LOOK_S)
        raise _unanswered()

    def claim(self, db: Connection) -> None:
        """Runs first in each of the request's writes, and stops it if another request has the key."""
        self._take(db, self._key)
        self._has_written = True

    def keep(self, reply: Reply) -> None:
        key = self._key if self._has_written else self._passing_key
        with self._lab.store.writing() as work:
            self._take(work.db, key)
            work.db.execute(requests.update().where(self._named(key)), {"receipt": self._sealed(reply)})

    def release(self) -> None:
        """Frees the key of a request that was refused, even if it had saved something on the way."""
        own = self._named(self._key) & (requests.c.fingerprint == self._claim)
        with self._lab.store.reading() as work:
            is_claimed = work.db.scalar(select(requests.c.key).where(own))
        if is_claimed:
            with self._lab.store.writing() as work:
                work.db.execute(requests.delete().where(own))

    def _take(self, db: Connection, key: str) -> None:
        now = self._lab.clock()
        if key == self._passing_key:
            stale = requests.c.key.startswith(_PASSING) & (requests.c.at <= now - _PASSING_FOR)
            db.execute(requests.delete().where(requests.c.account_id == self._account_id, stale))
        if (holder := db.scalar(select(requests.c.fingerprint).where(self._named(key)))) is None:
            row = {"account_id": self._account_id, "key": key, "fingerprint": self._claim, "at": now}
            db.execute(requests.insert(), {**row, "receipt": self._sealed(None)})
        elif holder != self._claim:
            raise key_reused()

    def _kept(self, db: Connection, key: str) -> tuple[str, Reply | None] | None:
        """What another request left under the key: the hash of its content, and its reply once it has one."""
        others = select(requests).where(self._named(key), requests.c.fingerprint != self._claim)
        row = db.execute(others).first()
        if row is None or "encrypted" not in row.receipt:
            return None
        if key == self._passing_key and row.at <= self._lab.clock() - _PASSING_FOR:
            return None
        if (text := decrypted(self._lab.settings, row.receipt["encrypted"])) is None:
            raise _unanswered()
        content, reply = json.loads(text)
        return content, reply and Reply(**reply)

    def _sealed(self, reply: Reply | None) -> dict[str, str]:
        # The content's hash goes inside too, since the content may be little more than a password.
        text = json.dumps([self._content, reply and asdict(reply)])
        return {"encrypted": encrypted(self._lab.settings, text)}

    def _named(self, key: str) -> ColumnElement[bool]:
        return (requests.c.account_id == self._account_id) & (requests.c.key == key)


def _hashed(*parts: str) -> str:
    return sha256(json.dumps(parts).encode()).hexdigest()


def _unanswered() -> Refusal:
    explanation = message(
        "A request under this key has already been taken, but its reply is not at hand. "
        "Try again shortly, or check what it did before you use a new key."
    )
    return Refusal(Reason.REQUEST_UNANSWERED, explanation)
