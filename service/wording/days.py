"""Wording for test days: their status, hours and titles."""

from datetime import date, datetime

from domain.case import Case
from domain.taiwan import TAIPEI, minguo_year, taipei_day
from service.wording.language import CHINESE, N_, _, language, say

DAY_STATUS_NAMES = {
    "booked": N_("Not yet confirmed"),
    "confirmed": N_("Confirmed by the maker"),
    "another_day_asked": N_("Another day asked for"),
    "cancelled": N_("Cancelled"),
}


def day_status_name(status: str) -> str:
    return _(DAY_STATUS_NAMES[status])


def month_name(day: date) -> str:
    return f"民國{minguo_year(day)}年{day.month}月" if language.get() == CHINESE else f"{day:%Y-%m}"


def hours_on(day: date, start: datetime, end: datetime) -> str:
    """The part of a booking that falls on one day."""
    since = f"{start.astimezone(TAIPEI):%H:%M}" if taipei_day(start) == day else "00:00"
    return f"{since}–{end.astimezone(TAIPEI):%H:%M}" if taipei_day(end) == day else f"{since}–24:00"


def day_title(case: Case) -> str:
    return f"{case.number} {case.application.brand} {case.application.model}"


def span(start: datetime, end: datetime) -> str:
    if taipei_day(start) == taipei_day(end):
        return f"{say(start)}–{end.astimezone(TAIPEI):%H:%M}"
    return f"{say(start)} – {say(end)}"
