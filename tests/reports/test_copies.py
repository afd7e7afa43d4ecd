"""The English translation and the certified copy."""

import json
import re
from datetime import date, timedelta
from hashlib import sha256
from io import BytesIO
from uuid import UUID
from zipfile import ZipFile

import pytest
from PIL import Image

from domain.case.decision import VerdictIssued
from service.administration.settings import change_settings
from service.app import create_app
from service.cases.copy_queries import CopyQueries
from service.demo.script import Script
from service.demo.text_drafts import washer_from_its_text
from service.editions.official_text import give_official_text
from service.errors import Forbidden, NotFound
from service.reports.copies.original import original_of
from service.reports.copies.phrases import Phrases, phrase_key
from service.reports.copies.translation import translation_document
from service.store.files import fetch
from tests.support.clients import Visitor
from tests.support.desk import Desk
from tests.support.pdfs import is_sealed, pages_of, run, text_of
from tests.support.processes import invoked
from tests.support.programs import program
from tests.support.samples import APPLICATION, recorded

LONG_DRAG = {"braking.empty.left_m": "3.07"}
EXAMPLES = ["ts11/walking-tipper", "ts23/tiller", "ts31/spot", "ts101/autonomous", "ts118/unmanned"]
MINGUO = re.compile(r"民國(\d+)年(\d+)月(\d+)日")


@pytest.fixture(params=["plutoprint", "pdfkit"])
def printing_desk(request, new_home):
    if request.param == "pdfkit":
        program("wkhtmltopdf")
    with Desk(new_home(), pdf_engine=request.param, last_paper_report=667) as desk:
        yield desk


def reader(desk, who="officer"):
    return CopyQueries(desk.lab, desk.people[who])


def saved(desk, case, serial):
    (copy,) = (x for x in reader(desk).copies(int(serial.partition("-")[0])) if x.serial == serial)
    path = desk.lab.settings.home / f"{serial}.pdf"
    path.write_bytes(desk.queries("applicant").attachment(case, copy.file.sha256).content)
    return path


def plain(markup):
    return re.sub(r"<[^>]*>", "\n", re.sub("</?span[^>]*>", "", markup))


def both_texts(desk, case_id, english=None):
    """The text of the original as it was sealed, and that of its translation."""
    case = desk.case(case_id)
    with desk.lab.store.reading() as work:
        source = json.loads(fetch(work.db, case.report.source).content)
        original = original_of(work, desk.lab.settings, case, case.report)
    document = translation_document(desk.lab.printing, original, english or {}, "E", None)
    return plain(source["cover"] + source["body"]), plain(document.cover + document.body), original


def figures_in(text):
    dated = MINGUO.sub(lambda day: f"{int(day[1]) + 1911}-{int(day[2]):02}-{int(day[3]):02}", text)
    return set(re.findall(r"\d{4}-\d\d-\d\d|\d+(?:\.\d+)?", dated))


def lacking(desk, case):
    """The figures, dates and typed text that the original prints and the translation does not."""
    chinese, english, original = both_texts(desk, case)
    typed = {line for text in original.typed() for line in text.splitlines() if len(line) > 2}
    # A verdict keeps its advisories and close calls in both languages. Nobody typed those.
    for event in original.content.case.history:
        if isinstance(event, VerdictIssued):
            typed -= {x.words.zh for x in event.advisories} | {x.label.zh for x in event.close_calls}
    return (figures_in(chinese) - figures_in(english)) | {
        line for line in typed if line in chinese and line not in english
    }


def eventful_case(desk):
    """It has a retest, a corrected reading, the officer's text and a corrected report."""
    change_settings(desk.lab, desk.people["admin"], {"issuer_address": "試驗路 189 號"})
    give_official_text(
        desk.lab, desk.people["admin"], "TS11", "2023-06", {"official_text": "(一)載重 777 公斤"}
    )
    case = desk.case_at("testing", LONG_DRAG, description="廠商自述的特點")
    desk.do(case, "retest", sheets=["braking"], reason="更換來令片")
    desk.record(case, "braking", recorded({"braking.empty.left_m": "3.41"})["braking"], note="地面微濕")
    desk.record(case, "braking", recorded()["braking"], reason="抄寫錯誤")
    added = {
        "row_remarks": {"view": "座位高 61 公分"},
        "extra_rows": [{"name": "貨台材質", "value": "鋁合金"}],
    }
    prose = {"summary": "本機為四輪驅動。", "discussion": "建議加裝護罩。", "machine_name": "電動小貨車"}
    desk.do(case, "write-report", **added, **prose)
    desk.advance(case, "stamped")
    return corrected(desk, case)


def corrected(desk, case):
    desk.do(case, "reopen", by="director", reason="地址誤植")
    desk.do(case, "amend", **{**APPLICATION, "address": "新竹縣新路 95 號", "reason": "依登記更正"})
    desk.do(case, "submit")
    desk.answer_all(case)
    desk.do(case, "stamp", by="director")
    return case


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_translation_has_every_value_of_the_original(desk, name):
    assert lacking(desk, desk.case_of(name, "stamped")) == set()


