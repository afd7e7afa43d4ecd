"""Queues mail that is not about a case's step, such as mail to staff or about an account."""

from collections.abc import Iterable
from datetime import datetime

from sqlalchemy import Connection

from domain.text import Message
from service.notifications import outbox
from service.settings import Settings
from service.wording.language import CHINESE, say, speaking

WRITTEN, CONFIRMATION_LINK = "mail.written", "account.confirmation_link"


def queue_mail(
    db: Connection, settings: Settings, to: Iterable[str], now: datetime, subject: Message, *lines: object
) -> None:
    """Queues a mail in Chinese to each address. Does nothing if no mail server is set."""
    with speaking(CHINESE):
        notice = {
            "type": WRITTEN,
            "subject": say(subject),
            "text": "\n\n".join(map(say, (*lines, settings.issuer_name))),
        }
    for address in dict.fromkeys(filter(None, to)) if settings.smtp_url else ():
        outbox.queue(db, outbox.MAIL, address, notice, now)
