"""The kit's own route: nothing is dropped or doubled, and a failure that was not taken is told."""

from datetime import timedelta

import pytest

from domain.case import decision
from domain.case.contested_values import open_contests
from domain.refusals import Reason
from domain.rules.problems import InvalidInput
from service.wording.language import say
from tests.support.days import enter, from_kit
from tests.support.desk import OBSERVED
from tests.support.samples import EXPECTED, UNITS, example

# No.668's empty run: 17.59 km/h allows a drag of 0.15 times that, 2.6385 m.
EMPTY = {"top_speed_kmh": "17.59", "left_m": "2.21", "right_m": "2.1"}
LOT = {"units": UNITS, "chassis": "E-02", "drawn_on": "112/04/10", "place": "工廠", "witness": "見證甲"}


@pytest.fixture
def case(desk):
    return desk.case_at("sampled")


@pytest.fixture
def disclosed(desk, english):
    return lambda case: [
        (each.kind, say(each.advisory.message)) for each in desk.queries().case(case).review.disclosures
    ]


def empty_row(desk, case):
    return desk.case(case).sheets["braking"].rows["empty",]


def test_two_testers_merge_where_the_released_route_still_answers_409(desk, api, case):
    stale = {"version": desk.case(case).version, **OBSERVED}

    def send(who, sheet, column, key=()):
        cells = [{"key": key, "column": column, "value": "2.50"}]
        return api(who).post(f"/cases/{case}/kit/readings", {**stale, "sheet": sheet, "cells": cells}).json

    receipts = [
        send("officer", "turning", "left_m"),
        send("colleague", "braking", "left_m", ["full"]),
        send("colleague", "turning", "right_m"),
    ]
    assert [each["contested"] for each in receipts] == [False] * 3
    assert desk.case(case).entered()["turning"] == [{"left_m": "2.50", "right_m": "2.50"}]
    assert api().put(f"/cases/{case}/sheets/turning", {**stale, "values": {"left_m": 1}}).status_code == 409


def test_an_entry_sent_twice_acts_once_and_keeps_the_time_at_which_it_was_made(desk, case):
    made = desk.now - timedelta(hours=5)
    sent = {"version": desk.case(case).version, "entered_at": made.isoformat()}
    first = enter(desk, case, "braking.empty", key="k", sent=sent, **EMPTY)
    enter(desk, case, "braking.empty", seen=EMPTY, sent={"reason": "抄錯"}, left_m="2.22")
    assert enter(desk, case, "braking.empty", key="k", sent=sent, **EMPTY) == first
    ahead = {"entered_at": (desk.now + timedelta(hours=1)).isoformat()}
    enter(desk, case, "turning", sent=ahead, left_m="2.51")
    assert [each.entered_at for each in desk.case(case).history[-3:]] == [made, desk.now, desk.now]
    assert (empty_row(desk, case)["left_m"], open_contests(desk.case(case))) == ("2.22", [])


@pytest.mark.parametrize("value", ["2.210", "2.3"], ids=["the same value", "another value"])
def test_whoever_sent_a_reading_cannot_review_even_if_it_changed_nothing(desk, case, value):
    enter(desk, case, "braking.empty", **EMPTY)
    assert decision.may_review(desk.case(case), desk.people["colleague"].actor)
    assert enter(desk, case, "braking.empty", "colleague", left_m=value).contested is (value == "2.3")
    assert not decision.may_review(desk.case(case), desk.people["colleague"].actor)


@pytest.mark.parametrize(
    ("first", "second", "taken", "stands", "kinds"),
    [
        ("2.21", "2.65", [], "2.21", ["value_not_taken"]),
        ("2.65", "2.21", [1], "2.21", ["check_lifted"]),
        ("2.21", "2.65", [1], "2.65", []),
        ("2.21", "2.63", [], "2.21", []),
    ],
)
def test_the_value_that_loses_is_a_disclosure_if_it_failed(
    desk, case, disclosed, first, second, taken, stands, kinds
):
    enter(desk, case, "braking.empty", **{**EMPTY, "left_m": first})
    enter(desk, case, "braking.empty", "colleague", left_m=second)
    from_kit(desk, case, "choose", contest=1, taken=taken, reason="以捲尺複量")
    assert empty_row(desk, case)["left_m"] == stands
    assert [kind for kind, _ in disclosed(case)] == kinds
    assert all("2.65 m (must be ≤ 2.64 m)" in words and "以捲尺複量" in words for _, words in disclosed(case))


