"""What each of a case's commands refuses, and which field it blames."""

from copy import deepcopy
from dataclasses import replace
from datetime import timedelta
from functools import cache
from uuid import uuid4

import pytest

from domain.case import (
    Case,
    attachments,
    booking,
    contested_values,
    decision,
    edition_change,
    file_import,
    intake,
    recording,
    report_changes,
    report_text,
    retests,
    sampling,
    substitutes,
)
from domain.case.application import DocumentKind
from domain.case.draw import Occasion, Unit
from domain.case.outcome import Narrative
from domain.case.sheet_record import Change, Observation
from tests.support.in_memory import (
    APPLICATION,
    APPLIED_ON,
    COLLEAGUE,
    DAY,
    DIRECTOR,
    DRAWN_ON,
    NOW,
    OFFICER,
    REVIEWER,
    SEEN,
    TODAY,
    UNITS,
    attachment,
    case_at,
    in_words,
    record,
    refusal,
)
from tests.support.samples import TS11, recorded

FILE, TURNING = attachment(), TS11.sheets["turning"]
PLAN = booking.Plan(NOW + DAY, NOW + 2 * DAY, "試驗場", [], [], [])
TURN = {"left_m": "2.5", "right_m": "2.6"}
YESTERDAY, TOMORROW = TODAY - DAY, TODAY + DAY


@cache
def _made(stage):
    match stage:
        case "failing":
            return case_at("testing", recorded({"braking.empty.left_m": "9"}))
        case "returned":
            intake.return_for_amendment(case := case_at("filed"), OFFICER, "缺圖", TODAY)
        case "booked":
            booking.book(case := case_at("registered"), OFFICER, uuid4(), PLAN)
        case "pictured":
            record(case := case_at("sampled"), "turning", [TURN], photos=[FILE])
        case "contested":
            send(case := at("pictured"))
        case "reopened":
            report_changes.reopen(case := case_at("stamped"), DIRECTOR, "抄錯")
        case "asked":
            substitutes.request(case := case_at("stamped"), OFFICER, "A1", "A2", "相同", [])
        case _:
            return case_at(stage)
    return case


def at(stage):
    return deepcopy(_made(stage))


def booked(case):
    return next(iter(booking.bookings_of(case).values()), booking.Booking(uuid4(), PLAN, 1, NOW))


def send(case, observation=SEEN):
    change = Change([], "left_m", None, "2.7")
    contested_values.merge(case, COLLEAGUE, TS11, TURNING, [change], case.version, observation, NOW, "")


def settle(case, reason="重量過", taken=(1,)):
    contested_values.settle(case, OFFICER, TS11, contested_values.contests_of(case)[0], taken, reason)


def lot(case, units=UNITS, chassis="E-01", day=DRAWN_ON):
    sampling.record_lot(case, OFFICER, TS11, units, chassis, day, "工廠", "見證甲")


CORRECTED_UNITS = (*UNITS[:2], Unit("E-30", "M-03"))


def serials(case, reason="抄錯", units=CORRECTED_UNITS):
    sampling.correct_serials(case, OFFICER, TS11, list(units), reason)


def redate_draw(case, reason="抄錯", day=TODAY):
    sampling.correct_draw(case, OFFICER, Occasion(day, "工廠", "見證甲"), reason)


def redate(case, reason="抄錯", entry=1, **changes):
    seen = replace(SEEN, **{"observed_on": TODAY, **changes})
    recording.correct_observation(case, OFFICER, TURNING, entry, seen, reason)


def amend(case, reason="抄錯", **changes):
    intake.amend(case, OFFICER, replace(APPLICATION, **{"model": "SH-9", **changes}), reason)


def move_day(case, reason="下雨", **changes):
    booking.move(case, OFFICER, booked(case), replace(PLAN, **{"place": "工廠", **changes}), reason)


def book(case, length=DAY):
    booking.book(case, OFFICER, uuid4(), replace(PLAN, ends_at=PLAN.starts_at + length))


def retest(case, reason="已調整", sheets=("braking",)):
    retests.open_retest(case, OFFICER, TS11, sheets, reason)


def import_turning(case):
    incoming = {"turning": file_import.Incoming([TURN], SEEN)}
    file_import.import_sheets(case, OFFICER, TS11, incoming, FILE, "")


