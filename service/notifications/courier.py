"""Sends the outbox's due deliveries. Each recipient has its own thread, so a slow one delays no other."""

import json
import logging
from threading import Lock, Thread
from uuid import UUID

from sqlalchemy import select

from domain.events import SYSTEM, Actor
from service.accounts import account_requests, changes, directory
from service.accounts.passes import Purpose
from service.errors import Unavailable
from service.laboratory import Laboratory
from service.notifications import office_mail, outbox
from service.notifications.endpoints import signing_secrets
from service.notifications.mail import send_mail
from service.notifications.outbox import Result
from service.notifications.reach import tell_of_disabling
from service.notifications.signatures import signed_headers
from service.notifications.transport import Transport
from service.store.rows import DeliveryRow
from service.store.tables import endpoints
from service.wording.notices import confirmation_letter, letter_for, opened_account_letter, password_letter

MOST_AT_ONCE = 64
log = logging.getLogger(__name__)


class Courier:
    def __init__(self, lab: Laboratory, transport: Transport | None = None) -> None:
        self.lab = lab
        self.transport = transport or Transport(lab.settings.webhook_allow)
        self._threads: dict[str, Thread] = {}
        self._starting = Lock()

    def dispatch(self) -> list[Thread]:
        """Starts a thread for each recipient with a delivery due, and returns all the running threads."""
        with self.lab.store.reading() as work:
            waiting = outbox.waiting_recipients(work.db, self.lab.clock())
        with self._starting:
            self._threads = {name: thread for name, thread in self._threads.items() if thread.is_alive()}
            for recipient in waiting:
                if recipient not in self._threads and len(self._threads) < MOST_AT_ONCE:
                    self._threads[recipient] = Thread(target=self._serve, args=[recipient], daemon=True)
                    self._threads[recipient].start()
            return list(self._threads.values())

    def _serve(self, recipient: str) -> None:
        try:
            while self._send_next(recipient):
                pass
        except Unavailable:
            log.warning("A delivery could not be noted. It will be sent again when its lease ends.")

    def _send_next(self, recipient: str) -> bool:
        with self.lab.store.writing() as work:
            delivery = outbox.lease_next(work.db, recipient, self.lab.clock())
        if delivery is None:
            return False
        result = self._post(delivery) if delivery.channel == outbox.WEBHOOK else self._mail(delivery)
        with self.lab.store.writing() as work:
            outbox.settle(work.db, delivery.id, self.lab.clock(), result)
            if result.error == "gone":
                endpoint = work.db.execute(select(endpoints).where(endpoints.c.id == UUID(recipient))).one()
                tell_of_disabling(work.db, self.lab.chosen, endpoint, self.lab.clock())
                outbox.end_endpoint(work.db, UUID(recipient), outbox.DISABLED)
        return True

    def _post(self, delivery: DeliveryRow) -> Result:
        with self.lab.store.reading() as work:
            endpoint = work.db.execute(
                select(endpoints).where(endpoints.c.id == UUID(delivery.recipient))
            ).one()
        now, body = self.lab.clock(), delivery.body.encode()
        if not (keys := signing_secrets(self.lab.settings, endpoint, now)):
            return Result(error="secret_unreadable")
        return self.transport.post(endpoint.url, signed_headers(keys, delivery.id, now, body), body, now)

    def _mail(self, delivery: DeliveryRow) -> Result:
        notice, settings = json.loads(delivery.body), self.lab.chosen
        if delivery.type == office_mail.WRITTEN:
            subject, text = notice["subject"], notice["text"]
        elif delivery.type == office_mail.CONFIRMATION_LINK:
            with self.lab.store.writing() as work:
                link = account_requests.new_secret(work.db, UUID(notice["request_id"]), self.lab.clock())
            if link is None:
                return Result(error="mailbox", is_final=True)
            subject, text = confirmation_letter(link, settings)
        elif delivery.type == outbox.ACCOUNT_OPENED:
            subject, text = opened_account_letter(
                notice["username"], Actor(**notice["by"]), delivery.created_at, settings
            )
        elif delivery.type != outbox.PASSWORD_LINK:
            subject, text = letter_for(notice, settings)
        else:
            # The link is made only now, so that the outbox never stores its secret.
            with self.lab.store.writing() as work:
                account = directory.account(work.db, notice["username"])
                if not account.active or account.email != delivery.recipient:
                    return Result(error="mailbox", is_final=True)
                secret = changes.password_link(work, self.lab.act(SYSTEM), account, Purpose.RESET)
            subject, text = password_letter(account.username, secret, settings)
        return send_mail(settings, delivery.recipient, delivery.id, subject, text, self.lab.clock())