def test_a_lost_value_is_judged_against_a_limit_that_came_later(desk, case, disclosed):
    enter(desk, case, "braking.empty", left_m="2.21")
    enter(desk, case, "braking.empty", "colleague", left_m="2.65")
    from_kit(desk, case, "choose", contest=1, reason="複量")
    assert disclosed(case) == []
    enter(desk, case, "braking.empty", top_speed_kmh="17.59")
    assert [kind for kind, _ in disclosed(case)] == ["value_not_taken"]


def test_a_pass_made_of_the_better_halves_of_two_failures_tells_of_both(desk, case, disclosed):
    enter(desk, case, "braking.empty", top_speed_kmh="17", left_m="2.7")
    enter(desk, case, "braking.empty", "colleague", top_speed_kmh="19", left_m="2.9")
    from_kit(desk, case, "choose", contest=1, taken=[1], reason="各取一值")
    told = dict(disclosed(case))
    assert "2.70 m (must be ≤ 2.55 m)" in told["check_lifted"]
    assert "2.90 m (must be ≤ 2.85 m)" in told["value_not_taken"]


def test_the_choice_is_made_once_on_a_page_that_shows_both_before_the_case_is_submitted(desk, visit, refused):
    case = desk.case_at("testing")
    enter(desk, case, "braking.empty", "colleague", sent={"place": "山坡"}, left_m="2.3")
    with refused(Reason.TESTING_INCOMPLETE, case):
        desk.do(case, "submit")
    assert "2.21 m is recorded, and 2.30 m was sent" in visit().open(f"/cases/{case}").text
    page = visit().open(f"/cases/{case}/contests/1")
    enter(desk, case, "braking.empty", seen=EMPTY, sent={"reason": "抄錯"}, left_m="2.25")
    page = page.submit({"cell.1": "sent", "reason": "複量"})
    assert (page.status, "2.25 m" in page.text) == (409, True)
    page.submit({"cell.1": "sent"})
    assert empty_row(desk, case)["left_m"] == "2.3"
    assert desk.case(case).sheets["braking"].entries[-1].observation.place == "山坡"
    with refused(Reason.OUT_OF_ORDER, case):
        from_kit(desk, case, "choose", contest=1, reason="再選")
    assert desk.do(case, "submit").status == "submitted"


def test_a_failure_that_arrives_after_the_verdict_is_kept_and_stops_the_stamp(desk, refused, disclosed):
    case = desk.case_at("verdict_issued")
    assert enter(desk, case, "rollover.full", "colleague", left_deg="20").contested
    assert ("full",) not in desk.case(case).sheets["rollover"].rows
    enter(desk, case, "braking.empty", seen=EMPTY, sent={"reason": "看錯捲尺"}, left_m="3.21")
    assert empty_row(desk, case)["left_m"] == "2.21"
    assert [kind for kind, _ in disclosed(case)] == ["value_not_taken"]
    with refused(Reason.ANSWER_REQUIRED, case):
        desk.do(case, "stamp", by="director")


def test_a_reading_from_before_a_retest_does_not_count_in_the_new_attempt(desk):
    case = desk.case_at("testing", {"braking.empty.left_m": "3.0"})
    before = {"version": desk.case(case).version}
    desk.do(case, "retest", sheets=["braking"], reason="換來令片")
    assert enter(desk, case, "braking.full", "colleague", sent=before, left_m="1.7").contested
    assert "braking" not in desk.case(case).sheets
    assert not enter(desk, case, "braking.empty", **EMPTY).contested


