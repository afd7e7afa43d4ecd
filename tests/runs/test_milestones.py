"""When each of a run's milestones falls due, and how far its charges and its meter have got."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from uuid import uuid4

import pytest

from domain.events import SYSTEM, Act
from domain.run import Run, milestones, taps
from domain.run.closing import measured_charges
from domain.run.entries import Kind, Tap
from domain.run.requirement import Requirement
from tests.support.desk import NOW

NOTHING = Requirement(None, None, None, True, None, None)


def minute(count):
    return NOW + timedelta(minutes=count)


def entry(kind, at, cause="", meter=""):
    return kind, Tap(minute(at), cause, meter, note="n")


def pause(at, cause="rest", meter=""):
    return entry(Kind.PAUSE, at, cause, meter)


def resume(at):
    return entry(Kind.RESUME, at)


def note(at, meter=""):
    return entry(Kind.NOTE, at, meter=meter)


def stop(at, meter=""):
    return entry(Kind.STOP, at, meter=meter)


def run_of(*entries, from_meter="", **needs):
    start = {"requirement": replace(NOTHING, **needs), "tap": Tap(NOW, meter=from_meter)}
    run = Run.begin(Act(SYSTEM, NOW), uuid4(), case_id=uuid4(), writes_run=True, **start)
    for kind, tap in entries:
        taps.note(run, Act(SYSTEM, tap.at), [(kind, tap)])
    return run


def reached(run, kind, by=1000):
    """Each as the charge or entry that it is about, and its minute."""
    milestones.announce(run, Act(SYSTEM, minute(by)))
    return [
        (each.number, (each.due_at - NOW) / timedelta(minutes=1))
        for each in run.milestones
        if each.kind == kind
    ]


def standing(run, by):
    milestones.announce(run, Act(SYSTEM, minute(by)))
    return {each.kind for each in milestones.standing(run)}


@pytest.mark.parametrize(("stopped", "expected"), [(129.9, []), (130, [(0, 130)])])
def test_the_length_is_reached_by_working_for_just_that_long(stopped, expected):
    assert reached(run_of(pause(50), resume(60), stop(stopped), minutes="120"), "length") == expected


def test_a_length_on_the_meter_counts_from_its_first_reading():
    run = run_of(note(10, "5099"), note(20, "5100"), note(30, "5200"), from_meter="100", meter="5000")
    assert reached(run, "length") == [(0, 20)]
    assert standing(run, 31) >= {"length"}


def test_each_charge_reaches_its_distance_from_where_the_last_one_ended():
    run = run_of(
        pause(60, "flat_battery", "36"), resume(65), note(100, "71.9"), note(110, "72"), charge_meter="36"
    )
    assert reached(run, "endurance") == [(1, 60), (2, 110)]


def test_a_charge_has_no_distance_if_the_meter_was_not_read_while_the_machine_stood():
    run = run_of(note(50, "30"), pause(60, "flat_battery"), resume(65), stop(200, "99"), charge_meter="36")
    assert reached(run, "endurance") == []
    assert [(each.metered, each.metered_so_far) for each in run.progress(minute(200)).charges] == [
        (None, 30),
        (None, None),
    ]


@pytest.mark.parametrize(("resumed", "expected"), [(40, []), (40.1, [(2, 40)])])
def test_a_run_is_left_paused_after_more_than_half_an_hour(resumed, expected):
    assert reached(run_of(pause(10), resume(resumed)), "left_paused") == expected


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        ([stop(180)], []),
        ([stop(180.1)], [(1, 180)]),
        ([note(100), stop(280)], []),
        ([note(100), stop(281)], [(2, 280)]),
        ([pause(10), resume(400), stop(410)], []),
    ],
)
def test_a_run_is_unattended_after_more_than_three_hours_of_work_with_no_entry(entries, expected):
    assert reached(run_of(*entries), "unattended") == expected


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        ([pause(10, "fault"), resume(30)], []),
        ([pause(10, "fault"), resume(30.1)], [(0, 30)]),
        ([pause(10, "fault"), resume(25), pause(40), resume(70), pause(80, "fault")], [(0, 85)]),
        ([pause(270, "fault")], [(0, 300)]),
    ],
)
def test_repairs_may_take_a_ninth_of_the_required_work_or_of_more_if_more_was_done(entries, expected):
    assert reached(run_of(*entries, minutes="180", repair_pct="10"), "repair_share") == expected


@pytest.mark.parametrize("share", [None, "100"])
def test_repairs_have_no_milestone_where_the_standard_does_not_limit_them(share):
    assert reached(run_of(pause(10, "fault"), minutes="180", repair_pct=share), "repair_share") == []


def test_an_alert_stands_until_what_it_calls_for_is_done():
    needs = {"minutes": "180", "charge_minutes": "60", "repair_pct": "10"}
    so_far = [pause(10, "fault"), resume(35), pause(40, "battery_swap"), resume(45)]
    run = run_of(*so_far, **needs)
    assert standing(run, 230) == {"repair_share", "endurance", "length", "unattended"}
    assert standing(run_of(*so_far, note(230), **needs), 230) == {"repair_share", "endurance", "length"}
    assert standing(run_of(*so_far, stop(230), **needs), 230) == {"repair_share", "length"}


def test_the_meter_and_the_share_of_repairs_are_told_as_the_run_goes():
    entries = [pause(40, "battery_swap", "130"), resume(45), note(50, "135"), note(60, "138")]
    run = run_of(*entries, pause(95, "fault", "150"), resume(105), from_meter="100")
    progress = run.progress(minute(105))
    assert [each.metered_so_far for each in progress.charges] == [30, 20]
    assert (progress.metered_so_far, progress.metered, progress.repair_pct) == (50, None, 10)


def test_a_meter_read_during_the_work_is_not_the_runs_last_reading():
    run = run_of(pause(10), resume(20), note(30, "12.5"), stop(40))
    assert run.progress(minute(40)).metered is None
    assert run_of(stop(40), note(41, "12.5")).progress(minute(41)).metered == Decimal("12.5")


@pytest.mark.parametrize("needs", [{"charge_minutes": "60"}, {"charge_meter": "36"}])
def test_a_charge_is_measured_if_it_ran_flat_or_reached_the_declared_figure(needs):
    run = run_of(
        *(pause(60, "battery_swap", "36"), resume(70)),
        *(pause(129.9, "battery_swap", "71.9"), resume(140)),
        *(pause(150, "flat_battery", "75"), resume(160)),
        stop(170, "80"),
        **needs,
    )
    assert [each.number for each in measured_charges(run.requirement, run.progress(minute(170)))] == [1, 3]


def test_for_want_of_a_measured_charge_the_longest_counts():
    swaps = (pause(10, "battery_swap"), resume(15), pause(45, "battery_swap"), resume(50))
    run = run_of(*swaps, stop(70), charge_minutes="60")
    assert [each.number for each in measured_charges(run.requirement, run.progress(minute(70)))] == [2]


def test_the_meter_tells_nothing_until_it_is_read_again_and_then_may_tell_zero():
    assert run_of(stop(5), from_meter="100").progress(minute(5)).metered_so_far is None
    assert run_of(stop(5, "0")).progress(minute(5)).charges[0].metered == 0
