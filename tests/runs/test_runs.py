from datetime import datetime, timedelta

import pytest

from domain.rules.problems import InvalidInput
from tests.support.samples import TS11, recorded

SOUND = {"abnormal_fault": False, "abnormal_wear": False}
LOADED = {**SOUND, "load_kg": 600}


def close(desk, run, findings=SOUND, **payload):
    return desk.tap(run, "close", findings=findings, place="試驗場", **payload)


def outcome(desk, case, criterion):
    return desk.queries().case(case).evaluation.criteria[criterion].outcome


def test_no_668s_day_gives_8_h_03_and_a_pass(desk):
    desk.now = datetime.fromisoformat("2023-05-12T09:00+08:00")
    case = desk.case_at("sampled")
    run = desk.start_run(case)
    desk.tap(run, "pause", 143, cause="flat_battery", meter="36.2")
    desk.tap(run, "resume", 4)
    for work in (115, 115):
        desk.tap(run, "pause", work, cause="battery_swap")
        desk.tap(run, "resume", 3)
    desk.tap(run, "stop", 110, meter="123.2")
    assert outcome(desk, case, "continuous_run") == "incomplete"
    close(desk, run, LOADED)
    written = desk.case(case).entered()
    assert written["run"] == recorded()["run"]
    assert written["battery"] == [
        {"charge": "1", "working_min": "143", "emptied": True, "load_kg": "600", "distance_km": "36.2"}
    ]
    desk.record_the_rest(case, recorded())
    evaluation = desk.case(case).evaluate(TS11)
    assert (evaluation.facts.names("run")["working_min"], evaluation.verdict, evaluation.missing) == (
        483,
        "pass",
        (),
    )


@pytest.mark.parametrize(
    ("name", "needs"),
    [
        ("ts11/report-668", ("480", None, None, "36")),
        ("ts31/spot", ("240", None, None, None)),
        ("ts118/unmanned", ("240", None, "110", None)),
        ("ts101/manual", ("120", None, None, None)),
        ("ts23/weeder", (None, "5000", "70", None)),
    ],
)
def test_the_requirement_comes_from_the_standard(desk, name, needs):
    found = desk.run(desk.start_run(desk.case_of(name))).requirement
    assert (found.minutes, found.meter, found.charge_minutes, found.charge_meter, found.repair_pct) == (
        *needs,
        "10",
    )


def test_each_charge_is_net_of_pauses_and_one_that_runs_flat_early_fails(desk):
    case = desk.case_of("ts118/unmanned")
    run = desk.start_run(case)
    for name, after, cause in [
        ("pause", 60, "rest"), ("resume", 20, None), ("pause", 50, "flat_battery"), ("resume", 5, None),
        ("pause", 109.9, "flat_battery"), ("resume", 5, None), ("stop", 30, None),
    ]:  # fmt: skip
        desk.tap(run, name, after, **({"cause": cause} if cause else {}))
    close(desk, run)
    assert [row["working_min"] for row in desk.case(case).entered()["battery"]] == ["110", "109.9"]
    assert (outcome(desk, case, "battery"), outcome(desk, case, "continuous_run")) == ("fail", "pass")


def test_a_run_with_no_whole_charge_leaves_the_endurance_open(desk):
    case = desk.case_of("ts101/autonomous")
    desk.tap(run := desk.start_run(case), "stop", 100, meter=900)
    close(desk, run)
    assert (outcome(desk, case, "battery"), outcome(desk, case, "continuous_run")) == (
        "incomplete",
        "incomplete",
    )


@pytest.mark.parametrize(("repairs", "expected"), [(30, "pass"), (30.1, "fail")])
def test_repairs_count_against_their_share_even_when_found_in_a_rest(desk, repairs, expected):
    case = desk.case_of("ts31/spot")
    desk.tap(run := desk.start_run(case), "pause", 100, cause="rest")
    desk.tap(run, "pause", 15, cause="fault")
    desk.tap(run, "resume", repairs)
    desk.tap(run, "stop", 170)
    close(desk, run)
    assert (desk.case(case).entered()["run"][0]["pause_min"], outcome(desk, case, "continuous_run")) == (
        "15",
        expected,
    )


def test_an_area_is_what_the_meter_gained_and_must_be_read_after_the_last_work(desk, refused):
    case = desk.case_of("ts23/tiller")
    desk.tap(run := desk.start_run(case, meter=100), "note", 60, meter=3000)
    desk.tap(run, "stop", 60)
    findings = {**SOUND, "oil_leak": False, "seizure": False}
    with refused("meter_missing", case):
        close(desk, run, findings)
    with pytest.raises(InvalidInput):
        close(desk, run, SOUND, meter=5100)
    close(desk, run, findings, meter=5100)
    assert (desk.case(case).entered()["run"][0]["area_m2"], outcome(desk, case, "continuous_run")) == (
        "5000",
        "pass",
    )


