"""A case on hold is not overdue, and comes back by itself. Today is Monday 5 June 2023."""

from datetime import UTC, date, datetime, timedelta

import pytest

from domain.case.stages import Stage
from projections import cases
from service.proof.read_models import differing_tables
from service.scheduler.due_dates import announce_due

SEASON = {"until": "112/07/02", "reason": "等候產季"}


def wait(desk, days):
    desk.now += timedelta(days)
    announce_due(desk.lab)


def due_by(desk, day):
    desk.do(case := desk.case_at("accepted"), "revise-fee", fee=1, due_on=day, reason="r")
    return case


def test_a_held_case_is_not_overdue_and_comes_back_with_the_days_it_had_left(desk, api, visit):
    desk.do(case := due_by(desk, "112/06/08"), "hold", **SEASON)
    desk.now = datetime(2023, 7, 2, 15, 59, tzinfo=UTC)
    announce_due(desk.lab)
    for shown in (api("applicant").get(f"/cases/{case}").json, api("officer").get("/cases").json["items"][0]):
        assert (shown["status"], shown["held_until"]) == ("accepted", "2023-07-02")
    assert api("auditor").get("/audit/stuck").json["items"] == []
    for visitor in (visit(), visit("applicant")):
        for text in (visitor.open(at).text for at in ("/", "/cases", f"/cases/{case}")):
            assert "On hold until 2023-07-02" in text
            assert "Overdue" not in text

    desk.now += timedelta(minutes=1)
    wait(desk, 0)
    wait(desk, 0)
    assert desk.event_types(case)[-2:] == ["case_held", "case_resumed"]
    assert (desk.case(case).hold.until, desk.case(case).due_on) == (None, date(2023, 7, 6))
    assert api("auditor").get("/audit/stuck").json["items"] == []
    assert "no longer on hold Due: 2023-07-06" in visit("applicant").open(f"/cases/{case}").text
    wait(desk, 4)
    assert desk.event_types(case)[-1] == "deadline_passed"


@pytest.mark.parametrize(
    ("before", "held", "due_on"),
    [(0, 0, date(2023, 6, 8)), (0, 2, date(2023, 6, 12)), (4, 7, date(2023, 6, 8))],
    ids=["same day", "over a weekend", "already overdue"],
)
def test_resuming_early_moves_only_a_due_date_that_was_still_running(desk, before, held, due_on):
    case = due_by(desk, "112/06/08")
    wait(desk, before)
    desk.do(case, "hold", **SEASON)
    wait(desk, held)
    desk.do(case, "resume", reason="提前")
    assert desk.case(case).due_on == due_on


def test_a_fee_charged_during_the_hold_moves_only_by_the_days_since(desk):
    desk.do(case := desk.case_at("registered"), "hold", **SEASON)
    wait(desk, 7)
    desk.do(case, "charge-fee", amount=1, due_on="112/06/13", reason="r")
    wait(desk, 2)
    desk.do(case, "resume", reason="提前")
    assert desk.case(case).payment.pay_by == date(2023, 6, 15)


def test_time_on_hold_is_counted_apart_and_closing_the_case_ends_it(desk):
    case = desk.case_at("accepted")
    wait(desk, 1)
    desk.do(case, "hold", **SEASON)
    wait(desk, 10)
    desk.advance(case, "registered")
    desk.do(case, "hold", until="112/08/01", reason="產季延後")
    wait(desk, 30)
    desk.do(case, "withdraw", reason="停產")
    with desk.lab.store.reading() as work:
        row = cases.find(work.db, case)
        assert differing_tables(work.db) == []
    assert (row.held_s, row.held_until, row.next_due) == (40 * 86_400, None, None)
    assert desk.case(case).stays[Stage.FEE] == timedelta(1)


def test_what_makes_no_sense_is_refused(desk, refused):
    with refused("out_of_order", case := desk.case_at("sampled")):
        desk.do(case, "resume", reason="r")
    with refused("impossible_date", case):
        desk.do(case, "hold", until="112/06/04", reason="r")
    desk.do(case, "hold", **SEASON)
    with refused("nothing_changed", case):
        desk.do(case, "hold", **SEASON)
    desk.start_run(running := desk.case_at("sampled"))
    with refused("out_of_order", running):
        desk.do(running, "hold", **SEASON)
