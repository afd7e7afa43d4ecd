"""What every form on a case does when it is sent, and when it is refused."""

from collections.abc import Mapping
from dataclasses import dataclass

from flask import request

from service.cases.views import CaseView
from service.commands.dispatch import Action, perform
from service.http import laboratory, person, queries
from service.http.failures import EXPECTED, Failure, failure_for_the_form
from service.web.case.timeline import Moment, timeline


@dataclass(frozen=True)
class Refused:
    failure: Failure
    now: CaseView
    # The case as the form showed it, and what others have done since.
    opened_on: CaseView
    meanwhile: list[Moment]


def carry_out(action: Action, view: CaseView, payload: Mapping[str, object], **address: str | int) -> None:
    """Performs an action with the version and the request key that the form carries."""
    sent = {**payload, "version": request.form.get("version", "")}
    perform(laboratory(), person(), action, view.case.id, sent, request_key(), **address)


def send(
    action: Action, view: CaseView, payload: Mapping[str, object], **address: str | int
) -> Refused | None:
    """Like `carry_out`, but returns a refusal instead of raising it."""
    try:
        carry_out(action, view, payload, **address)
    except EXPECTED as error:
        return Refused(failure_for_the_form(error), *since_opened(view))
    return None


def since_opened(view: CaseView) -> tuple[CaseView, CaseView, list[Moment]]:
    """Returns the case now, the case as the form showed it, and the events between the two."""
    now = queries().progress(view.case.id)
    opened_on = as_opened(now)
    may_read = person().is_staff or not now.case.draw
    return now, opened_on, timeline(now, after=opened_on.case.version) if may_read else []


def as_opened(now: CaseView) -> CaseView:
    """The case as the form that was sent showed it."""
    seen = min(max(request.form.get("version", 0, type=int), 1), now.case.version)
    return now if seen == now.case.version else queries().progress(now.case.id, seen)


def request_key() -> str | None:
    return request.form.get("request_key")
