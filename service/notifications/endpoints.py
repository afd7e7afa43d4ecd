"""A maker's webhook endpoints, and the log of what was sent."""

from datetime import datetime, timedelta
from typing import Any
from urllib.parse import urlsplit
from uuid import UUID, uuid4

from sqlalchemy import Connection, Select, Table, func, select

from domain.refusals import Reason, Refusal
from domain.text import message
from projections.paging import PAGE_SIZE, Page, page_of
from service.accounts import Person, permissions
from service.errors import NotFound
from service.inputs.fields import Input, Line, about, refused
from service.laboratory import Laboratory
from service.notifications import outbox
from service.notifications.reach import tell_of_disabling
from service.notifications.signatures import new_secret
from service.proof.encryption import decrypted, encrypted
from service.settings import Settings
from service.store.rows import EndpointRow
from service.store.tables import deliveries, endpoints
from service.wording.language import N_

OVERLAP = timedelta(hours=24)
MOST_ENDPOINTS = 5


class Address(Line):
    longest = 500

    def _deserialize(self, value: object, *_: object, **__: object) -> str:
        url = super()._deserialize(value)
        try:
            parts = urlsplit(url)
            is_sound = parts.scheme in ("https", "http") and parts.hostname and parts.port != 0
        except ValueError:
            is_sound = False
        if not is_sound or "@" in parts.netloc or not url.isascii() or " " in url:
            raise refused(message("must be an https:// address in plain letters, with no user name"))
        return url


class EndpointInput(Input):
    url = Address(**about(N_("Address"), N_("Your server, as in https://example.com/agricert.")))


def signing_secrets(settings: Settings, endpoint: EndpointRow, now: datetime) -> list[str]:
    """Lists the current secret, and the old one just after a rotation. Empty if it cannot be decrypted."""
    overlaps = endpoint.old_secret_until and now < endpoint.old_secret_until
    old = overlaps and endpoint.old_secret and decrypted(settings, endpoint.old_secret)
    if secret := decrypted(settings, endpoint.secret):
        return [secret, old] if old else [secret]
    return []


