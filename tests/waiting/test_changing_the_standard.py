"""Moving a case that was filed under the wrong standard."""

from zipfile import ZipFile

import pytest

from domain.refusals import Reason
from projections.cases import CaseFilter
from projections.waiting import count_by_standard
from service.letters.queries import Correspondence
from service.waiting.continuation import continue_waiting
from tests.support.days import book, days_of, on_day
from tests.support.editions import publish_lenient_edition
from tests.support.samples import UNITS, dossier, example
from tests.support.waiting import publish_copy


def move(desk, case, standard):
    return desk.do(case, "change-standard", standard=standard, reason="機種誤認")


def test_only_what_the_new_standard_asks_for_in_the_same_words_is_kept(desk):
    case = desk.file()
    desk.record(case, "survey", {"height_cm": "106", "bed_accessories": "無"})
    move(desk, case, "TS23")
    assert desk.case(case).entered() == {"machine": [{"power": "electric"}], "survey": [{"height_cm": "106"}]}
    post = Correspondence(desk.lab, desk.people["officer"])
    text = post.content(case, post.letters(case)[0].id)[1].text
    assert "TS23" in text.subject
    assert all(each in text.body for each in ("TS11", "機種誤認", "平地最高載重量"))
    assert "全高" not in text.body


def test_the_same_id_under_another_label_is_set_aside(desk):
    case = desk.file()
    publish_copy(desk, replace=("平地最高載重量", "拖曳重量"))
    move(desk, case, "TS56")
    assert desk.case(case).entered()["declared"] == [{"slope_payload_kg": "300", "battery_range_km": "36"}]


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_a_registered_case_keeps_its_fee_and_day_and_reaches_a_report(desk, refused, proven, api, visit):
    case = desk.case_at("registered")
    desk.record(case, "declared", {**dossier()["declared"], "payload_kg": "500"}, reason="誤植")
    publish_lenient_edition(desk)
    desk.do(case, "move-edition", reason="新版")
    day = book(desk, case)
    move(desk, case, "TS23")
    moved = desk.case(case)
    assert (moved.status, moved.fee, [each.id for each in days_of(desk, case)]) == (
        "registered",
        30000,
        [day],
    )
    found = [desk.queries().cases(CaseFilter(code)).items for code in ("TS11", "TS23")]
    assert list(map(len, found)) == [0, 1]
    with refused(Reason.APPLICATION_INCOMPLETE, case):
        desk.do(case, "draw", units=UNITS)

    rows = example("ts23/tiller")[1]
    for sheet in ("machine", "declared"):
        if rows.get(sheet):
            desk.record(case, sheet, rows[sheet], reason="依規格表")
    desk.advance(case, "stamped", rows)
    assert [each["standard"] for each in api().get("/reports").json["items"]] == ["TS23"]
    checked, bundle = proven(case)
    with ZipFile(bundle) as opened:
        assert (checked.verdicts, opened.read("events.jsonl").count(b"edition.edition_published")) == (1, 3)
    # The earlier events are still told, in the words of the standard that the case then had.
    for page in (f"/cases/{case}", "/audit/events", f"/cases/{case}/history?version={moved.version - 3}"):
        assert "Payload on the level" in visit("director").open(page).text
    assert api().get(f"/cases/{case}/events").status_code == 200
    assert "TS11 → TS23" in visit("applicant").open(f"/cases/{case}").text


def test_it_is_refused_after_the_draw_and_to_its_own_standard(desk, refused):
    with refused(Reason.OUT_OF_ORDER, drawn := desk.case_at("sampled")):
        move(desk, drawn, "TS23")
    with refused(Reason.NOTHING_CHANGED, filed := desk.file()):
        move(desk, filed, "ts011")


def test_moving_away_and_back_hides_no_failure(desk, english):
    # TS11 allows a payload of at most 1,200 kg.
    case = desk.file(declared={**dossier()["declared"], "payload_kg": "1500"})
    for standard in ("TS31", "TS11"):
        move(desk, case, standard)
    (first,) = desk.queries().case(case).review.disclosures
    assert (first.kind, first.reason) == ("standard_moved", "機種誤認")
    assert "1500" in str(first.failed[0])


def test_moving_hides_no_failure_of_the_models_earlier_case(desk):
    desk.do(desk.case_at("testing", {"braking.empty.left_m": "3.0"}), "withdraw", reason="放棄")
    move(desk, case := desk.file(), "TS23")
    assert [each.key for each in desk.queries().case(case).review.disclosures] == ["other_case:112-001"]


def test_a_case_waits_for_its_right_standard_and_then_moves_by_itself(desk, refused, api):
    case = desk.case_at("registered")
    day = book(desk, case)
    with refused(Reason.OUT_OF_ORDER, case):
        move(desk, case, "TS 56")
    on_day(desk, day, "cancel", reason="基準待訂")
    move(desk, case, "TS 56")
    (listed,) = api().get("/cases").json["items"]
    assert (listed["standard"], listed["awaited_standard"]) == ("TS11", "TS56")
    with desk.lab.store.reading() as work:
        assert count_by_standard(work.db) == {"TS56": 1}
    with refused(Reason.OUT_OF_ORDER, case):
        desk.do(case, "draw", units=UNITS)
    publish_copy(desk)
    for _ in range(2):
        continue_waiting(desk.lab)
    assert (desk.case(case).standard, desk.event_types(case).count("standard_changed")) == ("TS56", 1)
    assert desk.do(case, "draw", units=UNITS).status == "sampled"


@pytest.mark.parametrize("name", ["change-standard", "withdraw"])
def test_a_wait_that_is_called_off_moves_nothing(desk, name):
    move(desk, case := desk.file(), "TS56")
    desk.do(case, name, reason="維持原案", **({"standard": "TS11"} if name == "change-standard" else {}))
    publish_copy(desk)
    continue_waiting(desk.lab)
    with desk.lab.store.reading() as work:
        assert (work.case(case).standard, count_by_standard(work.db)) == ("TS11", {})
