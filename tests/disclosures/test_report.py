import json
import shutil
from hashlib import sha256
from pathlib import Path

import pytest

from domain.case import decision
from domain.refusals import Reason
from service.app import create_app
from tests.disclosures.test_readings import GOOD
from tests.support import pdfs
from tests.support.clients import Api
from tests.support.desk import Desk
from tests.support.processes import invoked
from tests.support.samples import APPLICATION, recorded

ANNEX = "測定過程紀錄"


@pytest.fixture
def sealed(desk, tmp_path):
    def write(case):
        report = desk.case(case).report
        (path := tmp_path / f"{report.number}.pdf").write_bytes(
            desk.queries().report_pdf(report.number).content
        )
        return path

    return write


@pytest.fixture
def mended(desk):
    case = desk.case_at("testing", {"braking.empty.left_m": "3.0"})
    desk.record(case, "braking", GOOD["braking"], reason="誤抄為右輪的舊值")
    return desk.advance(case, "submitted")


def test_a_disclosure_is_answered_listed_counted_and_printed(desk, api, visit, refused, sealed, mended):
    advisories = api().get(f"/cases/{mended}/evaluation").json["advisories"]
    (asked,) = (each for each in advisories if each["needs_answer"])
    assert asked["id"] == "check_lifted"
    (found,) = api("auditor").get("/audit/events?finding=disclosure").json["items"]
    assert (found["case_id"], found["lines"]) == (str(mended), [asked["message"]])
    assert "Disclosures 1" in visit("auditor").open("/audit").text
    for answers in ({}, {asked["key"]: " "}):
        with refused(Reason.ANSWER_REQUIRED, mended):
            desk.do(mended, "issue-verdict", by="reviewer", answers=answers)
    page = visit("reviewer").open(f"/cases/{mended}/issue-verdict")
    assert "Issued the verdict" in page.submit({f"answers.{asked['key']}": "已核對原始紀錄紙"}).text
    assert "Reviewer's answer: 已核對原始紀錄紙" in visit("director").open(f"/cases/{mended}/stamp").text
    body, annex = pdfs.text_of(path := sealed(desk.advance(mended, "stamped"))).split(f"附錄、{ANNEX}")
    assert f"請併同參閱附錄「{ANNEX}」" in body.partition("六、結論")[2]
    assert [
        each
        for each in ("3.00m", "2.21m", "承辦甲", "誤抄為右輪的舊值", "已核對原始紀錄紙")
        if each not in annex
    ] == []
    (attached,) = pdfs.attached(path, "result.json")["disclosures"]
    assert ("3.00 m" in attached["old"], attached["answer"]) == (True, "已核對原始紀錄紙")
    assert api().get(f"/cases/{mended}/disclosures").json["items"][0]["answer"] == "已核對原始紀錄紙"
    assert len(api("auditor").get("/audit/events?finding=disclosure").json["items"]) == 1
    assert invoked("audit", "verify", "--read-models", AGRICERT_HOME=desk.lab.settings.home).returncode == 0


def test_noting_a_disclosure_leaves_the_version_in_the_reply_current(desk):
    case = desk.case_at("testing", {"braking.empty.left_m": "3.0"})
    assert desk.record(case, "braking", GOOD["braking"], reason="r").version == desk.case(case).version


def test_a_reviewer_finds_their_answers_again_after_a_send_back(desk, visit, mended):
    desk.answer_all(mended, "已核對")
    desk.do(mended, "send-back", by="director", reason="再看")
    desk.do(mended, "submit")
    for who, shown in (("reviewer", "已核對"), ("colleague", "")):
        assert (
            visit(who)
            .open(f"/cases/{mended}/issue-verdict")
            .soup.select_one("[name^='answers.check_lifted']")
            .text
            == shown
        )


def test_an_untroubled_report_has_no_annex_and_claims_no_check_that_nobody_made(desk, sealed):
    case = desk.file()
    desk.record(case, "survey", GOOD["survey"], by="applicant", note="本機性能優異", place="", observed_on="")
    desk.record(desk.advance(case, "sampled"), "turning", GOOD["turning"], note="地面微濕")
    desk.record_the_rest(case, GOOD)
    text = pdfs.text_of(sealed(desk.advance(case, "stamped")))
    assert (ANNEX in text, "對照實機" in text) == (False, False)
    assert ("廠商附註：本機性能優異" in text, "備註：地面微濕" in text, "備註：本機" in text) == (
        True,
        True,
        False,
    )


