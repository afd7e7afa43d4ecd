import re
from datetime import timedelta

import pytest
from playwright.sync_api import expect

from domain.case.contested_values import contests_of
from tests.browser.phone import Phone
from tests.support.days import book, enter
from tests.support.processes import eventually
from tests.support.samples import SPEEDS_668, TS11, recorded

SHEETS = TS11.sheets
SENDING_MS = 60_000


@pytest.fixture
def phone(chromium, site, tmp_path, desk):
    with Phone(chromium, site, tmp_path, desk) as held:
        yield held


@pytest.fixture
def case(desk):
    return desk.case_at("sampled")


@pytest.fixture
def today(desk, case, phone):
    booking = book(desk, case, "112/06/05 08:00", "112/06/05 18:00")
    phone.open_kit(booking)
    return booking


def test_a_row_is_timed_and_typed_by_keyboard_and_outlives_a_reload(desk, case, phone, today):
    page = phone.page
    phone.check()
    page.locator("a[href='#sheet/travel']").press("Enter")
    expect(page.locator("h1")).to_be_focused()
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("h1")).to_contain_text("平地前進 · 空載")
    for key in ("Tab", "Tab", *"10", "Enter", "Tab"):
        page.keyboard.press(key)
    expect(page.get_by_label("測定距離 (m)")).to_have_attribute("inputmode", "decimal")
    page.clock.pause_at(desk.now + timedelta(minutes=1))
    page.keyboard.press("Space")
    page.reload()
    page.clock.fast_forward(22_770)
    page.get_by_role("button", name="停止計時").press("Space")
    page.clock.resume()
    for key in ("Tab", *"1,322", "Enter", *"1.32", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#cell-n0_m")).to_be_focused()
    expect(page.get_by_role("alert")).to_contain_text("小數點")
    phone.check()
    for key in ("Control+a", *"1.322", "Enter", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("h1")).to_contain_text("最大載重")
    phone.screen("#sheet/travel")
    expect(page.locator(".steps li").first).to_contain_text(
        f"速度 (km/h) {SPEEDS_668[0]}", timeout=SENDING_MS
    )
    assert desk.case(case).entered()["travel"] == recorded()["travel"][:1]
    phone.check()


def test_a_matrix_takes_new_lines_and_grows_across_with_no_signal(desk, phone):
    case, page = desk.case_of("ts31/broadcast"), phone.page
    phone.open_kit(book(desk, case, "112/06/05 08:00", "112/06/05 18:00"))
    phone.signal(False)
    phone.screen("#sheet/pattern")
    phone.follow("增加一列")
    page.locator("#key-material input").last.check()
    material = page.locator("#key-material input").last.get_attribute("value")
    page.fill("#key-collector", "1")
    cells = page.locator("input[id^=cell-]")
    cells.first.fill("1.5")
    page.locator("form p > button").click()
    page.keyboard.type("2.5")
    last = str(cells.count())
    phone.check()
    phone.save()
    expect(page.locator("#key-collector")).to_have_value("2")
    cells.first.fill("3.5")
    phone.save()
    phone.signal(True)
    expect(page.locator("#unsent")).to_be_hidden(timeout=SENDING_MS)
    assert [list(row.values()) for row in desk.case(case).entered()["pattern"]] == [
        [material, "1", "1", "1.5"],
        [material, "1", last, "2.5"],
        [material, "2", "1", "3.5"],
    ]


def test_a_colleagues_value_is_never_overwritten_unseen_and_a_person_chooses(desk, case, phone, today):
    page = phone.page
    phone.enter(SHEETS["slope"], [{"slope_deg": "14"}])
    phone.screen("#row/turning/%5B%5D")
    phone.type_row({"left_m": "2.15"})
    enter(desk, case, "turning", "colleague", left_m="2.51")
    page.reload()
    phone.save()
    phone.screen("#leave")
    expect(page.locator("#kit")).to_contain_text("目前紀錄為 2.51 m，另收到 2.15 m", timeout=SENDING_MS)
    expect(page.locator("h2:has-text('未達試驗條件') + ul")).to_contain_text("14")
    phone.follow("選定採用的數值")
    page.get_by_label("2.15 m").check()
    page.fill("#reason", "複量")
    phone.check()
    phone.press("選定採用的數值")
    expect(page.locator("h1")).to_contain_text("測定日")
    assert desk.case(case).entered()["turning"] == [{"left_m": "2.15"}]
    assert [each.settled.taken for each in contests_of(desk.case(case))] == [[1]]


def test_a_refused_row_stays_whole_and_is_mended_in_its_place(desk, phone):
    case, page = desk.case_of("ts11/walking-tipper"), phone.page
    phone.open_kit(book(desk, case, "112/06/05 08:00", "112/06/05 18:00"))
    phone.enter(SHEETS["tipping"], [{"lift_trials": "1", "lift_successes": "10", "strut_sound": False}])
    expect(page.locator("#unsent")).to_contain_text("正常次數不能多於測試次數", timeout=SENDING_MS)
    phone.follow("修正")
    phone.type_row({"lift_trials": "10"})
    phone.save()
    expect(page.locator("#unsent")).to_be_hidden(timeout=SENDING_MS)
    assert desk.case(case).entered()["tipping"] == [
        {"lift_trials": "10", "lift_successes": "10", "strut_sound": False}
    ]


def test_signing_out_warns_and_the_next_person_neither_sees_nor_sends_the_entries(desk, case, phone, today):
    page = phone.page
    phone.signal(False)
    phone.enter(SHEETS["braking"], [{"top_speed_kmh": "17.59", "left_m": "2.91"}])
    phone.enter(SHEETS["braking"], [])
    phone.type_row({"left_m": "2.21"})
    page.fill("#reason", "看錯捲尺")
    phone.save()
    phone.agrees = False
    phone.press("登出")
    eventually(lambda: page.evaluate("1") and phone.asked)
    assert "2 筆" in phone.asked[0]
    phone.agrees = True
    phone.press("登出")
    expect(page.locator("main")).to_have_text(re.compile("^您已在這部裝置登出"))
    assert page.evaluate("caches.keys()") == []
    phone.signal(True)
    phone.sign_in("colleague")
    phone.open_kit(today)
    phone.enter(SHEETS["braking"], [])
    expect(page.locator("#cell-left_m")).to_have_value("")
    assert (phone.waiting().count(), "braking" in desk.case(case).sheets) == (0, False)
    phone.press("登出")
    phone.sign_in("officer")
    (told,) = eventually(lambda: page.evaluate("1") and desk.queries().case(case).review.disclosures)
    assert (told.kind, told.made.actor.name, told.reason) == ("check_lifted", "承辦甲", "看錯捲尺")


def test_a_refused_draw_holds_the_readings_and_a_short_run_warns(desk, phone):
    case, page = desk.case_at("registered"), phone.page
    phone.open_kit(book(desk, case, "112/06/05 08:00", "112/06/05 18:00"))
    phone.signal(False)
    phone.screen("#draw")
    for number in range(3):
        page.fill(f"#chassis-{number}", f"X-{number}")
        page.fill(f"#motor-{number}", f"Y-{number}")
    page.locator("[name=drawn]").first.check()
    page.fill("#witness", "見證甲")
    phone.save()
    phone.enter(SHEETS["turning"], [{"left_m": "2.51"}])
    phone.screen("#run")
    phone.save()
    phone.tap("停止作業", 60, "12 km")
    assert "規定 8:00:00，目前只有 1:00:" in phone.asked[-1]
    phone.follow("檢查並結束")
    phone.type_row({"load_kg": "600", "abnormal_fault": False, "abnormal_wear": False})
    phone.save()
    assert "仍要結束嗎" in phone.asked[-1]

    desk.advance(case, "sampled")
    desk.now += timedelta(hours=2)
    phone.signal(True)
    expect(page.locator("#unsent")).to_contain_text("本案已有另一筆抽樣結果（E-01）")
    expect(phone.waiting()).to_have_count(5)
    phone.check()
    assert "turning" not in desk.case(case).sheets
    phone.press("捨棄")
    eventually(lambda: page.clock.fast_forward(10_000) or page.locator("#unsent").is_hidden())
    assert desk.case(case).sheets.keys() >= {"turning", "run"}