class Webhooks:
    """The endpoints and deliveries that one person may see and change. A maker sees only its own."""

    def __init__(self, lab: Laboratory, person: Person) -> None:
        self.lab, self.person = lab, person

    def endpoints(self) -> list[EndpointRow]:
        shown = (
            endpoints.c[name] for name in ("id", "tax_id", "url", "status", "old_secret_until", "created_at")
        )
        query = self._own(select(*shown), endpoints).where(endpoints.c.status != outbox.REMOVED)
        with self.lab.store.reading() as work:
            return list(work.db.execute(query.order_by(endpoints.c.created_at)))

    def unable_to_sign(self) -> set[UUID]:
        """The endpoints whose secrets were encrypted under a `session.key` that has since been replaced."""
        with self.lab.store.reading() as work:
            rows = work.db.execute(self._own(select(endpoints.c.id, endpoints.c.secret), endpoints)).all()
        return {row.id for row in rows if not decrypted(self.lab.settings, row.secret)}

    def undelivered(self) -> dict[str, int]:
        """Counts each endpoint's notices that wait to be sent again, by its id as text."""
        query = self._own(select(deliveries.c.recipient, func.count()), deliveries).where(
            deliveries.c.channel == outbox.WEBHOOK, deliveries.c.status == outbox.Delivery.FAILED
        )
        with self.lab.store.reading() as work:
            return dict(work.db.execute(query.group_by(deliveries.c.recipient)).tuples().all())

    def deliveries(self, cursor: int | None = None, size: int = PAGE_SIZE) -> Page:
        query = self._own(select(deliveries), deliveries).where(deliveries.c.tax_id.is_not(None))
        with self.lab.store.reading() as work:
            return page_of(work.db, query, deliveries.c.position, cursor, size, newest_first=True)

    def add(self, payload: object) -> dict[str, object]:
        """Adds an endpoint and returns it with its secret, which is never shown again."""
        self.person.require(permissions.ADD_ENDPOINTS)
        url = EndpointInput.read(payload).url
        if url.lower().startswith("http:") and not self.lab.settings.webhook_allow:
            raise Refusal(Reason.ENDPOINT_REFUSED, message("The address must start with https://."), "url")
        row: dict[str, object] = {
            "id": uuid4(),
            "tax_id": self.person.tax_id,
            "url": url,
            "status": outbox.ACTIVE,
            "secret": (secret := new_secret()),
        }
        with self.lab.store.writing() as work:
            urls = work.db.scalars(
                self._own(select(endpoints.c.url), endpoints).where(endpoints.c.status != outbox.REMOVED)
            ).all()
            if url in urls or len(urls) >= MOST_ENDPOINTS:
                explanation = message(
                    "A company has at most {limit} endpoints, each at its own address.", limit=MOST_ENDPOINTS
                )
                raise Refusal(Reason.ENDPOINT_REFUSED, explanation, "url")
            stored = {"secret": encrypted(self.lab.settings, secret), "created_at": self.lab.clock()}
            work.db.execute(endpoints.insert(), {**row, **stored})
        return row

    def rotate(self, endpoint_id: UUID) -> dict[str, object]:
        self.person.require(permissions.ADD_ENDPOINTS)
        with self.lab.store.writing() as work:
            old = self._endpoint(work.db, endpoint_id)
            values = {
                "secret": encrypted(self.lab.settings, secret := new_secret()),
                "old_secret": old.secret,
                "old_secret_until": self.lab.clock() + OVERLAP,
            }
            work.db.execute(endpoints.update().where(endpoints.c.id == endpoint_id), values)
        plain = {"secret": secret, "old_secret": decrypted(self.lab.settings, old.secret)}
        return {**old._asdict(), **values, **plain}

    def enable(self, endpoint_id: UUID) -> None:
        self.person.require(permissions.KEEP_ENDPOINTS)
        with self.lab.store.writing() as work:
            self._endpoint(work.db, endpoint_id)
            work.db.execute(
                endpoints.update().where(endpoints.c.id == endpoint_id), {"status": outbox.ACTIVE}
            )

    def disable(self, endpoint_id: UUID) -> None:
        self._end(endpoint_id, outbox.DISABLED)

    def remove(self, endpoint_id: UUID) -> None:
        self._end(endpoint_id, outbox.REMOVED)

    def ping(self, endpoint_id: UUID) -> None:
        self.person.require(permissions.KEEP_ENDPOINTS)
        now = self.lab.clock()
        with self.lab.store.writing() as work:
            endpoint = self._active(work.db, endpoint_id)
            notice = {"type": "ping", "timestamp": now.isoformat(), "data": {}}
            outbox.queue(work.db, outbox.WEBHOOK, str(endpoint_id), notice, now, endpoint.tax_id)

    def replay(self, delivery_id: str) -> None:
        self.person.require(permissions.RESEND_NOTICES)
        query = self._own(select(deliveries), deliveries).where(deliveries.c.tax_id.is_not(None))
        with self.lab.store.writing() as work:
            row = (
                delivery_id.isprintable()
                and work.db.execute(query.where(deliveries.c.id == delivery_id)).first()
            )
            if not row:
                raise NotFound(message("There is no such delivery."))
            if row.channel == outbox.WEBHOOK:
                self._active(work.db, UUID(row.recipient))
            outbox.replay(work.db, delivery_id, self.lab.clock())

    def _end(self, endpoint_id: UUID, status: str) -> None:
        self.person.require(permissions.KEEP_ENDPOINTS)
        with self.lab.store.writing() as work:
            endpoint = self._endpoint(work.db, endpoint_id)
            if status == outbox.DISABLED and self.person.is_staff:
                tell_of_disabling(work.db, self.lab.chosen, endpoint, self.lab.clock())
            outbox.end_endpoint(work.db, endpoint.id, status)

    def _own(self, query: Select[Any], table: Table) -> Select[Any]:
        return query if self.person.is_staff else query.where(table.c.tax_id == self.person.tax_id)

    def _endpoint(self, db: Connection, endpoint_id: UUID) -> EndpointRow:
        row = db.execute(self._own(select(endpoints), endpoints).where(endpoints.c.id == endpoint_id)).first()
        if row is None or row.status == outbox.REMOVED:
            raise NotFound(message("There is no such endpoint."))
        return row

    def _active(self, db: Connection, endpoint_id: UUID) -> EndpointRow:
        if (row := self._endpoint(db, endpoint_id)).status != outbox.ACTIVE:
            raise Refusal(Reason.OUT_OF_ORDER, message("Enable the endpoint first."))
        return row
