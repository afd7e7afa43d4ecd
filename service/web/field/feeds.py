"""The calendar feed. A calendar program cannot sign in, so the address's secret stands for the person."""

from datetime import timedelta

from flask import Blueprint, Response

from service.accounts import permissions
from service.bookings.feeds import subscriber
from service.bookings.queries import Days
from service.http import laboratory
from service.http.calendars import calendar_of

blueprint = Blueprint("feeds", __name__)
# The feed leaves out older days, since a calendar program fetches all of it every hour.
_LOOKS_BACK = timedelta(days=366)


@blueprint.get("/feeds/<secret>.ics")
def feed(secret: str) -> Response:
    lab = laboratory()
    reader = subscriber(lab, secret)
    days = Days(lab, reader).between(
        lab.clock() - _LOOKS_BACK, only_own=reader.has_any(permissions.RUN_TESTS)
    )
    response = calendar_of(days, reader.is_staff)
    response.cache_control.no_store = True
    return response
