"""Years, days, standards, meters and addresses, as people type them."""

import csv
from datetime import timedelta

import pytest

from domain.rules.problems import InvalidInput
from service.applications.drafts import Applications
from service.inputs.fields import Email, Year
from tests.support.past_reports import as_csv, importing, own


@pytest.mark.parametrize("typed", ["115", "115年", "民國 115 年", "１１５年度", "2026年", 2026])
def test_a_year(typed):
    assert Year().deserialize(typed) == 2026


@pytest.mark.parametrize("typed", ["lab+tests@example.com", "ｌａｂ＋ｔｅｓｔｓ＠example.com"])
def test_an_address(typed):
    assert Email().deserialize(typed) == "lab+tests@example.com"


def test_the_years_export_says_which_year_it_is(visit):
    text = visit("auditor", "zh-TW").open("/audit/year/export?year=111年").response.text
    assert [row["年度"] for row in csv.DictReader(text.splitlines())] == ["111"]


def test_a_date_alone_shows_the_case_at_that_days_end(desk, api):
    case = desk.case_at("accepted")
    desk.now += timedelta(days=1)
    desk.advance(case, "registered")
    answers = [api("auditor").get(f"/audit/cases/{case}?at=112/06/0{day}") for day in (4, 5, 6)]
    assert [each.json["status"] for each in answers] == [404, "accepted", "registered"]


def test_a_standards_number_is_found_however_it_is_written(desk, api):
    importing(desk, as_csv([own(1, 暫行基準="TS7"), own(2, 暫行基準="TS70")])).run()
    auditor = api("auditor")
    for typed in ("TS7", "TS07", "ts 007", "7", "TS No.7"):
        found = auditor.get("/audit/register", query_string={"origin": "all", "standard": typed}).json
        assert [each["number"] for each in found["items"]] == [1], typed


def test_a_meter_takes_its_unit_and_refuses_another_quantitys(desk, visit):
    run = desk.start_run(desk.case_at("sampled"), meter="502 km")
    for typed in ("５０３公里", "504,500 m"):
        desk.tap(run, "note", 10, meter=typed)
    with pytest.raises(InvalidInput) as caught:
        desk.tap(run, "note", 10, meter="505 kg")
    assert [each.column for each in caught.value.problems] == ["meter"]
    visit().open(f"/runs/{run}/note").submit({"meter": "506km"})
    assert [each.tap.meter for each in desk.run(run).entries] == ["502", "503", "504.5", "506"]


def test_the_closing_form_takes_the_unit_too(desk, visit):
    desk.tap(run := desk.start_run(desk.case_at("sampled")), "stop", 150)
    found = {"run.0.load_kg": "600", "run.0.abnormal_fault": "false", "run.0.abnormal_wear": "false"}
    second_look = visit().open(f"/runs/{run}/close").submit({"meter": "36 km", "place": "試驗場", **found})
    second_look.submit()
    assert desk.case(desk.run(run).case_id).entered()["run"][0]["distance_km"] == "36"


def test_a_draft_is_not_started_from_a_case_under_another_standard_than_the_one_named(desk, refused):
    with refused("out_of_order"):
        Applications(desk.lab, desk.people["applicant"]).start(
            {"earlier": str(desk.file()), "standard": "TS23"}
        )


def test_a_reading_typed_into_an_entry_that_is_being_struck_is_refused(desk, refused):
    desk.tap(run := desk.start_run(desk.case_at("sampled")), "note", 10, meter="1")
    with refused("impossible_order"):
        desk.tap(run, "correct", entry=2, at=desk.now.isoformat(), strike=True, meter="2", reason="誤按")