def test_the_survey_is_said_to_be_checked_only_while_an_officers_check_stands(desk, sealed, refused):
    case = desk.case_at("sampled")
    with refused(Reason.OUT_OF_ORDER, case):
        desk.do(case, "check-survey")
    desk.do(desk.advance(case, "testing"), "check-survey")
    desk.record(case, "survey", recorded({"survey.mass_kg": "500"})["survey"], reason="r")
    assert desk.case(case).survey_checked is None
    desk.do(case, "check-survey", by="colleague")
    assert "並經承辦乙於民國112年6月5日對照實機" in pdfs.text_of(sealed(desk.advance(case, "stamped")))


def test_a_third_report_prints_every_change_since_the_first(desk, sealed):
    case = desk.case_at("stamped")
    for address, why in (("第二個地址", "第一次的理由"), ("第三個地址", "第二次的理由")):
        desk.do(case, "reopen", by="director", reason=why)
        desk.do(case, "amend", **APPLICATION | {"address": address}, reason="遷址")
        desk.do(case, "submit")
        desk.advance(case, "stamped")
    told = pdfs.text_of(sealed(case)).partition("一、依據")[0]
    expected = (
        "工業路1號」更正為「第二個地址",
        "第二個地址」更正為「第三個地址",
        "第一次的理由",
        "第二次的理由",
        "No.2報告更正並取代No.1",
    )
    assert [each for each in expected if each not in told] == []


def test_an_annex_row_longer_than_a_page_is_printed_whole(desk, sealed):
    case = desk.case_at("testing", {"braking.empty.left_m": "3.0"})
    desk.record(case, "braking", GOOD["braking"], reason="因" * 2000)
    desk.answer_all(desk.advance(case, "submitted"), "覆" * 2000)
    annex = pdfs.text_of(sealed(desk.advance(case, "stamped"))).partition(f"附錄、{ANNEX}")[2]
    assert min(annex.count("因"), annex.count("覆")) >= 2000


@pytest.fixture
def old_home(tmp_path):
    """What the first release stored: a verdict issued after a corrected failure, and a stamped pass."""
    shutil.unpack_archive(Path(__file__).parents[1] / "stored" / "0.1.0.tar.xz", tmp_path)
    return tmp_path


def test_a_case_from_the_first_release_shows_its_disclosures_and_keeps_its_pdf(old_home):
    expected = json.loads((old_home / "expected.json").read_text())
    for _start in range(2):
        with Desk(old_home / "home") as desk:
            auditor = Api(create_app(desk.lab), desk.token("auditor"))
            found = auditor.get(f"/cases/{expected['stamped']}/disclosures").json["items"]
            assert {(each["kind"], each["answer"]) for each in found} == {
                (kind, None) for kind in ("run_changed", "run_abandoned", "retested", "check_lifted")
            }
            assert len(auditor.get("/audit/events?finding=disclosure").json["items"]) == 4
            assert sha256(auditor.get("/reports/1/pdf").data).hexdigest() == expected["sha256"]


def test_a_verdict_from_the_first_release_is_stamped_with_its_annex_marked_unanswered(desk, sealed, mended):
    with desk.lab.store.writing() as work:
        case = work.case(mended)
        outcomes = decision.outcomes_of(case.evaluate(work.standard_of(case)))
        issued = {"verdict": "pass", "outcomes": outcomes, "close_calls": [], "advisories": [], "remarks": ""}
        case.happen(decision.VerdictIssued, desk.lab.act(desk.people["reviewer"].actor), **issued)
        work.save(case)
    annex = pdfs.text_of(sealed(desk.advance(mended, "stamped"))).partition(f"附錄、{ANNEX}")[2]
    assert ("3.00m" in annex, "未回覆" in annex) == (True, True)


def test_a_send_back_of_a_failing_case_counts_among_the_failures(desk, api):
    for case in (desk.case_at("submitted", {"braking.empty.left_m": "3.0"}), desk.case_at("submitted")):
        desk.do(case, "send-back", by="reviewer", reason="請核對")
    (row,) = api("auditor").get("/audit/failures").json["items"]
    assert (row["criterion"], row["cases"], row["in_report"]) == ("braking", 1, 0)
