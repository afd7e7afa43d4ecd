"""Which report a subsidy claim rests on, as docs/register.md lays down."""

import csv
from copy import copy
from io import BytesIO, StringIO

import pytest
from openpyxl import load_workbook

from service.store.files import File
from tests.support.claims import DAY, HEADINGS, answers, assert_answers, auditor_of, sheet_of
from tests.support.past_reports import as_csv, as_workbook
from tests.support.payloads import as_json


@pytest.fixture(scope="module")
def auditor(new_desk):
    with new_desk() as desk:
        yield auditor_of(desk)


@pytest.mark.parametrize("is_numbered", [True, False])
def test_names_are_equal_whatever_their_width_case_spaces_dash_and_closing_word(auditor, is_numbered):
    names = [
        (1, "臺農牌", "TN-100型"),
        (1, "台農牌", "TN-100"),
        (1, "臺農", "tn-100"),
        (1, "台 農", "ＴＮ－１００ 型"),
        (1, "台農", "TN–100"),
        (1, "台農", "TN100"),
        (2, "green field牌", "GF2500型"),
        (2, "ＧＲＥＥＮＦＩＥＬＤ", "gf 25 00"),
    ]
    assert_answers(
        auditor, {(number if is_numbered else "", *name): ("valid", number) for number, *name in names}
    )


@pytest.mark.parametrize("number", [1, ""])
def test_the_right_model_under_another_brand_is_never_valid(auditor, number):
    brands = ["臺", "臺農機", "牌臺農", "臺農型", "臺農牌牌", "台農機械有限公司"]
    assert_answers(auditor, {(number, brand, "TN-100"): ("near_match", 1) for brand in brands})
    unrelated = ("other_machine", 1) if number else ("not_found", None)
    assert_answers(auditor, {(number, brand, "TN-100"): unrelated for brand in ("別家", "台灣", "大農牌")})


@pytest.mark.parametrize("number", [1, ""])
def test_a_model_that_is_only_alike_is_never_valid(auditor, number):
    models = ["T-N100", "TN-1OO", "TN-l00", "TN-iOO", "TN-100A", "TN-101", "型TN-100", "TN-100牌"]
    assert_answers(auditor, {(number, "臺農", model): ("near_match", 1) for model in models})


def test_with_a_number_whatever_else_is_given_must_agree(auditor):
    assert_answers(
        auditor,
        {
            (1, "臺農", ""): ("valid", 1),
            (1, "", "TN-100"): ("valid", 1),
            (1, "不詳", "無"): ("valid", 1),
            (1, "Ｎ/Ａ", "-"): ("valid", 1),
            (1, "別家", ""): ("other_machine", 1),
            (1, "", "GF 2500"): ("other_machine", 1),
            (1, "臺農", "TN-155"): ("other_machine", 1),
            (1, "Green Field", "GF 2500"): ("other_machine", 1),
            (99, "臺農", "TN-100"): ("not_found", None),
        },
    )


def test_without_a_number_a_like_model_is_offered_only_from_a_like_brand(auditor):
    assert_answers(
        auditor,
        {
            ("", "別家", "TN-101"): ("not_found", None),
            ("", "臺農", "TN-155"): ("not_found", None),
            ("", "", "TN-101"): ("near_match", 1),
            ("", "台灣", "TN-101"): ("not_found", None),
            ("", "台農機", "TN-101"): ("near_match", 1),
            ("", "金龍牌", "KOLI-8801"): ("near_match", 4),
            ("", "龍牌", "KOLI-8801"): ("near_match", 4),
            ("", "GREEN", "GF 2501"): ("near_match", 2),
            ("", "GREEN FEILD", "GF 2501"): ("near_match", 2),
            ("", "台農", "TN/1OO"): ("near_match", 1),
            ("", "金龍", "K011 8800型"): ("near_match", 4),
            ("", "", "TN-100"): ("near_match", 1),
        },
    )


def test_a_failure_is_found_by_its_own_name_and_never_offered_as_near(auditor):
    assert_answers(
        auditor, {("", "大地", "ZX-77"): ("not_a_pass", 3), ("", "大地", "ZX-77A"): ("not_found", None)}
    )


def test_of_one_machines_reports_the_one_that_best_bears_out_the_claim_answers(auditor):
    days = {
        "99/05/11": ("not_yet_issued", 14),
        "100/01/01": ("valid", 11),
        "101/01/01": ("valid", 11),
        "103/01/01": ("ended_that_day", 11),
        "104/01/01": ("ended", 11),
        "105/01/01": ("valid", 12),
        "108/01/01": ("valid", 14),
    }
    expected = {("", "舊牌", "MANY", day): answer for day, answer in days.items()}
    assert_answers(auditor, expected | {("", "舊牌", "SOON"): ("not_yet_issued", 30)})


def test_a_near_match_names_up_to_three_reports_and_first_one_that_was_valid(auditor):
    (near,) = answers(auditor, sheet_of([("", "舊牌", "MANY1", "106/01/01")]))
    assert (near["answer"], near["number"], near["machine"]) == ("near_match", 12, "舊牌 MANY")
    assert near["remark"].startswith("No.12, 舊牌 MANY: Valid on that day")
    assert near["remark"].count("舊牌 MANY") == 3


