"""The machine's own name, remarks and further rows; the laboratory's address; and what a correction says."""

import pytest

from service.reports.loading import report_content
from service.wording.language import CHINESE, speaking
from tests.support.claims import answers, sheet_of
from tests.support.samples import APPLICATION, UNITS, recorded

ADDED = {
    "machine_name": "電動農地搬運車",
    "row_remarks": {"body_size": "<b>含後視鏡</b>，應屬符合"},
    "extra_rows": [{"name": "各檔減速比", "value": "17:1"}],
}


def test_the_additions_are_printed_and_change_no_outcome(desk, api, settle, printed):
    case = desk.case_at("testing", {"build.width_cm": 153})
    sent = api("officer").post(f"/cases/{case}/write-report", {"version": desk.case(case).version, **ADDED})
    assert sent.status_code == 200
    settle(issuer_address="舊路 1 號", issuer_phone="04-0000")
    desk.advance(case, "verdict_issued")
    settle(issuer_address="新路 2 號", issuer_phone="04-1111")
    desk.advance(case, "stamped")
    settle(issuer_address="遷址路 3 號")
    text = printed(desk.queries().report_pdf(1).content)
    expected = (
        "SH-152型電動農地搬運車性能測定報告",
        "地址：新路2號電話：04-1111",
        "全寬：153cm【未達】",
        "備註：<b>含後視鏡</b>，應屬符合不符合",
        "各檔減速比‡17:1",
        "判定不符合",
    )
    assert [words for words in expected if words not in text] == []


def test_a_claim_that_copies_the_reports_title_is_valid(desk, api):
    case = desk.case_at("testing")
    desk.do(case, "write-report", **ADDED)
    desk.advance(case, "stamped")
    claims = [
        (1, "測試牌", f"SH-152型{kind}", "112/06/05") for kind in ("電動農地搬運車", "農地搬運車", "插秧機")
    ]
    assert [each["is_valid"] for each in answers(api("auditor"), sheet_of(claims))] == [True, True, False]


def test_the_page_keeps_the_additions_and_the_trail_shows_them(desk, visit):
    case, officer = desk.case_at("testing"), visit()
    desk.do(case, "write-report", **ADDED)
    officer.open(f"/cases/{case}/write-report").submit({"row_remarks.view": "無遮蔽"})
    text = desk.case(case).narrative
    assert (text.summary, text.machine_name, text.extra_rows) == ("", "電動農地搬運車", ADDED["extra_rows"])
    assert text.row_remarks == {**ADDED["row_remarks"], "view": "無遮蔽"}
    shown = officer.open(f"/cases/{case}/history").text
    assert all(
        each in shown for each in ("Remark on Driver's view: 無遮蔽", "各檔減速比: 17:1", "machine: 電動")
    )


@pytest.mark.parametrize(
    ("payload", "cause"),
    [
        ({"row_remarks": {"nosuch": "甲"}}, "nosuch"),
        ({"extra_rows": [{"name": "甲"}]}, "extra_rows"),
        ({"extra_rows": [{"name": "甲", "value": "乙"}] * 31}, "30"),
        ({"machine_name": "車" * 31}, "machine_name"),
    ],
)
def test_a_faulty_addition_is_refused(desk, api, payload, cause):
    case = desk.case_at("sampled")
    version = desk.case(case).version
    sent = api("officer").post(f"/cases/{case}/write-report", {"version": version, **payload})
    assert (sent.status_code in (404, 409, 422), cause in sent.text) == (True, True)
    assert desk.case(case).version == version


def test_a_correction_says_what_changed_from_what(desk):
    case = desk.case_at("testing")
    desk.do(case, "write-report", row_remarks={"view": "甲", "exit": "乙"})
    desk.advance(case, "stamped")
    desk.do(case, "reopen", by="director", reason="誤植")
    desk.record(case, "braking", recorded({"braking.full.left_m": "1.87"})["braking"], reason="抄錯。")
    desk.do(case, "amend", **{**APPLICATION, "address": "新路 2 號"}, reason="遷址")
    desk.do(case, "correct-serials", units=[{**UNITS[0], "motor": "M-10"}, *UNITS[1:]], reason="看錯")
    desk.do(case, "reassign", lead="colleague", reason="調職")
    desk.do(case, "write-report", **{**ADDED, "row_remarks": {"view": "丙"}})
    with desk.lab.store.reading() as work, speaking(CHINESE):
        lines = report_content(work, work.case(case), None).corrections()
    assert lines == [
        "「最高速度與煞車」的左輪拖動距離（最大載重）由「1.78 m」更正為「1.87 m」。原因：抄錯。",
        f"申請資料的地址由「{APPLICATION['address']}」更正為「新路 2 號」。原因：遷址。",
        "第 1 部商品機的編號由「E-01 / M-01」更正為「E-01 / M-10」。原因：看錯。",
        "主測人員由「承辦甲」更正為「承辦乙」。原因：調職。",
        "機具名稱由「農地搬運車」更正為「電動農地搬運車」；「駕駛視線」的備註由「甲」更正為「丙」；"
        "「緊急離座」的備註原為「乙」，現予刪除；規格表的補充項目增列「各檔減速比：17:1」。",
    ]
