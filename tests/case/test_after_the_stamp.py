import json
import re
from io import BytesIO

import pytest
import zxingcpp
from PIL import Image

from service.audit.what_if import effects_of
from service.notifications.endpoints import Webhooks
from tests.support.payloads import PAYLOADS
from tests.support.pdfs import is_sealed, run, text_of
from tests.support.samples import APPLICATION, TS11, UNITS, recorded


@pytest.fixture
def notices(desk):
    webhooks = Webhooks(desk.lab, desk.people["applicant"])
    webhooks.add({"url": "https://maker.example/hook"})
    return lambda: [json.loads(row.body) for row in webhooks.deliveries().items]


def saved(file, folder):
    (path := folder / file.name).write_bytes(file.content)
    return path


def test_a_corrected_report_cites_the_old_one_names_the_change_and_supersedes_it(
    desk, visit, notices, tmp_path
):
    case, stranger = desk.case_at("stamped"), visit(None)
    old = desk.queries().report_pdf(1)
    desk.do(case, "reopen", by="director", reason="半徑誤植")
    desk.record(case, "turning", {**recorded()["turning"][0], "left_m": "9.87"}, reason="依原始紀錄")
    desk.do(case, "submit")
    desk.advance(case, "verdict_issued")
    assert "✓ Valid" in stranger.open("/verify/1").text
    desk.advance(case, "stamped")
    text = text_of(saved(desk.queries().report_pdf(2), tmp_path))
    assert all(
        words in text for words in ("更正並取代No.1", "半徑誤植", "由「2.51m」更正為「9.87m」", "依原始紀錄")
    )
    assert desk.queries().report_pdf(1) == old
    assert [(row.number, row.status) for row in desk.queries().reports().items] == [
        (2, "valid"),
        (1, "superseded"),
    ]
    assert (
        "Superseded A corrected report took its place on 2023-06-05: No.2" in stranger.open("/verify/1").text
    )
    assert (notices()[0]["data"]["number"], notices()[0]["data"]["supersedes"]) == (2, 1)


def test_a_correction_is_no_way_to_retest_or_to_bury_a_report(desk, refused, api):
    case = desk.case_at("stamped", {"braking.full.left_m": "2.17"})
    with refused("out_of_order", case):
        desk.do(case, "request-substitute", **PAYLOADS["request-substitute"])
    desk.do(case, "reopen", by="director", reason="內部原因")
    assert "內部原因" not in api("applicant").get(f"/cases/{case}").text
    for name in ("withdraw", "reject"):
        with refused("out_of_order", case):
            desk.do(case, name, **PAYLOADS[name])
    desk.do(case, "keep-report", by="director", reason="查無錯誤")
    assert (desk.case(case).status, desk.case(case).verdict.outcome) == ("stamped", "fail")
    desk.do(case, "reopen", by="director", reason="r")
    desk.do(case, "amend", **PAYLOADS["amend"])
    with refused("out_of_order", case):
        desk.do(case, "keep-report", by="director", reason="r")


def test_the_qr_code_opens_a_page_that_tells_the_standing_and_nothing_private(desk, visit, notices, tmp_path):
    case, stranger = desk.case_at("stamped"), visit(None)
    report = desk.queries().report_pdf(1)
    run("pdftoppm", "-png", "-r", 100, "-singlefile", saved(report, tmp_path), tmp_path / "cover")
    (code,) = zxingcpp.read_barcodes(Image.open(tmp_path / "cover.png"))
    assert re.fullmatch(r"https://lab\.example/verify/1\?digest=[0-9a-f]{32}", code.text)
    for content, answer in (
        (report.content, "is this report, byte"),
        (report.content + b" ", "is not this report"),
    ):
        assert (
            answer in stranger.open("/verify?number=Ｎo.1").submit({"file": (BytesIO(content), "a.pdf")}).text
        )
    desk.do(case, "revoke", by="director", reason="冒用他廠機體")
    page = stranger.open("/verify/1")
    assert "✕ Revoked" in page.text
    assert [
        each
        for each in (APPLICATION["company"], APPLICATION["tax_id"], "冒用", "主任甲")
        if each in page.text
    ] == []
    assert (notices()[0]["type"], notices()[0]["data"]["reason"]) == ("case.report_revoked", "冒用他廠機體")
    assert [stranger.open(f"/verify/{number}").status for number in (2, 10**30)] == [404, 404]


def test_a_failed_machine_is_neither_named_nor_certified_in_public(desk, visit):
    desk.case_at("stamped", {"braking.full.left_m": "2.17"})
    page = visit(None).open("/verify/1")
    assert ("does not certify" in page.text, "SH-152" in page.text) == (True, False)


def test_a_maker_applies_for_a_substitute_and_is_answered_by_a_sealed_letter(
    desk, visit, api, notices, refused, tmp_path
):
    case = desk.case_at("stamped")
    form = visit("applicant").open(f"/cases/{case}/request-substitute")
    words = {"original": "甲牌 A1", "substitute": "甲牌 A2", "comparison": "功率相同"}
    assert form.submit(words).status == 422
    form.submit({**words, **{name: (BytesIO(b"proof"), "證明.pdf") for name in ("proof", "specification")}})
    with refused("out_of_order", case):
        desk.do(case, "request-substitute", **PAYLOADS["request-substitute"])
    assert "Waiting for your letter 112-001" in visit("director").open("/").text
    desk.do(case, "answer-substitute", by="director", **PAYLOADS["answer-substitute"])
    digest = api("applicant").get(f"/cases/{case}").json["substitutions"][0]["letter"]["file"]["sha256"]
    letter = saved(desk.queries("applicant").attachment(case, digest), tmp_path)
    assert is_sealed(letter)
    assert all(each in text_of(letter) for each in ("第1-1號", "No.1", "同意認可", "甲牌A2", "規格相近"))
    assert (notices()[0]["data"]["letter"], notices()[0]["data"]["recognised"]) == ("1-1", True)
    assert api("auditor").get("/audit/register").json["items"][0]["substitutes"] == ["甲牌 A2"]


def test_a_report_stands_as_printed_while_it_is_corrected_and_a_failure_gets_no_substitute(
    desk, api, refused
):
    case = desk.case_at("stamped")
    desk.do(case, "request-substitute", **PAYLOADS["request-substitute"])
    desk.do(case, "reopen", by="director", reason="r")
    desk.do(case, "correct-serials", units=[{**UNITS[0], "chassis": "E-91"}, *UNITS[1:]], reason="r")
    desk.record(case, "braking", recorded({"braking.full.left_m": "9"})["braking"], reason="r")
    assert api("auditor").get("/audit/register").json["items"][0]["serial"] == "E-01"
    (effect,) = effects_of(desk.lab, desk.people["auditor"], TS11)
    assert (effect["was"], effect["would_be"]) == ("pass", "pass")
    desk.do(case, "submit")
    desk.advance(case, "stamped")
    with refused("out_of_order", case):
        desk.do(case, "answer-substitute", by="director", **PAYLOADS["answer-substitute"])
    desk.do(case, "answer-substitute", by="director", decision="decline", reason="更正後不符合")
