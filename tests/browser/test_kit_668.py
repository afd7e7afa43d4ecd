"""The published report's two test days, on a phone with no signal."""

import re
from datetime import datetime

import pytest
from playwright.sync_api import expect

from domain.taiwan import TAIPEI
from service.wording.evaluation import evaluation_json
from tests.browser.phone import Phone
from tests.support.days import days_of, instrument
from tests.support.processes import eventually
from tests.support.samples import SLIPS_668, SPEEDS_668, TS11, UNITS, picture, recorded

SHEETS = TS11.sheets
# The published report's places.
LEVEL, HILL, ROAD = "台中市霧峰區中正路189號", "南投縣名間鄉大坑村", "南投市彰南路一段187號"


@pytest.fixture
def phone(chromium, site, tmp_path, desk):
    with Phone(chromium, site, tmp_path, desk) as held:
        yield held


def at(desk, phone, *moment):
    desk.now = datetime(2023, *moment, tzinfo=TAIPEI)
    phone.page.clock.set_system_time(desk.now)


def book_on_the_page(phone, case, start, end, place, sheets):
    page = phone.page
    page.goto(f"/cases/{case}")
    phone.follow("排定測定日")
    for name, value in {"starts_at": start, "ends_at": end, "place": place}.items():
        page.fill(f"#{name}", value)
    for value in (*sheets, "T-1"):
        page.locator(f"input[value={value}]").check()
    phone.press("排定測定日")
    expect(page.locator("#days")).to_contain_text(place)


def test_report_668_is_booked_entered_with_no_signal_and_sent_once_after_a_restart(desk, phone):
    rows, page = recorded(), phone.page
    desk.now = datetime(2023, 4, 13, 16, tzinfo=TAIPEI)
    case = desk.case_at("registered")
    instrument(desk, "T-1")
    level = ["build", "safety", "travel", "turning", "braking", "rollover"]
    book_on_the_page(phone, case, "112/04/14 09:00", "112/04/14 17:00", LEVEL, level)
    book_on_the_page(
        phone, case, "112/05/12 08:00", "112/05/12 18:00", ROAD, ["travel", "slope", "run", "battery"]
    )
    first, second = (each.id for each in days_of(desk, case))
    at(desk, phone, 4, 13, 16)
    phone.open_kit(second)
    phone.open_kit(first)
    version = desk.case(case).version

    phone.signal(False)
    at(desk, phone, 4, 14, 9)
    page.reload()
    phone.follow("修改")
    page.fill("#conditions", "柏油路面，晴")
    phone.check()
    phone.save()
    phone.follow("現場抽籤")
    for number, unit in enumerate(UNITS):
        page.fill(f"#chassis-{number}", unit["chassis"])
        page.fill(f"#motor-{number}", unit["motor"])
    page.locator("[name=drawn]").nth(1).check()
    page.fill("#witness", "見證甲")
    phone.check()
    phone.save()
    for name in ("survey", *level):
        phone.enter(SHEETS[name], rows[name][:4])
    phone.screen("#remark/build")
    page.set_input_files("#photos", {"name": "外觀.png", "mimeType": "image/png", "buffer": picture()})
    expect(page.get_by_role("status")).to_contain_text("外觀.png")
    phone.screen("#leave")
    expect(page.locator(".steps").nth(1).locator("li")).to_have_text([re.compile("上坡|下坡")] * 4)
    phone.check()

    at(desk, phone, 5, 12, 8)
    phone.restart()
    page = phone.page
    page.goto("/")
    phone.follow("5月12日")
    for name in ("travel", "slope"):
        page.locator(f"a[href='#sheet/{name}']").click()
        expect(page.locator("h1")).not_to_contain_text("測定日")
        phone.follow("修改")
        page.fill("#place", HILL)
        phone.save()
        phone.screen("#")
    phone.enter(SHEETS["travel"], rows["travel"][4:], first=4)
    phone.enter(SHEETS["slope"], rows["slope"])
    phone.screen("#run")
    # The clock stands still between taps, so that the run lasts just what the report prints.
    page.clock.pause_at(datetime(2023, 5, 12, 9, 0, 3, tzinfo=TAIPEI))
    phone.save()
    phone.tap("電量用盡", 143, "36.2")
    for pause, work in ((4, 115), (3, 115)):
        phone.tap("繼續作業", pause)
        phone.tap("有餘電即換", work)
    phone.tap("繼續作業", 3)
    page.reload()
    phone.tap("停止作業", 110, "123.2")
    expect(page.get_by_role("timer")).to_have_text("8:03:00")
    page.clock.resume()
    phone.check()
    phone.follow("檢查並結束")
    phone.type_row({name: rows["run"][0][name] for name in ("load_kg", "abnormal_fault", "abnormal_wear")})
    phone.save()
    phone.screen("#leave")
    expect(page.get_by_text("沒有未填的欄位")).to_be_visible()

    desk.now = datetime(2023, 5, 12, 19, tzinfo=TAIPEI)
    phone.restart()
    page = phone.page
    page.goto(f"/kit/{second}#leave")
    expect(phone.waiting()).to_have_count(27)
    assert desk.case(case).version == version
    phone.signal(True)
    phone.follow("重新登入")
    # The photo's answer is lost on its way back, so the phone must send it again.
    lost = []
    page.route("**/kit/remark", lambda route: (lost.append(route.fetch().ok), route.abort()), times=1)
    phone.sign_in("officer")
    eventually(lambda: page.clock.fast_forward(10_000) or (lost and page.locator("#unsent").is_hidden()))

    view = desk.queries().case(case)
    figures = evaluation_json(view.evaluation)
    assert [row["speed_kmh"] for row in figures["readings"]["travel"]] == SPEEDS_668
    assert [row["slip_pct"] for row in figures["readings"]["travel"]] == SLIPS_668
    assert (figures["readings"]["run"]["working_min"], figures["verdict"], figures["missing"]) == (
        "483",
        "pass",
        [],
    )
    assert [row["distance_km"] for row in figures["readings"]["battery"]] == ["36.2"]
    assert (view.case.draw.unit.chassis, view.review.disclosures, lost) == ("E-02", [], [True])
    entries = {name: record.entries for name, record in view.case.sheets.items()}
    assert [(str(each.observation.observed_on), each.observation.place) for each in entries["travel"]] == [
        *[("2023-04-14", LEVEL)] * 4,
        *[("2023-05-12", HILL)] * 4,
    ]
    assert (entries["run"][0].observation.place, entries["braking"][0].observation.conditions) == (
        ROAD,
        "柏油路面，晴",
    )
    assert [used.code for used in entries["slope"][0].observation.instruments] == ["T-1"]
    assert [photo.name for each in entries["build"] for photo in each.photos] == ["外觀.png"]
    # The 15 rows that were typed, and the two sheets that the run wrote.
    measured = [each for each in view.case.history if each.type == "measurement_recorded"]
    assert (len(measured), len(desk.run(view.case.runs[0]).entries)) == (17, 8)
    assert f"{measured[0].entered_at.astimezone(TAIPEI):%m/%d %H}" == "04/14 09"
    assert not {"kit_entry_received", "values_contested"} & {
        each.type for each in view.case.history[version + 2 :]
    }
