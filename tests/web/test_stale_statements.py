"""A page or a report says what holds now, and not what held before a change."""

import pytest

from service.reports.content import ReportContent
from service.wording.language import CHINESE, speaking
from tests.support import pdfs
from tests.support.samples import recorded

BRAKING = recorded()["braking"]
LATER = {"observed_on": "112/05/20", "place": "第二場"}


def observations(desk, case):
    view = desk.queries().case(case)
    with speaking(CHINESE):
        return ReportContent(view.case, view.standard, None).observations(view.standard.sheets["braking"])


def test_a_sheet_cleared_and_typed_again_prints_only_its_new_date_and_place(desk):
    case = desk.case_at("sampled")
    desk.record(case, "braking", BRAKING, note="路面微濕")
    desk.record(case, "braking", [], reason="日期錯了")
    desk.record(case, "braking", BRAKING, **LATER)
    assert observations(desk, case) == ["備註：路面微濕", "測定日期：民國112年5月20日　地點：第二場"]


@pytest.mark.parametrize(
    ("full", "first"), [([], "［空載］"), ([{"load": "full", "top_speed_kmh": "16"}], "")]
)
def test_an_entry_keeps_the_rows_in_which_a_value_of_its_own_stands(desk, full, first):
    case = desk.case_at("sampled")
    desk.record(case, "braking", BRAKING)
    desk.record(case, "braking", [BRAKING[0], *full], reason="重量")
    desk.record(case, "braking", [BRAKING[0], BRAKING[1] | {"top_speed_kmh": "16"}], **LATER)
    assert observations(desk, case) == [
        f"{first}測定日期：民國112年5月12日　地點：試驗場",
        "［最大載重］測定日期：民國112年5月20日　地點：第二場",
    ]


def test_a_report_prints_a_run_just_short_of_eight_hours_as_short(desk, tmp_path):
    times = {"run.started": "2023-05-12 08:00", "run.ended": "2023-05-12 16:20", "run.pause_min": "20.3"}
    case = desk.case_at("stamped", times | {"run.repair_min": "0", "braking.empty.left_m": "3.0"})
    (path := tmp_path / "r.pdf").write_bytes(desk.queries().report_pdf(desk.case(case).report.number).content)
    printed = pdfs.text_of(path)
    assert (printed.count("479.7"), "8小時00分" in printed.replace(" ", "")) == (2, False)


def outcomes(page):
    return " ".join(page.soup.select_one("#outcomes").text.split())


@pytest.mark.parametrize(("typed", "outcome"), [("2.21", "Pass"), ("2.2l", "Incomplete")])
def test_a_refused_save_shows_the_outcome_of_what_was_typed(desk, visit, typed, outcome):
    case = desk.case_at("testing", {"braking.empty.left_m": "3.0"})
    page = visit().open(f"/cases/{case}/sheets/braking")
    assert "Fail" in outcomes(page)
    page = page.submit({"braking.0.left_m": typed})
    assert desk.case(case).entered()["braking"][0]["left_m"] == "3.0"
    assert [each in outcomes(page) for each in ("Not saved yet", outcome, "Fail")] == [True, True, False]
    assert "3.00 m" not in page.soup.select_one("#results").text


def test_a_refused_save_computes_its_figures_from_what_was_typed_and_what_others_saved(desk, visit):
    case = desk.case_at("testing")
    page = visit().open(f"/cases/{case}/sheets/travel")
    theirs = recorded({"travel.forward.full.distance_m": "20", "travel.forward.full.time_s": "24"})["travel"]
    desk.record(case, "travel", theirs, by="colleague", reason="r")
    page = page.submit({"travel.0.distance_m": "10", "travel.0.time_s": "18", "reason": "r"})
    assert [page.soup.find(id=f"travel.{at}.speed_kmh").text for at in (0, 1)] == ["2.00", "3.00"]


def tray(visitor, title):
    cards = [each for each in visitor.open("/").soup.select("section.card") if each.h2.text == title]
    return [link.text.split()[0] for card in cards for link in card.select("li a")]


def test_a_case_does_not_wait_for_the_review_of_someone_who_tested_it(desk, visit):
    own = desk.case_at("testing")
    desk.record(own, "braking", BRAKING, by="colleague", note="複量無誤")
    desk.advance(own, "submitted")
    desk.case_at("submitted")
    assert tray(visit("colleague"), "Waiting for your review") == ["112-002"]
    assert tray(visit("reviewer"), "Waiting for your review") == ["112-002", "112-001"]


def test_an_answer_given_during_a_correction_outlives_a_revocation(desk, visit, api):
    case = desk.case_at("stamped")
    desk.do(case, "reopen", by="director", reason="r")
    desk.record(case, "declared", recorded({"declared.battery_range_km": "30"})["declared"], reason="改標")
    desk.do(case, "submit")
    desk.answer_all(case, "已向廠商查證")
    desk.do(case, "revoke", by="director", reason="r")
    page = visit().open(f"/cases/{case}")
    assert ("已向廠商查證" in page.text, "Not answered" in page.text) == (True, False)
    listed = api().get(f"/cases/{case}/disclosures")
    assert [each["answer"] for each in listed.json["items"]] == ["已向廠商查證"]
