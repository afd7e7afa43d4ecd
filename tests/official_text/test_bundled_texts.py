"""Each limit proposed from an official text agrees with the edition that was written from it by reading."""

import re
from decimal import Decimal

import pytest

from domain.official_text.reader import read_official_text
from service.files.definitions import bundled_editions
from tests.official_text.reading import TEXTS

# For each clause with limits, the edition's criterion for each of them, in order.
CRITERIA = {
    "TS11": {"(五)2": "braking", "(五)3": "continuous_run battery"},
    "TS23": {
        "五(一)1(1)": "depth depth",
        "五(一)1(2)": "ridging_depth",
        "五(一)1(3)": "working_speed",
        "五(一)1(4)": "turn_time",
        "五(一)1(5)": "crop_damage crop_damage crop_damage",
        "五(一)2(1)": "depth depth depth depth",
        "五(一)2(2)": "working_speed",
        "五(二)1": "continuous_run",
        "五(二)2": "battery",
    },
    "TS31": {
        "五(一)1(1)": "swath max_rate",
        "五(一)1(2)": "spread_uniformity",
        "五(一)1(3)": "stability stability",
        "五(一)2(1)": "dose_range dose_range dose_range dose_range",
        "五(一)2(2)": "dose_uniformity",
        "五(一)2(3)": "stability",
        "五(二)": "torque",
        "五(三)": "continuous_run",
    },
    "TS101": {
        "五(二)": "spray_valves",
        "五(三)": "turning_radius",
        "五(四)": "top_speed braking",
        "五(五)": "rollover rollover",
        "五(七)": "nozzle_flow nozzle_neighbours",
        "五(八)": "agitation",
        "五(九)": "coverage coverage",
        "五(十)": "mean_offset",
        "五(十一)": "max_offset",
        "五(十三)": "remote_range",
        "五(十七)": "continuous_run",
        "五(十八)": "battery",
    },
    "TS118": {
        "五(一)": "top_speed",
        "五(二)": "riding_equipment",
        "五(三)": "rollover",
        "五(四)": "braking",
        "五(五)": "mean_offset mean_offset",
        "五(六)": "remote_range",
        "五(七)": "capacity uncut",
        "五(十二)": "continuous_run",
        "五(十三)": "battery",
    },
}
CLAUSES = {"TS11": 6, "TS23": 11, "TS31": 8, "TS101": 18, "TS118": 13}


def read(code):
    return read_official_text((TEXTS / f"{code}.txt").read_text("utf-8"))


def limits_in(criterion):
    """Each comparison of an edition, as (sign, value, of_declared)."""
    for formula in (check.holds for check in criterion.checks if check.holds.comparison):
        limit, sign = re.split("[<>]=?", formula.source)[-1].strip(), formula.comparison.sign
        if share := re.fullmatch(r"([\d.]+) \* .*", limit):
            yield sign, Decimal(share[1]) * 100, False
        elif not re.fullmatch(r"[\d.]+", limit):
            yield sign, 100, True
        elif criterion.id == "dose_range":
            # The edition limits the distance from the declared dose.
            yield from ((">=", 100 - Decimal(limit), True), ("<=", 100 + Decimal(limit), True))
        else:
            yield sign, Decimal(limit), False


@pytest.mark.parametrize("code", CRITERIA)
def test_each_proposed_limit_agrees_with_the_bundled_edition(code):
    text = read(code)
    criteria = bundled_editions(code)[0].criteria
    assert (text.code, len(text.clauses)) == (code, CLAUSES[code])
    assert [clause.number for clause in text.clauses if clause.limits] == list(CRITERIA[code])
    for clause in text.clauses:
        for limit, name in zip(clause.limits, CRITERIA[code].get(clause.number, "").split(), strict=True):
            assert (limit.comparison, limit.value, limit.of_declared) in set(limits_in(criteria[name]))


@pytest.mark.parametrize("code", ["TS23", "TS31", "TS101", "TS118"])
def test_the_last_amendment_is_the_day_that_the_edition_took_effect(code):
    assert read(code).effective == bundled_editions(code)[0].effective


def test_a_standard_quoted_in_a_report_does_not_take_the_dates_of_what_follows_it():
    text = read("TS11")
    assert (text.machine_name, text.dates) == ("農地搬運車", ())
