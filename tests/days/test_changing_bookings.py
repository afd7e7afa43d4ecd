"""What a person was shown decides what their answer covers."""

import pytest

from service.cases.actions import ACTIONS
from service.cases.intake import ReassignInput
from tests.support.days import book, days_of, instrument, on_day

MORNING = {"starts_at": "112/07/03 09:00", "ends_at": "112/07/03 12:00"}
TO_THE_COLLEAGUE = {"lead": "colleague", "reason": "輪調"}


@pytest.fixture
def case(desk):
    return desk.case_at("registered")


@pytest.fixture
def other(desk, case):
    """Case 112-002, which the colleague leads."""
    other = desk.case_at("registered")
    desk.do(other, "reassign", **TO_THE_COLLEAGUE)
    return other


def noted(api):
    items = api("auditor").get("/audit/events?type=booked_despite").json["items"]
    return [each["details"]["reason"] for each in items]


def test_the_page_warns_that_a_new_lead_is_booked_elsewhere(desk, api, visit, case, other):
    book(desk, case), book(desk, other)
    form = visit().open(f"/cases/{case}/reassign")
    assert not form.soup.find(id="despite")
    form = form.submit(TO_THE_COLLEAGUE)
    assert (form.status, "承辦乙 is already booked for case 112-002" in form.text) == (409, True)
    assert desk.case(case).lead.name == "承辦甲"
    form.submit({"despite": "同一場地"})
    assert (desk.case(case).lead.name, noted(api)) == ("承辦乙", ["同一場地"])


def test_a_program_still_changes_the_lead_and_the_clash_is_on_record(desk, api, visit, case, other):
    days = book(desk, case), book(desk, other)
    body = {"version": desk.case(case).version, **TO_THE_COLLEAGUE}
    assert api().post(f"/cases/{case}/reassign", {**body, "warnings_seen": "none"}).status_code == 409
    assert api().post(f"/cases/{case}/reassign", body).status_code == 200
    assert noted(api) == [""]
    for day in days:
        assert "承辦乙 is already booked" in visit().open(f"/bookings/{day}").soup.select_one(".warning").text
    assert "already booked" not in visit("applicant").open(f"/bookings/{days[0]}").text


def test_a_day_that_is_over_or_cancelled_does_not_stop_a_change_of_lead(desk, api, case, other):
    for each in (case, other):
        book(desk, each, "111/07/03 09:00", "12:00", despite="補登")
    on_day(desk, book(desk, case), "cancel", reason="下雨")
    book(desk, other)
    desk.do(case, "reassign", **TO_THE_COLLEAGUE, warnings_seen="none")
    assert noted(api) == ["補登", "補登"]


@pytest.mark.parametrize("is_a_move", [False, True])
def test_a_reason_for_a_lapse_does_not_answer_a_clash_that_came_later(
    desk, api, visit, case, other, is_a_move
):
    instrument(desk, "T-1", valid_until="112/07/01")
    path = f"/cases/{case}/book"
    if is_a_move:
        path = f"/bookings/{book(desk, case, '112/06/20 09:00', '12:00')}/move"
    typed = {**MORNING, "place": "甲", "instruments": ["T-1"], **({"reason": "下雨"} if is_a_move else {})}
    form = visit().open(path).submit(typed)
    assert "no valid calibration" in form.text
    book(desk, other, people=["officer"])
    form = form.submit({"despite": "測定前會送校"})
    assert (form.status, "already booked for case 112-002" in form.text, noted(api)) == (409, True, [])
    assert form.submit().status == 200
    assert noted(api) == ["測定前會送校"]


def test_a_program_may_say_which_warnings_its_reason_answers(desk, api, case, other):
    instrument(desk, "T-1", valid_until="112/07/01")
    body = {"version": desk.case(case).version, **MORNING, "place": "甲", "instruments": ["T-1"]}

    def send(**more):
        return api().post(f"/cases/{case}/book", {**body, **more})

    lapse = send().json["warnings_seen"]
    clashing = book(desk, other, people=["officer"])
    both = send(despite="會送校", warnings_seen=lapse)
    assert both.status_code == 409
    on_day(desk, clashing, "cancel", reason="改期")
    assert send(despite="會送校", warnings_seen=both.json["warnings_seen"]).status_code == 200


@pytest.mark.parametrize("end", ["112/07/04 12:00", "mistyped"])
def test_a_stale_form_keeps_what_a_colleague_added(desk, visit, case, end):
    for code in ("T-1", "T-2", "T-3"):
        instrument(desk, code)
    day = book(desk, case, instruments=["T-1"])
    form = visit().open(f"/bookings/{day}/move")
    added = {"people": ["colleague"], "instruments": ["T-1", "T-2"]}
    on_day(desk, day, "move", "colleague", **MORNING, **added, reason="加派人手")
    typed = {"starts_at": "112/07/04 09:00", "ends_at": end, "instruments": ["T-3"], "reason": "下雨"}
    form = form.submit(typed)
    assert (form.status in (409, 422), "加派人手" in form.text) == (True, True)
    form.submit({"ends_at": "112/07/04 12:00"})
    plan = days_of(desk, case)[0].plan
    assert (plan.starts_at.day, [each.name for each in plan.people]) == (4, ["承辦乙"])
    assert [each.code for each in plan.instruments] == ["T-2", "T-3"]


def test_a_program_that_sends_changes_is_told_of_any_change(desk, api, case):
    day = book(desk, case)
    seen = api().get(f"/bookings/{day}").json
    on_day(desk, day, "move", **MORNING, people=["colleague"], reason="加派人手")
    body = {**MORNING, "place": "乙", "reason": "換場地", "revision": seen["revision"]}
    assert api().post(f"/bookings/{day}/move", {**body, "changes": seen["changes"]}).status_code == 409
    assert api().post(f"/bookings/{day}/move", body).status_code == 200


def test_a_key_stored_before_the_new_fields_existed_still_matches():
    sent = {"version": 9, **TO_THE_COLLEAGUE}
    assert ACTIONS["reassign"].fingerprinted("a", vars(ReassignInput.read(sent))) == ("a/reassign", sent)
