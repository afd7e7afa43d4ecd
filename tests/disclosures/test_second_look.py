from io import BytesIO

from tests.support.samples import picture

ENTRY = {"observed_on": "112/05/12", "place": "試驗場"}
SKID = {"braking.0.top_speed_kmh": "17.6", "braking.0.left_m": "3.0"}
LOOK = "Please take a second look"


def test_a_failing_value_is_saved_only_after_a_second_look_and_keeps_its_photo(desk, visit):
    case = desk.case_at("sampled")
    page = visit().open(f"/cases/{case}/sheets/braking")
    page = page.submit(ENTRY | SKID | {"photos": (BytesIO(picture()), "輪跡.png")})
    assert (LOOK in page.text, "3.00 m (must be ≤ 2.64 m)" in page.text) == (True, True)
    page = page.submit({"braking.0.left_m": "2.9"})
    assert ("2.90 m" in page.text, LOOK in page.text, "braking" in desk.case(case).sheets) == (
        True,
        True,
        False,
    )
    assert "is saved" in page.submit().text
    (entry,) = desk.case(case).sheets["braking"].entries
    assert (entry.rows[0]["left_m"], [photo.name for photo in entry.photos]) == ("2.9", ["輪跡.png"])


def test_a_slip_mended_at_the_second_look_leaves_no_trace(desk, visit, questions):
    case = desk.case_at("sampled")
    page = visit().open(f"/cases/{case}/sheets/braking").submit(ENTRY | SKID)
    assert "is saved" in page.submit({"braking.0.left_m": "2.21"}).text
    assert questions(case) == []


def test_a_failure_that_is_already_saved_is_not_asked_about_again(desk, visit):
    case = desk.case_at("testing", {"braking.empty.left_m": "3.0"})
    assert "is saved" in visit().open(f"/cases/{case}/sheets/braking").submit({"note": "已複測"}).text


def test_closing_a_run_with_an_abnormal_fault_asks_for_a_second_look(desk, visit):
    run = desk.start_run(desk.case_at("sampled"))
    desk.tap(run, "stop", 480, meter="120")
    found = {"run.0.load_kg": "1010", "run.0.abnormal_fault": "true", "run.0.abnormal_wear": "false"}
    page = visit().open(f"/runs/{run}/close").submit(found | {"place": "廠區"})
    assert (LOOK in page.text, desk.run(run).status) == (True, "stopped")
    page.submit()
    assert desk.run(run).status == "closed"
