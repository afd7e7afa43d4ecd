"""Whether notices reach a maker, and the mail that says when an endpoint stops getting them."""

from datetime import datetime

from sqlalchemy import Connection, select

from domain.case.application import Application
from domain.text import Message, message
from service.accounts import directory
from service.laboratory import Laboratory
from service.notifications import outbox
from service.notifications.office_mail import queue_mail
from service.settings import Settings
from service.store.rows import EndpointRow
from service.store.tables import deliveries, endpoints


def why_not_told(lab: Laboratory, application: Application) -> Message | None:
    """Says why no notice about this application would go out. None if one would."""
    if lab.settings.smtp_url and application.email:
        return None
    own = (endpoints.c.tax_id == application.tax_id) & (endpoints.c.status == outbox.ACTIVE)
    with lab.store.joining() as work:
        if work.db.scalar(select(endpoints.c.id).where(own).limit(1)):
            return None
    if lab.settings.smtp_url:
        return message("The maker gets no notice, since the application has no e-mail address. Contact them.")
    return message("The maker gets no notice, since this laboratory sends no e-mail. Contact them.")


def tell_of_disabling(db: Connection, settings: Settings, endpoint: EndpointRow, now: datetime) -> None:
    """Mails the company's accounts, and the address that its last notice went to."""
    if endpoint.status != outbox.ACTIVE:
        return
    mailed = (deliveries.c.tax_id == endpoint.tax_id) & (deliveries.c.channel == outbox.MAIL)
    last = select(deliveries.c.recipient).where(mailed).order_by(deliveries.c.position.desc()).limit(1)
    accounts = [row.email for row in directory.everyone(db) if row.tax_id == endpoint.tax_id and row.active]
    about = message(
        "Notices are no longer sent to {url}. They are logged: enable it, then send them again.",
        url=endpoint.url,
    )
    subject, link = message("Your webhook endpoint is disabled"), f"{settings.public_url}/webhooks"
    queue_mail(db, settings, [*accounts, *db.scalars(last)], now, subject, about, link)
