from dataclasses import replace

import pytest

from service.administration.report_numbers import numbering
from service.notifications.endpoints import Webhooks
from tests.support.past_reports import SCAN, as_csv, importing, own, past
from tests.support.payloads import PAYLOADS, as_json
from tests.support.pdfs import is_sealed, text_of


@pytest.fixture(autouse=True)
def _past_reports(desk):
    importing(
        desk, as_csv([own(668), past(669, 核發日期="105/03/01"), own(670, 結論="不符合")]), [SCAN]
    ).run()


def numbers(reply):
    return [each["number"] for each in reply.json["items"]]


def test_it_is_shown_as_recorded_from_paper_and_never_as_sealed(api, visit):
    standing = api().get("/reports/668/standing").json
    assert (standing["from_paper"], standing["status"], standing["issued_on"]) == (
        True,
        "valid",
        "2010-05-12",
    )
    assert "did not recompute or seal it" in visit(None).open("/verify/668").text
    assert [api().get(f"/reports/668/{each}").status_code for each in ("pdf", "odt")] == [404, 404]
    assert visit(None).open("/verify/668?digest=" + "0" * 32).status == 404


def test_the_released_lists_have_them_only_when_asked_and_a_maker_only_its_own(desk, api, visit):
    desk.case_at("stamped")
    assert (numbers(api().get("/reports")), numbers(api().get("/audit/register"))) == ([671], [671])
    assert numbers(api().get("/reports?origin=all")) == [671, 670, 669, 668]
    assert numbers(api().get("/audit/register?origin=paper")) == [669, 668]
    assert numbers(api("applicant").get("/reports?origin=paper")) == [670, 668]
    assert [api("applicant").get(f"/paper-reports/{each}").status_code for each in (668, 669)] == [200, 404]
    assert "OLD-669" in visit().open("/audit/register").text
    assert (
        visit("applicant").open(f"/paper-reports/668/files/{SCAN.attachment.sha256}").response.data
        == SCAN.content
    )


def test_the_next_number_is_above_the_setting_the_count_and_the_imports(desk, api):
    def last(setting=0):
        return numbering(
            replace(desk.lab, settings=replace(desk.lab.settings, last_paper_report=setting))
        ).last

    assert (last(), last(791)) == (670, 791)
    assert desk.case(desk.case_at("stamped")).report.number == 671
    importing(desk, as_csv([past(6800)])).run()
    assert (last(), last(7000)) == (6800, 7000)
    assert api("admin").post("/reports/numbering", {"last": 700}).json["code"] == "number_already_used"
    assert (
        api("director").post("/paper-reports/6800/strike", {"reason": "編號誤植"}).json["status"] == "struck"
    )
    assert (last(), api().get("/reports/6800/standing").status_code) == (671, 404)
    assert len(importing(desk, as_csv([past(6800, 型式="另一型")])).run().new) == 1


def test_a_correction_keeps_the_old_value_and_is_a_finding(desk, api, visit):
    page = visit("director").open("/paper-reports/668/correct").submit({"model": "OLD-886", "reason": "抄錯"})
    assert "Model: OLD-668 → OLD-886" in page.text
    assert (
        api("auditor").get("/audit/events?finding=paper_record").json["items"][-1]["type"]
        == "paper_report_corrected"
    )
    assert importing(desk, as_csv([own(668)])).run().known == 1


def supersede(director, number, successor, though_unlike=True):
    body = {"successor": successor, "reason": "重測", "though_unlike": though_unlike}
    return director.post(f"/paper-reports/{number}/supersede", body)


def test_it_is_superseded_only_by_a_later_report_on_record(api):
    director = api("director")
    assert [supersede(director, *each).status_code for each in ((668, 668), (668, 9), (669, 668))] == [
        422
    ] * 3
    assert "舊牌 OLD-669" in supersede(director, 668, 669, though_unlike=False).json["detail"]
    ended = supersede(director, 668, "No.669").json
    assert (ended["status"], ended["ended_on"], ended["superseded_by"]) == ("superseded", "2016-03-01", 669)
    assert director.post("/paper-reports/668/revoke", {"reason": "r"}).json["code"] == "out_of_order"


def test_two_reports_of_one_day_cannot_supersede_each_other(api):
    assert [supersede(api("director"), *each).status_code for each in ((668, 670), (670, 668))] == [200, 422]


def test_a_successor_keeps_its_date_and_number_until_the_mark_is_taken_back(api, visit):
    def redated(number):
        page = visit("director").open(f"/paper-reports/{number}/correct")
        return page.submit({"issued_on": "107/01/01", "reason": "抄錯"}).text

    supersede(director := api("director"), 668, 669)
    assert "No.668 is marked as superseded by this one" in redated(669)
    assert "ended on 2016-03-01" in redated(668)
    assert director.post("/paper-reports/669/strike", {"reason": "r"}).json["code"] == "out_of_order"
    again = director.post("/paper-reports/668/reinstate", {"reason": "編號誤植"}).json
    assert (again["status"], again["ended_on"], again["superseded_by"]) == ("valid", None, None)
    assert api("auditor").get("/audit/changes").json["items"][-1]["change"] == "reinstated"
    assert director.post("/paper-reports/669/strike", {"reason": "r"}).status_code == 200