def test_it_has_the_retest_the_annex_and_the_correction(desk):
    case = eventful_case(desk)
    assert lacking(desk, case) == set()
    english = both_texts(desk, case)[1]
    for words in ("corrects and supersedes report No.1", "Retest 1", "3.07 m", "3.41 m", "has 2 entries"):
        assert words in english


def test_it_marks_what_was_judged_by_inspection_under_a_standard_drafted_from_text(desk):
    washer_from_its_text(script := Script(desk.lab, desk.people, "SW-120", date(2023, 5, 1)))
    case = UUID(script.receipt.id)
    assert lacking(desk, case) == set()
    chinese, english, _ = both_texts(desk, case, {"運轉順暢，未發生故障。": "It ran smoothly."})
    assert english.count("Pass ※") == chinese.count("符合※") > 0
    assert "It ran smoothly." in english
    offered = {each.chinese for each in reader(desk).phrases(case)}
    assert {"噪音（電動式）", "滾筒及傳動部應設有護罩，投料口旁應有緊急停止開關。"} <= offered


def test_it_states_the_report_as_sealed_whatever_changes_later(desk):
    failing = desk.case_at("testing", LONG_DRAG)
    case = desk.case_at("stamped")
    before = both_texts(desk, case)[1]
    assert desk.case(failing).number in before

    desk.now += timedelta(days=9)
    desk.do(failing, "withdraw", reason="不再送測")
    desk.case_at("testing", LONG_DRAG)
    change_settings(desk.lab, desk.people["admin"], {"legal_basis": "新的依據"})
    give_official_text(desk.lab, desk.people["admin"], "TS11", "2023-06", {"official_text": "後來的條文"})
    after = both_texts(desk, case)[1]
    assert [words for words in ("不再送測", "新的依據", "後來的條文", "2023-06-14") if words in after] == []
    assert "has 1 entry" in after
    assert lacking(desk, case) == set()


@pytest.mark.parametrize(
    ("markup", "english", "printed"),
    [
        ("<td>無</td><td>無段變速</td>", {"無": "None"}, "<td>None</td><td>無段變速</td>"),
        ("<td>無刷</td>", {"無": "None"}, "<td>無刷</td>"),
        ("<p>A: 48 V 電池</p>", {"48 V 電池": "48 V <b>battery"}, "<p>A: 48 V &lt;b&gt;battery</p>"),
        ("<p>48 V 電池</p>", {"48 V 電池": "24 V battery"}, "<p>24 V battery [48 V 電池]</p>"),
        ("<x-quoted>a<br>無</x-quoted>無", {"無": "None"}, "<x-quoted>a<br>無</x-quoted>None"),
    ],
)
def test_english_replaces_only_a_whole_phrase_and_never_a_figure(markup, english, printed):
    assert Phrases(["無\n無段變速", "48 V 電池"]).in_english(markup, english) == printed


def test_a_sealed_translation_cites_the_original_and_prints_the_officers_english(printing_desk):
    desk = printing_desk
    case = desk.case_at("stamped")
    original = desk.queries().report_pdf(668).content
    desk.do(case, "write-translation", english={phrase_key(APPLICATION["address"]): "Test Road, Taichung"})
    desk.do(case, "translate", by="director")
    path = saved(desk, case, "668-E1")
    cover, *pages = pages_of(path)
    assert is_sealed(path)
    assert "ReportNo.668,issuedon2023-06-05" in cover
    assert sha256(original).hexdigest() in cover
    assert all("Chineseoriginalgoverns" in page for page in (cover, *pages))
    for words in ("Address:TestRoad,Taichung", APPLICATION["company"], "meteverycriterion", "2.21m"):
        assert words in text_of(path)
    assert desk.queries().report_pdf(668).content == original


def test_a_failure_is_plain_on_every_page_of_both(printing_desk):
    desk = printing_desk
    case = desk.case_at("stamped", LONG_DRAG)
    desk.do(case, "translate", by="director")
    desk.do(case, "certify-copy", by="director", recipient="某地方法院")
    translation, copy = saved(desk, case, "668-E1"), saved(desk, case, "668-C1")
    assert all("NOTACERTIFICATE" in page for page in pages_of(translation))
    assert "3.07m(mustbe≤2.64m)[NOTMET]" in text_of(translation)
    assert "meteverycriterion" not in text_of(translation)

    (original := copy.with_name("original.pdf")).write_bytes(desk.queries().report_pdf(668).content)
    assert is_sealed(copy)
    for page in pages_of(copy):
        assert "認證副本668-C1民國112年6月5日發給：某地方法院" in page
        assert "不符合基準・不得作為合格證明" in page
    for copied, page in zip(pages_of(copy)[1:], pages_of(original), strict=True):
        assert page in copied
    # The watermark is the only red on the last page, and the original's paper must not cover it.
    run("pdftoppm", "-png", "-r", 40, "-f", len(pages_of(copy)), "-singlefile", copy, copy.with_suffix(""))
    with Image.open(copy.with_suffix(".png")) as picture:
        assert sum(count for count, (red, green, _) in picture.getcolors(10**6) if red > green + 10) > 500


