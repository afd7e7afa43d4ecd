from datetime import timedelta

from playwright.sync_api import expect

from tests.support.processes import eventually


def test_taps_made_with_no_signal_are_kept_with_their_times_and_sent_once(browse, desk):
    case = desk.case_of("ts118/unmanned")
    page = browse("officer", width=375)
    page.clock.install()
    page.goto(f"/cases/{case}")
    page.get_by_role("link", name="開始連續作業").click()
    page.get_by_role("button", name="開始連續作業").click()
    run, started = desk.case(case).open_run, desk.now
    eventually(
        lambda: page.evaluate("navigator.serviceWorker.controller && localStorage.getItem('clock-offset')")
    )
    for button in page.locator(".taps > button:visible").all():
        box = button.bounding_box()
        assert (box["height"] >= 48, box["y"] + box["height"] <= 800) == (True, True)
    page.reload()

    page.context.set_offline(True)
    page.context.route("**/*", lambda route: route.abort())
    page.clock.fast_forward("40:00")
    page.get_by_role("button", name="故障").click()
    page.clock.fast_forward("10:00")
    page.reload()
    page.get_by_role("button", name="繼續作業").click()
    expect(page.locator("#unsent li")).to_have_count(2)
    expect(page.locator("#working")).to_contain_text("0:40:")
    assert len(desk.run(run).entries) == 1

    desk.now += timedelta(minutes=55)
    page.context.unroute("**/*")
    # The first answer is lost on its way back, so the phone must send that tap again.
    page.route("**/pause", lambda route: (route.fetch(), route.abort()), times=1)
    page.context.set_offline(False)
    eventually(lambda: page.clock.fast_forward(10_000) or len(desk.run(run).entries) == 3)
    expect(page.locator("#unsent")).to_be_hidden()
    entries = desk.run(run).entries
    assert [(entry.kind, (entry.tap.at - started) // timedelta(minutes=1)) for entry in entries] == [
        ("start", 0),
        ("pause", 40),
        ("resume", 50),
    ]


def test_a_refused_tap_stays_in_sight_and_a_run_is_closed_from_the_phone(browse, desk):
    case = desk.case_of("ts101/manual")
    run = desk.start_run(case, meter=100)
    desk.now += timedelta(minutes=121)
    page = browse("officer", width=375)
    page.goto(f"/runs/{run}")
    page.get_by_label("計量讀數").fill("90")
    page.get_by_role("button", name="記下").click()
    expect(page.locator("#unsent")).to_contain_text("100")
    page.get_by_role("button", name="捨棄").click()
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_label("計量讀數").fill("4,200")
    page.get_by_role("button", name="停止作業").click()
    expect(page.locator("#record")).to_contain_text("4200")
    page.get_by_role("link", name="檢查並結束").click()
    for name in ("abnormal_fault", "abnormal_wear"):
        page.locator(f'[name="run.0.{name}"]').select_option("false")
    page.fill("#place", "溫室")
    page.locator("main form button.primary").click()
    expect(page.get_by_role("status")).to_be_visible()
    assert desk.queries().case(case).evaluation.criteria["continuous_run"].outcome == "pass"


def test_a_double_tap_counts_once_and_a_slip_in_the_reading_keeps_the_pause(browse, desk):
    run = desk.start_run(desk.case_of("ts101/manual"))
    page = browse("officer", width=375)
    page.goto(f"/runs/{run}")
    page.get_by_label("計量讀數").fill("5oo")
    page.get_by_role("button", name="補料").dblclick(delay=50)
    expect(page.locator("#unsent")).to_contain_text("5oo")
    expect(page.get_by_role("button", name="繼續作業")).to_be_enabled()
    eventually(lambda: len(desk.run(run).entries) > 1)
    assert [(each.kind, each.tap.note) for each in desk.run(run).entries] == [("start", ""), ("pause", "5oo")]


def test_a_tap_that_an_earlier_release_left_on_the_phone_is_sent(browse, desk):
    run = desk.start_run(desk.case_at("sampled"))
    desk.now += timedelta(minutes=30)
    fields = {"request_key": "old", "at": (desk.now - timedelta(minutes=10)).isoformat(), "cause": "fault"}
    tap = {"url": f"/runs/{run}/pause", "fields": fields, "label": "故障", "becomes": "paused", "order": 1}
    page = browse("officer", width=375)
    key = f"tap/{desk.people['officer'].id}/old"
    page.evaluate("([key, tap]) => localStorage.setItem(key, JSON.stringify(tap))", [key, tap])
    page.reload()
    eventually(lambda: len(desk.run(run).entries) == 2)
    assert desk.run(run).progress(desk.now).repairs == timedelta(minutes=10)
