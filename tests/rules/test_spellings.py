"""A value means the same in a file, a form and the API."""

from datetime import date

import pytest

from domain.rules.problems import InvalidInput
from domain.rules.readers.rows import read_rows
from tests.support.samples import TS11, example
from tests.support.workbooks import read, told

DAY = date(2023, 5, 12)


def cell(sheet, column, typed, day=None, **key):
    return read_rows(TS11.sheets[sheet], {**key, column: typed}, day)[0].get(column)


def refusal(*arguments, **key):
    with pytest.raises(InvalidInput) as caught:
        cell(*arguments, **key)
    return told(caught.value.problems)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("112/05/12 5:13 PM", "12T17:13"),
        ("112/05/12 12:05 a.m.", "12T00:05"),
        ("112/05/12 12:05pm", "12T12:05"),
        ("112/05/12 下午 05:13:00", "12T17:13"),
        ("112年5月12日 晚上8點", "12T20:00"),
        ("1120512 09:00", "12T09:00"),
        ("20230512 09:00", "12T09:00"),
        ("112/05/12 24:00", "13T00:00"),
        ("16:40", "12T16:40"),
        ("4:40 PM", "12T16:40"),
        ("2023-05-12T09:00-05:00", "12T22:00"),
        ("2023-05-12 09:00:00-03:30", "12T20:30"),
    ],
)
def test_a_time(typed, meant):
    assert cell("run", "ended", typed, DAY) == f"2023-05-{meant}:00+08:00"


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("115/03/10 12:00-13:00", "is a range"),
        ("2026-03-10 12:00-13:00", "is a range"),
        ("2026-03-10 08:00-09:00", "is a range"),
        ("115/03/10 12:00～13:00", "is a range"),
        ("115/03/10 24:01", "is not a date and time"),
        ("115/03/10 13:00 AM", "is not a date and time"),
        ("16:40", "has no date"),
    ],
)
def test_a_time_that_is_unclear_is_refused(typed, cause):
    assert cause in refusal("run", "ended", typed)


def test_a_time_alone_is_on_the_day_of_its_rows_other_time():
    (row,) = read_rows(TS11.sheets["run"], {"started": "112/05/13 08:00", "ended": "16:40"}, DAY)
    assert row["ended"] == "2023-05-13T16:40:00+08:00"


@pytest.mark.parametrize(
    ("typed", "seconds"),
    [("1分23秒", "83"), ("1′23.5″", "83.5"), ("1min 23s", "83"), ("1.5 min", "90"), ("1小時2分", "3720")],
)
def test_a_length_of_time(typed, seconds):
    assert cell("travel", "time_s", typed, course="uphill", load="full") == seconds


@pytest.mark.parametrize(
    ("typed", "degrees"), [("35°30′", "35.5"), ("35度15分", "35.25"), ("35°0'36\"", "35.01")]
)
def test_an_angle(typed, degrees):
    assert cell("rollover", "left_deg", typed, load="empty") == degrees


def test_what_does_not_convert_exactly_is_refused():
    assert "is no exact decimal in °" in refusal("rollover", "left_deg", "35°20′", load="empty")
    assert "is not a number in °" in refusal("rollover", "left_deg", "35°75′", load="empty")
    assert "is not a number in s" in refusal("travel", "time_s", "1:23", course="uphill", load="full")


@pytest.mark.parametrize(
    ("typed", "answer"), [*((mark, True) for mark in "VｖO✓✔○"), *((mark, False) for mark in "XＸ×✗")]
)
def test_a_mark_is_an_answer(typed, answer):
    assert cell("run", "abnormal_wear", typed) is answer


@pytest.mark.parametrize("typed", ["—", "-", "N/A", "／", "未測"])
def test_a_mark_for_what_was_not_measured_is_blank_and_never_zero(typed):
    assert read_rows(TS11.sheets["turning"], {"left_m": typed, "right_m": "2"}) == [{"right_m": "2"}]


@pytest.mark.parametrize("typed", ["—", "N/A", "同上", "V", "_x000D_", "12:00-13:00"])
def test_a_text_stays_as_it_was_typed(typed):
    assert cell("survey", "tyres", typed) == typed


def test_a_heading_whose_square_was_lost_in_big5_is_known():
    standard = example("ts23/tiller")[0]
    sheet, column = next(
        (sheet, column)
        for sheet in standard.entered_sheets
        for column in sheet.entered_columns
        if column.unit == "m²" and not sheet.is_table
    )
    content = f"項目,數值\n{column.label.zh} (m²),1200".encode("cp950", "replace")
    assert b"(m?)" in content
    assert read(content, standard, f"{sheet.id}.csv").rows[sheet.id] == [{column.id: "1200"}]
