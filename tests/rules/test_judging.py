from dataclasses import replace

import pytest

from domain.rules.judging import failures_lifted, judge
from service.wording.outcomes import shortfalls
from tests.support.samples import TS11, example, judged, recorded


def figures(evaluation, criterion, index=0):
    found = evaluation.criteria[criterion].checks[index].figures
    return found.value, found.limit, found.margin


def lacks(changes, criterion):
    return shortfalls(TS11, judged(changes).criteria[criterion])


def test_a_failure_outranks_missing_data():
    assert judged({"slope": None}).verdict == "incomplete"
    assert judged({"slope": None, "build.axles": 4}).verdict == "fail"


def test_an_empty_dossier_passes_nothing():
    assert {result.outcome for result in judge(TS11, {}).criteria.values()} == {"incomplete"}


def test_reported_only_sheets_are_listed_as_missing_without_moving_the_verdict():
    evaluation = judged(
        {"turning": None, "travel.uphill.full": None, "travel.forward.empty.n_m": None, "survey": None}
    )
    assert evaluation.verdict == "pass"
    assert [gap.path for gap in evaluation.missing] == [
        "survey",
        "travel.forward.empty.n_m",
        "travel.uphill.full",
        "turning",
    ]


def test_a_failing_value_never_looks_equal_to_its_limit():
    assert figures(judged({"braking.empty.left_m": "2.64"}), "braking") == ("2.64", "2.639", "-0.002")
    repairs = {"run.ended": "2023-05-12 18:10", "run.repair_min": "54.001"}
    assert figures(judged(repairs), "continuous_run", 2) == ("10.0002", "10", "-0.0002")


def test_a_run_just_short_is_not_shown_as_long_enough(english):
    assert lacks({"run.pause_min": "13.2"}, "continuous_run") == [
        "Test condition not met. Working time: 479.8 min (must be ≥ 480 min)"
    ]


def test_a_value_on_its_limit_has_no_margin():
    assert figures(judged({"build.length_cm": 350}), "body_size") == ("350", "350", "0")


@pytest.mark.parametrize(
    ("changes", "criterion", "sentence"),
    [
        (
            {"rollover.empty.right_deg": None},
            "rollover",
            "Static rollover angle: lacks Angle to the right (empty)",
        ),
        ({"braking.full": None}, "top_speed", "Top speed and braking: lacks full"),
        ({"slope": None}, "climbing", "Starting and parking on a slope: not recorded"),
        ({"machine.tipping_bed": None}, "tipping_lift", "Kind of machine: lacks Tipping bed"),
        (
            {"slope.load_kg": 250},
            "climbing",
            "Test condition not met. Load on the slope: 250 kg (must be ≥ 300 kg†)",
        ),
        (
            {"battery.1.load_kg": 250},
            "battery",
            "Test condition not met. Load on this charge (charge 1): 250 kg (must be ≥ 600 kg†)",
        ),
        (
            {"battery.1.distance_km": 30, "battery.1.emptied": False},
            "battery",
            "Test condition not met. Ran flat (charge 1): no",
        ),
    ],
)
def test_an_incomplete_criterion_says_what_it_lacks(english, changes, criterion, sentence):
    assert lacks(changes, criterion) == [sentence]


@pytest.mark.parametrize(
    ("changes", "criterion", "label"),
    [
        ({"machine.tipping_bed": None}, "tipping_safeguards", "Tipping safeguards"),
        ({"machine.operation": None}, "lamps", "mirrors"),
        ({"build.handle_height_cm": None}, "body_size", "height"),
        ({"slope.load_kg": 250}, "climbing", "loaded"),
    ],
)
def test_a_check_that_cannot_be_judged_is_incomplete_and_keeps_its_name(changes, criterion, label):
    result = judged(changes).criteria[criterion]
    assert (result.criterion.id, result.checks[-1].outcome) == (criterion, "incomplete")
    assert label.lower() in result.checks[-1].label.en.lower()


def test_a_check_that_lacks_its_value_still_shows_its_limit():
    assert figures(judged({"build.length_cm": None}), "body_size") == (None, "350", None)


def test_a_condition_for_failing_is_not_held_against_a_pass():
    result = judged({"battery.1.emptied": False}).criteria["battery"]
    assert (result.outcome, result.unmet) == ("pass", [])


def test_a_condition_for_passing_names_the_row_that_misses_it():
    result = judge(*example("ts101/autonomous", {"warning.3.trials": 4, "warning.3.successes": 4}))
    (unmet,) = result.criteria["warning"].unmet
    assert (result.criteria["warning"].outcome, "3" in unmet.label.en) == ("incomplete", True)


FOUR_AXLES, LIGHT_LOAD = {"build.axles": 4}, {"slope.load_kg": 250}


@pytest.mark.parametrize(
    ("before", "after", "lifted"),
    [
        (FOUR_AXLES, {}, ["vehicle_class"]),
        (FOUR_AXLES, {"build.axles": None}, ["vehicle_class"]),
        (FOUR_AXLES, {"build.axles": 5}, []),
        ({}, FOUR_AXLES, []),
        ({"build.axles": None}, {}, []),
        (LIGHT_LOAD, {}, ["climbing", "slope_parking"]),
        (LIGHT_LOAD, {"slope.load_kg": 260}, []),
    ],
)
def test_a_change_lifts_what_failed_or_missed_a_test_condition_and_no_longer_does(before, after, lifted):
    assert failures_lifted(TS11, recorded(before), TS11, recorded(after)) == lifted


def test_unmet_test_conditions_can_be_left_out_of_what_is_lifted():
    before = recorded(FOUR_AXLES | LIGHT_LOAD)
    assert failures_lifted(TS11, before, TS11, recorded(), or_conditions=False) == ["vehicle_class"]


def test_an_edition_that_drops_a_failed_criterion_lifts_it():
    rows = recorded(FOUR_AXLES | {"build.length_cm": 351})
    criteria = {name: each for name, each in TS11.criteria.items() if name != "vehicle_class"}
    assert failures_lifted(TS11, rows, replace(TS11, criteria=criteria), rows) == ["vehicle_class"]
