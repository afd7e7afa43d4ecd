from datetime import timedelta
from io import BytesIO
from zipfile import ZipFile

from pypdf import PdfReader

from service.store.files import File
from tests.support.samples import picture, recorded

PHOTO = File("外觀.png", "", picture())
OFFICIAL = "(一) 適用範圍：甲條文。\n1. 乙條文 <i>\n# 規格範圍\n(一) 丙條文。"


def with_a_photo(desk):
    case = desk.case_at("testing")
    desk.record(case, "turning", recorded()["turning"], photos=[PHOTO])
    return case, {PHOTO.attachment.sha256: "測定機外觀"}


def test_the_report_has_the_published_sections_with_the_officers_words_and_photos(desk, api, printed):
    (case, captions), admin = with_a_photo(desk), api("admin")
    digest = desk.case(case).digest
    assert admin.put("/standards/TS11/2023-06/official-text", {"official_text": OFFICIAL}).status_code == 200
    desk.do(
        case, "write-report", summary="本機以電池為動力。", discussion="建議加裝護罩。", captions=captions
    )
    desk.advance(case, "stamped")

    pdf = admin.get("/reports/1/pdf").data
    text = printed(pdf)
    # No.668's order, where the annexed 規格範圍 is the third.
    order = [
        *(
            "一、依據",
            "二、農地搬運車性能測定方法",
            "甲條文",
            "乙條文<i>",
            "三、規格範圍",
            "丙條文",
            "四、測試牌SH-152",
        ),
        *(
            "概要說明",
            "本機以電池為動力",
            "五、測定結果",
            "六、討論與建議",
            "建議加裝護罩",
            "七、結論",
            "圖一、測定機外觀",
        ),
    ]
    assert sorted(order, key=text.index) == order
    assert "方法摘要" not in text
    assert sum(len(page.images) for page in PdfReader(BytesIO(pdf)).pages) == 1
    assert desk.queries().standard("TS11", "2023-06").digest == digest

    admin.put("/standards/TS11/2023-06/official-text", {"official_text": "改過的條文"})
    copy = ZipFile(BytesIO(api("applicant").get("/reports/1/odt").data))
    content = copy.read("content.xml").decode()
    assert ("甲條文" in content, "改過的條文" in content, "/verify/" in content) == (True, False, False)
    assert "未經用印" in copy.read("styles.xml").decode()


def test_the_summary_starts_from_the_survey_and_follows_it_until_it_is_changed(desk, visit, printed):
    case = desk.case_at("testing")
    page = visit().open(f"/cases/{case}/write-report")
    assert "重量 285 kg" in page.fields()["summary"]
    page.submit({"discussion": "無"})
    desk.record(case, "survey", {**recorded()["survey"][0], "mass_kg": "290"}, reason="重新秤重")
    assert "重量290kg" in printed(desk.queries().draft(case).content)


def test_text_that_was_written_before_a_correction_is_pointed_out_until_saved_again(desk, visit):
    case, officer = desk.case_at("testing"), visit()
    desk.do(case, "write-report", discussion="左轉半徑 2.51 m。")
    desk.record(case, "turning", {"left_m": "2.15", "right_m": "2.61"}, reason="抄錯")
    assert "Check that the text still holds" in officer.open(f"/cases/{case}/submit").text
    desk.do(case, "write-report", discussion="左轉半徑 2.51 m。")
    assert "Check that the text still holds" not in officer.open(f"/cases/{case}/submit").text


def test_a_withdrawn_photo_is_neither_printed_nor_chosen(desk, refused, printed):
    case, captions = with_a_photo(desk)
    desk.do(case, "write-report", captions=captions)
    desk.do(case, "withdraw-photo", photo="turning.2.1", reason="拍錯機器")
    assert "圖一" not in printed(desk.queries().draft(case).content)
    with refused("unknown_entry", case):
        desk.do(case, "write-report", captions=captions)


def test_the_text_is_fixed_before_review_and_its_writer_cannot_review(desk, refused):
    case = desk.case_at("testing")
    desk.do(case, "write-report", by="colleague", discussion="甲")
    desk.do(case, "submit")
    with refused("out_of_order", case):
        desk.do(case, "write-report", discussion="乙")
    with refused("second_person_required", case):
        desk.do(case, "issue-verdict", by="colleague")


def test_a_report_cannot_be_kept_once_its_text_has_changed(desk, refused):
    case = desk.case_at("stamped")
    desk.now += timedelta(1)
    desk.do(case, "reopen", by="director", reason="補充說明")
    desk.do(case, "write-report", discussion="補充")
    with refused("out_of_order", case):
        desk.do(case, "keep-report", by="director", reason="不改了")
