"""An officer amends a standard and writes another, in forms alone."""

import re

from playwright.sync_api import expect

from domain.rules.dossier import read_dossier
from domain.rules.judging import judge
from service.editions.builder.edit import Edit
from service.editions.drafts import all_drafts


def start(page, origin):
    page.goto("/standards/drafts/new")
    page.locator("#origin").select_option(origin)
    page.locator("main form .primary").click()


def fill(within, **values):
    for label, value in values.items():
        control = within.get_by_label(label).filter(visible=True).first
        if control.evaluate("control => control.tagName") == "SELECT":
            control.select_option(label=value)
        else:
            control.fill(value)


def save(page):
    page.get_by_role("button", name="儲存", exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def drafted(desk):
    return Edit(all_drafts(desk.lab, desk.people["officer"])[0]).standard


def test_an_officer_amends_one_limit_on_a_phone(desk, browse):
    page = browse("officer", width=360)
    start(page, "TS11/2023-06")
    follow(page, "最高速度")
    expect(page.get_by_label("百分比").first).to_be_hidden()
    fill(page, 限值="25")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    save(page)
    expect(page.get_by_text("各載重的最高速度 不得超過 25 km/h")).to_be_visible()
    assert drafted(desk).criteria["top_speed"].rule.zh == "空車與最大載重時皆在 25 km/h 以下"
    page.locator("#stale a").click()
    expect(page).to_have_url(re.compile("/examples"))


def test_an_officer_writes_a_small_standard(desk, browse):
    page = browse("officer")
    start(page, "blank")
    fill(page, 基準編號="TS990", 生效日="113/07/01", 基準名稱="碎枝機性能測定方法", 機種名稱="碎枝機")
    save(page)
    follow(page, "新增紀錄表")
    fill(page, 名稱="作業試驗", 第一個讀值的名稱="作業面積", 單位="m²", 分列方式="重複試驗數次", 試驗次數="2")
    save(page)
    follow(page, "新增欄位")
    fill(page, 名稱="作業時間", 單位="h")
    page.get_by_role("button", name="儲存並新增下一個").click()
    fill(page, 名稱="作業能力", 內容種類="由其他欄位計算", 單位="m²/h", 算式="＝作業面積 ÷ 時間")
    save(page)
    expect(page.locator("#formula-fault")).to_contain_text("沒有名為「時間」的欄位")
    fill(page, 算式="＝作業面積 ÷ 作業時間")
    save(page)
    follow(page, "編輯內容")
    follow(page, "新增判定項目")
    fill(page, 名稱="作業能力", 依據="五(一)", 檢核種類="與標稱值比較", 讀值="作業能力 (m²/h)")
    fill(page, 判定對象="各次的平均", 比較方式="至少、以上（≥）", 百分比="90")
    save(page)
    expect(page.get_by_text("作業能力的平均 至少為標稱值的 90%", exact=True)).to_be_visible()
    page.get_by_role("button", name="將「作業能力」上移").first.click()
    follow(page, "機件狀況")
    follow(page, "移除")
    page.get_by_role("button", name="移除").click()
    expect(page.get_by_text("已移除「機件狀況」")).to_be_visible()

    def verdict(area):
        rows = [{"次別": 1, "作業面積": 200, "作業時間": 2}, {"次別": 2, "作業面積": area, "作業時間": 1}]
        dossier = {
            "machine": {"動力源": "引擎"},
            "declared": {"作業能力": 100},
            "readings": {"作業試驗": rows},
        }
        return judge(standard, read_dossier(standard, dossier)).verdict

    standard = drafted(desk)
    assert (standard.code, verdict("80"), verdict("79.9")) == ("TS990", "pass", "fail")
