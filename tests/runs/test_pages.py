"""What a run's pages say. TS11 asks for 480 minutes of work and allows 53⅓ of repairs; the range is 36 km."""

import pytest

FOUND = {
    "run.0.load_kg": "1010",
    "run.0.abnormal_fault": "false",
    "run.0.abnormal_wear": "false",
    "place": "廠區",
}


def second_look(page):
    return [each.text for each in page.soup.select("[role=alert].warning li")]


def battery_retest(desk):
    case = desk.case_at("testing", {"battery.1.distance_km": "30"})
    desk.do(case, "retest", sheets=["battery"], reason="換電池")
    return desk.start_run(case)


@pytest.mark.parametrize(
    ("cause", "minutes", "meter", "words"),
    [
        ("flat_battery", 5, "30", "30.0 km (must be ≥ 36 km)"),
        ("fault", 53.4, "30", "Share of repairs, 10.01% (must be ≤ 10%)"),
        ("fault", 53.3, "30", None),
        ("flat_battery", 5, "36", None),
    ],
)
def test_closing_asks_for_a_second_look_at_what_the_taps_fail(desk, visit, cause, minutes, meter, words):
    run = desk.start_run(desk.case_at("sampled"))
    desk.tap(run, "pause", 120, cause=cause, meter=meter)
    desk.tap(run, "resume", minutes)
    desk.tap(run, "stop", 360, meter="120")
    page = visit().open(f"/runs/{run}/close").submit(FOUND)
    assert [each[-len(words) :] for each in second_look(page)] == [words] * bool(words)
    if words:
        assert desk.run(run).status == "stopped"
        page.submit()
    assert desk.run(run).status == "closed"


def test_the_second_look_counts_the_meter_that_is_typed_at_the_close(desk, visit):
    desk.tap(run := battery_retest(desk), "pause", 120, cause="flat_battery")
    desk.tap(run, "stop", 1)
    page = visit().open(f"/runs/{run}/close").submit(FOUND | {"meter": "3.8"})
    assert ["3.8 km (must be ≥ 36 km)" in each for each in second_look(page)] == [True]
    page.submit({"meter": "38"})
    assert desk.run(run).status == "closed"


def test_a_short_run_is_named_once_and_a_retests_long_repair_too(desk, visit):
    desk.tap(run := desk.start_run(desk.case_at("sampled")), "stop", 479.7, meter="120")
    page = visit().open(f"/runs/{run}/close").submit(FOUND)
    assert second_look(page) == ["The run is too short: 479.7 min of the 480 min required."]
    desk.tap(run := battery_retest(desk), "pause", 150, cause="fault")
    desk.tap(run, "stop", 60, meter="38")
    page = visit().open(f"/runs/{run}/close").submit(FOUND)
    assert second_look(page) == ["Repairs took 60 min (must be ≤ 53.3 min)"]


@pytest.mark.parametrize(
    ("minutes", "words"),
    [
        (10, "2.0% 上限 10%（0:53:20）：已用 0:10:00，尚餘 0:43:20"),
        (53.4, "10.01% 上限 10%（0:53:20）：已用 0:53:24，超過 0:00:04"),
    ],
)
def test_the_page_says_how_much_repair_time_is_left(desk, visit, minutes, words):
    desk.tap(run := desk.start_run(desk.case_at("sampled")), "pause", 480, cause="fault")
    desk.tap(run, "stop", minutes)
    share = visit("officer", "zh-TW").open(f"/runs/{run}").soup.select_one("#share").parent
    assert " ".join(share.text.split()) == words


def test_a_retest_of_the_battery_alone_is_not_asked_for_eight_hours(desk, visit, api):
    desk.tap(run := battery_retest(desk), "note", 481, meter="100")
    officer = visit()
    for path in (f"/runs/{run}", "/runs/", "/"):
        page = officer.open(path)
        assert ("8:00:00" in page.text, "Time left" in page.text, page.soup.select("progress")) == (
            False,
            False,
            [],
        )
    desk.tap(run, "abandon", reason="r")
    assert "length" not in [each.kind for each in desk.run(run).milestones]
    listed = api().get("/runs")
    assert [each["required_min"] for each in listed.json["items"]] == [None]
