from datetime import timedelta
from io import BytesIO

from projections.cases import CaseFilter
from service.web.form import kept_files
from tests.support.clients import Page
from tests.support.desk import PASSWORD
from tests.support.samples import APPLICATION, picture


def faults(page):
    return {link["href"][1:] for link in page.soup.select("[role=alert] li a")}


def scan(name):
    return BytesIO(name.encode() * 50), name


def test_an_application_shows_every_fault_at_once_and_keeps_its_files(desk, visit):
    wrong = {"address": "", "tax_id": "12345678", "applied_on": "2099-01-01", "machine.0.power": "steam"}
    files = {"catalogue": [scan("型錄.pdf"), (BytesIO(), "空的.pdf")], "registration": scan("登記.pdf")}
    refused = visit().open("/cases/new?standard=TS11").submit(APPLICATION | wrong | files)
    assert faults(refused) == {*wrong, "catalogue"}

    again = refused.submit(APPLICATION | {"machine.0.power": "electric", "address": ""})
    assert faults(again) == {"address"}
    again.submit({"address": "測試縣"})
    case = desk.case(desk.queries().cases(CaseFilter()).items[0].id)
    assert {each.file.name: each.file.size for each in case.documents} == {"型錄.pdf": 500, "登記.pdf": 500}


def test_a_sheet_shows_its_cells_with_the_date_place_and_reason_that_they_need(desk, visit):
    case = desk.case_at("sampled")
    page = visit().open(f"/cases/{case}/sheets/turning")
    refused = page.submit({"turning.0.left_m": "abc", "photos": (BytesIO(picture()), "現場.png")})
    assert faults(refused) == {"turning.0.left_m", "observed_on", "place"}
    saved = refused.submit({"turning.0.left_m": "2.5", "observed_on": "112/05/12", "place": "場"})
    assert desk.case(case).sheets["turning"].entries[0].photos[0].name == "現場.png"
    changed = saved.submit({"turning.0.left_m": "2.6", "turning.0.right_m": "2.7", "observed_on": "昨天"})
    assert faults(changed) == {"observed_on", "place", "reason"}


def test_a_file_that_is_too_large_to_keep_is_named(desk, visit, monkeypatch):
    monkeypatch.setattr(kept_files, "_MOST_MB", 0)
    refused = (
        visit().open(f"/cases/{desk.case_at('accepted')}/register").submit({"contract": scan("合約.pdf")})
    )
    assert "please choose them again: 合約.pdf" in refused.text


def test_an_expired_sign_in_loses_neither_text_nor_files(desk, visit):
    case, officer = desk.case_at("accepted"), visit()
    page = officer.open(f"/cases/{case}/register")
    desk.now += timedelta(hours=17)
    held = page.submit({"paid_on": "112/06/01", "receipt_number": "R-7", "contract": scan("合約.pdf")})
    assert held.status == 401
    officer.open("/login").submit({"username": "officer", "password": PASSWORD})
    held.submit()
    assert (desk.case(case).status, desk.case(case).documents[-1].file.name) == ("registered", "合約.pdf")


def test_signing_out_elsewhere_loses_nothing_but_another_sites_form_is_not_offered(desk, visit):
    case, officer = desk.file(), visit()
    typed = {**officer.open(address := f"/cases/{case}/reject").fields(), "reason": ["不受理"]}
    officer.open("/").press("Sign out")
    foreign = officer.client.post(address, data=typed, headers={"Origin": "https://elsewhere.example"})
    assert (foreign.status_code, "不受理" in foreign.text) == (400, False)
    held = Page(
        officer.client, officer.client.post(address, data=typed, headers={"Origin": "http://localhost"})
    )
    officer.open("/login").submit({"username": "officer", "password": PASSWORD})
    held.submit()
    assert desk.case(case).status_reason == "不受理"
