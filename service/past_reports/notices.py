"""Tells a maker what becomes of a past report. It has no case, so the company's accounts are mailed."""

from collections.abc import Iterable

from domain.past_report import PastReport
from service.accounts import directory
from service.notifications import outbox
from service.notifications.notices import told_fields
from service.notifications.office_mail import queue_mail
from service.settings import Settings
from service.store.unit_of_work import UnitOfWork
from service.wording.language import CHINESE, speaking
from service.wording.notices import notice_lines


def tell_the_maker(
    work: UnitOfWork, settings: Settings, report: PastReport, events: Iterable[object]
) -> None:
    given = report.particulars
    addresses = [
        row.email for row in directory.everyone(work.db) if row.tax_id == given.tax_id and row.active
    ]
    for event in events:
        if isinstance(event, PastReport.Event) and event.NOTICE:
            data = {
                "standard": given.standard,
                "brand": given.brand,
                "model": given.model,
                "status": report.status.value,
                "verdict": given.verdict,
                **told_fields(event),
            }
            notice = {"type": f"report.{event.type}", "timestamp": event.timestamp.isoformat(), "data": data}
            outbox.queue_webhooks(work.db, notice, event.timestamp, given.tax_id)
            with speaking(CHINESE):
                lines = [
                    f"{given.brand} {given.model}",
                    *notice_lines(data),
                    f"{settings.public_url}/paper-reports/{report.number}",
                ]
            queue_mail(work.db, settings, addresses, event.timestamp, event.NOTICE, "\n".join(lines))