# Each with a stage at which it is carried out.
WITH_A_REASON = {
    "amend": ("accepted", amend),
    "return": ("filed", lambda case, why: intake.return_for_amendment(case, OFFICER, why, TODAY)),
    "revise fee": ("accepted", lambda case, why: intake.revise_fee(case, OFFICER, 1, TODAY, why)),
    "reassign": ("registered", lambda case, why: intake.reassign(case, OFFICER, COLLEAGUE.actor, why)),
    "move edition": ("sampled", lambda case, why: edition_change.move(case, OFFICER, TS11, TS11, why, True)),
    "move day": ("booked", move_day),
    "correct serials": ("sampled", serials),
    "correct draw": ("sampled", redate_draw),
    "correct reading": ("testing", lambda case, why: record(case, "turning", [TURN], reason=why)),
    "correct entry": ("pictured", redate),
    "settle": ("contested", settle),
    "retest": ("failing", retest),
    "withdraw document": ("accepted", lambda case, why: attachments.withdraw_document(case, OFFICER, 1, why)),
    "withdraw photo": (
        "pictured",
        lambda case, why: attachments.withdraw_photo(case, OFFICER, "turning.1.1", why),
    ),
    "send back": ("submitted", lambda case, why: decision.send_back(case, REVIEWER, why)),
    "withdraw": ("submitted", lambda case, why: decision.withdraw(case, OFFICER, why)),
    "reject": ("submitted", lambda case, why: decision.reject(case, OFFICER, why)),
    "reopen": ("stamped", lambda case, why: report_changes.reopen(case, DIRECTOR, why)),
    "keep": ("reopened", lambda case, why: report_changes.keep_report(case, DIRECTOR, deepcopy(case), why)),
    "revoke": ("stamped", lambda case, why: report_changes.revoke(case, DIRECTOR, why)),
    "answer": ("asked", lambda case, why: substitutes.answer(case, DIRECTOR, True, why, FILE)),
}
WITHOUT_ONE = {
    "attach": ("filed", lambda case: intake.attach(case, OFFICER, DocumentKind.OTHER, FILE)),
    "resubmit": ("returned", lambda case: intake.resubmit(case, OFFICER, "")),
    "report payment": ("accepted", lambda case: intake.report_payment(case, OFFICER, TODAY, "")),
    "offer": ("accepted", lambda case: sampling.offer(case, OFFICER, TS11, UNITS)),
    "draw": ("registered", lambda case: sampling.draw_from_seed(case, OFFICER, TS11, UNITS, "seed")),
    "lot": ("registered", lot),
    "book": ("registered", book),
    "import": ("sampled", import_turning),
    "check survey": ("testing", lambda case: recording.check_survey(case, OFFICER)),
    "write": ("sampled", lambda case: report_text.write(case, OFFICER, Narrative("概要"))),
    "submit": ("testing", lambda case: decision.submit(case, OFFICER, TS11, "")),
    "verdict": ("submitted", lambda case: decision.issue_verdict(case, REVIEWER, TS11, "", {}, in_words)),
    "stamp": ("verdict_issued", lambda case: decision.stamp(case, DIRECTOR, 1, FILE)),
    "request": ("stamped", lambda case: substitutes.request(case, OFFICER, "A1", "A2", "相同", [])),
}


@pytest.mark.parametrize("name", WITH_A_REASON)
def test_a_change_is_made_only_with_its_reason_which_is_kept(name):
    stage, command = WITH_A_REASON[name]
    with refusal("reason_required", "reason", case := at(stage)):
        command(case, " ")
    command(case, "理由")
    assert case.history[-1].reason == "理由"


@pytest.mark.parametrize("name", [*WITH_A_REASON, *WITHOUT_ONE])
def test_a_closed_case_takes_no_command(name):
    stage, command = (WITH_A_REASON | WITHOUT_ONE)[name]
    reason = ["理由"] * (name in WITH_A_REASON)
    command(case := at(stage), *reason)
    assert case.version > _made(stage).version

    if (case := at(stage)).report:
        report_changes.revoke(case, DIRECTOR, "不實")
    else:
        if stage == "verdict_issued":
            decision.send_back(case, DIRECTOR, "重看")
        decision.withdraw(case, OFFICER, "停產")
    with refusal("out_of_order", of=case):
        command(case, *reason)


