import json
from datetime import timedelta

import pytest
from sqlalchemy import select

from domain.refusals import Reason
from service.notifications.endpoints import Webhooks
from service.operations.rebuild import rebuild
from service.proof.read_models import differing_tables
from service.scheduler.due_dates import announce_due
from service.store.tables import deliveries
from service.wording.language import say
from tests.support.days import book, days_of, instrument, on_day

MOVED = {"starts_at": "112/07/04 09:00", "ends_at": "112/07/04 12:00", "reason": "下雨"}


@pytest.fixture
def case(desk):
    return desk.case_at("registered")


@pytest.fixture
def other(desk):
    """A case of another maker, which another officer leads."""
    case = desk.case_at("registered", tax_id="00000022")
    desk.do(case, "reassign", lead="colleague", reason="輪調")
    return case


@pytest.fixture
def told(desk):
    Webhooks(desk.lab, desk.people["applicant"]).add({"url": "https://maker.example/hook"})

    def read():
        with desk.lab.store.reading() as work:
            bodies = work.db.scalars(select(deliveries.c.body).order_by(deliveries.c.position)).all()
        return [each for each in map(json.loads, bodies) if each["type"].startswith("case.day_")]

    return read


def test_the_lead_cannot_be_in_two_bookings_at_once_but_back_to_back_is_no_clash(desk, api, case):
    def ask(start, end, **more):
        body = {"starts_at": f"2023-07-03T{start}+08:00", "ends_at": f"2023-07-03T{end}+08:00", **more}
        return api().post(f"/cases/{case}/book", {"version": desk.case(case).version, "place": "甲", **body})

    first = ask("09:00", "12:00")
    assert (first.status_code, first.json["version"]) == (200, desk.case(case).version)
    clash = ask("11:59", "13:00")
    assert (clash.status_code, clash.json["code"]) == (409, "booking_objected")
    assert "承辦甲 is already booked for case 112-001" in clash.json["detail"]
    assert ask("12:00", "13:00").status_code == 200
    assert ask("08:00", "14:00", despite="同一場地").status_code == 200
    assert ask("15:00", "16:00", version=1).json["code"] == "version_conflict"
    items = api("admin").get("/bookings?limit=2").json
    rest = api("admin").get(f"/bookings?cursor={items['next']}").json
    assert [(each["starts_at"], each["case_id"]) for each in items["items"] + rest["items"]] == [
        (f"2023-07-03T{hour}:00:00+08:00", str(case)) for hour in ("08", "12", "09")
    ]
    (noted,) = api("auditor").get("/audit/events?type=booked_despite").json["items"]
    assert noted["details"]["reason"] == "同一場地"


@pytest.mark.parametrize("shared", [{"people": ["officer"]}, {"instruments": ["t-1"]}])
def test_booking_and_moving_meet_the_same_guard(desk, refused, case, other, shared):
    instrument(desk, "T-1")
    book(desk, case, instruments=["T-1"])
    book(desk, other, "112/07/03 09:00", "112/07/03 09:30")
    with refused(Reason.BOOKING_OBJECTED, other):
        book(desk, other, "112/07/03 10:00", "112/07/03 11:00", **shared)
    later = book(desk, other, "112/07/04 10:00", "112/07/04 11:00", **shared)
    back = {"starts_at": "112/07/03 10:00", "ends_at": "112/07/03 11:00", "reason": "提前"}
    with refused(Reason.BOOKING_OBJECTED, other):
        on_day(desk, later, "move", **back)
    assert on_day(desk, later, "move", **back, despite="輪流使用").revision == 1


def test_a_past_day_needs_a_reason_and_an_end_needs_no_date(desk, refused, case):
    with refused(Reason.BOOKING_OBJECTED, case):
        book(desk, case, "111/07/03 09:00", "12:00")
    book(desk, case, "111/07/03 09:00", "12:00", despite="事後補登")
    assert days_of(desk, case)[0].plan.ends_at.isoformat() == "2022-07-03T04:00:00+00:00"


def test_a_calibration_must_last_to_the_bookings_last_day(desk, refused, case, english):
    instrument(desk, "T-1", valid_until="112/07/03")
    day = book(desk, case, "112/07/03 20:00", "112/07/04 00:00", instruments=["T-1"])
    with refused(Reason.BOOKING_OBJECTED, case) as caught:
        on_day(desk, day, "move", starts_at="112/07/03 20:00", ends_at="112/07/04 00:01", reason="延長")
    assert "T-1 碼錶 has no valid calibration on 2023-07-04" in say(caught.value.explanation)


def test_a_booking_with_the_run_must_last_the_eight_hours_of_the_clause(desk, refused, case):
    with refused(Reason.BOOKING_OBJECTED, case):
        book(desk, case, "112/07/03 09:00", "112/07/03 16:59", sheets=["run"])
    day = book(desk, case, "112/07/03 09:00", "112/07/03 17:00", sheets=["run"])
    with refused(Reason.BOOKING_OBJECTED, case):
        on_day(desk, day, "move", **MOVED)
    on_day(desk, day, "move", **MOVED, sheets=["braking"])
    assert days_of(desk, case)[0].plan.sheets == ["braking"]


