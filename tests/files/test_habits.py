"""What people do in a workbook: strike, hide, merge, format, and write around the table."""

from datetime import timedelta
from io import BytesIO

import pytest
from openpyxl import load_workbook
from openpyxl.comments import Comment

from domain.case.sheet_record import LeftOut
from service.files.spreadsheets import saved
from service.files.workbooks.writer import write_workbook
from service.wording.language import speaking
from tests.support.samples import DOSSIERS, example
from tests.support.workbooks import Cell, Hidden, book, read, refusal, rewritten, struck, struck_over, told

CHARGES = ["charge", "distance_km"]
DRAGS = ["載重", "左輪拖動距離", "右輪拖動距離"]
ONE_CHARGE = [{"charge": "1", "distance_km": "36.5"}]
DRAGGED = [{"load": "empty", "left_m": "0.41", "right_m": "0.44"}]


@pytest.mark.parametrize("language", ["zh-TW", "en"])
@pytest.mark.parametrize("name", DOSSIERS[::3])
def test_nothing_is_passed_over_in_our_own_workbook(name, language):
    standard, rows = example(name)
    with speaking(language):
        assert read(write_workbook(standard, rows), standard).notes == []


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([[2, 29.8], CHARGES, [1, 36.5]], "row 1, cell B1: could be a reading, but stands outside the table"),
        ([[None, None, "29.8 km"], CHARGES, [1, 36.5]], "cell C1: could be a reading"),
        ([CHARGES, [1, 36.5, None, 29.8]], "cell D2: stands under no heading"),
        ([CHARGES, [1, 36.5], [], [None, 29.8]], "cell A4: is needed to tell the rows apart"),
        ([CHARGES, [1, 36.5], ["補測", 29.8]], "cell A3: “補測” is not a number"),
        ([["distance_km：29.8"], CHARGES, [1, 36.5]], "cell A1: gives Distance"),
        ([[*CHARGES, "備註"], [1, 36.5, "distance_km=29.8"]], "cell C2: gives Distance"),
        ([["charge", "distanse_km"], [1, 36.5]], "cell B1: is not a column of this sheet; is it Distance"),
    ],
)
def test_a_value_that_could_be_a_reading_is_never_dropped(rows, cause):
    assert cause in refusal(book(battery=rows))


@pytest.mark.parametrize(
    "note", ["左轉半徑：2.51", "註：左轉半徑 = 2.51 m，地面乾燥", "left_m: 251 cm", "左轉半徑(cm)：251"]
)
def test_a_value_in_a_note_is_read_on_a_sheet_of_one_row(note):
    found = read(book(turning=[[note], ["項目", "數值"], ["右轉半徑", 2.61]]))
    assert found.rows["turning"] == [{"left_m": "2.51", "right_m": "2.61"}]
    assert "cell A1: Radius to the left is read from this note" in told(found.notes)


def test_a_note_or_comment_that_contradicts_a_cell_is_refused():
    def comment(workbook):
        workbook.active["B2"].comment = Comment("左轉半徑：2.9", "")

    rows = [["項目", "數值"], ["左轉半徑", 2.51]]
    assert "as 2.9, but its own cell differs" in refusal(book(turning=[["左轉半徑：2.9"], *rows]))
    assert "cell B2: gives Radius to the left as 2.9" in refusal(book(comment, turning=rows))


@pytest.mark.parametrize(
    "rows",
    [
        [DRAGS, ["空載", Cell(41, '0"cm"'), Cell(44, '0" 公分"')]],
        [DRAGS, ["空載", "41cm", "440 mm"]],
        [["載重", "左輪拖動距離 (cm)", "Right drag (mm)"], ["空載", 41, 440]],
        [DRAGS, [None, "(cm)", "公分"], ["空載", 41, 44]],
        [["最高速度與煞車（拖動距離以公分計）"], DRAGS, ["空載", 41, 44]],
        [["單位：cm"], DRAGS, ["空載", 41, 44]],
        [DRAGS, ["空載", 41, 44], ["註：拖動距離單位為公分"]],
        [["Drag in centimetres"], DRAGS, ["空載", 41, 44]],
    ],
)
def test_another_unit_is_converted_wherever_it_is_said(rows):
    found = read(book(braking=rows))
    assert found.rows["braking"] == DRAGGED
    assert "is read as 0.41 m" in told(found.notes)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([DRAGS, ["空載", Cell(41, '0"kg"'), 1]], "cell B2: “41 kg” is not a number in m"),
        ([["單位：cm"], ["載重", "左輪拖動距離 (m)"], ["空載", 41]], "gives the unit cm, but not clearly"),
        ([["載重", "左輪拖動距離 (m)"], [None, "cm"], ["空載", 41]], "gives two different units"),
    ],
)
def test_a_unit_that_is_unclear_or_of_another_quantity_is_refused(rows, cause):
    assert cause in refusal(book(braking=rows))