def with_a_contract(case):
    intake.attach(case, OFFICER, DocumentKind.CONTRACT, FILE)
    return case


def register(case, day=TODAY):
    intake.register(case, OFFICER, day, "", OFFICER.actor)


# The field, a stage, the command, and the first day that is refused on each side of today.
DAYS = [
    ("applied_on", "filed", lambda case, day: amend(case, applied_on=day), [TOMORROW]),
    (
        "applied_on",
        "filed",
        lambda _, day: Case.file(OFFICER, uuid4(), "1", TS11, replace(APPLICATION, applied_on=day)),
        [TOMORROW],
    ),
    ("due_on", "filed", lambda case, day: intake.return_for_amendment(case, OFFICER, "缺", day), [YESTERDAY]),
    ("due_on", "accepted", lambda case, day: intake.revise_fee(case, OFFICER, 1, day, "誤算"), [YESTERDAY]),
    (
        "paid_on",
        "accepted",
        lambda case, day: intake.report_payment(case, OFFICER, day, ""),
        [APPLIED_ON - DAY, TOMORROW],
    ),
    ("paid_on", "accepted", lambda case, day: register(with_a_contract(case), day), [TOMORROW]),
    ("drawn_on", "registered", lambda case, day: lot(case, day=day), [TOMORROW]),
    ("drawn_on", "sampled", lambda case, day: redate_draw(case, day=day), [TOMORROW]),
    ("observed_on", "pictured", lambda case, day: redate(case, observed_on=day), [TOMORROW]),
    ("observed_on", "pictured", lambda case, day: send(case, Observation(day, "試驗場")), [TOMORROW]),
]


@pytest.mark.parametrize(("field", "stage", "command", "days"), DAYS)
def test_a_day_beyond_its_bound_is_refused_and_the_bound_itself_is_not(field, stage, command, days):
    for day in days:
        with refusal("impossible_date", field):
            command(at(stage), day)
        command(at(stage), day - DAY if day == TOMORROW else day + DAY)


def test_the_fee_falls_due_no_earlier_than_the_day_of_acceptance():
    case = at("filed")
    for kind in DocumentKind:
        intake.attach(case, OFFICER, kind, FILE)
    with refusal("impossible_date", "due_on", case):
        intake.accept(case, OFFICER, TS11, 1, YESTERDAY)
    intake.accept(case, OFFICER, TS11, 1, TODAY)
    with refusal("out_of_order", of=case):
        intake.accept(case, OFFICER, TS11, 2, TODAY)
    register(case)
    with refusal("out_of_order", of=case):
        register(case)


@pytest.mark.parametrize(
    "name",
    [
        *("amend", "revise fee", "reassign", "move day", "correct serials", "correct draw"),
        *("correct reading", "correct entry", "offer", "import", "write"),
    ],
)
def test_the_same_change_is_not_recorded_twice(name):
    stage, command = (WITH_A_REASON | WITHOUT_ONE)[name]
    reason = ["理由"] * (name in WITH_A_REASON)
    command(case := at(stage), *reason)
    with refusal("nothing_changed", of=case):
        command(case, *reason)


@pytest.mark.parametrize(
    ("stage", "command"),
    [
        ("accepted", lambda case, units: sampling.offer(case, OFFICER, TS11, units)),
        ("registered", lambda case, units: sampling.draw_from_seed(case, OFFICER, TS11, units, "seed")),
        ("registered", lot),
        ("sampled", lambda case, units: serials(case, units=units)),
    ],
)
def test_every_list_of_units_has_three_with_serials_of_their_own(stage, command):
    for reason, third in [
        ("too_few_units", []),
        ("repeated_serial", [Unit("ｅ－01", "M-03")]),
        ("repeated_serial", [Unit("E-03", "m-01")]),
        ("serial_missing", [Unit("E-03", "")]),
    ]:
        with refusal(reason, "units", case := at(stage)):
            command(case, [*UNITS[:2], *third])


