import pytest

from domain.rules.judging import judge
from service.wording.evaluation import evaluation_json
from service.wording.language import say
from tests.support.samples import DOSSIERS, TS11, example


def raised(name, changes=None):
    return [(each.id, each.subject) for each in judge(*example(name, changes)).advisories]


@pytest.mark.parametrize("name", [name for name in DOSSIERS if "668" not in name])
def test_sound_readings_raise_none(name):
    assert raised(name) == []


@pytest.mark.parametrize(
    ("name", "cell", "value"),
    [
        ("ts31/broadcast", "pattern.fertilizer.9.4.mass_g", "102"),
        ("ts31/spot", "doses.fertilizer.10.3.mass_g", "10.1"),
        ("ts23/tiller", "depths.2.20.width_cm", "423"),
        ("ts101/manual", "nozzles.3.2.flow_l_min", "0.08"),
        ("ts118/walking", "plots.2.total_time_s", "20750"),
        ("ts118/walking", "travel.uphill.empty.n0_m", "14.1"),
    ],
)
def test_a_misplaced_point_is_noticed(name, cell, value):
    assert raised(name, {cell: value}) == [("far_from_neighbours", cell)]


@pytest.mark.parametrize(
    ("name", "changes", "advisory"),
    [
        ("ts118/walking", {"plots.1.speed_kmh": "7.41"}, "mowing_faster_than_top_speed"),
        ("ts118/walking", {"travel.forward.empty.time_s": "4.8"}, "travel_faster_than_top_speed"),
        ("ts101/manual", {"turning.left_m": "13.2"}, "uneven_turning"),
        ("ts101/manual", {"machine.nozzles": 7}, "more_nozzles_than_declared"),
        ("ts23/tiller", {"trials.1.speed_kmh": "5.1"}, "faster_than_prescribed"),
        ("ts31/broadcast", {"pattern.*.1-2": None}, "too_few_collectors"),
        ("ts31/broadcast", {"materials.pesticide": None}, "undeclared_material"),
    ],
)
def test_what_is_odd_is_told(name, changes, advisory):
    assert {found for found, _ in raised(name, changes)} == {advisory}


def test_a_test_dated_before_the_draw_is_told_and_changes_no_outcome(desk, english):
    case = desk.case_at("sampled")
    desk.record(case, "turning", {"left_m": 2, "right_m": 2}, observed_on="112/04/09")
    desk.record(
        case, "rollover", [{"load": "empty", "left_deg": 40, "right_deg": 40}], observed_on="112/04/10"
    )
    evaluation = desk.case(case).evaluate(TS11)
    assert [say(each.message) for each in evaluation.advisories] == [
        "Least turning radius is dated 2023-04-09, before the unit was drawn on 2023-04-10."
    ]
    assert evaluation.criteria["rollover"].outcome == "pass"


def test_derived_figures_follow_from_the_readings():
    changes = {
        "trials.1.total_time_s": 1800,
        "trials.1.fuel_l": "0.6",
        "depths.1.1-10.width_cm": 59,
        "depths.1.11-20.width_cm": 62,
    }
    result = evaluation_json(judge(*example("ts23/cultivator", changes)))
    trial = result["readings"]["trials"][0]
    assert (trial["work_rate_m2_h"], trial["fuel_rate_l_h"]) == ("1040", "1.20")
    assert result["figures"]["depth_means"][0]["mean_width_cm"] == "60.5"
    covered = {"coverage.*.*.*.coverage_pct": 90, "coverage.*.leaf_back.*.coverage_pct": 60}
    assert (
        evaluation_json(judge(*example("ts101/manual", covered)))["figures"]["spray"]["coverage_pct"]
        == "80.0"
    )
