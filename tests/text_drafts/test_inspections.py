"""A clause that is judged by inspection hides no failure."""

import pytest

from service.editions import drafts
from service.wording.language import say
from tests.support.text_drafts import HEAD, confirmed, new_draft


def inspected(found, conforms):
    return [{"found1": found, "conforms1": conforms}]


@pytest.mark.parametrize("by_retest", [True, False])
def test_a_failed_inspection_is_disclosed_with_what_was_found(desk, by_retest):
    draft = confirmed(desk, new_draft(desk, f"{HEAD}二、暫行基準：\n(一) 傳動部應設有護罩。"))
    drafts.publish_draft(desk.lab, desk.people["admin"], draft.id, {"version": draft.version})
    case = desk.advance(desk.file(standard="TS950", machine=None, declared=None), "sampled")
    desk.record(case, "inspection", inspected("鏈條外露", "不符合"))
    if by_retest:
        desk.do(case, "retest", sheets=["inspection"], reason="已加裝護罩")
    desk.record(case, "inspection", inspected("已有護罩", "符合"), reason="已加裝護罩")
    (disclosure,) = desk.queries().case(case).review.disclosures
    assert "不符合：鏈條外露" in say(disclosure.before)
    assert "符合：已有護罩" in say(disclosure.after)
