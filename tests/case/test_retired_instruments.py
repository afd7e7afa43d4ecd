"""Taking an instrument out of use ends its calibration, whatever the certificate says."""

from datetime import datetime

import pytest

from service.instruments.commands import add_instrument, perform_on_instrument
from tests.support.samples import recorded

OUT = "out_of_calibration:rollover.A-1"


@pytest.mark.parametrize(
    ("valid_until", "used_on", "to_answer"),
    [
        ("113/01/01", "112/05/10", []),
        ("113/01/01", "112/05/11", []),
        ("113/01/01", "112/05/12", [OUT]),
        ("112/05/09", "112/05/10", [OUT]),
    ],
)
def test_a_calibration_ends_with_the_day_on_which_its_instrument_is_retired(
    desk, valid_until, used_on, to_answer
):
    officer, today = desk.people["officer"], desk.now
    # Still the 10th in UTC.
    desk.now = datetime.fromisoformat("2023-05-11T07:00+08:00")
    calibration = {"calibrated_on": "112/01/01", "valid_until": valid_until}
    instrument = add_instrument(desk.lab, officer, {"code": "A-1", "name": "傾斜儀", **calibration})
    perform_on_instrument(desk.lab, officer, "retire", instrument.id, {"reason": "摔落"})
    desk.now = today
    case = desk.case_at("sampled")
    desk.record(case, "rollover", recorded()["rollover"], instruments=["A-1"], observed_on=used_on)
    advisories = desk.queries().case(case).evaluation.advisories
    assert [each.key for each in advisories if each.needs_answer] == to_answer
