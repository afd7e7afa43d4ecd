"""The outbox. A notice is queued in its event's transaction, so neither is ever stored without the other."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum, auto
from uuid import UUID, uuid4

from eventsourcing.domain import Aggregate
from sqlalchemy import ColumnElement, Connection, func, select

from domain.case import Case
from domain.events import Event
from domain.waiting import Matter, case_id_of
from service.notifications.notices import notice_of
from service.store.numbering import take_next
from service.store.rows import DeliveryRow
from service.store.tables import deliveries, endpoints

WEBHOOK, MAIL = "webhook", "email"
ACTIVE, DISABLED, REMOVED = "active", "disabled", "removed"
PASSWORD_LINK, ACCOUNT_OPENED = "account.password_link", "account.opened"
LEASE = timedelta(minutes=2)
# The wait after each failure, as the Standard Webhooks specification suggests: some 75 hours in all.
WAITS = [
    timedelta(seconds=5),
    *(timedelta(minutes=m) for m in (5, 30)),
    *(timedelta(hours=h) for h in (2, 5, 10, 14, 20, 24)),
]
LONGEST_WAIT = timedelta(hours=24)
ATTEMPTS_KEPT = 30
_TOO_MANY_REQUESTS = 429


class Delivery(StrEnum):
    PENDING = auto()
    DELIVERED = auto()
    FAILED = auto()


@dataclass(frozen=True)
class Result:
    """The result of one attempt. `error` is empty on success, or else a key of `wording.notices.ERRORS`."""

    code: int | None = None
    error: str = ""
    is_final: bool = False
    retry_after: timedelta = timedelta()


def queue_notices(db: Connection, case: Aggregate, events: Sequence[Event], by_mail: bool) -> None:
    if not isinstance(case, Matter):
        return
    application, case_id = case.application, case_id_of(case)
    has_waited = isinstance(case, Case) and case.standards.waited_since
    for event in [event for event in events if event.NOTICE]:
        notice = notice_of(case, event, take_next(db, f"notices/{case_id}"))
        queue_webhooks(db, notice, event.timestamp, application.tax_id, case_id)
        # A maker who has waited was told long ago that the application had been received.
        if by_mail and application.email and not (has_waited and isinstance(event, Case.Created)):
            queue(db, MAIL, application.email, notice, event.timestamp, application.tax_id, case_id)


def queue_webhooks(
    db: Connection, notice: Mapping[str, object], now: datetime, tax_id: str, case_id: UUID | None = None
) -> None:
    """A notice for a disabled endpoint is logged as failed, so that it can be sent again later."""
    own = select(endpoints.c.id, endpoints.c.status).where(endpoints.c.tax_id == tax_id)
    for endpoint in db.execute(own.where(endpoints.c.status != REMOVED)).all():
        queued = queue(db, WEBHOOK, str(endpoint.id), notice, now, tax_id, case_id)
        if endpoint.status == DISABLED:
            _change(db, queued, status=Delivery.FAILED, next_at=None)


def queue(
    db: Connection,
    channel: str,
    recipient: str,
    notice: Mapping[str, object],
    now: datetime,
    tax_id: str | None = None,
    case_id: UUID | None = None,
) -> str:
    row = {
        "position": take_next(db, "deliveries"),
        "id": f"msg_{uuid4().hex}",
        "channel": channel,
        "recipient": recipient,
        "tax_id": tax_id,
        "case_id": case_id,
        "type": notice["type"],
        "body": json.dumps(notice, ensure_ascii=False, separators=(",", ":")),
        "status": Delivery.PENDING,
        "attempts": 0,
        "failures": 0,
        "history": [],
        "created_at": now,
        "next_at": _after_any_rest(db, channel, recipient, now),
    }
    db.execute(deliveries.insert(), row)
    return str(row["id"])


def waiting_recipients(db: Connection, now: datetime) -> Sequence[str]:
    busy = select(deliveries.c.recipient).where(_is_leased(now))
    due = select(deliveries.c.recipient).where(_is_due(now), deliveries.c.recipient.not_in(busy))
    return db.scalars(due.group_by(deliveries.c.recipient).order_by(func.min(deliveries.c.next_at))).all()


def lease_next(db: Connection, recipient: str, now: datetime) -> DeliveryRow | None:
    """Leases a recipient's next due delivery, unless any worker is already sending them one."""
    theirs = select(deliveries).where(deliveries.c.recipient == recipient).limit(1)
    if db.execute(theirs.where(_is_leased(now))).first():
        return None
    row = db.execute(theirs.where(_is_due(now)).order_by(deliveries.c.position)).first()
    if row:
        _change(db, row.id, leased_until=now + LEASE)
    return row


