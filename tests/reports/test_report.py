import json

import pytest

from service.errors import Unavailable
from tests.support.desk import Desk
from tests.support.pdfs import attached, is_sealed, pages_of, run, text_of
from tests.support.processes import agricert
from tests.support.programs import program
from tests.support.samples import SLIPS_668, SPEEDS_668, picture, recorded


@pytest.fixture(scope="module", params=["plutoprint", "pdfkit"])
def engine(request):
    if request.param == "pdfkit":
        program("wkhtmltopdf")
    return request.param


@pytest.fixture
def desk(new_home, engine):
    with Desk(new_home(), pdf_engine=engine) as opened:
        yield opened


def saved(desk, file):
    path = desk.lab.settings.home / file.name
    path.write_bytes(file.content)
    return path


def report_of(desk, case):
    return saved(desk, desk.queries().report_pdf(desk.case(desk.advance(case, "stamped")).report.number))


@pytest.fixture(scope="module")
def report(new_home, engine):
    with Desk(new_home(), pdf_engine=engine, last_paper_report=667) as desk:
        case = desk.case_at("sampled")
        desk.record(
            case,
            "turning",
            recorded()["turning"],
            observed_on="112/04/14",
            place="霧峰",
            note="<b>地面微濕</b>",
        )
        desk.record_the_rest(case, recorded())
        return report_of(desk, case)


def test_it_prints_the_figures_of_the_published_report(report):
    text = text_of(report)
    for empty in range(0, len(SPEEDS_668), 2):
        speeds, slips = ("".join(each[empty : empty + 2]) for each in (SPEEDS_668, SLIPS_668))
        assert f"速度(km/h){speeds}打滑率(%){slips}" in text
    for figure in ("2.21m（須≤2.64m）", "1.82m（須≤2.16m）", "8小時03分", "36.2km（須≥36km†）", "15.30km/h"):
        assert figure in text


def test_its_parts_come_in_the_order_of_the_published_report(report):
    cover, *pages = pages_of(report)
    for words in (
        "No.668",
        "農機具性能測定報告",
        "測試牌SH-152型農地搬運車",
        "性能測定圖章",
        "中華民國一一二年六月",
    ):
        assert words in cover
    parts = [
        "一、依據",
        "（TS11）",
        "2023-06版，",
        "三、測試牌SH-152型農地搬運車概要說明",
        "五、討論與建議",
        "判定規則",
        "六、結論",
        "表一、",
        "表二、",
        "表三、",
    ]
    places = ["".join(pages).index(part) for part in parts]
    assert places == sorted(places)


def test_the_specification_and_the_results_take_a_page_each_as_in_the_published_report(report):
    pages = pages_of(report)
    (first,) = (number for number, page in enumerate(pages) if "基本規格表" in page)
    specification, results = pages[first : first + 2]
    assert all(words in specification for words in ("全長＊264cm", "最大輸出動力＊3kW", "未加記號者"))
    assert all(words in results for words in ("表二、", "平地試驗", "坡地試驗", "裝有後視鏡"))
    assert results.count("項目空載最大載重") == 1


def test_each_clause_stands_in_its_official_words_beside_what_was_measured(report):
    text = text_of(report)
    assert "空車靜態時，側面翻覆角應達三十五度以上。空車靜態時，左傾35.5°，右傾36.0°。符合" in text
    assert "非條文原文" not in text


def test_every_page_is_a4_and_numbered(report):
    pages = pages_of(report)
    assert "(A4)" in run("pdfinfo", report)
    assert all(f"第{number}頁，共{len(pages)}頁" in page for number, page in enumerate(pages, 1))


def test_it_says_who_where_and_on_whose_word(report):
    text = text_of(report)
    for words in (
        "承辦甲",
        "審核甲",
        "主任甲",
        "於工廠由見證甲見證",
        "E-01/M-01",
        "600kg†",
        "坡地300kg†",
        "†廠商標稱值",
    ):
        assert words in text
    assert "［最小轉彎半徑］測定日期：民國112年4月14日地點：霧峰［最小轉彎半徑］備註：<b>地面微濕</b>" in text
    assert "判定符合" in text
    assert "草稿" not in text
    assert "樣本" not in text


def test_the_seal_holds_until_a_byte_changes(report):
    assert is_sealed(report)
    content = bytearray(report.read_bytes())
    content[content.index(b"stream") + 20] ^= 1
    (tampered := report.with_name("tampered.pdf")).write_bytes(content)
    assert not is_sealed(tampered)


def test_the_attached_dossier_gives_the_attached_result(report):
    result = attached(report, "result.json")
    assert attached(report, "dossier.json")["survey"]["chassis_number"] == "E-01"
    again = json.loads(agricert("evaluate", report.with_name("dossier.json"), "--json").stdout)
    assert (result["report"], result["verdict"], result["missing"]) == (668, "pass", [])
    assert again["criteria"] == result["criteria"]


def test_a_draft_is_marked_on_every_page_and_has_no_number_or_seal(desk):
    draft = saved(desk, desk.queries().draft(desk.case_at("sampled")))
    assert all("草稿・非正式報告" in page for page in pages_of(draft))
    assert "No." not in text_of(draft)
    assert "測定尚未完成" in text_of(draft)
    assert not is_sealed(draft)


def test_a_failure_and_an_earlier_attempt_are_told(desk):
    case = desk.case_at("testing", {"rollover.empty.left_deg": "34.9", "build.width_cm": 153, "run": None})
    desk.do(case, "retest", sheets=["rollover"], reason="降低重心")
    desk.record(case, "rollover", recorded()["rollover"])
    text = text_of(report_of(desk, case))
    assert "原因：降低重心重測前的結果：翻覆角－左傾翻覆角：34.9°（須≥35°）【未達】" in text
    assert "車體尺寸未達基準，判定不符合" in text


def test_the_issuer_and_its_seal_are_settings_and_the_longest_names_fit(new_home, engine):
    home = new_home()
    (home / "seal.png").write_bytes(picture("red", (400, 300)))
    contact = {"issuer_address": "路" * 60, "issuer_phone": "0" * 20, "issuer_contact": "名" * 20}
    settings = contact | {
        "issuer_name": "農業部" + "試驗" * 15,
        "seal_image": home / "seal.png",
        "specimen": True,
    }
    with Desk(home, pdf_engine=engine, **settings) as desk:
        report = report_of(desk, desk.file(company="商" * 120, brand="牌" * 60, model="式" * 60))
    assert settings["issuer_name"] in pages_of(report)[0]
    assert contact["issuer_address"] in pages_of(report)[0]
    assert " image " in run("pdfimages", "-list", "-l", 1, report)
    assert all("樣本・非正式報告" in page for page in pages_of(report))


def test_a_character_that_no_font_has_is_printed_as_its_code(desk):
    assert "U+2A6A5" in pages_of(report_of(desk, desk.file(brand="𪚥牌")))[0]


def test_nothing_is_stamped_in_the_name_of_no_issuer(new_home):
    with Desk(new_home(), issuer_name="") as desk, pytest.raises(Unavailable, match="AGRICERT_ISSUER_NAME"):
        desk.case_at("stamped")
