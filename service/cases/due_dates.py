"""Taiwan's days off, as the laboratory has amended them, and the due dates that forms suggest."""

from datetime import date, timedelta
from functools import cache
from typing import TYPE_CHECKING

from service.settings import Settings

if TYPE_CHECKING:
    from holidays import HolidayBase


@cache
def _official(year: int) -> "HolidayBase":
    # Imported here, since it is slow to import and few pages need it.
    from holidays import country_holidays

    # Load the years on either side too, since a day off can be moved across the new year.
    return country_holidays("TW", years=range(year - 1, year + 2), language="zh_TW", expand=False)


def _is_working_day(day: date, settings: Settings) -> bool:
    if day in settings.days_off:
        return False
    return day in settings.working_days or _official(day.year).is_working_day(day)


def due_date(today: date, days: int, settings: Settings) -> date:
    """A period that ends on a day off runs to the next working day."""
    day = today + timedelta(days)
    while not _is_working_day(day, settings):
        day += timedelta(1)
    return day


def coming_days_off(today: date, settings: Settings) -> dict[date, str]:
    """Lists the days off in the next 12 months, except weekends. The laboratory's own have no name."""
    days = (today + timedelta(ahead) for ahead in range(366))
    named = {day: _official(day.year).get(day, "") for day in days if not _is_working_day(day, settings)}
    return {day: name for day, name in named.items() if name or day in settings.days_off}