def test_half_a_row_that_does_not_fit_the_other_half_waits_whole(desk):
    case = desk.case_of("ts11/walking-tipper")
    enter(desk, case, "tipping", lift_trials="5")
    enter(desk, case, "tipping", "colleague", lift_trials="10", lift_successes="9")
    assert [each.new for each in open_contests(desk.case(case))[0].sent.changes] == ["10", "9"]
    with pytest.raises(InvalidInput):
        from_kit(desk, case, "choose", contest=1, taken=[2], reason="只取一半")


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ({"value": "2.2.1"}, "2.2.1"),
        ({"column": "load"}, "not a column that can be entered"),
        ({"key": []}, "named by 1 values"),
        ({"key": ["half"]}, "is not one of"),
        ({"seen": "2.21", "value": "2.3"}, "Give the reason"),
    ],
)
def test_a_slip_is_refused_by_name_and_writes_nothing(desk, api, case, cell, cause):
    version = enter(desk, case, "braking.empty", **EMPTY).version
    cells = [{"key": ["empty"], "column": "left_m", "value": "2", **cell}]
    body = {"version": version, "sheet": "braking", "cells": cells, **OBSERVED}
    answer = api().post(f"/cases/{case}/kit/readings", body)
    assert (answer.status_code, desk.case(case).version) == (422, version)
    assert cause in answer.json["detail"]


def test_one_lot_noted_by_two_is_one_draw_and_another_result_is_refused(desk, refused):
    case = desk.case_at("registered")
    for who in ("officer", "colleague"):
        from_kit(desk, case, "lot", who, **LOT)
    assert desk.event_types(case).count("unit_sampled") == 1
    with refused(Reason.OUT_OF_ORDER, case):
        from_kit(desk, case, "lot", **{**LOT, "chassis": "E-03"})


def test_a_check_of_the_survey_does_not_cover_what_someone_changed_meanwhile(desk, refused, case):
    seen = enter(desk, case, "survey", mass_kg="300").version
    enter(desk, case, "survey", "colleague", height_cm="120")
    with refused(Reason.VERSION_CONFLICT, case):
        from_kit(desk, case, "check-survey", version=seen)
    from_kit(desk, case, "check-survey")
    assert desk.case(case).survey_checked


@pytest.mark.parametrize("name", ["ts11/report-668", "ts23/cultivator"])
def test_a_dossier_sent_a_row_at_a_time_is_judged_alike_and_discloses_nothing(desk, disclosed, name):
    case, (standard, sheets) = desk.case_of(name), example(name)
    for sheet in (each for each in standard.entered_sheets if each.is_measured):
        for row in sheets.get(sheet.id, ()):
            values = {column: cell for column, cell in row.items() if column not in sheet.key_ids}
            enter(desk, case, ".".join([sheet.id, *sheet.key_of(row)]), **values)
    criteria = desk.queries().case(case).evaluation.criteria
    assert {key: each.outcome for key, each in criteria.items()} == EXPECTED[name.replace("/", "-")]
    assert disclosed(case) == []


@pytest.mark.parametrize(("rest_on", "told"), [("112/05/12", set()), ("112/05/13", {"check_lifted"})])
def test_half_a_spread_pattern_has_failed_only_if_its_day_ended_so(desk, rest_on, told):
    case, (standard, sheets) = desk.case_of("ts31/broadcast"), example("ts31/broadcast")
    (column,) = (sheet := standard.sheets["pattern"]).entered_columns
    rows = [row for row in sheets["pattern"] if row["material"] == "fertilizer"]
    for collectors, day in ((range(1, 10), "112/05/12"), ([10], rest_on), (range(11, 20), rest_on)):
        cells = [
            {"key": list(sheet.key_of(row)), "column": column.id, "value": row[column.id]}
            for row in rows
            if int(row["collector"]) in collectors
        ]
        from_kit(desk, case, "readings", sheet="pattern", cells=cells, observed_on=day, place="試驗場")
    assert {each.kind for each in desk.queries().case(case).review.disclosures} == told


def test_rows_of_one_day_and_place_are_one_entry_for_the_report(desk, case):
    for row, place in (("forward.empty", "平地"), ("uphill.empty", "坡地"), ("forward.full", "平地")):
        enter(desk, case, f"travel.{row}", sent={"place": place}, distance_m="10")
    joined = desk.case(case).sheets["travel"].entries_by_observation()
    assert [(each.observation.place, len(each.keys)) for each in joined] == [("平地", 2), ("坡地", 1)]
