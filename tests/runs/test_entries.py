"""Which entries a run takes, at which times, and how they are corrected."""

from datetime import datetime, timedelta

import pytest

from domain.events import SYSTEM, Act
from domain.refusals import Refusal
from domain.run.entries import Entry, Kind, Tap, kept_time
from tests.support.desk import NOW

ACT = Act(SYSTEM, NOW)


def seconds(count):
    return NOW + timedelta(seconds=count)


@pytest.fixture
def run(desk):
    """Started at 10:00 in Taipei."""
    return desk.start_run(desk.case_of("ts31/spot"))


def strike(desk, run, entry):
    desk.tap(run, "correct", entry=entry, at="112/06/05 10:00", strike=True, reason="按錯")


def struck(desk, run):
    return [entry.number for entry in desk.run(run).entries if entry.struck]


@pytest.mark.parametrize(("given", "kept"), [(-60, -60), (-54.1, -60), (-54, -54), (-47, -48), (-0.1, -6)])
def test_a_time_is_cut_down_to_a_tenth_of_a_minute(given, kept):
    assert kept_time(seconds(given), ACT) == seconds(kept)


def test_a_clock_up_to_two_minutes_fast_is_taken_as_now():
    assert kept_time(seconds(120), ACT) == NOW
    with pytest.raises(Refusal) as caught:
        kept_time(seconds(121), ACT)
    assert caught.value.reason == "impossible_date"


@pytest.mark.parametrize(("late_s", "is_back_dated"), [(120, False), (126, True)])
def test_an_entry_is_back_dated_when_over_two_minutes_late(late_s, is_back_dated):
    assert Entry(2, Kind.STOP, Tap(seconds(-late_s)), ACT).is_back_dated is is_back_dated


def test_a_run_starts_no_earlier_than_the_day_of_the_draw_in_taipei(desk, refused):
    desk.now = datetime.fromisoformat("2023-04-10T09:00+08:00")
    case = desk.case_at("sampled")
    with refused("impossible_date", case):
        desk.start_run(case, at="112/04/09 23:59")
    run = desk.start_run(case, at="112/04/10 00:00")
    assert desk.case(case).status == "testing"
    with refused("impossible_date"):
        desk.tap(run, "correct", entry=1, at="112/04/09 23:59", reason="r")


def test_the_meter_may_stand_still_but_never_goes_back(desk, refused):
    run = desk.start_run(desk.case_at("sampled"))
    for meter in ("0", "20", "20"):
        desk.tap(run, "note", 5, meter=meter)
    with refused("impossible_order"):
        desk.tap(run, "note", 5, meter="19.9")
    with refused("impossible_order"):
        desk.tap(run, "correct", entry=3, at="112/06/05 10:10", meter="20.1", reason="r")
    assert [entry.tap.meter for entry in desk.run(run).entries] == ["", "0", "20", "20"]


def test_only_a_note_follows_the_stop(desk, run, refused):
    desk.tap(run, "stop", 10)
    desk.tap(run, "note", 1, note="收工")
    for name, payload in (("stop", {}), ("pause", {"cause": "rest"})):
        with refused("impossible_order"):
            desk.tap(run, name, 1, **payload)
    assert desk.run(run).status == "stopped"


def test_a_run_is_not_paused_twice_over_for_one_cause(desk, run, refused):
    desk.tap(run, "pause", 10, cause="rest")
    with refused("impossible_order"):
        desk.tap(run, "pause", 1, cause="rest")
    assert desk.run(run).status == "paused"


def test_a_note_says_something(desk, run, refused):
    with refused("nothing_changed"):
        desk.tap(run, "note", 5)


def test_a_correction_must_leave_a_run_that_could_have_happened(desk, run, refused):
    desk.tap(run, "pause", 30, cause="fault")
    desk.tap(run, "resume", 10)
    for reason, change in [
        ("impossible_order", {"entry": 2, "at": "112/06/05 10:30"}),
        ("impossible_order", {"entry": 3, "at": "112/06/05 10:40", "cause": "rest"}),
        ("impossible_order", {"entry": 3, "at": "112/06/05 10:29"}),
        ("impossible_order", {"entry": 1, "at": "112/06/05 10:31"}),
        ("impossible_order", {"entry": 1, "at": "112/06/05 10:00", "strike": True}),
        ("nothing_changed", {"entry": 3, "at": "112/06/05 10:40"}),
        ("unknown_entry", {"entry": 0, "at": "112/06/05 10:40"}),
        ("unknown_entry", {"entry": 4, "at": "112/06/05 10:40"}),
    ]:
        with refused(reason):
            desk.tap(run, "correct", **change, reason="r")
    assert [entry.amendments for entry in desk.run(run).entries] == [(), (), ()]


def test_a_pause_that_is_struck_out_takes_only_its_own_resumption(desk, run, refused):
    desk.tap(run, "pause", 10, cause="rest")
    desk.tap(run, "pause", 10, cause="fault")
    desk.tap(run, "resume", 10)
    desk.tap(run, "pause", 10, cause="refill")
    desk.tap(run, "stop", 10)
    strike(desk, run, 3)
    assert struck(desk, run) == [3]
    strike(desk, run, 5)
    assert struck(desk, run) == [3, 5]
    strike(desk, run, 2)
    assert struck(desk, run) == [2, 3, 4, 5]
    assert [each.amendments[0].previous for each in desk.run(run).entries[1:5]] == [
        Tap(NOW + timedelta(minutes=after), cause)
        for after, cause in ((10, "rest"), (20, "fault"), (30, ""), (40, "refill"))
    ]
    with refused("unknown_entry"):
        strike(desk, run, 2)


def test_a_closed_run_takes_nothing_more_and_its_clock_stands(desk, run, refused):
    closing = {"findings": {"abnormal_fault": False, "abnormal_wear": False}, "place": "試驗場"}
    desk.tap(run, "stop", 240)
    desk.tap(run, "close", **closing)
    for name, payload in [
        ("note", {"note": "n"}),
        ("correct", {"entry": 2, "at": "112/06/05 13:00", "reason": "r"}),
        ("abandon", {"reason": "r"}),
        ("close", closing),
    ]:
        with refused("out_of_order"):
            desk.tap(run, name, 1, **payload)
    view = desk.queries().run(run)
    assert (view.run.status, view.progress.now) == ("closed", NOW + timedelta(minutes=240))
    assert (view.case.runs, view.case.open_run, view.case.abandoned_runs) == ([run], None, [])


def test_the_case_remembers_an_abandoned_run_and_whoever_corrected_an_entry_of_it(desk, run):
    desk.tap(run, "correct", 5, by="colleague", entry=1, at="112/06/05 10:01", reason="按早了")
    desk.tap(run, "abandon", reason="下雨")
    view = desk.queries().run(run)
    assert (view.run.status, [reason for _, reason in view.case.abandoned_runs]) == ("abandoned", ["下雨"])
    assert {each.name for each in view.case.testers.values()} == {"承辦甲", "承辦乙"}


def test_correcting_a_pause_or_striking_out_a_note_touches_no_other_entry(desk, run):
    desk.tap(run, "pause", 10, cause="rest")
    desk.tap(run, "note", 5, note="起風")
    desk.tap(run, "resume", 5)
    desk.tap(run, "correct", entry=2, at="112/06/05 10:10", cause="fault", reason="按錯")
    strike(desk, run, 3)
    assert (struck(desk, run), desk.queries().run(run).progress.repairs) == ([3], timedelta(minutes=10))
