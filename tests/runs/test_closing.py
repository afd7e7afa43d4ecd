"""What a run writes when it closes, and when there is none left to make."""

import pytest

from domain.rules.problems import InvalidInput

LOADED = {"abnormal_fault": False, "abnormal_wear": False, "load_kg": 600}


def test_a_finding_cannot_stand_in_for_what_the_entries_give(desk):
    case = desk.case_at("sampled")
    desk.tap(run := desk.start_run(case), "stop", 150, meter=36)
    for timed in ("repair_min", "distance_km"):
        with pytest.raises(InvalidInput) as caught:
            desk.tap(run, "close", findings={**LOADED, timed: 1}, place="試驗場")
        assert [each.column for each in caught.value.problems] == [timed]


def test_a_run_adds_its_charges_after_those_already_on_the_sheet(desk):
    case = desk.case_at("testing", {"run": None})
    (earlier,) = desk.case(case).entered()["battery"]
    desk.tap(run := desk.start_run(case), "pause", 150, cause="flat_battery", meter=37)
    desk.tap(run, "resume", 5)
    desk.tap(run, "stop", 160, meter=75)
    desk.tap(run, "close", findings=LOADED, place="試驗場")
    assert desk.case(case).entered()["battery"] == [
        earlier,
        {"charge": "2", "working_min": "150", "emptied": True, "load_kg": "600", "distance_km": "37"},
        {"charge": "3", "working_min": "160", "emptied": False, "load_kg": "600", "distance_km": "38"},
    ]


def test_a_machine_without_charges_has_no_run_left_once_its_sheet_is_filled(desk, refused):
    case = desk.case_of("ts31/spot", "testing")
    with refused("nothing_to_run", case):
        desk.start_run(case)


@pytest.mark.parametrize(("worked", "warns"), [(479.9, True), (480, False)])
def test_the_page_warns_before_it_closes_a_run_of_under_eight_hours(desk, visit, worked, warns):
    desk.tap(run := desk.start_run(desk.case_at("sampled")), "stop", worked, meter=100)
    page = visit().open(f"/runs/{run}/close")
    assert ("The run is too short: 479.9 min of the 480 min required." in page.text) is warns
    page = page.submit(
        {"place": "試驗場", **{f"run.0.{name}": str(each).lower() for name, each in LOADED.items()}}
    )
    assert desk.run(run).status == ("stopped" if warns else "closed")
    if warns:
        page.submit()
        assert desk.run(run).status == "closed"
