"""Test days and the field kit's entries, through the real commands."""

from service.bookings.commands import perform_on_day
from service.bookings.queries import Days
from service.cases.kit import perform_in_kit
from service.instruments.commands import add_instrument
from tests.support.desk import OBSERVED


def days_of(desk, case):
    return Days(desk.lab, desk.people["admin"]).of_case(desk.case(case))


def book(desk, case, start="112/07/03 09:00", end="112/07/03 12:00", place="試驗場", **more):
    """Returns the booking's id."""
    before = {each.id for each in days_of(desk, case)}
    desk.do(case, "book", starts_at=start, ends_at=end, place=place, **more)
    return next(each.id for each in days_of(desk, case) if each.id not in before)


def on_day(desk, booking, name, by="officer", **payload):
    return perform_on_day(desk.lab, desk.people[by], name, booking, payload)


def instrument(desk, code, valid_until="113/01/01"):
    calibration = {"calibrated_on": "111/01/01", "valid_until": valid_until}
    return add_instrument(desk.lab, desk.people["officer"], {"code": code, "name": "碼錶", **calibration})


def from_kit(desk, case, name, by="officer", key=None, **payload):
    payload = {"version": desk.case(case).version, **payload}
    return perform_in_kit(desk.lab, desk.people[by], name, case, payload, key)


def enter(desk, case, path, by="officer", seen=None, key=None, sent=None, **values):
    """Sends one row. `path` is as in `braking.empty`, and `sent` overrides the entry's other fields."""
    sheet, *row = path.split(".")
    cells = [
        {"key": row, "column": name, "value": value, "seen": (seen or {}).get(name)}
        for name, value in values.items()
    ]
    return from_kit(desk, case, "readings", by, key, sheet=sheet, cells=cells, **{**OBSERVED, **(sent or {})})


def contested_day(desk):
    """A case in which two testers sent different values for one cell, and its booking."""
    case = desk.case_at("sampled")
    booking = book(desk, case, "112/06/06 09:00", "112/06/06 12:00", sheets=["turning"])
    enter(desk, case, "turning", left_m="2.51")
    enter(desk, case, "turning", "colleague", left_m="2.15")
    return case, booking
