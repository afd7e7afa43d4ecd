from datetime import timedelta
from io import BytesIO

import pytest
from openpyxl import load_workbook

from service.editions.publication import publish_edition
from service.instruments.commands import add_instrument
from service.wording.events import type_names
from tests.support.editions import lenient_edition
from tests.support.past_reports import as_csv, as_workbook, importing, past
from tests.support.payloads import as_json
from tests.support.pdfs import text_of
from tests.support.samples import recorded

# Issued on 99/05/12. No.2 was revoked on 105/01/10; No.3 was superseded by No.4 on 104/06/01.
CLAIMS = [
    ("1", "", "", "99/05/12", "valid", 1),
    ("No.1", "", "", "99/05/11", "not_yet_issued", 1),
    ("2", "", "", "105/01/09", "valid", 2),
    ("2", "", "", "105/01/10", "ended_that_day", 2),
    ("2", "", "", "2016-01-11", "ended", 2),
    ("3", "", "", "110/01/01", "ended", 3),
    ("", "舊", "ｏｌｄ－３型", "110/01/01", "valid", 4),
    ("", "舊牌", "OLD-3", "100/01/01", "valid", 3),
    ("5", "", "", "110/01/01", "not_a_pass", 5),
    ("1", "舊牌", "ZZ-900", "110/01/01", "other_machine", 1),
    ("1", "舊牌", "OLD-1A", "110/01/01", "near_match", 1),
    ("", "舊牌", "0LD 1", "110/01/01", "near_match", 1),
    ("", "別家", "OLD-1", "110/01/01", "not_found", None),
    ("", "舊牌", "ZZ-900", "110/01/01", "not_found", None),
    ("77", "", "", "110/01/01", "not_found", None),
    ("1", "", "", "去年", "unreadable", None),
    ("1", "", "", "", "unreadable", None),
    ("1", "", "", "199/01/01", "unreadable", None),
    ("1", "-", "-", "110/01/01", "valid", 1),
    ("無", "舊牌", "OLD-1", "110/01/01", "valid", 1),
    ("", "舊牌", "OLD1", "110/01/01", "valid", 1),
    ("1", "舊", "old 1", "110/01/01", "valid", 1),
    ("1", "舊牌", "OL-D1", "110/01/01", "near_match", 1),
    ("1", "別家", "OLD-1", "110/01/01", "other_machine", 1),
]


def listed(client, path, *keys):
    return [tuple(each[key] for key in keys) for each in client.get(path).json["items"]]


@pytest.fixture
def catalogue(desk, api):
    rows = [
        past(1),
        past(2, 撤銷日期="105/01/10"),
        past(3),
        past(4, 型式="OLD-3", 核發日期="104/06/01"),
        past(5, 結論="不符合"),
    ]
    importing(desk, as_csv(rows)).run()
    api("director").post("/paper-reports/3/supersede", {"successor": 4, "reason": "重測"})


@pytest.mark.usefixtures("catalogue")
def test_each_claim_is_judged_on_its_day_and_the_sheet_comes_back_with_the_answers(api, visit):
    names = ("申請人", "報告編號", "廠牌", "型式", "購買日期")
    sheet = as_workbook(
        [dict(zip(names, (f"=農友{at}", *claim[:4]), strict=True)) for at, claim in enumerate(CLAIMS)],
        as_text,
    )
    answers = api("auditor").post("/audit/claims", {"file": as_json(sheet)}).json["items"]
    assert [(each["answer"], each["number"]) for each in answers] == [claim[4:] for claim in CLAIMS]
    assert "revoked on 2016-01-10" in answers[2]["remark"]
    assert "No.4, 舊牌 OLD-3: Valid on that day" in answers[5]["remark"]

    page = visit("auditor").open("/audit/claims").submit({"file": (BytesIO(sheet.content), sheet.name)})
    assert "Rows: 24. Valid on the day of purchase: 8." in page.text
    back = page.client.post("/audit/claims", data={**page.fields(), "download": "1"})
    rows = list(load_workbook(BytesIO(back.data)).active.iter_rows())
    assert [each.value for each in rows[0][:6]] == [*names, "Answer"]
    assert [(each.value, each.data_type) for each in (rows[11][0], rows[11][5])] == [
        ("=農友10", "s"),
        ("Only a near match; check it", "s"),
    ]


def test_a_claim_on_a_sealed_report_links_to_its_case(desk, visit):
    case_id = desk.case_at("stamped")
    sheet = as_csv([{"報告編號": desk.case(case_id).report.number, "購買日期": "112/01/01"}])
    page = visit("auditor").open("/audit/claims").submit({"file": (BytesIO(sheet.content), sheet.name)})
    assert str(case_id) in page.soup.select_one("td.number a")["href"]


def test_a_tab_that_was_passed_over_is_named_in_the_reply_and_the_sheet(api):
    sheet = as_workbook(
        [{"報告編號": 1, "購買日期": "110/01/01"}],
        lambda tab: tab.parent.create_sheet("乙縣").append(["報告編號", "買入日"]),
    )
    body = {"file": as_json(sheet)}
    assert [each["sheet"] for each in api().post("/audit/claims", body).json["notes"]] == ["乙縣"]
    *_, last = load_workbook(BytesIO(api().post("/audit/claims/export", body).data)).active.values
    assert "乙縣" in last[0]


