from io import BytesIO

import pytest
from sqlalchemy import func, select

from service.store import tables
from tests.support.desk import paper
from tests.support.payloads import PAYLOADS, as_json
from tests.support.samples import APPLICATION, UNITS, dossier, recorded

ANSWERS = {name: value for name, value in APPLICATION.items() if name != "tax_id"}


def begun(maker, **start):
    return "/applications/" + maker.post("/applications", start or {"standard": "TS11"}).json["id"]


def count(desk, table):
    with desk.lab.store.reading() as work:
        return work.db.scalar(select(func.count()).select_from(table))


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_a_draft_is_saved_in_parts_and_filed_once(desk, api, printed):
    maker, officer = api("applicant"), api()
    events = count(desk, tables.events)
    draft = begun(maker)
    assert maker.post(f"{draft}/file", {}).json["code"] == "application_incomplete"
    maker.put(draft, ANSWERS)
    sheets = {name: dossier()[name] for name in ("machine", "declared", "survey")}
    saved = maker.put(draft, {"sheets": sheets, "catalogue": [as_json(paper("型錄.pdf"))]}).json
    assert [each["name"] for each in saved["tasks"] if not each["is_complete"]] == ["documents"]
    assert (count(desk, tables.events), officer.get("/cases").json["items"]) == (events, [])
    assert "測試牌SH-152" in printed(maker.get(f"{draft}/papers/application_form/pdf").data)

    filed = maker.post(f"{draft}/file", {"version": saved["version"]}).json
    assert maker.post(f"{draft}/file", {}).json == filed
    case = maker.get(f"/cases/{filed['id']}").json
    assert (case["application"]["tax_id"], case["documents"][0]["file"]["name"]) == ("00000016", "型錄.pdf")
    assert api().get(f"/cases/{filed['id']}/sheets/survey").json["values"]["mass_kg"] == "285"
    assert (maker.get("/applications").json["items"], count(desk, tables.application_files)) == ([], 0)


def test_bad_or_stale_input_leaves_the_draft_as_it_was(api):
    maker = api("applicant")
    draft = begun(maker)
    for payload in (
        {"model": "A", "sheets": {"declared": {"payload_kg": "很重"}}},
        {"model": "A", "sheets": {"braking": []}},
        {"model": "A", "applied_on": "2099-01-01"},
        {"model": "A", "tax_id": "00000022"},
        {"model": "A", "version": 9},
    ):
        assert maker.put(draft, payload).status_code in (409, 422), payload
    assert maker.get(draft).json["version"] == 1


def test_a_draft_from_an_earlier_case_has_nothing_that_was_entered_after_the_draw(desk, api):
    case, maker = desk.case_at("testing"), api("applicant")
    found = maker.get(begun(maker, earlier=str(case))).json
    assert found["sheets"] == {name: recorded()[name] for name in ("machine", "declared")}
    assert (found["answers"]["brand"], found["answers"]["applied_on"]) == ("測試牌", "2023-06-05")
    assert list(found["documents"]) == ["registration"]
    assert api("rival").post("/applications", {"earlier": str(case)}).json["code"] == "unknown_entry"


def test_a_discarded_draft_leaves_no_file(desk, api):
    maker = api("applicant")
    maker.put(draft := begun(maker), {"other": [as_json(paper())]})
    assert maker.post(f"{draft}/discard", {}).status_code == 204
    assert [count(desk, each) for each in (tables.applications, tables.application_files, tables.files)] == [
        0
    ] * 3


def test_what_the_maker_sends_fills_the_officers_forms(desk, visit, settle):
    settle(payment_details="測試銀行 123")
    case, maker, officer = desk.case_at("accepted"), visit("applicant"), visit()
    assert "測試銀行 123" in maker.open(f"/cases/{case}").text
    files = {name: (BytesIO(b"scan"), f"{name}.pdf") for name in ("payment_proof", "contract")}
    maker.open(f"/cases/{case}/report-payment").submit({"paid_on": "112/06/02", **files})
    desk.do(case, "offer-units", by="applicant", units=UNITS)
    assert desk.case(case).status == "accepted"

    officer.open(f"/cases/{case}/register").submit()
    officer.open(f"/cases/{case}/draw").submit()
    drawn = desk.case(case)
    assert (str(drawn.paid_on), [vars(each) for each in drawn.draw.units]) == ("2023-06-02", UNITS)


def test_a_stage_shows_once_after_a_send_back(desk, visit):
    case = desk.case_at("submitted")
    desk.do(case, "send-back", by="reviewer", reason="再核對")
    desk.do(case, "submit")
    assert visit("applicant").open(f"/cases/{case}").text.count("the results are under review") == 1


def test_revoking_closes_an_unanswered_substitute_and_tells_the_maker(mailing, visit, api):
    desk, delivered = mailing
    case = desk.case_at("stamped", email="maker@example.com")
    desk.do(case, "request-substitute", by="applicant", **PAYLOADS["request-substitute"])
    delivered()
    desk.do(case, "revoke", by="director", reason="並非商品機")
    assert "不予認可的替代動力源：甲牌 A2" in delivered()["maker@example.com"]
    assert (
        "Not recognised, since the report no longer stands" in visit("applicant").open(f"/cases/{case}").text
    )
    letter = api().get(f"/cases/{case}/letters").json["items"][-1]
    assert "甲牌 A2" in api().get(f"/cases/{case}/letters/{letter['id']}").json["body"]
