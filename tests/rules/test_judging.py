import pytest

from domain.rules.judging import judge
from service.wording.outcomes import shortfalls
from tests.support.samples import TS11, judged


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
            {"battery.1.distance_km": 30, "battery.1.emptied": False},
            "battery",
            "Test condition not met. Ran flat (charge 1): no",
        ),
    ],
)
def test_an_incomplete_criterion_says_what_it_lacks(english, changes, criterion, sentence):
    assert lacks(changes, criterion) == [sentence]