def _is_due(now: datetime) -> ColumnElement[bool]:
    """Whether a delivery is due. One that was never postponed always is, even if the clock was set back."""
    next_at = deliveries.c.next_at
    return (next_at <= now) | ((next_at > now) & (next_at == deliveries.c.created_at))


def _is_leased(now: datetime) -> ColumnElement[bool]:
    """Whether a worker holds it. A lease that ends too far ahead is ignored: the clock was set back."""
    return (deliveries.c.leased_until > now) & (deliveries.c.leased_until < now + 2 * LEASE)


def settle(db: Connection, delivery_id: str, now: datetime, result: Result) -> None:
    row = db.execute(select(deliveries).where(deliveries.c.id == delivery_id)).one()
    attempt = {"at": now.isoformat(), "code": result.code, "error": result.error}
    _change(
        db,
        row.id,
        attempts=row.attempts + 1,
        history=[*row.history, attempt][-ATTEMPTS_KEPT:],
        leased_until=None,
    )
    asked = min(result.retry_after, LONGEST_WAIT)
    wait = max(WAITS[row.failures % len(WAITS)], asked)
    if not result.error:
        _change(db, row.id, status=Delivery.DELIVERED, next_at=None)
    elif result.is_final or row.failures >= len(WAITS) or row.status != Delivery.PENDING:
        _change(db, row.id, status=Delivery.FAILED, next_at=None)
    else:
        _change(db, row.id, failures=row.failures + 1, next_at=now + wait)
    if row.channel == WEBHOOK and (asked or result.code == _TOO_MANY_REQUESTS):
        _rest(db, row.recipient, now + (asked or wait))


def _rest(db: Connection, recipient: str, until: datetime) -> None:
    """Postpones all of a receiver's deliveries, later ones too, after it has asked us to slow down."""
    db.execute(endpoints.update().where(endpoints.c.id == UUID(recipient)), {"resting_until": until})
    sooner = (deliveries.c.recipient == recipient) & (deliveries.c.next_at < until)
    db.execute(deliveries.update().where(sooner), {"next_at": until})


def _after_any_rest(db: Connection, channel: str, recipient: str, now: datetime) -> datetime:
    if channel != WEBHOOK:
        return now
    until = db.scalar(select(endpoints.c.resting_until).where(endpoints.c.id == UUID(recipient)))
    return max(now, until or now)


def replay(db: Connection, delivery_id: str, now: datetime) -> None:
    row = db.execute(select(deliveries).where(deliveries.c.id == delivery_id)).one()
    next_at = _after_any_rest(db, row.channel, row.recipient, now)
    _change(db, delivery_id, status=Delivery.PENDING, failures=0, next_at=next_at)


def end_endpoint(db: Connection, endpoint_id: UUID, status: str) -> None:
    """Disables or removes an endpoint. Its waiting deliveries fail, and can be replayed later."""
    db.execute(
        endpoints.update().where(endpoints.c.id == endpoint_id, endpoints.c.status != REMOVED),
        {"status": status, "resting_until": None},
    )
    waiting = (deliveries.c.recipient == str(endpoint_id)) & deliveries.c.next_at.is_not(None)
    db.execute(deliveries.update().where(waiting), {"status": Delivery.FAILED, "next_at": None})


def _change(db: Connection, delivery_id: str, **values: object) -> None:
    db.execute(deliveries.update().where(deliveries.c.id == delivery_id), values)
