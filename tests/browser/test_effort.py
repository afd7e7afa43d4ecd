"""How much work No.668 takes, from the officer's home page to the covering letter.

A page is every document that a browser shows, for all three people, with the home page that follows each
sign-in. A save is every form that is posted. Only the sign-in form itself is left out of both.
"""

import re
from collections import Counter
from datetime import datetime

from playwright.sync_api import expect

from projections.cases import CaseFilter
from service.instruments.commands import add_instrument
from service.letters.queries import Correspondence
from tests.browser.test_whole_case import PAPER, fill, take_next_step
from tests.support.pdfs import text_of
from tests.support.samples import APPLICATION, SLIPS_668, SPEEDS_668, TS11, UNITS, recorded
from tests.support.specifications import filled_table

MOST_PAGES, MOST_SAVES = 20, 12
STATED = ("machine", "declared", "survey")
SCANS = ("申請書.pdf", "自行測定紀錄.pdf", "組合圖.pdf", "工廠登記證.pdf", "掃描0001.pdf")


class Effort:
    def __init__(self, browse):
        self.browse, self.pages, self.saves, self.typed = browse, [], [], []

    def sign_in(self, who):
        page = self.browse(who)
        self.pages.append(page.url)
        page.on("response", self.count)
        return page

    def count(self, response):
        if response.request.is_navigation_request():
            self.saves += [response.url] * (response.request.method == "POST")
            self.pages += [response.url] * (not 300 <= response.status < 400)

    def type(self, page, values):
        self.typed += values.items()
        fill(page, values)

    def typed_twice(self):
        """Two readings may be equal, so a figure or an answer is a repeat only in the same field."""
        texts = [
            value for _name, value in self.typed if re.search(r"[^0-9.]", str(value)) and value is not True
        ]
        words = Counter(value for value in texts if value is not False)
        return [
            each for counted in (Counter(self.typed), words) for each, times in counted.items() if times > 1
        ]


def press(page, label):
    with page.expect_navigation():
        page.get_by_role("button", name=label, exact=True).click()
    expect(page.get_by_role("alert")).to_have_count(0)


def go_on(page, heading):
    press(page, "儲存並開啟下一步")
    expect(page.locator("h1")).to_contain_text(heading)


def readings(page):
    """Those that the page does not already show. A time is typed without its date."""
    for name, rows in recorded().items():
        for index, row in enumerate(rows if name not in STATED else ()):
            for column, value in row.items():
                field = f"{name}.{index}.{column}"
                if page.locator(f'[name="{field}"]').input_value() != value:
                    is_time = TS11.sheets[name].columns[column].type == "time"
                    yield field, f"{datetime.fromisoformat(value):%H:%M}" if is_time else value


def test_no_668_takes_at_most_20_pages_and_12_saves(browse, desk, tmp_path, capsys):
    tape = {"code": "T-1", "name": "捲尺", "calibrated_on": "112/01/01", "valid_until": "113/01/01"}
    add_instrument(desk.lab, desk.people["officer"], tape)
    table = filled_table(desk, {name: recorded()[name] for name in STATED})
    papers = [PAPER | {"name": name} for name in SCANS] + [PAPER | {"name": "規格表.odt", "buffer": table}]
    effort = Effort(browse)

    officer = effort.sign_in("officer")
    officer.get_by_role("link", name="新增申請").click()
    officer.get_by_role("link", name="TS11 農地").click()
    effort.type(officer, APPLICATION)
    officer.get_by_label("一次加入所有文件").set_input_files(papers)
    go_on(officer, "文件分類")
    officer.get_by_label("掃描0001.pdf").select_option(label="型錄")
    go_on(officer, "受理申請")
    effort.type(officer, {"fee": "30,000", "reference": "測字第1號"})
    go_on(officer, "錄案")
    effort.type(officer, {"paid_on": "112/06/05", "reference": "測字第2號"})
    officer.set_input_files("#contract", PAPER)
    go_on(officer, "抽出測定機")
    for number, unit in enumerate(UNITS, 1):
        for label, serial in (("機體編號", unit["chassis"]), ("引擎或電動機編號", unit["motor"])):
            effort.typed.append((label, serial))
            officer.get_by_label(f"{label} {number}").fill(serial)
    go_on(officer, "當日紀錄表")
    effort.type(officer, {"observed_on": "112/05/12", "place": "試驗場"} | dict(readings(officer)))
    officer.get_by_label("T-1 捲尺").check()
    officer.get_by_label("我已核對調查項目").check()
    go_on(officer, "送審")
    press(officer, "送審")

    for who, step in (("reviewer", "審核判定"), ("director", "用印核發報告")):
        page = effort.sign_in(who)
        page.get_by_role("link", name="SH-152").first.click()
        take_next_step(page, step)
        press(page, step)

    officer.reload()
    effort.type(officer, {"reference": "測字第3號"})
    press(officer, "儲存並發文")

    pages, saves, typed = map(len, (effort.pages, effort.saves, effort.typed))
    with capsys.disabled():
        print(f"\nNo.668: {pages} pages, {saves} saves, {typed} values, {len(effort.typed_twice())} repeated")
    assert len(effort.pages) <= MOST_PAGES, effort.pages
    assert len(effort.saves) <= MOST_SAVES, effort.saves
    assert effort.typed_twice() == []

    case = desk.case(desk.queries().cases(CaseFilter()).items[0].id)
    letters = Correspondence(desk.lab, desk.people["officer"]).letters(case.id)
    assert [each.sendings[0].reference for each in letters if not each.is_enclosure] == [
        f"測字第{number}號" for number in (1, 2, 3)
    ]
    assert (case.verdict.outcome, bool(case.survey_checked)) == ("pass", True)
    (report := tmp_path / "report.pdf").write_bytes(desk.queries().report_pdf(1).content)
    text = text_of(report)
    assert all(each in text for each in (*SPEEDS_668, *SLIPS_668, "EM-48-3000", "T-1"))


def test_enter_walks_every_field_of_the_days_sheets_and_saves_nothing_on_the_way(browse, desk):
    page = browse("officer")
    page.goto(f"/cases/{desk.case_at('sampled')}/record-sheets")
    fields = "main input:not([type=hidden]), main select"
    wanted = set(page.locator(fields).evaluate_all("all => all.map(each => each.name)"))
    page.focus("#observed_on")
    reached = set()
    for _press in range(2 * len(wanted)):
        name, tag = page.evaluate("[document.activeElement.name, document.activeElement.tagName]")
        if tag == "BUTTON":
            break
        reached.add(name)
        # Enter starts a new line in a text of several lines.
        page.keyboard.press("Tab" if tag == "TEXTAREA" else "Enter")
        if page.evaluate("document.activeElement.tagName") == "SUMMARY":
            page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="儲存各紀錄表")).to_be_focused()
    assert wanted - reached == set()
