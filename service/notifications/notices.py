"""What a maker's notice holds: a few facts of the case, and the event's `NOTICE_FIELDS`."""

from domain.case import Case
from domain.case.decision import ReportStamped
from domain.event_classes import EVENT_CLASSES
from domain.events import Event
from domain.waiting import Matter, case_id_of
from projections.trail import plain

TOLD = {kind: event.NOTICE_FIELDS for kind, event in EVENT_CLASSES.items() if event.NOTICE}


def told_fields(event: Event) -> dict[str, object]:
    return {name: plain(getattr(event, name)) for name in event.NOTICE_FIELDS}


def notice_of(case: Matter, event: Event, sequence: int) -> dict[str, object]:
    application = case.application
    data = {
        "case_id": str(case_id_of(case)),
        "case_number": case.number,
        "standard": case.standard or None,
        "brand": application.brand,
        "model": application.model,
        "status": case.status.value,
        "sequence": sequence,
        **told_fields(event),
    }
    # The maker learns the verdict only with the stamp, since until then the case may be sent back.
    if isinstance(event, ReportStamped) and isinstance(case, Case) and case.report and case.verdict:
        data |= {"verdict": case.verdict.outcome.value, "sha256": case.report.file.sha256}
    return {"type": f"{case.TOPIC}.{event.type}", "timestamp": event.timestamp.isoformat(), "data": data}
