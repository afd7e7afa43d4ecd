"""A demo case between test days: the first is recorded with the field kit, the second is moved for rain."""

from datetime import time, timedelta
from uuid import UUID

from domain.taiwan import TAIPEI
from service.bookings.commands import perform_on_day
from service.bookings.queries import Days
from service.cases.kit import perform_in_kit
from service.cases.queries import Queries
from service.demo.cast import FIRST_MAKER
from service.demo.dossiers import example_dossier
from service.demo.script import Script
from service.demo.stories import HILL, YARD


def between_test_days(script: Script) -> None:
    """The test days end up 14 and 18 days after the filing."""
    dossier = example_dossier("ts11/report-668")
    script.file(FIRST_MAKER, dossier)
    script.attach_papers()
    script.accept()
    script.days_later(6)
    script.register()
    first = {"starts_at": f"{script.day(8)} 09:00", "ends_at": f"{script.day(8)} 16:00", "place": YARD}
    script.do("book", **first, sheets=["build", "safety", "turning", "braking"], instruments=["T-01"])
    second = {"starts_at": f"{script.day(10)} 08:00", "ends_at": f"{script.day(10)} 17:30", "place": HILL}
    script.do("book", **second, sheets=["travel", "slope", "run", "battery"], instruments=["W-01", "T-01"])
    script.days_later(8)
    script.on(script.now.date(), time(16, 30, tzinfo=TAIPEI))
    _from_the_field(script, dossier["readings"]["braking"])
    officer, case_id = script.cast["officer"], UUID(script.receipt.id)
    day = Days(script.lab, officer).of_case(Queries(script.lab, officer).case(case_id).case)[-1]
    moved = {
        "starts_at": f"{script.day(4)} 08:00",
        "ends_at": f"{script.day(4)} 17:30",
        "reason": "預報有大雨。",
    }
    for by, name, payload in (("officer", "move", moved), ("applicant", "confirm", {})):
        script.now += timedelta(minutes=20)
        perform_on_day(script.lab, script.cast[by], name, day.id, payload, f"demo/{script.model}/{name}")


def _from_the_field(script: Script, braking: list[dict[str, str]]) -> None:
    """Sends kit entries. The last is a conflicting value from a second phone, left for the officer."""
    seen = {"sheet": "braking", "observed_on": script.day(), "place": YARD, "instruments": ["T-01"]}
    lot = {"units": script.units(), "chassis": f"{script.model}-002", "witness": "廠商代表"}
    entries: list[tuple[str, dict[str, object]]] = [("lot", {**lot, "drawn_on": script.day(), "place": YARD})]
    for row in (*braking, {"load": "empty", "left_m": "2.71"}):
        cells = [{"key": [row["load"]], "column": name, "value": row[name]} for name in row if name != "load"]
        entries.append(("readings", {**seen, "cells": cells}))
    for number, (name, payload) in enumerate(entries):
        made = {"version": script.receipt.version, "entered_at": f"{script.day()} {10 + number}:15"}
        case_id, key = UUID(script.receipt.id), f"demo/{script.model}/kit/{number}"
        perform_in_kit(script.lab, script.cast["officer"], name, case_id, {**payload, **made}, key)