def test_both_end_with_their_report_and_the_public_page_knows_them(desk, refused):
    case, app = desk.case_at("stamped"), create_app(desk.lab)
    for _ in range(2):
        desk.do(case, "translate", by="director")
    desk.do(case, "certify-copy", by="director", recipient="某縣農會")
    app.config["WTF_CSRF_ENABLED"] = False

    def verified(serial):
        file = BytesIO(saved(desk, case, serial).read_bytes()), "held.pdf"
        page = Visitor(app, None, "en").client.post("/verify/1", data={"file": file}).text
        assert "某縣農會" not in page
        return page

    assert "a later translation has replaced it" in verified("1-E1")
    assert "English translation 1-E2 of this report" in verified("1-E2")
    assert "certified copy 1-C1 of this report" in verified("1-C1")
    assert "no longer valid" not in verified("1-E2") + verified("1-C1")
    corrected(desk, case)
    assert all("since the report has ended" in verified(serial) for serial in ("1-E2", "1-C1"))
    assert Visitor(app, "applicant", "en").client.get(f"/cases/{case}").text.count("No longer valid") == 3
    with pytest.raises(NotFound):
        reader(desk).translation(2)

    desk.do(case, "revoke", by="director", reason="不實")
    with refused("out_of_order", case):
        desk.do(case, "translate", by="director")
    for number, serial, mark in ((1, "1-C2", "已被取代"), (None, "2-C1", "已撤銷")):
        desk.do(case, "certify-copy", by="director", recipient="某地方法院", report=number)
        assert all(f"{mark}・不得作為合格證明" in page for page in pages_of(saved(desk, case, serial)))


def test_the_page_and_the_api_take_the_english_and_give_the_translation(desk, refused):
    case, app = desk.case_at("stamped"), create_app(desk.lab)
    app.config["WTF_CSRF_ENABLED"] = False
    officer, page = Visitor(app, "officer", "en").client, f"/cases/{case}/write-translation"
    field = f"english.{phrase_key(APPLICATION['company'])}"
    assert field in officer.get(page).text
    assert officer.post(page, data={"version": desk.case(case).version, field: "Acme Ltd"}).status_code == 303
    assert ">Acme Ltd</textarea>" in officer.get(page).text
    with refused("unknown_entry", case):
        desk.do(case, "write-translation", english={"none": "x"})
    with refused("unknown_entry", case):
        desk.do(case, "certify-copy", by="director", recipient="某縣農會", report=9)
    with pytest.raises(Forbidden):
        desk.do(case, "translate")

    def api(who, path, **body):
        headers, method = {"Authorization": f"Bearer {desk.token(who)}"}, "POST" if body else "GET"
        return app.test_client().open(f"/api/v1{path}", method=method, headers=headers, json=body or None)

    assert api("applicant", "/reports/1/translation").status_code == 404
    assert api("director", f"/cases/{case}/translate", version=desk.case(case).version).status_code == 200
    (listed,) = api("applicant", "/reports/1/copies").json["items"]
    assert (listed["serial"], listed["status"], listed["issued_on"]) == ("1-E1", "valid", "2023-06-05")
    assert sha256(api("applicant", "/reports/1/translation").data).hexdigest() == listed["sha256"]
    assert api("rival", "/reports/1/translation").status_code == 404


def test_the_evidence_and_a_backup_hold_both_files(desk, tmp_path):
    case = desk.case_at("stamped")
    desk.do(case, "write-translation", english={phrase_key(APPLICATION["company"]): "Acme Ltd"})
    desk.do(case, "translate", by="director")
    desk.do(case, "certify-copy", by="director", recipient="某縣農會")
    bundle, home = tmp_path / "bundle.zip", desk.lab.settings.home
    for command in (("verify", "--read-models"), ("export", bundle), ("verify", "--bundle", bundle)):
        assert invoked("audit", *command, AGRICERT_HOME=home).returncode == 0
    held = {name.rpartition("/")[2] for name in ZipFile(bundle).namelist()}
    assert [each.serial for each in reader(desk).copies(1) if each.file.sha256 in held] == ["1-E1", "1-C1"]
    trail = Visitor(create_app(desk.lab), "auditor", "en").client.get("/audit/events").text
    for words in ("Acme Ltd", "Issued the English translation 1-E1", "Recipient: 某縣農會"):
        assert words in trail

    backup, restored = tmp_path / "backup.zip", tmp_path / "restored"
    assert invoked("backup", backup, AGRICERT_HOME=home).returncode == 0
    for command in (("restore", backup), ("projections", "rebuild")):
        assert invoked(*command, AGRICERT_HOME=restored).returncode == 0
    with Desk(restored) as again:
        assert reader(again).translation(1) == reader(desk).translation(1)
        assert saved(again, case, "1-C1").read_bytes() == saved(desk, case, "1-C1").read_bytes()
