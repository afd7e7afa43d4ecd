from datetime import UTC, datetime

from icalendar import Calendar

from tests.support.days import book, on_day

AWKWARD = "南投縣名間鄉; 大坑村, 產業道路 \\n END:VEVENT " + "坡" * 60


def events_in(answer):
    assert (answer.status_code, answer.mimetype) == (200, "text/calendar")
    assert max(map(len, answer.data.split(b"\r\n"))) <= 75
    return Calendar.from_ical(answer.data).walk("VEVENT")


def test_a_moved_day_keeps_its_id_and_its_place_stays_text(desk, api):
    day = book(desk, desk.case_at("registered"), place=AWKWARD)
    on_day(desk, day, "move", starts_at="112/07/04 09:00", ends_at="112/07/04 12:00", reason="下雨")
    (event,) = events_in(api("admin").get("/bookings.ics"))
    assert (event["uid"], event["sequence"], event["location"]) == (str(day), 1, AWKWARD)
    assert (event.start, event.end) == tuple(datetime(2023, 7, 4, hour, tzinfo=UTC) for hour in (1, 4))
    assert events_in(api("rival").get("/bookings.ics")) == []
    on_day(desk, day, "cancel", reason="撤銷")
    assert events_in(api("admin").get("/bookings.ics")) == []


def test_a_feed_gives_ones_own_days_until_it_is_revoked_and_its_secret_is_not_kept(desk, app, api, visit):
    case = desk.case_at("registered")
    book(desk, case, place="甲地")
    book(desk, case, "112/07/04 09:00", "112/07/04 12:00", "乙地", people=["colleague"])

    def read(url):
        return app.test_client().get(url.removeprefix("https://lab.example"))

    feeds = {who: api(who).post("/feed", {}).json["url"] for who in ("colleague", "applicant", "rival")}
    places = {who: [each["location"] for each in events_in(read(url))] for who, url in feeds.items()}
    assert places == {"colleague": ["乙地"], "applicant": ["甲地", "乙地"], "rival": []}
    assert "承辦" not in read(feeds["applicant"]).text
    stored = b"".join(file.read_bytes() for file in desk.lab.settings.home.glob("agricert.sqlite3*"))
    assert feeds["colleague"].rpartition("/")[2].removesuffix(".ics").encode() not in stored

    colleague = visit("colleague")
    renewed = colleague.open("/calendar").press("Make a new address").soup.select_one(".secret").text
    assert [read(url).status_code for url in (feeds["colleague"], renewed)] == [404, 200]
    colleague.open("/calendar").press("Revoke the address")
    desk.disable("rival")
    assert [read(url).status_code for url in (renewed, feeds["rival"], feeds["applicant"])] == [404, 404, 200]
