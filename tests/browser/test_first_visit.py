"""From a stranger on the start page to the report and its covering letter. Each fact is typed once."""

import re

import pytest
from playwright.sync_api import expect

from domain.case.application import FIRST_STAGE_DOCUMENTS
from projections.cases import CaseFilter
from service.administration.settings import change_settings
from service.notifications.courier import Courier
from tests.browser.test_whole_case import PAPER, fill, fill_sheet, send, take_next_step
from tests.support.desk import PASSWORD, Desk
from tests.support.enrolling import ASKED
from tests.support.pdfs import is_sealed, text_of
from tests.support.receivers import mail_server
from tests.support.samples import UNITS, recorded


@pytest.fixture
def mail():
    with mail_server() as served:
        yield served


@pytest.fixture
def desk(new_home, mail):
    with Desk(new_home(), **mail[1]) as opened:
        yield opened


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def test_a_stranger_gets_a_report_and_its_letter(browse, desk, mail, tmp_path):
    def fetched(page, link):
        (path := tmp_path / "fetched.pdf").write_bytes(page.request.get(link.get_attribute("href")).body())
        return path

    settings = {"fees": [{"standard": "TS11", "fee": 32000}], "payment_details": "測試銀行 123"}
    change_settings(desk.lab, desk.people["admin"], settings)
    maker, officer = browse(None, width=375), browse("officer")
    maker.goto("/apply")
    follow(maker, "申請帳號")
    fill(maker, ASKED)
    press(maker, "申請帳號")
    expect(maker.get_by_role("heading")).to_have_text("請查看電子郵件")
    for thread in Courier(desk.lab).dispatch():
        thread.join()
    maker.goto(re.search(r"/password/\S+", mail[0][0].get_content())[0])
    fill(maker, {"password": PASSWORD, "again": PASSWORD})
    press(maker, "驗證電子郵件")
    follow(maker, "登入")

    officer.reload()
    follow(officer, ASKED["company"])
    fill(officer, {"checked": "已電詢負責人"})
    send(officer)

    fill(maker, {"username": ASKED["email"], "password": PASSWORD})
    press(maker, "登入")
    follow(maker, "新增申請")
    maker.get_by_role("button", name="TS11 農地").click()
    expect(maker.get_by_role("listitem").filter(has_text="廠商與聯絡方式")).to_contain_text("✓")
    follow(maker, "廠牌與型式")
    fill(maker, {"brand": "新進牌", "model": "NT-1"})
    for sheet in ("machine", "declared", "survey"):
        press(maker, "儲存並繼續")
        fill_sheet(maker, sheet)
    press(maker, "儲存並繼續")
    form = text_of(fetched(maker, maker.get_by_role("link", name="列印申請書")))
    assert all(each in form for each in (*ASKED.values(), "新進牌NT-1"))
    for kind in FIRST_STAGE_DOCUMENTS:
        maker.set_input_files(f"#{kind}", PAPER)
    press(maker, "儲存並繼續")
    follow(maker, "核對填寫內容")
    send(maker)
    follow(maker, "查看案件進度")
    expect(maker).to_have_url(re.compile("/cases/"))
    case = maker.url

    officer.goto(case)
    take_next_step(officer, "受理申請")
    send(officer)

    maker.reload()
    expect(maker.locator("main")).to_contain_text("測試銀行 123")
    take_next_step(maker, "送交繳費證明與合約")
    fill(maker, {"paid_on": "112/06/05"})
    for name in ("payment_proof", "contract"):
        maker.set_input_files(f"#{name}", PAPER)
    send(maker)
    take_next_step(maker, "填送商品機編號")
    for number, unit in enumerate(UNITS, 1):
        maker.get_by_label(f"機體編號 {number}").fill(unit["chassis"])
        maker.get_by_label(f"引擎或電動機編號 {number}").fill(unit["motor"])
    send(maker)

    officer.reload()
    for step in ("錄案", "抽出測定機"):
        take_next_step(officer, step)
        send(officer)
    # The sheets' own pages are driven by the test of a whole case.
    desk.record_the_rest(desk.queries().cases(CaseFilter()).items[0].id, recorded())
    officer.reload()
    follow(officer, "撰寫報告文字")
    fill(officer, {"discussion": "建議加裝護罩。"})
    send(officer)
    for page, step in (
        (officer, "確認調查項目與實機相符"),
        (officer, "送審"),
        (browse("reviewer"), "審核判定"),
        (browse("director"), "用印核發報告"),
    ):
        page.goto(case)
        take_next_step(page, step)
        send(page)
    officer.reload()
    officer.get_by_role("link", name="檢送報告函", exact=True).click()
    fill(officer, {"reference": "測字第1120000001號"})
    send(officer)

    maker.reload()
    letter = text_of(fetched(maker, maker.get_by_role("link", name="檢送報告函 PDF")))
    assert all(each in letter for each in (ASKED["company"], "新進牌NT-1", "No.1", "測字第1120000001號"))
    assert "尚未發文" not in letter
    assert "參萬貳仟元整" in text_of(fetched(maker, maker.get_by_role("link", name="收據 PDF")))
    report = fetched(maker, maker.get_by_role("link", name="下載用印報告"))
    assert is_sealed(report)
    assert all(each in text_of(report) for each in (ASKED["address"], "E-03", "重量285kg", "建議加裝護罩"))