def test_what_cannot_have_happened_is_refused(desk, refused):
    case = desk.case_of("ts23/tiller")
    started, run = desk.now, desk.start_run(case, meter=10)
    for name, payload in [
        ("resume", {}),
        ("note", {"meter": 9}),
        ("pause", {"cause": "flat_battery"}),
        ("stop", {"at": (started - timedelta(minutes=1)).isoformat()}),
    ]:
        with refused("impossible_order"):
            desk.tap(run, name, 1, **payload)
    with refused("impossible_date"):
        desk.tap(run, "stop", at=(desk.now + timedelta(minutes=3)).isoformat())
    for attempt in (
        lambda: close(desk, run),
        lambda: desk.start_run(case),
        lambda: desk.do(case, "withdraw", reason="r"),
    ):
        with refused("out_of_order", case):
            attempt()
    assert len(desk.run(run).entries) == 1


def test_a_back_dated_pause_keeps_both_its_times(desk):
    run = desk.start_run(desk.case_of("ts31/spot"))
    desk.tap(run, "pause", 120, cause="refill", at="112/06/05 10:30", until="112/06/05 10:42")
    view = desk.queries().run(run)
    pause = view.run.entries[1]
    assert (view.progress.working, view.run.status, pause.is_back_dated) == (
        timedelta(minutes=108),
        "running",
        True,
    )
    assert (pause.recorded.at - pause.tap.at) == timedelta(minutes=90)


def test_a_wrong_tap_is_corrected_or_struck_out_with_a_reason(desk, refused):
    run = desk.start_run(desk.case_of("ts31/spot"))
    desk.tap(run, "pause", 30, cause="fault")
    desk.tap(run, "resume", 10)
    desk.tap(run, "stop", 10)
    change = {"entry": 2, "at": "112/06/05 10:30", "cause": "rest", "reason": "按錯"}
    desk.tap(run, "correct", **change)
    assert (
        desk.queries().run(run).progress.repairs,
        desk.run(run).entries[1].amendments[0].previous.cause,
    ) == (timedelta(), "fault")
    with refused("version_conflict"):
        desk.tap(run, "correct", **{**change, "cause": "refill"})
    desk.tap(run, "correct", **change, strike=True, corrections=1)
    desk.tap(run, "correct", **{**change, "entry": 4}, strike=True)
    assert [entry.struck for entry in desk.run(run).entries] == [False, True, True, True]
    assert (desk.run(run).status, desk.queries().run(run).progress.working) == (
        "running",
        timedelta(minutes=50),
    )


def test_a_tap_sent_again_acts_once(desk):
    run = desk.start_run(desk.case_of("ts31/spot"))
    for _ in range(2):
        desk.tap(run, "note", 5, note="轉向", at="112/06/05 10:03", key="k")
    assert len(desk.run(run).entries) == 2


def test_an_abandoned_run_writes_nothing_and_bars_its_tester_from_the_review(desk, refused):
    case = desk.case_at("testing", {"run": None, "battery": None})
    desk.tap(run := desk.start_run(case), "note", 5, by="colleague", note="起風")
    desk.tap(run, "abandon", reason="下雨")
    with refused("out_of_order"):
        desk.tap(run, "stop")
    desk.record_the_rest(case, recorded())
    with refused("nothing_to_run", case):
        desk.start_run(case)
    desk.do(case, "submit")
    with refused("second_person_required", case):
        desk.do(case, "issue-verdict", by="colleague")


def test_a_run_for_the_endurance_alone_leaves_the_run_sheet_as_it_is(desk):
    case = desk.case_at("testing", {"battery.1.distance_km": 30})
    desk.do(case, "retest", sheets=["battery"], reason="更換電池")
    desk.tap(run := desk.start_run(case), "stop", 150, meter=36)
    close(desk, run, LOADED)
    assert (desk.case(case).entered()["run"], outcome(desk, case, "battery")) == (recorded()["run"], "pass")


def test_a_timed_run_typed_over_into_a_pass_must_be_answered_and_deserves_a_look(desk, api):
    case = desk.case_of("ts101/manual")
    run = desk.start_run(case)
    desk.tap(run, "stop", 22, meter="900")
    desk.tap(run, "close", place="溫室", findings={"abnormal_fault": False, "abnormal_wear": False})
    assert [each for each in desk.queries().case(case).evaluation.advisories if each.needs_answer] == []
    desk.record(
        case, "run", {**desk.case(case).entered()["run"][0], "started": "112/06/05 08:00"}, reason="r"
    )
    evaluation = desk.queries().case(case).evaluation
    asked = [each.id for each in evaluation.advisories if each.needs_answer]
    assert asked == ["differs_from_live_run", "check_lifted"]
    (event,) = api("auditor").get("/audit/events?finding=failure_lifted").json["items"]
    assert event["details"]["lifted"] == ["continuous_run"]