@pytest.mark.parametrize(
    ("rows", "why", "cell"),
    [
        ([struck(1, 29.8), [1, 36.5]], "struck out: 1, 29.8", "B2"),
        ([[1, 36.5], [1, *struck(29.8)]], "struck out: 29.8", "B3"),
        ([[1, struck_over("29.8", "36.5")]], "struck out: 29.8", "B2"),
        ([Hidden([1, 29.8]), [1, 36.5]], "hidden: 1, 29.8", "B2"),
    ],
)
def test_what_is_struck_or_hidden_is_left_out_and_listed(rows, why, cell):
    found = read(book(battery=[CHARGES, *rows]))
    assert found.rows["battery"] == ONE_CHARGE
    assert f"left out, since it is {why}" in told(found.notes)
    assert found.left_out == [LeftOut("battery", cell, {"charge": "1", "distance_km": "29.8"})]


def test_a_hidden_column_or_tab_is_left_out_and_listed():
    def hide(workbook):
        workbook["braking"].column_dimensions["C"].hidden = True
        workbook["battery"].sheet_state = "hidden"

    found = read(book(hide, braking=[DRAGS, ["空載", 0.41, 9.9]], battery=[CHARGES, [1, 29.8]]))
    assert found.rows == {"braking": [{"load": "empty", "left_m": "0.41"}]}
    assert [each.row for each in found.left_out] == [
        {"charge": "1", "distance_km": "29.8"},
        {"load": "empty", "right_m": "9.9"},
    ]
    assert "battery: this tab is left out, since it is hidden" in told(found.notes)


def test_a_merged_cell_holds_for_every_row_that_it_covers():
    def merge(workbook):
        for cells in ("A2:A3", "C2:C3"):
            workbook.active.merge_cells(cells)

    rows = [["course", "load", "distance_m", "time_s"], ["uphill", "empty", 10, 22], [None, "full", None, 25]]
    assert read(book(merge, travel=rows)).rows["travel"] == [
        {"course": "uphill", "load": "empty", "distance_m": "10", "time_s": "22"},
        {"course": "uphill", "load": "full", "distance_m": "10", "time_s": "25"},
    ]


@pytest.mark.parametrize(
    ("cell", "shown"),
    [
        (Cell(815, "000000"), "000815"),
        (Cell(8150012, "0000\\-0000"), "0815-0012"),
        (Cell(1200, '#,##0" rpm"'), "1,200 rpm"),
        (Cell(0.5, "0%"), "50%"),
        (Cell(0.75, "# ?/?"), "3/4"),
        (Cell(timedelta(hours=45, minutes=1), "[h]:m"), "45:1"),
        (Cell(45058, "m/d"), "5/12"),
        (Cell("前_x000D_\n後"), "前\n後"),
    ],
)
def test_a_text_is_read_as_it_is_shown(cell, shown):
    content = rewritten(book(survey=[["項目", "數值"], ["tyres", cell]]), (b"_x005F_", b"_"))
    assert read(content).rows["survey"] == [{"tyres": shown}]


def test_a_reading_keeps_the_digits_that_its_format_hides():
    assert read(book(battery=[CHARGES, [1, Cell(29.96, "0.0")]])).rows["battery"][0]["distance_km"] == "29.96"


def test_numbering_remarks_totals_and_signatures_are_passed_over_and_listed():
    rows = [["序號", *CHARGES, "備註"], [7, 1, 36.5, "晴"], [None, "平均", 36.5], ["合計", None, 36.5]]
    found = read(book(battery=[*rows, [], ["測定人員：", "承辦甲", "日期：", 1120512]]))
    assert found.rows["battery"] == ONE_CHARGE
    assert [line.partition(", cell ")[2] for line in told(found.notes).splitlines()] == [
        "A1: this column is passed over: 7",
        "D1: this column is passed over: 晴",
        "B3: passed over: 平均, 36.5",
        "A4: passed over: 合計, 36.5",
        "A6: passed over: 測定人員：, 承辦甲, 日期：, 1120512",
    ]


def test_a_ditto_mark_is_the_value_above():
    rows = [["course", "load", "distance_m"], ["uphill", "empty", 10], ["〃", "full", "同上"]]
    assert read(book(travel=rows)).rows["travel"][1] == {
        "course": "uphill",
        "load": "full",
        "distance_m": "10",
    }
    assert "cell B2: is a ditto mark with no value above it" in refusal(book(battery=[CHARGES, [1, "〃"]]))
    under_struck = [CHARGES, [1, 36.5], struck(2, 29.8), [3, "〃"]]
    assert "cell B4: is a ditto mark under a struck or hidden value" in refusal(book(battery=under_struck))


def test_a_scratch_tab_is_passed_over_and_counts_toward_no_limit():
    found = read(book(battery=[CHARGES, [1, 36.5]], 工作表1=[[number] for number in range(5200)]))
    assert (found.rows["battery"], told(found.notes)) == (ONE_CHARGE, "工作表1: this tab is passed over")


def test_a_tab_that_is_nearly_ours_is_refused_unless_it_is_marked():
    workbook = load_workbook(BytesIO(write_workbook(*example("ts11/report-668"))))
    workbook.copy_worksheet(workbook["電池續航力"]).title = "電池續航力 (2)"
    assert "電池續航力 (2): is a second tab for Charge endurance" in refusal(saved(workbook))
    workbook["電池續航力 (2)"].title = "電池續航"
    workbook["電池續航"].delete_rows(1)
    assert "電池續航: is not a sheet of TS11; is it Charge endurance?" in refusal(saved(workbook))
    workbook["電池續航"].title = "#電池續航力"
    assert told(read(saved(workbook)).notes) == "#電池續航力: this tab is passed over"
