from datetime import date

import pytest

from domain.case.sheet_record import Change
from domain.rules.problems import InvalidInput
from service.cases.sheets import CORRECT_ENTRY
from service.commands.dispatch import perform
from service.store.files import File
from tests.support.samples import TS11, picture, recorded

TURNING = {"left_m": "2.50", "right_m": "2.61"}


@pytest.fixture
def case(desk):
    return desk.case_at("sampled")


def test_readings_wait_for_the_draw(desk, refused):
    case = desk.case_at("registered")
    with refused("out_of_order", case):
        desk.record(case, "turning", TURNING)


def test_the_first_reading_starts_the_testing_and_keeps_its_digits(desk, case):
    assert desk.record(case, "turning", TURNING).status == "testing"
    assert desk.case(case).recorded(TS11)["turning"] == [TURNING]


def test_a_reading_needs_a_day_that_has_come_and_a_place(desk, case, refused):
    for blank in ("observed_on", "place"):
        with refused("observation_required", case):
            desk.record(case, "turning", TURNING, **{blank: ""})
    with refused("impossible_date", case):
        desk.record(case, "turning", TURNING, observed_on="112/06/06")
    with refused("impossible_date", case):
        desk.record(case, "run", {"started": "112/06/05 09:00", "ended": "112/06/05 17:00"})


def test_rows_of_one_sheet_keep_their_own_day_and_place(desk, case):
    travel = recorded()["travel"]
    desk.record(case, "travel", travel[:4], observed_on="112/04/14", place="平地")
    desk.record(case, "travel", travel, observed_on="112/05/12", place="坡地")
    level, slope = desk.case(case).sheets["travel"].entries
    assert (level.observation.observed_on, {key[0] for key in level.keys}) == (
        date(2023, 4, 14),
        {"forward", "reverse"},
    )
    assert (slope.observation.place, {key[0] for key in slope.keys}) == ("坡地", {"uphill", "downhill"})


@pytest.mark.parametrize("values", [{**TURNING, "left_m": "2.51"}, {"right_m": "2.61"}, {}])
def test_a_recorded_value_is_neither_changed_nor_lost_without_a_reason(desk, case, refused, values):
    desk.record(case, "turning", TURNING)
    with refused("reason_required", case):
        desk.record(case, "turning", values)


def test_a_correction_keeps_the_old_value(desk, case):
    desk.record(case, "turning", TURNING)
    desk.record(case, "turning", {"left_m": "2.51"}, reason="誤植")
    (correction,) = desk.case(case).sheets["turning"].corrections
    assert correction.changes == [Change([], "left_m", "2.50", "2.51"), Change([], "right_m", "2.61", None)]
    assert (correction.reason, correction.made.actor.name) == ("誤植", "承辦甲")
    assert desk.case(case).recorded(TS11)["turning"] == [{"left_m": "2.51"}]


def test_a_row_can_be_taken_away_with_a_reason(desk, case):
    charge = recorded()["battery"][0]
    desk.record(case, "battery", [charge, {**charge, "charge": 2}])
    desk.record(case, "battery", [charge], reason="重複登錄")
    assert desk.case(case).recorded(TS11)["battery"] == [charge]


def test_the_same_values_again_are_no_event(desk, case, refused):
    desk.record(case, "turning", TURNING)
    with refused("nothing_changed", case):
        desk.record(case, "turning", {**TURNING, "left_m": "2.5"})


def test_a_note_and_a_photo_can_be_added_by_themselves(desk, case):
    desk.record(case, "turning", TURNING)
    desk.record(case, "turning", TURNING, note="地面微濕", photos=[File("C:\\照片\\左轉.txt", "", picture())])
    entry = desk.case(case).sheets["turning"].entries[1]
    photo = desk.queries().attachment(case, entry.photos[0].sha256)
    assert (entry.observation.note, photo.name, photo.media_type, photo.content) == (
        "地面微濕",
        "左轉.txt",
        "image/png",
        picture(),
    )


def test_a_photo_must_be_a_picture(desk, case):
    with pytest.raises(InvalidInput):
        desk.record(case, "turning", TURNING, photos=[File("photo.png", "image/png", b"<html>")])


def test_the_place_of_an_entry_can_be_corrected(desk, case, refused):
    version = desk.record(case, "turning", TURNING).version
    change = {"version": version, "observed_on": "112/04/14", "place": "霧峰", "reason": "誤植"}
    with refused("unknown_entry", case):
        perform(desk.lab, desk.people["officer"], CORRECT_ENTRY, case, change, sheet="turning", entry=2)
    perform(desk.lab, desk.people["officer"], CORRECT_ENTRY, case, change, sheet="turning", entry=1)
    assert desk.case(case).sheets["turning"].entries[0].observation.place == "霧峰"


def test_a_sheet_for_another_kind_of_machine_is_refused(desk, case, refused):
    with refused("sheet_not_applicable", case):
        desk.record(case, "tipping", {"lift_trials": 10})


def test_the_survey_cannot_contradict_the_draw(desk, case, refused):
    with refused("not_in_the_draw", case):
        desk.record(case, "survey", {"chassis_number": "E-02", "mass_kg": 285})
    desk.record(case, "survey", {"chassis_number": "E-01", "mass_kg": 285})
    assert desk.case(case).entered()["survey"] == [{"mass_kg": "285"}]
