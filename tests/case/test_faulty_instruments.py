"""A fault's list of reports, the decision on each, and the retest of a reopened case."""

import json

import pytest
from sqlalchemy import select

from service.notifications.endpoints import Webhooks
from service.operations.rebuild import rebuild
from service.proof.read_models import differing_tables
from service.store.tables import deliveries
from service.wording.language import say
from tests.support.days import book, instrument
from tests.support.desk import paper
from tests.support.payloads import as_json
from tests.support.samples import recorded

PERIOD = {"began_on": "112/05/01", "ended_on": "112/05/12", "reason": "摔落後讀值偏低"}
DECISIONS = {"no_effect", "corrected", "retested", "revoked"}
HOME = "Faulty instruments to follow up"
AGAIN = recorded({"braking.empty.left_m": "1.23"})["braking"]


@pytest.fixture
def tape(desk):
    return f"/instruments/{instrument(desk, 'T-1').id}"


def measured(desk, stage="stamped", day="112/05/12", sheet="braking"):
    case = desk.case_at("sampled")
    desk.record(case, sheet, recorded()[sheet], instruments=["T-1"], observed_on=day)
    desk.record_the_rest(case, recorded())
    return desk.advance(case, stage) if stage != "testing" else case


def reissue(desk, case):
    desk.do(case, "submit")
    desk.answer_all(case)
    desk.do(case, "stamp", by="director")


def listed(api):
    (fault,) = api("auditor").get("/instrument-faults").json["items"]
    return fault["status"], {each["number"]: each["decision"] for each in fault["reports"]}


def decide(api, tape, decision, number=1, by="director"):
    body = {"fault": 1, "number": number, "decision": decision, "reason": "已評估"}
    return api(by).post(f"{tape}/decide-fault", body)


def act_on(desk, case, done):
    if done == "revoked":
        desk.do(case, "revoke", by="director", reason="無法確認")
    elif done != "no_effect":
        desk.do(case, "reopen", by="director", reason="儀器異常")
        if done == "retested":
            desk.do(case, "retest", sheets=["braking"], reason="捲尺異常")
            desk.record(case, "braking", AGAIN, observed_on="112/06/01", instruments=["T-1"])
        elif done == "corrected":
            desk.record(case, "braking", AGAIN, reason="依偏差修正")
        else:
            desk.record(case, "turning", recorded({"turning.left_m": "2.40"})["turning"], reason="抄錯")
        reissue(desk, case)


@pytest.mark.parametrize("done", [*sorted(DECISIONS), "another sheet corrected"])
def test_only_the_decision_that_the_record_bears_out_is_taken(desk, api, tape, done):
    Webhooks(desk.lab, desk.people["applicant"]).add({"url": "https://maker.example/hook"})
    case = measured(desk)
    api().post(f"{tape}/record-fault", PERIOD)
    act_on(desk, case, done)
    right = done if done in DECISIONS else "no_effect"
    assert {decide(api, tape, each).status_code for each in DECISIONS - {right}} == {409}
    assert listed(api) == ("open", {1: None})
    assert [decide(api, tape, right).status_code for _ in range(2)] == [200, 422]
    assert listed(api) == ("closed", {1: right})
    with desk.lab.store.reading() as work:
        (body,) = work.db.scalars(select(deliveries.c.body).where(deliveries.c.type == "case.fault_decided"))
    told = json.loads(body)["data"]
    assert (told["decision"], told["successor"]) == (right, 2 if right in ("corrected", "retested") else None)


def test_the_list_stays_on_the_home_page_until_every_report_is_decided(desk, api, visit, tape):
    first, _last, _after = (measured(desk, day=day) for day in ("112/05/01", "112/05/12", "112/05/13"))
    page = visit().open(f"{tape}/record-fault").submit(PERIOD)
    assert [f"No.{number}" in page.text for number in (1, 2, 3)] == [True, True, False]
    assert decide(api, tape, "no_effect", 3).status_code == 422
    assert decide(api, tape, "no_effect", by="officer").status_code == 403
    for number in (1, 2):
        assert [HOME in visit(who).open("/").text for who in ("director", "applicant")] == [True, False]
        form = visit("director").open(f"{tape}/decide-fault?fault=1&number={number}")
        form.submit({"decision": "no_effect", "reason": "偏差遠小於餘裕"})
    assert HOME not in visit("director").open("/").text
    for who in ("officer", "applicant"):
        assert "No effect on the report" in visit(who).open(f"/cases/{first}").text
    with desk.lab.store.writing() as work:
        assert differing_tables(work.db) == []
        rebuild(work.db)
    assert listed(api) == ("closed", {1: "no_effect", 2: "no_effect"})


def test_nothing_is_decided_during_a_correction_and_a_later_revocation_can_be_recorded(desk, api, tape):
    case = measured(desk)
    api().post(f"{tape}/record-fault", PERIOD)
    desk.do(case, "reopen", by="director", reason="查證")
    assert {decide(api, tape, each).status_code for each in DECISIONS} == {409}
    desk.do(case, "keep-report", by="director", reason="無影響")
    decide(api, tape, "no_effect")
    act_on(desk, case, "revoked")
    decide(api, tape, "revoked")
    assert listed(api) == ("closed", {1: "revoked"})


