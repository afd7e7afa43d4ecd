import pytest
from hypothesis import given
from hypothesis import strategies as st

from domain.rules.judging import judge
from service.wording.outcomes import shortfalls
from tests.support.samples import TS11, judged, recorded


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


SPOILED = recorded(
    {"build.axles": 4, "braking.full.left_m": 3, "slope.held_min": 5, "battery.1.distance_km": 30}
)


@given(st.data())
def test_taking_readings_away_never_gives_a_pass(data):
    fewer = {
        name: [
            {
                column: cell
                for column, cell in row.items()
                if column in TS11.sheets[name].key_ids or data.draw(st.integers(0, 9))
            }
            for row in rows
            if data.draw(st.integers(0, 9))
        ]
        for name, rows in SPOILED.items()
    }
    before, after = judge(TS11, SPOILED), judge(TS11, fewer)
    for name, result in after.criteria.items():
        assert result.outcome in (before.criteria[name].outcome, "incomplete")
        assert result.outcome != "incomplete" or result.gaps or result.unmet
