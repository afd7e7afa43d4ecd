"""An officer pastes an official text, and a maker gets a sealed report under it. Nobody opens the YAML."""

import re

from playwright.sync_api import expect

from domain.case.application import FIRST_STAGE_DOCUMENTS
from tests.browser.test_whole_case import PAPER, fill, send, take_next_step
from tests.support.pdfs import is_sealed, text_of
from tests.support.samples import APPLICATION, UNITS
from tests.support.text_drafts import SPLITTER

SHEETS = {
    "調查項目": {
        **{"全長": "120", "全寬": "70", "全高": "135", "重量": "96"},
        **{"橡膠盤直徑": "30 cm", "間隙調整範圍": "10～25 mm", "風扇型式": "離心式"},
    },
    "分瓣性能": {
        "分瓣率": ["91", "93", "92"],
        "損傷率": ["2.5", "1.9", "2.1"],
        "作業能力": ["305", "300", "312"],
    },
    "停止時間": {"停止時間": "11.5"},
    "檢視": {"檢視情形": "護蓋可徒手拆下，機件無銹蝕。", "檢視結果": "符合"},
}


def type_in(page, values):
    for label, own in values.items():
        for row, value in enumerate(own if isinstance(own, list) else [own]):
            field = page.locator("main form").get_by_label(label).nth(row)
            field.select_option(label=value) if value == "符合" else field.fill(value)


def test_a_pasted_text_becomes_a_standard_and_a_case_under_it_is_sealed(browse, tmp_path):
    page, visited = browse("officer"), []
    page.on("framenavigated", lambda frame: visited.append(frame.url))
    page.get_by_role("link", name="測定基準", exact=True).click()
    page.get_by_role("link", name="由公告條文建立草案").first.click()
    page.get_by_label("公告條文").fill(SPLITTER)
    page.get_by_role("button", name="建立草案").click()

    stopping = page.locator(".clause", has_text="橡膠盤應於")
    expect(stopping.locator("mark.limit", has_text="10")).to_be_visible()
    expect(stopping).to_contain_text("不得超過 10 秒")
    for clause in page.locator(".clause").filter(has_not_text="橡膠盤應於").all():
        clause.get_by_label("與條文相符").check()
    stopping.get_by_role("button", name="修改").click()
    page.locator('main input[value="10"]').fill("12")
    page.locator("main form button.primary").click()
    expect(stopping).to_contain_text("不得超過 12 秒")
    expect(page.get_by_text("每一條都已確認")).to_be_visible()
    page.locator(".notice").get_by_role("link", name="送審").click()
    page.locator("main form button.primary").click()
    expect(page.get_by_text("須由系統管理員核准")).to_be_visible()
    approver = browse("admin")
    approver.goto(page.url)
    approver.locator("main button.primary").click()
    expect(approver.get_by_role("status").first).to_be_visible()

    page.goto("/")
    page.get_by_role("link", name="新增申請").click()
    page.get_by_role("link", name="TS903").click()
    fill(page, APPLICATION | {"applied_on": "112/06/05"})
    send(page)
    case = page.url
    take_next_step(page, "檢附文件")
    for kind in FIRST_STAGE_DOCUMENTS:
        page.set_input_files(f"#{kind}", PAPER)
    send(page)
    take_next_step(page, "填寫「廠商標稱值」")
    type_in(page, {"標稱作業能力": "300"})
    send(page)
    page.get_by_role("link", name="下一步：受理申請").click()
    fill(page, {"fee": "30,000", "due_on": "112/06/20"})
    send(page)
    take_next_step(page, "錄案")
    fill(page, {"paid_on": "112/06/05", "lead": "officer"})
    page.set_input_files("#contract", PAPER)
    send(page)
    take_next_step(page, "抽出測定機")
    for number, unit in enumerate(UNITS, 1):
        page.get_by_label(f"機體編號 {number}").fill(unit["chassis"])
    send(page)
    for sheet, values in SHEETS.items():
        page.goto(case)
        take_next_step(page, f"填寫「{sheet}」")
        type_in(page, values)
        if sheet != "調查項目":
            fill(page, {"observed_on": "112/06/05", "place": "廠區"})
        send(page)
    page.get_by_role("link", name="下一步").click()
    send(page)
    take_next_step(page, "送審")
    send(page)
    assert not [url for url in visited if re.search(r"/standards/drafts/[0-9a-f-]{36}$", url)]

    for who, step in (("reviewer", "審核判定"), ("director", "用印核發報告")):
        page = browse(who)
        page.goto(case)
        take_next_step(page, step)
        send(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="下載用印報告").click()
    download.value.save_as(report := tmp_path / "report.pdf")
    text = text_of(report)
    assert is_sealed(report)
    assert "判定符合『大蒜分瓣機性能測定方法及暫行基準』" in text
    assert "護蓋可徒手拆下，機件無銹蝕。" in text
    assert "由測定人員依條文檢視判定，而非以量測值與限值比較的項目" in text
