"""The published report's own figures."""

from service.wording.evaluation import evaluation_json
from tests.support.samples import SLIPS_668, SPEEDS_668, TS11, WALKING_TIPPER, judged


def checks(result, name):
    return next(criterion["checks"] for criterion in result["criteria"] if criterion["id"] == name)


def test_speeds_and_slips_are_the_printed_ones():
    travel = evaluation_json(judged())["readings"]["travel"]
    assert [row["speed_kmh"] for row in travel] == SPEEDS_668
    assert [row["slip_pct"] for row in travel] == SLIPS_668


def test_braking_limits_are_the_printed_ones():
    found = [
        (check["value"], check["limit"], check["margin"])
        for check in checks(evaluation_json(judged()), "braking")
    ]
    assert sorted(found) == [
        ("1.78", "2.16", "0.38"),
        ("1.82", "2.16", "0.34"),
        ("2.10", "2.64", "0.54"),
        ("2.21", "2.64", "0.43"),
    ]


def test_the_run_lasted_8_h_03_and_a_charge_went_36_2_km():
    result = evaluation_json(judged())
    assert result["readings"]["run"]["working_min"] == "483"
    assert [(check["value"], check["limit"]) for check in checks(result, "battery")] == [("36.2", "36")]
    assert result["verdict"] == "pass"


def test_the_run_was_faster_than_the_top_speed(english):
    (advisory,) = evaluation_json(judged())["advisories"]
    assert advisory["id"] == "run_faster_than_top_speed"
    assert "15.30 km/h" in advisory["message"]
    assert "14.43 km/h" in advisory["message"]


def test_a_run_at_exactly_the_top_speed_raises_no_advisory():
    # 14.43 km/h for 483 minutes
    assert judged({"run.distance_km": "116.1615"}).advisories == ()
    assert len(judged({"run.distance_km": "116.1616"}).advisories) == 1


def test_only_what_is_not_for_the_machine_is_exempt():
    def exempt(evaluation):
        return [result.criterion.id for result in evaluation.criteria.values() if result.outcome != "pass"]

    assert len(TS11.criteria) == 20
    assert exempt(judged()) == ["tipping_safeguards", "tipping_lift", "tipping_hold"]
    assert exempt(judged(path=WALKING_TIPPER)) == ["front_wheels", "battery"]
