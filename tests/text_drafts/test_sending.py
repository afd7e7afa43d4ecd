"""What the officer and the approver are told on the way from a text to an edition."""

from tests.support.text_drafts import HEAD, confirmed, new_draft, standard_with

GRADER = HEAD + (
    "二、測定方法：\n(一) 取椪柑六百粒供果，反覆三次。\n(二) 分級後之果實逐粒檢視傷痕。\n"
    "三、暫行基準：\n(一) 分級性能：\n1. 精度應達 95% 以上。\n2. 鏈條應加護蓋。"
)


def test_trials_that_no_clause_took_up_are_pointed_out(visit, desk):
    warning = "These methods ask for several trials"
    loose, tied = (new_draft(desk, text) for text in (GRADER, GRADER.replace("取椪柑", "精度：取椪柑")))
    assert warning in visit("officer").open(f"/standards/drafts/{loose.id}/clauses").response.text
    assert warning not in visit("officer").open(f"/standards/drafts/{tied.id}/clauses").response.text


def test_a_word_that_any_method_may_use_ties_none_to_a_clause():
    standard = standard_with(
        "分級性能：\n(1) 精度應達 95% 以上。", methods="(一) 分級後之果實置於室溫下，逐粒檢視傷痕。"
    )
    assert "傷痕" in standard.sheets["other"].method.zh


def test_batches_are_trials():
    standard = standard_with(
        "投葉量應達 10 公斤以上。", methods="(一) 以青心烏龍為材料，依標稱投葉量揉捻 3 批。"
    )
    assert standard.sheets["test1"].key[0].count.source == "3"


def test_unconfirmed_clauses_lead_back_to_their_page_and_nothing_speaks_of_yaml(visit, desk):
    draft, officer = new_draft(desk, GRADER), visit("officer")
    page = officer.open(f"/standards/drafts/{draft.id}/publish").response.text
    assert ("Confirm or change these clauses first" in page, 'name="propose"' in page) == (True, False)
    assert f'<a href="/standards/drafts/{draft.id}/clauses">Back to the draft' in page
    assert "definition.yaml" not in page


def test_the_approver_of_a_first_edition_reads_its_clauses(visit, api, desk):
    draft = confirmed(desk, new_draft(desk, GRADER))
    assert 'name="propose"' in visit("officer").open(f"/standards/drafts/{draft.id}/publish").response.text
    proposed = api().post(f"/editions/drafts/{draft.id}/propose", {"version": draft.version}).json
    page = visit("admin").open(f"/standards/proposals/{proposed['digest']}").response.text
    assert ("精度應達" in page, "精度 must be at least 95%" in page) == (True, True)


def test_a_clause_that_may_need_those_trials_shares_its_sheet_with_no_other():
    standard = standard_with(
        "精度應達 95% 以上。", "落差不得超過 15 公分。", methods="(一) 取椪柑供果，反覆三次。"
    )
    sheets = [standard.sheets_behind(each) for each in standard.criteria.values()]
    assert [[sheet.label.zh for sheet in own] for own in sheets] == [["精度"], ["落差"]]
