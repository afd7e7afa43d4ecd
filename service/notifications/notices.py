"""What an applicant is told. Only what is listed here leaves the laboratory."""

from domain.case import Case
from domain.events import Event
from projections.trail import plain

# The verdict comes with the stamp: until then the director may still send the case back.
TOLD: dict[str, tuple[str, ...]] = {
    "application_filed": (),
    "application_returned": ("reason", "due_on"),
    "application_resubmitted": (),
    "application_accepted": ("fee", "due_on"),
    "fee_revised": ("fee", "due_on", "reason"),
    "deadline_passed": ("awaited", "due_on"),
    "payment_reported": (),
    "units_offered": (),
    "case_registered": (),
    "day_booked": ("booking_id", "starts_at", "ends_at", "place"),
    "day_moved": ("booking_id", "starts_at", "ends_at", "place", "reason"),
    "day_cancelled": ("booking_id", "starts_at", "ends_at", "place", "reason"),
    "day_reminded": ("booking_id", "starts_at", "ends_at", "place"),
    "unit_sampled": (),
    "run_opened": (),
    "case_submitted": (),
    "report_stamped": ("number", "supersedes"),
    "report_reopened": ("number",),
    "report_kept": ("number",),
    "report_revoked": ("number", "reason", "closed_substitute"),
    "substitute_requested": (),
    "substitute_answered": ("letter", "recognised", "reason"),
    "case_withdrawn": (),
    "application_rejected": ("reason",),
    "paper_report_superseded": ("number", "successor"),
    "paper_report_reinstated": ("number",),
    "paper_report_revoked": ("number", "reason", "closed_substitute"),
    "paper_substitute_answered": ("number", "letter", "recognised", "reason"),
    "letter_sent": ("letter_id", "letter_kind", "reference"),
    "message_sent": ("text",),
    "message_received": ("text",),
}


def notice_of(case: Case, event: Event, sequence: int) -> dict[str, object]:
    application = case.application
    data = {
        "case_id": str(case.id),
        "case_number": case.number,
        "standard": case.standard,
        "brand": application.brand,
        "model": application.model,
        "status": case.status.value,
        "sequence": sequence,
        **{name: plain(getattr(event, name)) for name in TOLD[event.type]},
    }
    if event.type == "report_stamped" and case.report and case.verdict:
        data |= {"verdict": case.verdict.outcome.value, "sha256": case.report.file.sha256}
    return {"type": f"case.{event.type}", "timestamp": event.timestamp.isoformat(), "data": data}
