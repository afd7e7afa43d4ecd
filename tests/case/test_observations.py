"""The date, place and instruments that come with a correction or a file are stored, and printed."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from service.cases.file_import import preview_import
from service.cases.kit import perform_in_kit
from service.files.spreadsheets import saved
from service.instruments.commands import add_instrument
from service.reports.loading import report_content
from service.store.files import File
from tests.support.samples import recorded
from tests.support.workbooks import told

LAPSED = "out_of_calibration:braking.A-1"
CORRECTED = recorded({"braking.full.left_m": "1.79"})["braking"]


@pytest.fixture(autouse=True)
def tape(desk):
    calibration = {"calibrated_on": "111/05/21", "valid_until": "112/05/20"}
    add_instrument(desk.lab, desk.people["officer"], {"code": "A-1", "name": "捲尺", **calibration})


def printed(desk, case, sheet="braking"):
    with desk.lab.store.reading() as work:
        content = report_content(work, work.case(case), None)
    return "\n".join(content.observations(content.standard.sheets[sheet]))


def seen(desk, case, sheet="braking"):
    observations = [entry.observation for entry in desk.case(case).sheets[sheet].entries]
    return [(str(each.observed_on), each.place, [u.code for u in each.instruments]) for each in observations]


def raised(desk, case):
    return [each.key for each in desk.queries().case(case).evaluation.advisories]


def turning(day, place, left=2):
    return f"測定日期,{day}\n測定地點,{place}\nleft_m,right_m\n{left},2"


def test_a_correction_on_the_page_keeps_its_date_and_its_lapsed_instrument(desk, visit):
    case = desk.case_at("testing")
    page = visit().open(f"/cases/{case}/sheets/braking")
    cell = page.soup.find("input", value="1.78")["name"]
    page = page.submit({cell: "1.79", "observed_on": "112/05/30", "instruments": "A-1", "reason": "重測"})
    assert "is saved" in page.text
    assert "Entry 2" in page.text
    assert seen(desk, case) == [("2023-05-12", "試驗場", []), ("2023-05-30", "試驗場", ["A-1"])]
    assert LAPSED in raised(desk, case)
    assert "A-1 捲尺" in printed(desk, case)
    assert "A-1 捲尺" in visit().open(f"/cases/{case}").text


def test_an_instrument_alone_is_judged_on_the_day_of_the_corrected_value(desk):
    desk.record(
        case := desk.case_at("testing"),
        "braking",
        CORRECTED,
        observed_on="",
        place="",
        instruments=["A-1"],
        reason="抄錯",
    )
    assert seen(desk, case)[1] == ("2023-05-12", "試驗場", ["A-1"])
    assert LAPSED not in raised(desk, case)


@pytest.mark.parametrize("typed", [{}, {"observed_on": "", "place": ""}])
def test_a_correction_that_says_nothing_new_makes_no_entry(desk, typed):
    desk.record(case := desk.case_at("testing"), "braking", CORRECTED, reason="抄錯", **typed)
    assert seen(desk, case) == [("2023-05-12", "試驗場", [])]


def test_a_date_alone_is_refused_with_the_way_to_change_it(desk, visit):
    page = (
        visit().open(f"/cases/{desk.case_at('testing')}/sheets/braking").submit({"observed_on": "112/05/30"})
    )
    assert (page.status, "correct the entry that has it" in page.text) == (422, True)


def test_the_kit_keeps_a_note_and_an_instrument_that_come_with_a_value_already_there(desk):
    case = desk.case_at("testing")
    cell = {"key": ["full"], "column": "left_m", "value": "1.78"}
    sent = {"sheet": "braking", "cells": [cell], "observed_on": "112/05/30", "place": "二場", "note": "微雨"}
    perform_in_kit(
        desk.lab, desk.people["officer"], "readings", case, {**sent, "version": 1, "instruments": ["A-1"]}
    )
    assert LAPSED in raised(desk, case)
    assert "微雨" in printed(desk, case)


@pytest.mark.parametrize("left", [2, 2.1])
def test_a_file_that_comes_again_with_another_date_and_place_corrects_them(desk, refused, visit, left):
    case = desk.case_at("sampled")
    desk.do(case, "import", text=turning("112/05/12", "一場"), instruments=["A-1"])
    again = turning("112/05/30", "二場", left)
    with refused("reason_required", case):
        desk.do(case, "import", text=again)
    preview = visit().open(f"/cases/{case}/import").submit({"text": again})
    assert "一場 → " in preview.text
    preview.submit({"reason": "誤植"}, button="Record all of this")
    assert seen(desk, case, "turning") == [("2023-05-30", "二場", ["A-1"])]
    assert "二場" in printed(desk, case, "turning")
    assert "一場" not in printed(desk, case, "turning")
    assert "out_of_calibration:turning.A-1" in raised(desk, case)


def test_a_files_date_belongs_to_the_value_that_it_changes_in_a_typed_entry(desk):
    block = "測定日期,112/05/30\n測定地點,二場\nload,left_m,right_m\nfull,1.79,"
    desk.do(
        case := desk.case_at("testing"),
        "import",
        text=block,
        sheet="braking",
        reason="重測",
        instruments=["A-1"],
    )
    assert seen(desk, case) == [("2023-05-12", "試驗場", []), ("2023-05-30", "二場", ["A-1"])]
    assert LAPSED in raised(desk, case)


def test_a_workbook_kept_over_several_days_dates_only_each_days_rows(desk, refused):
    def until(day, *rows):
        return "\n".join([f"測定日期,{day}\n測定地點,一場\nload,left_m,right_m", *rows])

    case, rows = desk.case_at("sampled"), ("empty,1,1", "full,2,2")
    desk.do(case, "import", text=until("112/05/12", rows[0]), sheet="braking")
    desk.do(case, "import", text=until("112/05/13", *rows), sheet="braking")
    with refused("nothing_changed", case):
        desk.do(case, "import", text=until("112/05/13", *rows), sheet="braking")
    with refused("observation_required", case):
        desk.do(case, "import", text=until("112/05/14", *rows), sheet="braking", reason="誤植")
    assert [day for day, *_ in seen(desk, case)] == ["2023-05-12", "2023-05-13"]


def test_what_is_typed_on_the_cover_or_above_an_empty_table_is_listed(desk):
    case = desk.case_at("testing", {"turning": None})
    workbook = load_workbook(BytesIO(desk.queries().workbook(case).content))
    cover, tabs = workbook.worksheets[0], {tab["A1"].value: tab for tab in workbook}
    cover["C1"], cover["A60"], cover["B60"] = "舊版", "測定日期", "112/05/30"
    sheets = desk.queries().case(case).standard.sheets
    tabs[sheets["turning"].label.zh]["B3"], tabs[sheets["braking"].label.zh]["B6"] = "112/05/30", "微雨"
    file = File("a.xlsx", "", saved(workbook))
    lines = told(preview_import(desk.lab, desk.people["officer"], case, {"file": file}).notes).splitlines()
    assert len(lines) == 3
    assert "C1" in lines[0]
    assert "舊版" in lines[0]
    assert "112/05/30" in lines[1]
    assert "no readings" in lines[2]