@pytest.mark.parametrize(
    ("reason", "field", "stage", "command"),
    [
        ("invalid_tax_id", "tax_id", "filed", lambda case: amend(case, tax_id="00000017")),
        ("contract_missing", "contract", "accepted", register),
        ("out_of_order", "", "registered", import_turning),
        ("out_of_order", "", "registered", send),
        ("not_in_the_draw", "chassis", "registered", lambda case: lot(case, chassis="E-04")),
        ("not_in_the_draw", "units", "sampled", lambda case: serials(case, units=UNITS[::-1])),
        ("not_in_the_draw", "units", "sampled", lambda case: serials(case, units=[*UNITS, Unit("E", "M")])),
        ("impossible_date", "ends_at", "registered", lambda case: book(case, timedelta())),
        ("impossible_date", "ends_at", "registered", lambda case: book(case, timedelta(31, 1))),
        ("impossible_date", "ends_at", "booked", lambda case: move_day(case, ends_at=NOW)),
        ("reason_required", "reason", "booked", lambda case: booking.cancel(case, OFFICER, booked(case), "")),
        ("observation_required", "place", "pictured", lambda case: redate(case, place="")),
        ("observation_required", "observed_on", "pictured", lambda case: redate(case, observed_on=None)),
        ("observation_required", "observed_on", "pictured", lambda case: send(case, Observation())),
        ("unknown_entry", "", "pictured", lambda case: redate(case, entry=0)),
        ("unknown_entry", "", "pictured", lambda case: redate(case, entry=2)),
        ("unknown_entry", "taken", "contested", lambda case: settle(case, taken=[0])),
        ("unknown_entry", "taken", "contested", lambda case: settle(case, taken=[2])),
        (
            "unknown_entry",
            "document",
            "filed",
            lambda case: WITH_A_REASON["withdraw document"][1](case, "錯"),
        ),
        ("unknown_entry", "photo", "sampled", lambda case: WITH_A_REASON["withdraw photo"][1](case, "錯")),
        (
            "unknown_entry",
            "captions",
            "sampled",
            lambda case: report_text.write(case, OFFICER, Narrative(captions={FILE.sha256: "外觀"})),
        ),
        (
            "unknown_entry",
            "answers",
            "submitted",
            lambda case: decision.issue_verdict(case, REVIEWER, TS11, "", {"none": "已核對"}, in_words),
        ),
        ("nothing_to_retest", "sheets", "failing", lambda case: retest(case, sheets=[])),
        ("nothing_to_retest", "sheets", "failing", lambda case: retest(case, sheets=["braking", "turning"])),
        (
            "no_edition_in_force",
            "",
            "sampled",
            lambda case: edition_change.move(case, OFFICER, TS11, TS11, "新版"),
        ),
    ],
)
def test_a_refusal_blames_the_field_at_fault(reason, field, stage, command):
    with refusal(reason, field, case := at(stage)):
        command(case)


def test_a_booking_lasts_up_to_31_days_and_is_over_at_its_end():
    book(case := at("registered"), timedelta(31))
    end = booked(case).plan.ends_at
    booking.require_ahead(booked(case), end - timedelta(seconds=1))
    with refusal("out_of_order"):
        booking.require_ahead(booked(case), end)


def test_a_cancelled_day_is_neither_moved_nor_cancelled_again():
    booking.cancel(case := at("booked"), OFFICER, booked(case), "下雨")
    with refusal("out_of_order", of=case):
        move_day(case)
    with refusal("out_of_order", of=case):
        booking.cancel(case, OFFICER, booked(case), "下雨")


def test_a_choice_between_values_is_made_once():
    settle(case := at("contested"), taken=[])
    with refusal("out_of_order", of=case):
        settle(case)


def test_the_kit_may_clear_a_cell_that_is_already_empty():
    cleared = Change([], "right_m", None, None)
    assert contested_values.laid_over(TURNING, [{"left_m": "2.5"}], [cleared]) == [{"left_m": "2.5"}]


def test_a_case_moves_to_an_edition_that_is_newer_by_its_date():
    newer = replace(TS11, edition="2024-01", effective=TS11.effective + DAY)
    edition_change.move(case := at("sampled"), OFFICER, TS11, newer, "新版")
    assert case.edition == "2024-01"
