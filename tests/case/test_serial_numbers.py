"""However the list of units is entered, it holds three or more that can be told apart."""

import pytest

from tests.support.payloads import PAYLOADS
from tests.support.samples import UNITS


@pytest.mark.parametrize(("stage", "name"), [("registered", "record-lot"), ("sampled", "correct-serials")])
def test_a_lot_and_a_correction_are_held_to_the_rules_of_a_draw(desk, refused, stage, name):
    case = desk.case_at(stage)
    for reason, units in [
        ("too_few_units", UNITS[:2]),
        ("repeated_serial", [*UNITS[:2], {"chassis": "E-03", "motor": "M-01"}]),
        ("serial_missing", [*UNITS[:2], {"chassis": "E-03"}]),
    ]:
        with refused(reason, case):
            desk.do(case, name, **{**PAYLOADS[name], "units": units})


def test_a_correction_adds_no_unit(desk, refused):
    case = desk.case_at("sampled")
    with refused("not_in_the_draw", case):
        desk.do(case, "correct-serials", units=[*UNITS, {"chassis": "E-04", "motor": "M-04"}], reason="r")
