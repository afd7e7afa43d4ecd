import pytest

from service.instruments.commands import add_instrument, perform_on_instrument
from tests.support.samples import recorded

OUT = "out_of_calibration:rollover.A-1"


def inclinometer(desk, calibrated_on="111/05/12", valid_until="112/05/11"):
    calibration = {"calibrated_on": calibrated_on, "valid_until": valid_until}
    return add_instrument(
        desk.lab, desk.people["officer"], {"code": "A-1", "name": "傾斜儀", **calibration}
    ).id


def measured(desk):
    """On 112/05/12."""
    case = desk.case_at("sampled")
    desk.record(case, "rollover", recorded()["rollover"], instruments=["a-1"])
    return case


def raised(desk, case):
    return OUT in [each.key for each in desk.queries().case(case).evaluation.advisories]


@pytest.mark.parametrize(
    ("since", "until", "is_out"),
    [
        ("111/05/12", "112/05/11", True),
        ("111/05/12", "112/05/12", False),
        ("112/05/12", "113/05/12", False),
        ("112/05/13", "113/05/12", True),
    ],
)
def test_the_calibration_must_cover_the_day_of_the_test(desk, since, until, is_out):
    inclinometer(desk, since, until)
    assert raised(desk, measured(desk)) is is_out


def test_no_verdict_is_issued_until_the_reviewer_has_answered(desk, visit):
    inclinometer(desk)
    desk.record_the_rest(case := measured(desk), recorded())
    desk.do(case, "submit")
    form = visit("reviewer").open(f"/cases/{case}/issue-verdict").submit({"remarks": "意見"})
    assert (form.status, "Answer this advisory first" in form.text) == (422, True)
    form.submit({f"answers.{OUT}": "事後校正合格"})
    verdict = desk.case(case).verdict
    assert (verdict.remarks, {each.key: each.answer for each in verdict.advisories}[OUT]) == (
        "意見",
        "事後校正合格",
    )


def test_a_certificate_that_arrives_late_counts_once_the_entry_is_corrected(desk, visit):
    instrument = inclinometer(desk)
    case = measured(desk)
    late = {"calibrated_on": "112/05/01", "valid_until": "113/05/01"}
    perform_on_instrument(desk.lab, desk.people["officer"], "calibrate", instrument, late)
    assert raised(desk, case)
    visit().open(f"/cases/{case}/sheets/rollover/entries/1").submit({"reason": "校正報告補到"})
    assert not raised(desk, case)
    perform_on_instrument(
        desk.lab, desk.people["officer"], "withdraw-calibration", instrument, {"reason": "誤登"}
    )
    assert raised(desk, measured(desk))


def test_an_unknown_or_repeated_number_is_refused(desk, refused):
    with refused("unknown_instrument"):
        measured(desk)
    inclinometer(desk)
    with refused("name_taken"):
        inclinometer(desk)


def calibrate(desk, instrument, calibrated_on, valid_until):
    given = {"calibrated_on": calibrated_on, "valid_until": valid_until}
    perform_on_instrument(desk.lab, desk.people["officer"], "calibrate", instrument, given)


@pytest.mark.parametrize(
    ("since", "until", "is_out", "listed"),
    [
        ("112/01/01", "112/05/11", True, "2023-05-11"),
        ("111/05/12", "112/05/11", True, "2023-05-11"),
        ("112/05/13", "112/05/20", False, "2023-05-20"),
        ("110/01/01", "111/01/01", False, "2024-05-12"),
    ],
)
def test_the_newest_calibration_counts_even_if_it_ends_sooner(desk, since, until, is_out, listed):
    calibrate(desk, inclinometer(desk, "111/05/12", "113/05/12"), since, until)
    assert raised(desk, measured(desk)) is is_out
    assert str(desk.queries().instruments()[0].valid_until) == listed


def test_a_double_click_or_a_second_window_withdraws_one_calibration(desk, visit):
    calibrate(desk, instrument := inclinometer(desk), "112/05/01", "113/05/01")
    form, second = (visit().open(f"/instruments/{instrument}/withdraw-calibration") for _ in range(2))
    assert [form.submit({"reason": "誤登"}).status for _ in range(2)] == [200, 200]
    assert second.submit({"reason": "誤登"}).status == 409
    assert str(desk.queries().instruments()[0].valid_until) == "2023-05-11"
