"""What has happened is dated today at the latest, and what is due today at the earliest."""

from datetime import date, datetime

import pytest

from domain.case import deadlines
from service.cases.sheets import CORRECT_ENTRY
from service.commands.dispatch import perform
from service.scheduler.due_dates import announce_due
from tests.support.desk import paper
from tests.support.payloads import PAYLOADS
from tests.support.samples import APPLICATION, recorded

YESTERDAY, TODAY, TOMORROW = "112/06/04", "112/06/05", "112/06/06"


def correct_entry(desk, case, entry, **change):
    payload = {"version": desk.case(case).version, "reason": "誤植", **change}
    perform(desk.lab, desk.people["officer"], CORRECT_ENTRY, case, payload, sheet="turning", entry=entry)


@pytest.mark.parametrize(
    ("stage", "name", "payload", "field", "wrong"),
    [
        ("filed", "amend", APPLICATION, "applied_on", TOMORROW),
        ("filed", "return", PAYLOADS["return"], "due_on", YESTERDAY),
        ("accepted", "revise-fee", PAYLOADS["revise-fee"], "due_on", YESTERDAY),
        ("accepted", "register", {"lead": "officer", "contract": paper()}, "paid_on", TOMORROW),
        ("registered", "record-lot", PAYLOADS["record-lot"], "drawn_on", TOMORROW),
    ],
)
def test_today_in_taipei_is_neither_past_nor_to_come(desk, refused, stage, name, payload, field, wrong):
    desk.now = datetime.fromisoformat("2023-06-05T00:00+08:00")
    case = desk.case_at(stage)
    with refused("impossible_date", case):
        desk.do(case, name, **{**payload, field: wrong})
    version = desk.case(case).version
    assert desk.do(case, name, **{**payload, field: TODAY}).version > version


def test_a_time_on_a_sheet_is_now_at_the_latest(desk, refused):
    case, times = desk.case_at("sampled"), {"started": "112/06/05 01:00"}
    with refused("impossible_date", case):
        desk.record(case, "run", {**times, "ended": "112/06/05 10:01"})
    assert desk.record(case, "run", {**times, "ended": "112/06/05 10:00"}).status == "testing"


@pytest.mark.parametrize(
    ("stage", "name", "awaited"), [("filed", "return", "amendment"), ("accepted", "revise-fee", "fee")]
)
def test_a_deadline_passes_in_the_last_second_of_its_day_and_says_what_was_awaited(
    desk, stage, name, awaited
):
    case = desk.case_at(stage)
    desk.do(case, name, **{**PAYLOADS[name], "due_on": TODAY})
    desk.now = datetime.fromisoformat("2023-06-05T23:59:59+08:00")
    assert deadlines.deadline(desk.case(case)) == desk.now
    announce_due(desk.lab)
    last = desk.queries().events(desk.queries().case(case)).items[-1]
    assert (last.type, last.details["awaited"]) == ("deadline_passed", awaited)


@pytest.mark.parametrize(("day", "is_early"), [("112/04/09", True), ("112/04/10", False)])
def test_a_test_dated_before_the_day_of_the_draw_raises_an_advisory(desk, day, is_early):
    case = desk.case_at("sampled")
    desk.record(case, "turning", recorded()["turning"], observed_on=day)
    desk.record(case, "run", {"started": f"{day} 07:00"})
    raised = desk.queries().case(case).review.annexed
    assert [(each.key, len(each.message.values["sheets"])) for each in raised] == [
        ("tested_before_the_draw", 2)
    ] * is_early


def test_a_corrected_entry_is_held_to_the_rules_of_a_new_one_and_no_other_changes(desk, refused):
    case = desk.case_at("sampled")
    desk.record(case, "turning", {"left_m": 2}, observed_on="112/05/01", place="甲地")
    desk.record(case, "turning", {"left_m": 2, "right_m": 2}, observed_on="112/05/02", place="乙地")
    for reason, entry, change in [
        ("observation_required", 1, {"place": "丙地"}),
        ("impossible_date", 1, {"observed_on": TOMORROW, "place": "丙地"}),
        ("nothing_changed", 1, {"observed_on": "112/05/01", "place": "甲地"}),
        ("unknown_entry", 0, {"observed_on": TODAY, "place": "丙地"}),
    ]:
        with refused(reason, case):
            correct_entry(desk, case, entry, **change)
    correct_entry(desk, case, 1, observed_on=TODAY, place="丙地")
    entries = desk.case(case).sheets["turning"].entries
    assert [(each.observation.observed_on, each.observation.place, each.rows) for each in entries] == [
        (date(2023, 6, 5), "丙地", [{"left_m": "2"}]),
        (date(2023, 5, 2), "乙地", [{"right_m": "2"}]),
    ]
    desk.do(case, "withdraw", reason="r")
    with refused("out_of_order", case):
        correct_entry(desk, case, 1, observed_on=TODAY, place="丁地")
