from collections import Counter
from hashlib import sha256

import pytest

from domain.case.draw import position_from
from tests.support.samples import TS11, UNITS


def test_the_draw_is_the_documented_remainder():
    # SHA-256("abc") ends in …15ad, from FIPS 180-4; 0xd is 13.
    assert position_from("abc", 16) == 14
    assert position_from("abc", 4) == 2


def test_every_unit_has_the_same_chance():
    drawn = Counter(position_from(str(seed), 3) for seed in range(3000))
    assert sorted(drawn) == [1, 2, 3]
    assert all(900 < times < 1100 for times in drawn.values())


def test_anyone_can_repeat_a_draw_from_its_seed(desk):
    seeds = set()
    for case in (desk.case_at("registered"), desk.case_at("registered")):
        desk.do(case, "draw", units=UNITS)
        draw = desk.case(case).draw
        assert vars(draw.unit) == UNITS[int.from_bytes(sha256(draw.seed.encode()).digest()) % 3]
        seeds.add(draw.seed)
    assert len(seeds) == 2


@pytest.mark.parametrize(
    ("units", "reason"),
    [
        (UNITS[:2], "too_few_units"),
        ([*UNITS[:2], {"chassis": "ｅ-01", "motor": "M-03"}], "repeated_serial"),
        ([*UNITS[:2], {"chassis": "E-03", "motor": "M-01"}], "repeated_serial"),
        ([*UNITS[:2], {"chassis": "E-03"}], "serial_missing"),
    ],
)
def test_a_draw_needs_three_distinct_units(desk, refused, units, reason):
    case = desk.case_at("registered")
    with refused(reason, case):
        desk.do(case, "draw", units=units)


def test_a_lot_drawn_on_site_is_recorded_as_such(desk, refused):
    case = desk.case_at("registered")
    lot = {"units": UNITS, "drawn_on": "112/04/10", "place": "工廠", "witness": "見證甲"}
    with refused("not_in_the_draw", case):
        desk.do(case, "record-lot", chassis="E-09", **lot)
    desk.do(case, "record-lot", chassis="E-03", **lot)
    draw = desk.case(case).draw
    assert (draw.unit.motor, draw.seed, draw.witness) == ("M-03", None, "見證甲")


def test_a_serial_can_be_corrected_but_the_draw_cannot_be_made_again(desk, refused):
    case = desk.case_at("sampled")
    with refused("out_of_order", case):
        desk.do(case, "draw", units=UNITS)
    with refused("not_in_the_draw", case):
        desk.do(case, "correct-serials", units=UNITS[::-1], reason="換一台")
    desk.do(case, "correct-serials", units=[{"chassis": "E-10", "motor": "M-01"}, *UNITS[1:]], reason="誤植")
    assert desk.case(case).recorded(TS11)["survey"] == [{"chassis_number": "E-10", "power_number": "M-01"}]


def test_the_draw_cannot_be_made_again_in_two_corrections(desk, refused):
    case = desk.case_at("sampled")
    renamed = [{**unit, "chassis": f"T{number}"} for number, unit in enumerate(UNITS)]
    desk.do(case, "correct-serials", units=renamed, reason="r")
    with refused("not_in_the_draw", case):
        desk.do(case, "correct-serials", units=UNITS[::-1], reason="r")