def as_text(tab):
    for cell in tab["A"]:
        cell.data_type = "s" if cell.value else cell.data_type


@pytest.mark.usefixtures("catalogue")
def test_what_changed_since_a_date_leaves_out_failures_but_not_what_they_replaced(desk, api):
    desk.now += timedelta(1)
    case = desk.case_at("stamped")
    api("director").post("/paper-reports/1/revoke", {"reason": "r"})
    desk.do(case, "reopen", by="director", reason="抄錯")
    desk.record(case, "braking", recorded({"braking.empty.left_m": "9"})["braking"], reason="抄錯")
    desk.do(case, "submit")
    desk.advance(case, "stamped")
    assert listed(api(), "/audit/changes?since=112/06/06", "number", "change") == [
        (6, "issued"),
        (1, "revoked"),
        (6, "superseded"),
    ]
    assert (5, "recorded") not in listed(api(), "/audit/changes", "number", "change")


def test_an_instrument_leads_to_the_reports_that_used_it_from_a_date(desk, api):
    add_instrument(
        desk.lab,
        desk.people["officer"],
        {"code": "T-1", "name": "捲尺", "calibrated_on": "111/01/01", "valid_until": "113/01/01"},
    )
    cases = [desk.case_at("sampled") for _ in range(3)]
    for case, day in zip(cases, ("112/04/30", "112/05/01", "112/05/20"), strict=True):
        desk.record(case, "turning", recorded()["turning"], observed_on=day, instruments=["T-1"])
    desk.record_the_rest(cases[1], recorded())
    desk.advance(cases[1], "stamped")
    assert listed(
        api(), "/audit/instrument-use?instrument=t-1&since=112/05/01", "case_id", "reports", "days"
    ) == [
        (str(cases[1]), [{"number": 1, "status": "valid", "verdict": "pass"}], ["2023-05-01"]),
        (str(cases[2]), [], ["2023-05-20"]),
    ]
    assert api().get("/audit/instrument-use?instrument=T-9").status_code == 404


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_old_editions_stuck_cases_and_the_year(desk, api, tmp_path):
    importing(
        desk, as_csv([past(1, 核發日期="112/01/01", 暫行基準="TS7"), past(2, 撤銷日期="112/02/01")])
    ).run()
    desk.case_at("stamped")
    unpaid, paid, testing = (desk.case_at(stage) for stage in ("accepted", "accepted", "testing"))
    desk.do(paid, "report-payment", by="applicant", paid_on="112/06/05")
    auditor = api("auditor")
    assert listed(auditor, "/audit/replaced", "number") == []
    publish_edition(desk.lab, desk.people["admin"], lenient_edition() | {"effective": "112/06/10"})
    desk.now += timedelta(14)
    assert listed(auditor, "/audit/replaced", "number", "edition") == [(3, "2023-06")]

    desk.record(testing, "turning", {"left_m": "2.5", "right_m": "2.6"}, reason="抄錯")
    desk.file()
    assert listed(auditor, "/audit/stuck", "case_id", "days", "waits_for", "who") == [
        (str(testing), 14, "officer", "承辦甲"),
        (str(paid), 14, "officer", None),
        (str(unpaid), 14, "applicant", "臺灣測試農機有限公司"),
    ]
    assert listed(auditor, "/audit/stuck?days=15", "case_id") == []

    keys = "standard", "filed", "registered", "passed", "from_paper", "revoked"
    assert listed(auditor, "/audit/year?year=112", *keys) == [
        ("TS7", 0, 0, 1, 1, 0),
        ("TS11", 5, 2, 1, 0, 1),
        ("", 5, 2, 2, 1, 1),
    ]
    (printed := tmp_path / "year.pdf").write_bytes(auditor.get("/audit/year/pdf?year=112").data)
    assert all(each in text_of(printed) for each in ("民國112年", "合計520020101"))


def test_a_person_is_taken_by_user_name_or_by_id(desk, api):
    case, colleague = desk.case_at("registered"), desk.people["colleague"]
    desk.do(case, "reassign", by="colleague", lead=colleague.id, reason="接手")
    for name in ("colleague", colleague.id):
        assert listed(api("auditor"), f"/audit/events?person={name}", "type") == [("lead_reassigned",)]


def test_an_unknown_filter_is_named_and_the_list_still_answers(desk, api, visit):
    desk.file()
    reply = api().get("/cases?stauts=stamped&q=SH")
    assert (len(reply.json["items"]), reply.json["ignored_filters"]) == (1, ["stauts"])
    assert "ignored_filters" not in api().get("/cases?status=filed").json
    assert api().get("/instruments?code=x").json["ignored_filters"] == ["code"]
    assert (
        api("auditor").get("/audit/events/export?format=csv&人=x").headers["Ignored-Filters"] == "%E4%BA%BA"
    )
    assert "no such filter, so it was not applied: stauts" in visit().open("/cases?stauts=stamped").text
    assert "no such filter" not in visit("auditor").open("/audit/events?type=signed_in&cursor=9").text


def test_each_kind_of_event_has_a_short_label_of_its_own():
    names = list(type_names().values())
    assert [each for each in names if "{" in each or "…" in each or names.count(each) > 1] == []
