"""A failed or void report never looks like a certificate, and a number or a machine is taken as written."""

from io import BytesIO

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.signers import PdfTimeStamper

from domain.report_numbers import numbers_cited, report_number
from service.instruments.commands import add_instrument
from service.reports.pdf.renewal import renewed
from service.timestamps import Authority
from tests.support.past_reports import SCAN, as_csv, importing, past
from tests.support.samples import recorded

NUMBERS = (
    *(
        "9001",
        "09001",
        "9,001",
        "No.9001",
        "NO 9001",
        "No:9001",
        "№9001",
        "Ｎｏ．９００１",
        "#9001",
        "＃ 9001",
    ),
    *(
        "第9001號",
        "第 9001 號",
        "9001號",
        "第No.9001號",
        "報告編號：9001",
        "測定報告第9001號",
        "Report No. 9001",
    ),
)


def green(page):
    return [each.text for each in page.soup.select(".notice.done, .badge.pass")]


def checked(visit, number, content):
    return visit(None).open(f"/verify/{number}").submit({"file": (BytesIO(content), "a.pdf")})


def test_what_is_no_report_number_is_not_read_as_one():
    assert {report_number(each) for each in ("", "0", "EV-152", "9001-1", "9001、9002", "No.", "90 01")} == {
        None
    }
    assert numbers_cited("第2次測定，Casino 5，已由No.702及第 703 號取代") == [702, 703]


def test_a_number_or_a_machine_is_taken_as_people_write_it(desk, app, api):
    rows = [past(9001, 廠牌="範甲牌", 型式="EV-152"), past(9002, 廠牌="範乙", 型式="台農3號型")]
    case = desk.case_at("stamped")
    importing(desk, as_csv(rows)).run()
    client = app.test_client()

    def found(words):
        return [
            each["number"] for each in client.get("/api/v1/register", query_string={"q": words}).json["items"]
        ]

    for typed in NUMBERS:
        assert client.get("/verify", query_string={"number": typed}).location == "/verify/9001", typed
        assert found(typed) == [9001], typed
    asked = client.get("/api/v1/register/check", query_string={"number": NUMBERS}).json["items"]
    assert asked == [{"number": 9001, "status": "valid"}] * len(NUMBERS)
    for words, numbers in {
        "範甲牌 EV-152 型農地搬運車": [9001],
        "範甲EV-152": [9001],
        "範甲牌EV152型搬運車": [9001],
        "範甲 EV-152 型": [9001],
        "範甲農地搬運車": [9001],
        "範甲牌（EV-152）": [9001],
        "範甲 #9001": [9001],
        "範乙牌台農3號": [9002],
        "3號": [9002],
        "測試SH-152型農地搬運車": [1],
        "範乙EV-152": [],
        "範甲牌EV-152型插秧機": [],
    }.items():
        assert found(words) == numbers, words
    assert client.get("/verify?number=範甲EV-152").location.startswith("/register?q=")
    assert [client.get("/verify?number=" + each).status_code for each in ("別家", "甲" * 500)] == [404, 404]
    for words in ("第1號", "%231", "測試牌SH-152型農地搬運車"):
        assert [each["id"] for each in api().get(f"/cases?q={words}").json["items"]] == [str(case)], words


def test_a_pass_corrected_into_a_failure_certifies_nothing_anywhere(desk, api, visit):
    tape = {"code": "T-1", "name": "捲尺", "calibrated_on": "111/01/01", "valid_until": "113/01/01"}
    add_instrument(desk.lab, desk.people["officer"], tape)
    case = desk.case_at("sampled")
    desk.record(case, "turning", recorded()["turning"], instruments=["T-1"])
    desk.record_the_rest(case, recorded())
    desk.advance(case, "stamped")
    assert api().get("/reports/1/standing").json["certifies"] is True
    desk.do(case, "reopen", by="director", reason="抄錯")
    desk.record(case, "braking", recorded({"braking.empty.left_m": "9"})["braking"], reason="抄錯")
    desk.do(case, "submit")
    desk.advance(case, "stamped")

    ended, failed = (visit(None).open(f"/verify/{number}") for number in (1, 2))
    assert ("no passing report took its place" in ended.text, "No.2" in ended.text) == (True, False)
    assert ("✕ Not a certificate" in failed.text, "No.1" in failed.text) == (True, False)
    own_file = checked(visit, 2, desk.queries().report_pdf(2).content)
    for page in (ended, failed, own_file, visit().open("/reports")):
        assert (green(page), page.soup.find(string="Valid")) == ([], None)
    assert visit().open(f"/cases/{case}").soup.select(".report .pass") == []
    used = "No.1 Superseded, No.2 Fail Not a certificate"
    assert used in visit().open("/audit/instrument-use").text
    assert used in api().get("/audit/instrument-use/export?format=csv").text
    listed = [(each["status"], each["certifies"]) for each in api().get("/reports").json["items"]]
    assert listed == [("valid", False), ("superseded", False)]
    assert api().get("/reports/2/standing").json["certifies"] is False