def test_the_remark_tells_of_the_end_and_names_a_successor_only_where_it_matters(auditor):
    claims = [(20, "", "", "100/01/01"), (20, "", ""), (21, "", ""), (1, "", "ZZ-900")]
    before, after, successor, other = (each["remark"] for each in answers(auditor, sheet_of(claims)))
    assert before == "issued on 2010-05-12; superseded by No.21 on 2015-06-01; Recorded from paper"
    assert after == f"{before}; No.21, 舊牌 TWICE: Valid on that day"
    assert successor == "issued on 2015-06-01; Recorded from paper"
    assert other == "No.1, 臺農牌 TN-100型: Valid on that day"


def test_an_ended_report_answers_for_itself_whether_or_not_it_has_a_successor(auditor):
    found = answers(auditor, sheet_of([(20, "", ""), (10, "", "")]))
    assert [(each["answer"], each["number"]) for each in found] == [("ended", 20), ("ended", 10)]
    assert found[1]["remark"] == "issued on 2010-05-12; revoked on 2012-01-01; Recorded from paper"


def test_a_row_that_cannot_be_read_says_why_and_stops_no_other(auditor):
    claims = [("", "臺農", ""), ("甲", "臺農", "TN-100"), (1, "", "", "112/06/06"), (1, "", "", "112/06/05")]
    found = answers(auditor, sheet_of(claims))
    assert [(each["place"], each["answer"], each["number"]) for each in found] == [
        *((place, "unreadable", None) for place in "456"),
        ("7", "valid", 1),
    ]
    causes = ("neither a report number nor a model", "not a report number", "still to come")
    assert all(cause in each["remark"] for cause, each in zip(causes, found, strict=False))


def test_a_claim_that_is_struck_out_is_not_valid(auditor):
    def strike(tab):
        font = copy(tab["A4"].font)
        font.strike = True
        tab["A4"].font = font

    sheet = as_workbook([{"備註": "作廢", "報告編號": 1, "購買日期": DAY}], strike)
    assert [each["answer"] for each in answers(auditor, sheet)] == ["unreadable"]


@pytest.mark.parametrize(
    ("columns", "is_enough"),
    [
        ("報告編號 購買日期", True),
        ("廠牌 型式 購買日期", True),
        ("型式 購買日期", False),
        ("廠牌 購買日期", False),
        ("報告編號 廠牌 型式", False),
    ],
)
def test_a_sheet_needs_the_day_and_either_the_number_or_both_names(auditor, columns, is_enough):
    claim = dict(zip(HEADINGS, (1, "臺農", "TN-100", DAY), strict=True))
    sheet = as_csv([{name: claim[name] for name in columns.split()}])
    assert auditor.post("/audit/claims", {"file": as_json(sheet)}).status_code == (200 if is_enough else 422)


def test_a_csv_comes_back_with_every_cell_under_its_heading_and_the_export_is_logged(auditor):
    sheet = File("縣府.csv", "", f"備註,報告編號,購買日期\n,1,{DAY},多一格\n,99,{DAY}\n".encode())
    reply = auditor.post("/audit/claims/export", {"file": as_json(sheet)})
    assert (reply.mimetype, ".csv" in reply.headers["Content-Disposition"]) == ("text/csv", True)
    assert [row[:7] for row in csv.reader(StringIO(reply.data.decode("utf-8-sig")))] == [
        ["備註", "報告編號", "購買日期", "", "Answer", "Report found", "Brand and model on record"],
        ["", "1", DAY, "多一格", "Valid on that day", "1", "臺農牌 TN-100型"],
        ["", "99", DAY, "", "No report found", "", ""],
    ]
    assert str({"file": "縣府.csv", "rows": "2"}) in str(auditor.get("/audit/events").json["items"])


def test_a_workbook_comes_back_as_a_workbook_that_names_a_skipped_tab(auditor):
    sheet = as_workbook(
        [{"報告編號": 1, "購買日期": DAY}],
        lambda tab: tab.parent.create_sheet("乙縣").append(["報告編號", "買入日"]),
    )
    reply = auditor.post("/audit/claims/export", {"file": as_json(sheet)})
    assert reply.mimetype == "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
    assert ".xlsx" in reply.headers["Content-Disposition"]
    _, claim, skipped = load_workbook(BytesIO(reply.data)).active.values
    assert (claim[2], "乙縣" in skipped[0]) == ("Valid on that day", True)


def test_a_long_sheet_comes_back_whole(auditor):
    notes = [f"{at}{'農' * 200}" for at in range(400)]
    sheet = as_csv([{"備註": note, "報告編號": 1, "購買日期": DAY} for note in notes], "utf-8")
    reply = auditor.post("/audit/claims/export", {"file": as_json(sheet)})
    assert [row[0] for row in csv.reader(StringIO(reply.data.decode("utf-8-sig")))][1:] == notes
