"""Tells a maker what becomes of a report from paper. It has no case, so the company's accounts are mailed."""

from collections.abc import Iterable

from sqlalchemy import select

from domain.past_report import PastReport
from domain.text import message
from projections.trail import plain
from service.accounts import directory
from service.notifications import outbox
from service.notifications.notices import TOLD
from service.notifications.office_mail import queue_mail
from service.settings import Settings
from service.store.tables import endpoints
from service.store.unit_of_work import UnitOfWork
from service.wording.language import CHINESE, speaking
from service.wording.notices import SUBJECTS, notice_lines


def tell_the_maker(
    work: UnitOfWork, settings: Settings, report: PastReport, events: Iterable[object]
) -> None:
    given = report.particulars
    own = select(endpoints.c.id).where(
        endpoints.c.tax_id == given.tax_id, endpoints.c.status == outbox.ACTIVE
    )
    addresses = [
        row.email for row in directory.everyone(work.db) if row.tax_id == given.tax_id and row.active
    ]
    for event in events:
        if isinstance(event, PastReport.Event) and event.type in TOLD:
            told = {name: plain(getattr(event, name)) for name in TOLD[event.type]}
            data = {
                "standard": given.standard,
                "brand": given.brand,
                "model": given.model,
                "status": report.status.value,
                **told,
            }
            notice = {"type": f"report.{event.type}", "timestamp": event.timestamp.isoformat(), "data": data}
            for endpoint in work.db.scalars(own).all():
                outbox.queue(work.db, outbox.WEBHOOK, str(endpoint), notice, event.timestamp, given.tax_id)
            with speaking(CHINESE):
                lines = [
                    f"{given.brand} {given.model}",
                    *notice_lines(data),
                    f"{settings.public_url}/paper-reports/{report.number}",
                ]
            queue_mail(
                work.db, settings, addresses, event.timestamp, message(SUBJECTS[event.type]), "\n".join(lines)
            )