@pytest.mark.parametrize(
    ("reason", "given"),
    [
        (Reason.IMPOSSIBLE_DATE, {"end": "112/07/03 09:00"}),
        (Reason.IMPOSSIBLE_DATE, {"end": "113/07/03 12:00"}),
        (Reason.NOT_AN_OFFICER, {"people": ["applicant"]}),
        (Reason.SHEET_NOT_APPLICABLE, {"sheets": ["brakes"]}),
        (Reason.UNKNOWN_INSTRUMENT, {"instruments": ["X"]}),
    ],
)
def test_a_slip_is_refused_whatever_the_reason(desk, refused, case, reason, given):
    with refused(reason, case):
        book(desk, case, **given, despite="照排")


def test_a_cancelled_day_a_closed_case_and_a_new_lead_each_free_the_old_lead(desk, refused, case):
    on_day(desk, book(desk, case), "cancel", reason="廠商缺料")
    book(desk, case)
    desk.do(case, "withdraw", reason="撤回")
    book(desk, second := desk.case_at("registered"))
    desk.do(second, "reassign", lead="colleague", reason="輪調")
    book(desk, third := desk.case_at("registered"))
    with refused(Reason.BOOKING_OBJECTED, third):
        on_day(
            desk,
            days_of(desk, third)[0].id,
            "move",
            **{**MOVED, "starts_at": "112/07/03 09:00"},
            people=["colleague"],
        )
    with desk.lab.store.writing() as work:
        assert differing_tables(work.db) == []
        rebuild(work.db)
    assert [each.status for each in days_of(desk, case)] == ["cancelled", "cancelled"]


def test_the_makers_answer_leaves_the_version_alone_and_lapses_with_a_move(desk, api, refused, case, told):
    day, version = book(desk, case), desk.case(case).version
    assert api("rival").post(f"/bookings/{day}/confirm", {}).status_code == 404
    assert api("applicant").post(f"/bookings/{day}/ask", {"note": "四日較好"}).json["case_version"] == version
    assert api().get(f"/bookings/{day}").json["asked"] == "四日較好"
    assert on_day(desk, day, "move", **MOVED).status == "booked"
    with refused(Reason.VERSION_CONFLICT, case):
        on_day(desk, day, "confirm", "applicant", revision=0)
    receipt = on_day(desk, day, "confirm", "applicant", revision=1)
    assert (receipt.status, receipt.case_version) == ("confirmed", version + 1)
    assert [(each["type"], each["data"].get("reason")) for each in told()] == [
        ("case.day_booked", None),
        ("case.day_moved", "下雨"),
    ]


def test_the_reminder_comes_once_the_day_before_and_again_after_a_move(desk, case, told):
    day = book(desk, case, "112/06/07 10:00", "112/06/07 12:00")
    on_day(desk, book(desk, case, "112/06/07 08:00", "112/06/07 09:00"), "cancel", reason="不需要")

    def reminders_after(**waited):
        desk.now += timedelta(**waited)
        version = desk.case(case).version
        announce_due(desk.lab)
        assert desk.case(case).version == version
        return [each["data"]["starts_at"] for each in told() if each["type"] == "case.day_reminded"]

    assert reminders_after(hours=23) == []
    assert reminders_after(hours=2) == reminders_after(hours=2) == ["2023-06-07T02:00:00+00:00"]
    on_day(desk, day, "move", starts_at="112/06/08 10:00", ends_at="112/06/08 12:00", reason="下雨")
    assert reminders_after(hours=24)[1:] == ["2023-06-08T02:00:00+00:00"]


def test_the_pages_ask_for_a_reason_only_after_a_clash_and_tell_the_maker_nothing_of_it(
    desk, visit, case, other
):
    book(desk, other, people=["officer"])
    form = visit().open(f"/cases/{case}/book")
    assert not form.soup.find(id="despite")
    form = form.submit({"starts_at": "112/07/03 10:00", "ends_at": "112/07/03 11:00", "place": "<b>山坡</b>"})
    assert (form.status, "112-002" in form.text) == (409, True)
    assert "<b>山坡</b>" in form.submit({"despite": "順路"}).text
    maker, (day,) = visit("applicant"), days_of(desk, case)
    for path in ("/", f"/cases/{case}", f"/bookings/{day.id}", "/calendar?day=2023-07-01"):
        text = maker.open(path).text
        assert [each in text for each in ("<b>山坡</b>", "112-002", "順路")] == [True, False, False], path
    assert "Confirmed by the maker" in maker.open(f"/bookings/{day.id}/confirm").submit().text
    moved = visit().open(f"/bookings/{day.id}/move").submit(MOVED)
    assert [each in moved.text for each in ("Not yet confirmed", "下雨", "順路")] == [True] * 3
