"""Taiwan's clock and calendar."""

from datetime import date, datetime, timedelta, timezone

# A fixed offset: Taiwan has had no summer time since 1979, and the domain reads no zone files.
TAIPEI = timezone(timedelta(hours=8))
MINGUO_OFFSET = 1911


def taipei_day(moment: datetime) -> date:
    return moment.astimezone(TAIPEI).date()


def minguo_year(day: date) -> int:
    return day.year - MINGUO_OFFSET
