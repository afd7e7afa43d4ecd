"""A draft that was made from an official text, corrected in the forms."""

from datetime import date

import pytest

from domain.builder.recognition import checks_in, statement_of
from service.editions.text_drafts import draft_from_text, drafted

TEXT = """\
碎枝機性能測定方法及暫行基準(TS990)
113年1月5日訂定
一、適用範圍：本基準適用於碎枝機。
二、採樣：自3部以上之商品機中隨機抽出1部。
三、調查項目：全長、全寬。
四、測定項目與方法：
(一)停止時間：切斷動力後量測刀盤之停止時間，重複3次。
(二)連續作業試驗：連續作業4小時以上。
五、暫行基準：
(一)停止時間不得超過45秒。
(二)作業能力須達廠商標稱值之90%以上。
(三)入料口應有護罩。
(四)連續作業試驗中不得有異常故障，且故障排除時間不得高於總作業時間之12%。
"""


@pytest.fixture
def draft(author):
    return author(definition=drafted(TEXT, date(2024, 6, 1)).definition)


def test_each_proposed_check_is_of_a_kind_that_the_forms_know(draft):
    standard = draft.standard
    kinds = [statement_of(standard, each.checks[0]).kind for each in standard.criteria.values()]
    assert kinds == ["limit", "declared", "inspection", "run"]
    checks = [check for each in standard.criteria.values() for check, _ in checks_in(each)]
    assert "formula" not in [statement_of(standard, each).kind for each in checks]


def test_a_limit_becomes_an_inspection_beside_the_others_and_keeps_its_method(draft):
    draft.save("criteria/clause1", by_inspection=True)
    standard = draft.standard
    [sheet] = standard.sheets_behind(standard.criteria["clause1"])
    assert sheet in standard.sheets_behind(standard.criteria["clause3"])
    assert "量測刀盤之停止時間" in sheet.method.zh
    assert [each.column[1] for each in standard.criteria["clause1"].shows] == [sheet.entered_columns[-2].id]


def test_an_inspection_becomes_a_checklist_and_its_two_fields_go(draft):
    draft.amend("clause3", kind="checklist", new_reading="入料口有護罩")
    standard = draft.standard
    assert (standard.criteria["clause3"].rule.zh, standard.criteria["clause3"].shows) == (
        "入料口有護罩 須為「是」",
        (),
    )
    assert not [
        each
        for sheet in standard.sheets.values()
        for each in sheet.columns.values()
        if "五(三)" in each.label.zh
    ]


def test_a_change_made_from_the_page_of_clauses_returns_to_it(desk, visit):
    draft, _ = draft_from_text(desk.lab, desk.people["officer"], {"text": TEXT})
    form = visit("officer").open(f"/standards/drafts/{draft.id}/builder/criteria/clause1?back=clauses")
    assert form.soup.select_one(".official p").text == "停止時間不得超過45秒。"
    page = form.submit({"checks.0:limit": "40"})
    assert page.response.history[0].location.endswith("#clause1")
    assert "must not exceed 40" in page.soup.find(id="clause1").text
