from datetime import timedelta

import pytest

from domain.refusals import Reason
from service.instruments.commands import add_instrument, perform_on_instrument
from tests.support.samples import recorded

ROLLOVER = recorded()["rollover"]


@pytest.mark.parametrize(
    ("ended", "asked"),
    [
        ("112/05/12 21:10", []),
        ("112/05/12 21:11", ["run_too_long:run"]),
        ("112/05/13 11:00", ["run_too_long:run"]),
    ],
)
def test_more_than_twelve_hours_of_work_is_questioned(desk, questions, ended, asked):
    # No.668's run starts at 09:00 and pauses for 10 minutes.
    assert questions(desk.case_at("testing", {"run.ended": ended})) == asked


def test_a_run_over_two_days_with_the_night_as_a_pause_is_not(desk, questions):
    assert questions(desk.case_at("testing", {"run.ended": "112/05/13 11:00", "run.pause_min": "1070"})) == []


@pytest.mark.parametrize(
    ("applied_on", "asked"),
    [
        ("112/04/06", []),
        ("112/04/10", ["paid_before_the_application"]),
        ("112/04/11", ["paid_before_the_application", "drawn_before_the_application"]),
    ],
)
def test_a_payment_or_draw_dated_before_the_application_is_questioned(desk, questions, applied_on, asked):
    # Paid on 6 April and drawn on 10 April, and all of it entered in June.
    assert questions(desk.case_at("sampled", applied_on=applied_on)) == asked


@pytest.fixture
def instrument(desk):
    calibration = {"calibrated_on": "112/01/01", "valid_until": "113/01/01"}
    added = add_instrument(desk.lab, desk.people["officer"], {"code": "A-1", "name": "傾斜儀", **calibration})
    return lambda name, **given: perform_on_instrument(
        desk.lab, desk.people["officer"], name, added.id, given
    )


def test_a_calibration_withdrawn_after_the_verdict_stops_the_stamp_until_it_is_answered(
    desk, questions, instrument, refused
):
    desk.record(case := desk.case_at("sampled"), "rollover", ROLLOVER, instruments=["A-1"])
    desk.record_the_rest(case, recorded())
    desk.advance(case, "verdict_issued")
    instrument("withdraw-calibration", reason="證書有誤")
    assert questions(case) == ["calibration_withdrawn:rollover.A-1"]
    with refused(Reason.ANSWER_REQUIRED, case):
        desk.do(case, "stamp", by="director")
    instrument("calibrate", calibrated_on="112/01/02", valid_until="113/01/01")
    assert questions(case) == []


@pytest.mark.parametrize(
    ("day", "flagged"), [("112/06/05", False), ("112/06/06", True), ("112/06/14", True), ("112/06/15", False)]
)
def test_readings_dated_while_an_instrument_was_out_of_use_stay_flagged(
    desk, questions, instrument, day, flagged
):
    instrument("retire", reason="摔落")
    desk.now += timedelta(days=10)
    assert instrument("calibrate", calibrated_on="112/06/01", valid_until="113/06/01").retired_on is None
    desk.record(case := desk.case_at("sampled"), "rollover", ROLLOVER, observed_on=day, instruments=["A-1"])
    assert questions(case) == ["out_of_calibration:rollover.A-1"] * flagged


@pytest.mark.parametrize(("minutes", "count"), [(2, 0), (3, 1)])
def test_a_clock_that_went_back_by_more_than_two_nodes_may_differ_is_questioned(
    desk, questions, minutes, count
):
    case = desk.case_at("sampled")
    desk.now -= timedelta(minutes=minutes)
    desk.record(case, "rollover", ROLLOVER)
    assert [key.partition(":")[0] for key in questions(case)] == ["clock_went_back"] * count
