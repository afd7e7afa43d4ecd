"""TS11 asks for 480 minutes of work, so it allows 53⅓ minutes of repairs. The machine's range is 36 km."""

from datetime import timedelta

import pytest

from tests.disclosures.test_readings import GOOD, only
from tests.support.samples import recorded

FINDINGS = {"load_kg": "1010", "abnormal_fault": False, "abnormal_wear": False}


@pytest.fixture
def case(desk):
    return desk.case_at("sampled")


def ago(desk, minutes):
    return (desk.now - timedelta(minutes=minutes)).isoformat()


def close(desk, run, **findings):
    desk.tap(run, "close", findings=FINDINGS | findings, place="廠區")


def test_a_run_with_a_short_early_repair_and_a_mended_note_has_no_question(desk, case, questions):
    run = desk.start_run(case)
    desk.tap(run, "pause", 5, cause="fault")
    desk.tap(run, "resume", 10)
    desk.tap(run, "pause", 140, cause="rest", meter="36.2")
    desk.tap(run, "correct", entry=4, at=ago(desk, 0), cause="flat_battery", meter="36.2", reason="按錯")
    desk.tap(run, "resume", 5)
    desk.tap(run, "stop", 100)
    desk.tap(run, "correct", 1, entry=6, at=ago(desk, 1), strike=True, reason="按錯")
    desk.tap(run, "stop", 240, meter="123")
    close(desk, run)
    assert questions(case) == []


def test_a_run_typed_up_afterwards_has_no_question(desk, case, questions):
    run = desk.start_run(case, at="112/05/12 09:00")
    desk.tap(run, "pause", at="112/05/12 10:00", cause="fault")
    desk.tap(run, "resume", at="112/05/12 10:10")
    desk.tap(run, "pause", at="112/05/12 12:00", until="112/05/12 12:05", cause="flat_battery", meter="37")
    desk.tap(run, "stop", at="112/05/12 17:30", meter="123")
    close(desk, run)
    assert questions(case) == []


@pytest.mark.parametrize("minutes", [5, 90])
@pytest.mark.parametrize("into", [{"cause": "rest"}, {"strike": True}])
def test_a_fault_corrected_away_is_disclosed(desk, case, disclosed, minutes, into):
    run = desk.start_run(case)
    desk.tap(run, "pause", 60, cause="fault")
    desk.tap(run, "resume", minutes)
    desk.tap(run, "correct", entry=2, at=ago(desk, minutes), reason="其實是休息", **into)
    only(disclosed(case), "run_changed", "Fault", f"repairs {minutes} min", "repairs 0 min", "其實是休息")


@pytest.mark.parametrize(
    ("name", "more", "words"),
    [
        ("correct", {"entry": 3, "reason": "r"}, "Repairs took 90 min (must be ≤ 53.3 min)"),
        ("pause", {"cause": "rest"}, "stood for 90 min after faults (repairs must be ≤ 53.3 min)"),
    ],
)
def test_a_repair_that_is_shortened_afterwards_is_disclosed(desk, case, disclosed, name, more, words):
    run = desk.start_run(case)
    desk.tap(run, "pause", 60, cause="fault")
    desk.tap(run, "resume", 90)
    desk.tap(run, name, at=ago(desk, 85), **more)
    only(disclosed(case), "run_changed", words, "repairs 5 min")


def test_repairs_past_their_share_are_disclosed_when_a_longer_run_dilutes_them(desk, case, disclosed):
    run = desk.start_run(case)
    desk.tap(run, "pause", 60, cause="fault")
    desk.tap(run, "resume", 60)
    desk.tap(run, "stop", 540)
    only(disclosed(case), "run_changed", "Repairs took 60 min")


@pytest.mark.parametrize(
    "into", [{"cause": "flat_battery", "meter": "37"}, {"cause": "battery_swap", "meter": "30"}]
)
def test_a_short_charge_corrected_away_is_disclosed(desk, case, disclosed, into):
    run = desk.start_run(case)
    desk.tap(run, "pause", 120, cause="flat_battery", meter="30")
    desk.tap(run, "correct", entry=2, at=ago(desk, 0), reason="r", **into)
    only(disclosed(case), "run_changed", "Charge 1 ran flat at 30 km (must be ≥ 36 km)")


@pytest.mark.parametrize("entry", [1, 2])
def test_a_short_run_lengthened_by_a_correction_is_disclosed(desk, case, disclosed, entry):
    run = desk.start_run(case)
    desk.tap(run, "stop", 400)
    desk.tap(run, "correct", 90, entry=entry, at=ago(desk, 600), strike=entry == 2, reason="r")
    only(disclosed(case), "run_changed", "stopped at 400 min (must be ≥ 480 min)")


def test_a_claim_lowered_while_the_run_is_open_is_disclosed_with_what_the_run_showed(desk, case, disclosed):
    run = desk.start_run(case)
    desk.tap(run, "pause", 120, cause="flat_battery", meter="30")
    desk.record(case, "declared", recorded({"declared.battery_range_km": "30"})["declared"], reason="改標")
    desk.tap(run, "resume", 5)
    desk.tap(run, "stop", 365, meter="120")
    close(desk, run)
    assert desk.queries().case(case).evaluation.criteria["battery"].outcome == "pass"
    claim, shown = disclosed(case)
    only([claim], "particulars_changed", "36 km", "30 km")
    only([shown], "run_not_counted", "ran flat at 30 km (must be ≥ 36 km)")


def test_an_abandoned_run_is_disclosed_with_its_faults_and_so_is_a_second_that_overlaps_it(
    desk, case, disclosed
):
    run = desk.start_run(case)
    desk.tap(run, "pause", 60, cause="fault", note="鏈條斷裂")
    desk.tap(run, "abandon", 70, reason="下雨")
    only(disclosed(case), "run_abandoned", "Fault, 鏈條斷裂", "Repairs took 70 min", "下雨")
    desk.tap(desk.start_run(case), "abandon", 10, reason="r")
    assert "runs_overlap" not in dict(disclosed(case))
    desk.start_run(case, at=ago(desk, 100))
    assert "Run 1: 2023-06-05 10:00 to 2023-06-05 12:10" in "".join(words for _, words in disclosed(case)[2:])


def test_an_abnormal_fault_in_a_run_for_the_battery_alone_is_disclosed(desk, disclosed):
    case = desk.case_at("testing", {"battery.1.distance_km": "30"})
    desk.do(case, "retest", sheets=["battery"], reason="換電池")
    run = desk.start_run(case)
    desk.tap(run, "stop", 150, meter="38")
    close(desk, run, abnormal_fault=True)
    assert (desk.queries().case(case).evaluation.verdict, desk.case(case).entered()["run"]) == (
        "pass",
        GOOD["run"],
    )
    only(disclosed(case)[1:], "run_not_counted", "No abnormal fault, no")


def test_what_an_open_run_has_shown_follows_the_model_into_another_case(desk, case, disclosed):
    run, other = desk.start_run(case), desk.case_at("sampled")
    assert disclosed(other) == []
    desk.tap(run, "pause", 120, cause="flat_battery", meter="30")
    only(disclosed(other), "other_case", "ran flat at 30 km")


def test_a_flat_battery_corrected_away_before_its_distance_was_read_is_disclosed(desk, case, disclosed):
    run = desk.start_run(case)
    desk.tap(run, "pause", 60, cause="flat_battery")
    desk.tap(run, "correct", entry=2, at=ago(desk, 0), cause="battery_swap", reason="r")
    only(disclosed(case), "run_changed", "Flat battery", "Swap, charge left")