def test_a_correction_made_before_the_fault_was_known_does_not_settle_it(desk, api, tape):
    act_on(desk, measured(desk), "corrected")
    api().post(f"{tape}/record-fault", PERIOD)
    assert (listed(api), decide(api, tape, "corrected", 2).status_code) == (("open", {2: None}), 409)


def test_a_retest_with_the_same_faulty_instrument_joins_the_list(desk, api, tape):
    case = measured(desk)
    api().post(f"{tape}/record-fault", {**PERIOD, "ended_on": "112/06/01"})
    act_on(desk, case, "retested")
    decide(api, tape, "retested")
    assert listed(api) == ("open", {1: "retested", 2: None})


def test_a_case_under_way_is_answered_for_or_retested(desk, api, visit, refused, tape):
    judged, testing = measured(desk, "verdict_issued"), measured(desk, "testing")
    with refused("nothing_to_retest", testing):
        desk.do(testing, "retest", sheets=["braking"], reason="r")
    api().post(f"{tape}/record-fault", PERIOD)
    form = visit().open(f"/cases/{testing}/retest")
    assert [each["value"] for each in form.soup.select("input[name=sheets]")] == ["braking"]
    form.submit({"sheets": ["braking"], "reason": "捲尺異常"})
    assert "braking" not in desk.case(testing).sheets
    with refused("answer_required", judged):
        desk.do(judged, "stamp", by="director")
    assert listed(api) == ("closed", {})
    desk.do(judged, "send-back", by="director", reason="儀器異常")
    reissue(desk, judged)
    assert listed(api) == ("open", {1: None})


def test_a_fault_has_possible_days_and_only_a_director_withdraws_it(desk, api, tape):
    case = measured(desk)
    for wrong in ({"ended_on": "112/04/30"}, {"ended_on": "112/06/06"}):
        assert api().post(f"{tape}/record-fault", {**PERIOD, **wrong}).json["code"] == "impossible_date"
    assert [api().post(f"{tape}/record-fault", PERIOD).status_code for _ in range(2)] == [200, 422]
    body = {"fault": 1, "reason": "登錯儀器"}
    answers = [api(who).post(f"{tape}/withdraw-fault", body) for who in ("officer", "director", "director")]
    assert ([each.status_code for each in answers], listed(api)[0]) == ([403, 200, 422], "withdrawn")
    assert not any(each.needs_answer for each in desk.queries().case(case).evaluation.advisories)


def test_a_reopened_retest_is_disclosed_with_the_readings_that_it_set_aside(desk, visit, refused, tape):
    case = measured(desk)
    with refused("out_of_order", case):
        desk.do(case, "retest", sheets=["braking"], reason="r")
    desk.do(case, "reopen", by="director", reason="儀器異常")
    book(desk, case)
    page = visit().open(f"/cases/{case}/retest").submit({"sheets": ["braking"], "reason": "捲尺異常"})
    assert "Sheets still to finish: 1." in page.text
    desk.record(case, "braking", recorded({"braking.empty.left_m": "3.0"})["braking"])
    with refused("out_of_order", case):
        desk.do(case, "keep-report", by="director", reason="不想改判")
    (told,) = desk.queries().case(case).review.disclosures
    first = recorded()["braking"][0]["left_m"]
    assert (told.kind, told.reason, first in say(told.old[0])) == ("retested", "捲尺異常", True)
    reissue(desk, case)
    assert [(each.status, each.verdict.outcome) for each in desk.case(case).reports] == [
        ("superseded", "pass"),
        ("valid", "fail"),
    ]


def test_a_reopened_case_can_repeat_its_run_and_is_not_revoked_under_it(desk, refused):
    desk.do(case := desk.case_at("stamped"), "reopen", by="director", reason="碼錶異常")
    desk.do(case, "retest", sheets=["run", "battery"], reason="碼錶異常")
    desk.start_run(case)
    with refused("out_of_order", case):
        desk.do(case, "revoke", by="director", reason="r")


def test_an_instrument_keeps_its_certificates_range_and_uncertainty(api, visit):
    first, second = paper("甲.pdf"), paper("乙.pdf")
    given = {"code": "W-1", "name": "秤", "calibrated_on": "112/01/01", "valid_until": "113/01/01"}
    body = as_json({**given, "measuring_range": "0–500 kg", "certificate_file": first})
    path = f"/instruments/{api().post('/instruments', body).json['id']}"
    api().post(f"{path}/describe", {"uncertainty": "±0.2 kg", "reason": "依校正報告"})
    api().post(f"{path}/attach-certificate", as_json({"certificate_file": second}))
    read = api("auditor").get(path).json
    assert (read["measuring_range"], read["uncertainty"]) == ("0–500 kg", "±0.2 kg")
    assert [each["file_name"] for each in read["calibrations"]] == ["乙.pdf"]
    for file in (first, second):
        assert api("auditor").get(f"{path}/certificates/{file.attachment.sha256}").data == file.content
    assert api().get(f"{path}/certificates/{paper().attachment.sha256}").status_code == 404
    assert all(each in visit("auditor").open(path).text for each in ("0–500 kg", "±0.2 kg", "乙.pdf"))
