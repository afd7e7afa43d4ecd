"""Choosing what is tested again is taking part in the test."""

from tests.support.samples import recorded


def test_whoever_opened_a_retest_and_did_nothing_else_cannot_review(desk, refused):
    case = desk.case_at("testing", {"braking.full.left_m": "2.17"})
    desk.do(case, "retest", by="colleague", sheets=["braking"], reason="更換來令片")
    desk.record(case, "braking", recorded()["braking"])
    desk.do(case, "submit")
    with refused("second_person_required", case):
        desk.do(case, "issue-verdict", by="colleague")
