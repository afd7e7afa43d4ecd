from tests.support.desk import OBSERVED
from tests.support.samples import APPLICATION, TS11, recorded


def faulty(page):
    return [field["name"] for field in page.soup.select("[aria-invalid]")]


def test_a_refused_application_keeps_what_was_typed_and_points_at_the_field(visit):
    page = visit().open("/cases/new?standard=TS11")
    page = page.submit({**APPLICATION, "tax_id": "12345678", "machine.0.power": "electric"})
    assert (page.status, faulty(page)) == (422, ["tax_id"])
    page = page.submit({"tax_id": "00000016", "machine.0.wheels": "四"})
    assert faulty(page) == ["machine.0.wheels"]
    assert (page.fields()["company"], page.fields()["machine.0.power"]) == (
        APPLICATION["company"],
        "electric",
    )
    assert "The application is filed as case 112-001." in page.submit({"machine.0.wheels": "4"}).text


def test_a_grid_has_the_prescribed_rows_and_only_this_machines_columns(visit, desk):
    case, officer = desk.case_at("sampled"), visit()
    assert len(officer.open(f"/cases/{case}/sheets/travel").soup.select("table.grid tbody tr")) == 8
    survey = officer.open(f"/cases/{case}/sheets/survey").fields()
    assert ("survey.0.motor_voltage_v" in survey, "survey.0.fuel_tank_l" in survey) == (True, False)


def test_a_refused_grid_keeps_what_was_typed_and_points_at_the_cells(visit, desk):
    case = desk.case_at("sampled")
    typed = {"travel.2.time_s": "0", "travel.6.n_m": "1,4", "travel.6.time_s": "13.12", **OBSERVED}
    page = visit().open(f"/cases/{case}/sheets/travel").submit(typed)
    assert (page.status, faulty(page)) == (422, ["travel.2.time_s", "travel.6.n_m"])
    assert {name: page.fields()[name] for name in typed} == typed
    assert "reverse, empty, Time: 0 is impossible" in page.text


def test_every_sheet_sent_back_untouched_changes_nothing(visit, desk):
    case = desk.case_at("testing", {"run.ended": "2023-05-12T17:13:30.5+08:00"})
    for language in ("en", "zh-TW"):
        officer = visit(language=language)
        for sheet in recorded():
            page = officer.open(f"/cases/{case}/sheets/{sheet}").submit({"reason": "r"})
            assert (page.status, faulty(page)) == (422, []), sheet
    assert not any("corrected" in event for event in desk.event_types(case))


def test_a_form_sent_twice_acts_once(visit, desk):
    case = desk.case_at("sampled")
    page = visit().open(f"/cases/{case}/sheets/turning")
    for _ in range(2):
        assert "Least turning radius is saved." in page.submit({"turning.0.left_m": "2.51", **OBSERVED}).text
    assert desk.event_types(case).count("measurement_recorded") == 1


def test_two_people_on_one_sheet_get_a_conflict_and_lose_nothing(visit, desk):
    case = desk.case_at("sampled")
    mine, theirs = (visit(who).open(f"/cases/{case}/sheets/braking") for who in ("officer", "colleague"))
    theirs.submit({"braking.0.left_m": "2.21", "braking.0.right_m": "2.10", **OBSERVED})
    conflict = mine.submit({"braking.0.right_m": "2.20", "braking.1.left_m": "1.78", **OBSERVED})
    assert conflict.status == 409
    assert "Recorded Top speed and braking" in conflict.text
    assert "Recorded meanwhile: 2.10" in conflict.text
    assert faulty(conflict.submit()) == ["reason"]
    conflict.submit({"reason": "重量一次"})
    assert desk.case(case).recorded(TS11)["braking"] == [
        {"load": "empty", "left_m": "2.21", "right_m": "2.20"},
        {"load": "full", "left_m": "1.78"},
    ]


def test_two_people_on_one_application_keep_both_edits(visit, desk):
    case = desk.file()
    mine, theirs = (visit(who).open(f"/cases/{case}/amend") for who in ("officer", "colleague"))
    theirs.submit({"phone": "04-0000"})
    conflict = mine.submit({"model": "SH-153"})
    assert (conflict.status, "Telephone: — → 04-0000" in conflict.text) == (409, True)
    conflict.submit()
    assert (desk.case(case).application.phone, desk.case(case).application.model) == ("04-0000", "SH-153")


def test_what_was_typed_survives_the_case_being_submitted_meanwhile(visit, desk):
    case = desk.case_at("testing")
    page = visit().open(f"/cases/{case}/sheets/turning")
    desk.do(case, "submit")
    refused = page.submit({"turning.0.left_m": "2.55", "reason": "誤植"})
    assert (refused.status, refused.fields()["turning.0.left_m"]) == (409, "2.55")


def test_a_further_charge_goes_in_a_spare_row(visit, desk):
    case = desk.case_at("testing")
    page = visit().open(f"/cases/{case}/sheets/battery")
    page = page.submit({"battery.2.charge": "1", "battery.2.distance_km": "35", **OBSERVED})
    assert "repeats row 1" in page.text
    assert (page.fields()["battery.0.distance_km"], page.fields()["battery.1.distance_km"]) == ("36.2", "35")
    page.submit({"battery.1.charge": "2"}).submit()
    assert [row["distance_km"] for row in desk.case(case).recorded(TS11)["battery"]] == ["36.2", "35"]


def test_a_correction_and_a_retest_leave_the_old_values_in_sight(visit, desk):
    case, officer = desk.case_at("testing"), visit()
    officer.open(f"/cases/{case}/sheets/braking").submit(
        {"braking.1.left_m": "2.78", "reason": "誤植"}
    ).submit()
    assert "Left drag (full): 1.78 → 2.78" in officer.open(f"/cases/{case}").text
    officer.open(f"/cases/{case}/retest").submit({"sheets": ["braking"], "reason": "更換來令片"})
    assert "Left drag (full) 2.78 m ≤ 2.16 m -0.62 m Fail" in officer.open(f"/cases/{case}/attempts").text


def test_a_sheet_says_not_saved_only_of_what_is_being_typed(visit, desk):
    officer, address = visit(), f"/cases/{desk.case_at('testing')}/sheets/braking"
    page = officer.open(address)
    assert ("Pass" in page.soup.select_one("#outcomes").text, "Not saved yet" in page.text) == (True, False)
    typed = officer.client.post(f"{address}/preview", data=page.fields())
    assert "Not saved yet" in typed.json["parts"]["outcomes"]
