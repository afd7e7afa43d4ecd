"""The list of reports that passed after something had failed."""

import csv
from datetime import timedelta
from io import StringIO

import pytest

from domain.case.rulebooks import RULEBOOKS
from tests.disclosures.test_machine_past import FAILED, LONG_DRAG, SAME, change_paper, on_paper
from tests.disclosures.test_readings import OTHER_UNITS, drawn
from tests.support.samples import APPLICATION, recorded

PATH = "/audit/passes-after-failure"


def listed(api, query=""):
    return [
        (
            item["number"],
            item["status"],
            {each["key"].partition(":")[0]: each["answer"] for each in item["failures"]},
        )
        for item in api("auditor").get(PATH + query).json["items"]
    ]


def mended(desk):
    case = desk.case_at("testing", LONG_DRAG)
    desk.record(case, "braking", recorded()["braking"], reason="抄錯")
    return desk.advance(case, "stamped")


def test_each_report_of_a_mended_case_is_listed_with_its_status_and_no_other_is(desk, api):
    first = desk.case(case := mended(desk)).report.number
    desk.do(case, "reopen", by="director", reason="地址")
    desk.do(case, "amend", **APPLICATION | {"address": "新址"}, reason="地址")
    desk.do(case, "submit")
    desk.advance(case, "stamped")
    renamed = drawn(desk, OTHER_UNITS, model="Z-1")
    desk.do(renamed, "amend", **APPLICATION | {"model": "Z-2"}, reason="抄錯")
    desk.advance(renamed, "stamped")
    desk.case_at("stamped", LONG_DRAG)
    told = {"check_lifted": "已核對"}
    assert listed(api) == [(first + 1, "valid", told), (first, "superseded", told)]
    assert listed(api, "?status=superseded") == [(first, "superseded", told)]
    assert listed(api, "?limit=1") == [(first + 1, "valid", told)]
    assert listed(api, "?standard=TS23") == []


def test_a_failure_in_another_case_stays_listed_when_that_case_passes_too(desk, api):
    other = desk.case_at("testing", LONG_DRAG)
    number = desk.case(desk.case_at("stamped")).report.number
    desk.record(other, "braking", recorded()["braking"], reason="抄錯")
    desk.advance(other, "stamped")
    assert listed(api)[1] == (number, "valid", {"other_case": "已核對"})


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_an_earlier_failure_that_is_imported_after_the_stamp_is_listed_as_unanswered(desk, api):
    on_paper(desk, 6, **SAME)
    number = desk.case(desk.case_at("stamped")).report.number
    desk.now += timedelta(days=1)
    change_paper(desk, "revoke", 6)
    assert listed(api) == []
    on_paper(desk, 5, **FAILED)
    assert listed(api) == [(number, "valid", {"earlier_report": None})]
    change_paper(desk, "strike", 5)
    assert listed(api) == []


def test_a_pass_after_a_revocation_is_listed_though_its_rulebook_did_not_ask(desk, api, monkeypatch):
    desk.do(desk.case_at("stamped"), "revoke", by="director", reason="r")
    desk.now += timedelta(days=1)
    with monkeypatch.context() as earlier:
        earlier.setitem(RULEBOOKS, 3, RULEBOOKS[2])
        number = desk.case(desk.case_at("stamped")).report.number
    assert listed(api) == [(number, "valid", {"earlier_report": None})]


def test_the_page_and_the_export_give_the_figure_and_the_answer_to_auditors_alone(desk, api, visit):
    number = desk.case(mended(desk)).report.number
    page = visit("auditor").open(PATH).text
    assert [each for each in (str(number), "3.07 m", "已核對") if each not in page] == []
    _, row = csv.reader(StringIO(api("auditor").get(f"{PATH}/export").data.decode("utf-8-sig")))
    assert (row[0], "3.07 m" in row[-1]) == (str(number), True)
    assert api("applicant").get(PATH).status_code == 403
