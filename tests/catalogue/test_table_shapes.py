"""Ditto marks, headings in two rows and the names of scans, as an office writes them."""

from datetime import date

import pytest
from openpyxl.styles import Font

from service.past_reports.table_reader import read_past_reports
from service.store.files import File
from tests.support.past_reports import HEADINGS, as_csv, as_workbook, importing, past

ROW = "668,TS11,甲廠,00000016,甲牌,A-1,搬運車,99/5/12"


def read(file):
    return read_past_reports(file.name, file.content, date(2023, 6, 5))


def companies(table):
    return [each.particulars.company for each in table.entries], [each.row for each in table.faults]


@pytest.mark.parametrize("mark", ["同上", "〃", "（同上）"])
@pytest.mark.parametrize("between", [{"報告編號": "100年度"}, {each: each for each in HEADINGS}, {}])
def test_a_ditto_reaches_past_a_subtitle_or_a_repeated_heading(mark, between):
    rows = [past(1, 申請廠商="甲廠"), between, past(2, 申請廠商=mark), past(3, 申請廠商=mark)]
    assert companies(read(as_csv(rows))) == (["甲廠"] * 3, [])


def test_a_ditto_with_nothing_or_two_things_to_repeat_is_a_fault():
    assert companies(read(as_csv([past(1, 申請廠商="同上")]))) == ([], [4])
    rows = [past(1, 申請廠商="甲廠"), {"申請廠商": "乙廠"}, past(2, 申請廠商="同上")]
    assert companies(read(as_csv(rows))) == (["甲廠"], [6])


@pytest.mark.parametrize(
    ("struck", "expected"),
    [("甲廠", (["甲廠"] * 2, [])), ("同上", (["甲廠"] * 2, [])), ("乙廠", (["甲廠"], [6]))],
)
def test_a_ditto_below_a_struck_row_is_read_only_if_both_rows_agree(struck, expected):
    def strike(tab):
        for cell in tab[5]:
            cell.font = Font(strike=True)

    rows = [past(at, 申請廠商=name) for at, name in enumerate(("甲廠", struck, "〃"), 1)]
    assert companies(read(as_workbook(rows, strike))) == expected


@pytest.mark.parametrize(
    "headings",
    [
        "報告編號,暫行基準,申請廠商,,農機,,,核發日期\n,,名稱,統一編號,廠牌,型式,機種,",
        "報告,暫行,申請,統一,,,,核發\n編號,基準,廠商,編號,廠牌,型式,機種,日期",
        "報告編號,暫行基準,申請廠商,,廠牌,型式,機種,核發日期\n,代號,名稱,統編,,,,（民國）",
        "報告編號,暫行基準,申請廠商,統編,廠牌,型式,機種,核發日期\nReport,Standard,Company,,Brand,Model,,",
        "歷年報告\n報告編號,暫行基準,申請廠商,統編,廠牌,型式,機種,核發日期",
    ],
)
def test_a_heading_may_take_two_rows(headings):
    table = read(File("清冊.csv", "", f"{headings}\n{ROW}\n{headings}\n{ROW}".encode()))
    given = {(each.number, *vars(each.particulars).values()) for each in table.entries}
    assert given == {
        (668, "TS11", "甲廠", "00000016", "甲牌", "A-1", "搬運車", date(2010, 5, 12), "pass", "")
    }
    assert (len(table.entries), table.faults) == (2, [])


def test_a_heading_may_be_merged_over_two_rows():
    def split(tab):
        for column in "ABCG":
            tab[f"{column}2"] = tab[f"{column}3"].value
            tab.merge_cells(f"{column}2:{column}3")
        tab["D2"] = "受測機"
        tab.merge_cells("D2:F2")

    assert [each.particulars.model for each in read(as_workbook([past(1)], split)).entries] == ["OLD-1"]


def test_a_scan_named_by_year_and_number_goes_to_the_report_of_that_year_or_to_none(desk):
    table = as_csv([past(1), past(112), past(668, 核發日期="112/03/01"), past(669)])
    expected = {
        (668,): "112_668|112-668|2023_668|No.112_668|112年度報告668|112年第668號|#668"
        "|668_1|668 (2)|668_2023|668_1120301|20230301_668",
        (112,): "112|112_SH-668|112_0990512",
        (): "112_669|001_668|112 668 669",
    }
    for numbers, names in expected.items():
        for name in names.split("|"):
            scan = File(f"{name}.pdf", "", b"%PDF-1.4")
            assert tuple(importing(desk, table, [scan]).preview().scans) == numbers, name
