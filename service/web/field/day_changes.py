"""The form that changes a test day. After a refusal it takes in what colleagues have changed meanwhile."""

from typing import Any

from flask import request
from flask.typing import ResponseReturnValue

from domain.case.booking import DayMoved, Plan
from domain.rules.standard import Standard
from service.accounts import directory
from service.bookings.commands import DAY_COMMANDS, perform_on_day
from service.bookings.storage import BookedDay
from service.http import laboratory, person
from service.web.case.timeline import timeline_of
from service.web.form.fields import Form, Options, Values, as_typed
from service.web.form.page import form_page
from service.web.form.submission import request_key
from service.wording.language import _


def move_form(
    day: BookedDay, standard: Standard, options: Options, back: str, **shown: Any
) -> ResponseReturnValue:
    hidden = {"revision": day.booking.revision, "changes": day.booking.changes}
    form = Form(DAY_COMMANDS["move"].schema, options, list(hidden))

    def act(typed: Values) -> None:
        seen = {name: request.form.get(name, "") for name in hidden}
        perform_on_day(laboratory(), person(), "move", day.id, {**typed, **seen}, request_key())

    def catch_up(typed: Values) -> dict[str, object]:
        seen = max(request.form.get("changes", day.booking.changes, type=int), 0)
        plans = day.plans
        before, now = _values(plans[min(seen, len(plans) - 1)].plan), _values(day.plan)
        form.fill({**typed, **{name: _merged(before[name], now[name], typed.get(name)) for name in now}})
        moves = [each for each in plans[seen + 1 :] if isinstance(each, DayMoved)]
        return {"meanwhile": timeline_of(moves, standard)}

    title = _(DAY_COMMANDS["move"].label)
    return form_page(title, form, act, back, _values(day.plan), catch_up, hidden=hidden, **shown)


def usernames(plan: Plan) -> dict[str, str]:
    ids = {each.id for each in plan.people}
    with laboratory().store.reading() as work:
        return {each.username: each.name for each in directory.people(work.db) if each.id in ids}


def _values(plan: Plan) -> Values:
    codes = [each.code for each in plan.instruments]
    return {**vars(plan), "people": list(usernames(plan)), "instruments": codes}


def _merged(before: object, now: object, typed: object) -> object:
    """Lays what this person changed over the day as it is now. In a list, each tick counts by itself."""
    if isinstance(before, list) and isinstance(now, list) and isinstance(typed, list):
        kept = [each for each in now if each in typed or each not in before]
        return kept + [each for each in typed if each not in before]
    return now if typed in (None, as_typed(before)) else typed
