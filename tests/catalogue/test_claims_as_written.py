"""A sheet of claims as a county office writes it."""

import csv
from io import BytesIO, StringIO

import pytest
from openpyxl import load_workbook

from service.store.files import File
from tests.support.claims import DAY, answers, assert_answers, auditor_of, sheet_of
from tests.support.past_reports import as_workbook
from tests.support.payloads import as_json


@pytest.fixture(scope="module")
def auditor(new_desk):
    with new_desk() as desk:
        yield auditor_of(desk)


@pytest.mark.parametrize("is_numbered", [True, False])
def test_a_model_is_taken_with_its_brand_or_kind_and_from_a_list(auditor, is_numbered):
    names = [
        ("valid", 40, "範甲", "EV-152型農地搬運車"),
        ("valid", 40, "範甲牌", "EV152 搬運車"),
        ("valid", 40, "", "範甲牌 EV-152 型農地搬運車"),
        ("valid", 41, "範甲", "E-5"),
        ("valid", 41, "範甲", "E5A型"),
        ("valid", 41, "範甲", "E-5A、E-5"),
        ("valid", 42, "範甲", "K-9"),
        ("near_match", 40, "範甲", "EV-152型插秧機"),
        ("near_match", 41, "範甲", "E-5B"),
        ("near_match", 41, "範甲", "E-5、E-6"),
    ]
    assert_answers(
        auditor,
        {(f"第{number}號" * is_numbered, *name): (answer, number) for answer, number, *name in names},
    )


def test_a_claim_with_a_wrong_number_is_told_the_right_one_but_is_not_valid(auditor):
    found = answers(auditor, sheet_of([(each, "範甲", "EV-152") for each in (99, 1, "四十", 40)]))
    assert [(each["answer"], each["suggested_number"], "see No.40" in each["remark"]) for each in found] == [
        ("not_found", 40, True),
        ("other_machine", 40, True),
        ("unreadable", 40, True),
        ("valid", None, False),
    ]
    assert answers(auditor, sheet_of([(99, "大地", "ZX-77")]))[0]["remark"] == ""


def test_totals_and_signatures_are_no_claims_but_an_unfinished_claim_is_one(auditor):
    lines = [
        "申請人,報告編號,廠牌型式,購買日期,金額",
        "甲鄉",
        f'王一,#40,範甲牌EV-152型,{DAY},"35,000元"',
        f"主管王二,,範甲EV-152,{DAY},-500",
        f"王三,40,範乙EV-152,{DAY},=1+1",
        "王四,,,,35.000",
        "4,,甲鄉小計,,34600",
        "合　計：4 筆,,,,34600",
        f"承辦人：李,,課長：,{DAY}",
        "註：金額以元計",
    ]
    body = {"file": as_json(File("縣府.csv", "", "\n".join(lines).encode()))}
    reply = auditor.post("/audit/claims", body).json
    assert [each["is_valid"] for each in reply["items"]] == [True, True, False, False]
    assert [each["row"] for each in reply["notes"]] == [2, 7, 8, 9, 10]
    back = list(csv.reader(StringIO(auditor.post("/audit/claims/export", body).data.decode("utf-8-sig"))))
    assert [row[4] for row in back[2:7]] == ["35000", "-500", "'=1+1", "35.000", "34600"]
    assert (len(back), back[7][5:]) == (10, ["", "", "", "No claim, so not checked"])


def test_amounts_come_back_as_numbers_in_one_column_and_codes_as_text(auditor):
    def change(tab):
        tab["C4"].number_format, tab["F4"].number_format = '"NT$"#,##0', "0000000000"
        other = tab.parent.create_sheet("乙縣")
        for line in (["補助金額", "報告編號", "購買日期"], ["NT$ 1,200", 1, DAY], ["待核", 1, DAY]):
            other.append(line)

    claim = {"報告編號": 1, "購買日期": DAY, "補助金額": 35000.5, "面積": 2, "帳號": "12345678901234567"}
    sheet = as_workbook([claim | {"電話": 912345678, "統編": "00000016", "郵遞區號": "100"}], change)
    reply = auditor.post("/audit/claims/export", {"file": as_json(sheet)})
    _, *rows = load_workbook(BytesIO(reply.data)).active.values
    assert rows[0][2:8] == (35000.5, 2, "12345678901234567", "0912345678", "00000016", "100")
    assert [row[2] for row in rows] == [35000.5, 1200, "待核"]