def test_the_same_table_does_not_bring_back_a_struck_record(desk, api):
    api("director").post("/paper-reports/668/strike", {"reason": "誤登"})
    assert list(importing(desk, as_csv([own(668)])).preview().clashes) == ["4"]
    assert len(importing(desk, as_csv([own(668, 備註="誤刪，重新登錄")])).run().new) == 1


def test_a_request_waits_in_the_directors_tray(api, visit):
    api("applicant").post(
        "/paper-reports/668/request-substitute", as_json({**PAYLOADS["request-substitute"], "version": 2})
    )
    tray = visit("director").open("/").soup.find("h2", string="Waiting for your letter").parent.text
    assert ("No.668" in tray, "Nothing is waiting" in tray) == (True, False)


def test_a_substitute_gets_a_sealed_letter_and_a_revocation_closes_the_next(desk, api, tmp_path):
    maker, director, asked = api("applicant"), api("director"), as_json(PAYLOADS["request-substitute"])
    Webhooks(desk.lab, desk.people["applicant"]).add({"url": "https://maker.example/hook"})
    assert (
        maker.post("/paper-reports/670/request-substitute", {**asked, "version": 1}).json["code"]
        == "out_of_order"
    )
    version = maker.post("/paper-reports/668/request-substitute", {**asked, "version": 2}).json["version"]
    answered = director.post(
        "/paper-reports/668/answer-substitute", {**PAYLOADS["answer-substitute"], "version": version}
    ).json
    digest = answered["substitutions"][0]["letter"]["file"]["sha256"]
    (letter := tmp_path / "letter.pdf").write_bytes(maker.get(f"/paper-reports/668/files/{digest}").data)
    assert is_sealed(letter)
    assert all(each in text_of(letter) for each in ("舊牌OLD-668", "第668-1號", "同意認可"))
    assert api().get("/audit/register?origin=paper&model=OLD-668").json["items"][0]["substitutes"] == [
        "甲牌 A2"
    ]

    maker.post(
        "/paper-reports/668/request-substitute",
        {**asked, "substitute": "乙牌 B", "version": answered["version"]},
    )
    revoked = director.post("/paper-reports/668/revoke", {"reason": "規格不符"}).json
    assert (revoked["status"], revoked["ended_on"], bool(revoked["substitutions"][1]["closed"])) == (
        "revoked",
        "2023-06-05",
        True,
    )
    assert all(
        each in maker.get("/paper-reports/668/revocation/di").text
        for each in ("No.668", "規格不符", "乙牌 B")
    )
    told = [each["type"] for each in maker.get("/webhooks/deliveries").json["items"]]
    assert told == ["report.paper_report_revoked", "report.paper_substitute_answered"]


def test_an_officer_gives_a_company_the_reports_under_its_name(desk, api):
    importing(desk, as_csv([past(10), past(11, 申請廠商="別家")])).run()
    api().post(
        "/paper-reports/669/assign", {"tax_id": "00000022", "all_of_the_name": True, "reason": "已核對登記"}
    )
    assert numbers(api("rival").get("/reports?origin=paper")) == [669, 10]


def test_a_mistaken_revocation_is_undone_by_the_director_with_a_reason(desk, api, visit):
    def status():
        return api().get("/register/check?number=600").json["items"][0]["status"]

    director, undo = api("director"), "/paper-reports/600/undo-revocation"
    Webhooks(desk.lab, desk.people["applicant"]).add({"url": "https://maker.example/hook"})
    importing(desk, as_csv([own(600, 撤銷日期="100/1/1")])).run()
    assert [api(who).post(undo, {"reason": "r"}).status_code for who in ("officer", "applicant")] == [403] * 2
    assert (director.post(undo, {"reason": " "}).status_code, status()) == (422, "revoked")

    page = visit("director").open(undo).submit({"reason": "抄錯編號"})
    assert all(each in page.text for each in ("Undid the revocation of No.600", "抄錯編號"))
    assert (status(), director.get("/paper-reports/600").json["ended_on"]) == ("valid", None)
    assert director.post(undo, {"reason": "r"}).json["code"] == "out_of_order"
    assert director.get("/paper-reports/600/revocation/di").status_code == 404
    auditor = api("auditor")
    found = auditor.get("/audit/events?finding=paper_record").json["items"][-1]
    assert found["type"] == "paper_revocation_undone"
    assert auditor.get("/audit/changes").json["items"][-1]["change"] == "reinstated"
    (told,) = api("applicant").get("/webhooks/deliveries").json["items"]
    assert told["type"] == "report.paper_revocation_undone"

    director.post("/paper-reports/600/revoke", {"reason": "這次屬實"})
    assert "這次屬實" in director.get("/paper-reports/600/revocation/di").text
