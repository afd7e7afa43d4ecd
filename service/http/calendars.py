"""Test days as an iCalendar document (RFC 5545)."""

from collections.abc import Iterable
from datetime import UTC, timedelta

from flask import Response
from icalendar import Alarm, Calendar, Event

from domain.case.booking import REMINDED_AHEAD
from service.bookings.storage import BookedDay
from service.http import laboratory
from service.wording.days import day_status_name, day_title
from service.wording.language import _, say


def calendar_of(days: Iterable[BookedDay], for_staff: bool) -> Response:
    calendar = Calendar()
    calendar.add("prodid", "-//agricert//Test days//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", _("Test days"))
    calendar.add("refresh-interval", timedelta(hours=1), {"VALUE": "DURATION"})
    for day in days:
        calendar.add_component(_event(day, for_staff))
    return Response(calendar.to_ical(), mimetype="text/calendar")


def _event(day: BookedDay, for_staff: bool) -> Event:
    plan, event, alarm = day.plan, Event(), Alarm()
    lines = [day.case.application.company, day_status_name(day.status)]
    if for_staff:
        lines += [say([each.name for each in day.people]), say([each.title for each in plan.instruments])]
    # The id stays and the sequence rises, so that a calendar moves its entry instead of adding one.
    event.add("uid", str(day.id))
    event.add("sequence", day.booking.changes)
    event.add("dtstamp", day.booking.changed_at.astimezone(UTC))
    event.add("dtstart", plan.starts_at.astimezone(UTC))
    event.add("dtend", plan.ends_at.astimezone(UTC))
    event.add("summary", day_title(day.case))
    event.add("location", plan.place)
    event.add("description", "\n".join(filter(None, lines)))
    event.add("status", "TENTATIVE" if day.status == "another_day_asked" else "CONFIRMED")
    if site := laboratory().settings.public_url:
        event.add("url", f"{site}/bookings/{day.id}")
    alarm.add("action", "DISPLAY")
    alarm.add("description", day_title(day.case))
    alarm.add("trigger", -REMINDED_AHEAD)
    event.add_component(alarm)
    return event
