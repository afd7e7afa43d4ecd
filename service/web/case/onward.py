"""Where a saved step leads: back to the case, or straight to the form of the next step."""

from uuid import UUID

from flask import request, url_for

from service.http import person, queries
from service.web.case.next_step import applicants_step, next_step

# The actions after which an officer usually has the next step too.
LEAD_ON = frozenset(
    {"attach", "resubmit", "accept", "register", "draw", "record-lot", "check-survey", "write-report"}
)


def page_after(case_id: UUID) -> str:
    """Goes on only if that button was pressed, and the next step is this person's."""
    if "onward" in request.form:
        view = queries().progress(case_id)
        if person().is_staff:
            step = next_step(view)
            if step and person().has_any(step.roles):
                return step.direct_url
        elif step := applicants_step(view):
            return step.url
    return url_for("case_pages.show", case_id=case_id)
