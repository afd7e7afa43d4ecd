"""What every form on a case does when it is sent, and when it is refused."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from flask import request

from service.commands import Action, perform
from service.errors import Forbidden, NotFound
from service.http import laboratory, person, queries
from service.http.failures import EXPECTED, Failure, failure_of
from service.queries import CaseView
from service.web.timeline import Moment, timeline


@dataclass(frozen=True)
class Refused:
    failure: Failure
    now: CaseView
    # The case as the form showed it, and what others have done since.
    opened_on: CaseView
    meanwhile: list[Moment]


def send(action: Action, view: CaseView, payload: Mapping[str, Any], **address: Any) -> Refused | None:
    version = request.form.get("version", "")
    try:
        perform(
            laboratory(),
            person(),
            action,
            view.case.id,
            {**payload, "version": version},
            request_key(),
            **address,
        )
    except (Forbidden, NotFound):
        raise
    except EXPECTED as error:
        now = queries().progress(view.case.id)
        opened_on = as_opened(now)
        meanwhile = (
            timeline(now, after=opened_on.case.version) if person().is_staff or not now.case.draw else []
        )
        return Refused(failure_of(error), now, opened_on, meanwhile)
    return None


def as_opened(now: CaseView) -> CaseView:
    """The case as the form that was sent showed it."""
    seen = min(max(request.form.get("version", 0, type=int), 1), now.case.version)
    return now if seen == now.case.version else queries().progress(now.case.id, seen)


def request_key() -> str | None:
    return request.form.get("request_key")