def test_nor_does_a_past_failure_or_a_record_that_was_struck(desk, api, visit):
    rows = [past(1), past(2, 結論="不符合"), past(3), past(4)]
    importing(desk, as_csv(rows)).run()
    director = api("director")
    for number in (1, 2):
        body = {"successor": number + 1, "though_unlike": True, "reason": "重測"}
        director.post(f"/paper-reports/{number}/supersede", body)
    assert [each.text for each in visit(None).open("/verify/1").soup.select(".standing a")] == ["No.3"]
    director.post("/paper-reports/2/reinstate", {"reason": "誤植"})
    api().post("/paper-reports/2/assign", {"tax_id": "00000022", "reason": "已核對"})
    assert (green(visit().open("/paper-reports/2")), green(visit(None).open("/verify/2"))) == ([], [])
    assert [director.get(f"/paper-reports/{each}").json["certifies"] for each in (1, 2, 3)] == [
        False,
        False,
        True,
    ]
    director.post("/paper-reports/4/strike", {"reason": "誤登"})
    importing(desk, as_csv([past(4, 型式="別的")])).run()
    changes = [(each["number"], each["standing"]) for each in api().get("/audit/changes").json["items"]]
    assert changes[-3:] == [(2, "Not a certificate"), (4, None), (4, "Valid")]


def with_a_blank_page(pdf):
    writer = IncrementalPdfFileWriter(BytesIO(pdf))
    page = writer.find_page_for_modification(0)[0]
    page.get_object()["/Contents"] = writer.add_object(generic.StreamObject(stream_data=b""))
    writer.mark_update(page)
    writer.write(changed := BytesIO())
    return changed.getvalue()


def test_a_renewed_copy_is_recognised_and_any_other_file_gets_no_tick(desk, visit, pki):
    desk.case_at("stamped")
    importing(desk, as_csv([past(668)]), [SCAN]).run()
    issued, authority = (
        desk.queries().report_pdf(1).content,
        Authority(pki.url("tsa"), [pki.certificate("root")]),
    )
    copy = renewed(issued, authority)
    for content in (copy, renewed(copy, authority)):
        page = checked(visit, 1, content)
        assert ("✓ Valid" in page.text, "with a later time stamp added" in page.text) == (True, True)

    altered = with_a_blank_page(copy)
    stamped = PdfTimeStamper(authority).timestamp_pdf(IncrementalPdfFileWriter(BytesIO(altered)), "sha256")
    for content in (issued + b" ", copy + b" ", with_a_blank_page(issued), altered, stamped.getvalue(), b""):
        page = checked(visit, 1, content)
        assert (green(page), "✓" in page.text, "is not this report" in page.text) == ([], False, True)
    page = checked(visit, 668, copy)
    assert (green(page), "is not our scan" in page.text) == ([], True)


def test_a_certified_copy_can_be_renewed_and_is_then_still_recognised(desk, visit, pki):
    desk.do(case := desk.case_at("stamped"), "certify-copy", by="director", recipient="某縣農會")
    issued = desk.queries().attachment(case, desk.case(case).history[-1].file.sha256).content
    copy = renewed(issued, Authority(pki.url("tsa"), [pki.certificate("root")]))
    assert "the certified copy 1-C1 of this report" in checked(visit, 1, copy).text
    assert "is not this report" in checked(visit, 1, with_a_blank_page(copy)).text
