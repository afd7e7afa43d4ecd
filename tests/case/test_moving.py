"""Moving to a newer edition must be no way around a failure or the second person."""

import json
from datetime import timedelta

from service.editions.publication import publish_edition
from service.store.files import File
from tests.support.samples import TS11


def newer_edition(desk, old="<= 20", new="<= 25"):
    definition = json.dumps({**json.loads(TS11.definition.replace(old, new)), "edition": "2023-07"})
    payload = {"definition": File("ts11.json", "", definition.encode()), "effective": "112/06/06"}
    publish_edition(desk.lab, desk.people["admin"], payload)
    desk.now += timedelta(1)


def test_whoever_moved_a_case_after_the_draw_cannot_review_it_and_before_the_draw_may(desk, refused):
    early, late = desk.case_at("registered"), desk.case_at("sampled")
    newer_edition(desk)
    for case in (early, late):
        desk.do(case, "move-edition", by="colleague", reason="廠商要求適用新版")
        desk.advance(case, "submitted")
    assert desk.do(early, "issue-verdict", by="colleague").verdict == "pass"
    with refused("second_person_required", late):
        desk.do(late, "issue-verdict", by="colleague")


def test_a_case_that_has_had_a_retest_stays_with_its_edition(desk, refused):
    case = desk.case_at("testing", {"braking.full.left_m": "2.17"})
    desk.do(case, "retest", sheets=["braking"], reason="r")
    newer_edition(desk)
    with refused("edition_differs", case):
        desk.do(case, "move-edition", reason="r")


def test_a_reading_that_the_newer_edition_would_refuse_keeps_the_case_where_it_is(desk, refused):
    """The rollover angles are over 35°."""
    case = desk.case_at("testing")
    newer_edition(desk, '"at_most":"90"', '"at_most":"30"')
    with refused("edition_differs", case):
        desk.do(case, "move-edition", reason="r")
