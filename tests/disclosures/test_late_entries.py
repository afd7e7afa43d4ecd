"""What a run discloses follows from its times, whenever and in whatever order its taps arrive.

TS11 asks for 480 minutes of work, so it allows 53⅓ minutes of repairs. The machine's range is 36 km.
"""

from datetime import timedelta
from itertools import permutations
from random import Random
from uuid import uuid4

import pytest

from domain.case import decision
from domain.case.rulebooks import RULEBOOKS
from domain.disclosures.runs import from_runs
from domain.refusals import Refusal
from domain.run import Run, taps
from domain.run.entries import Kind, Tap
from domain.run.requirement import requirement_of
from projections import trail
from service.wording.language import ENGLISH, say, speaking
from tests.disclosures.test_readings import only
from tests.disclosures.test_runs import ago, close
from tests.support.desk import NOW
from tests.support.samples import TS11, judged, recorded

NEEDS = requirement_of(judged())
# Each tap is its minute, its kind or its pause's cause, and perhaps the meter.
HONEST = [(60, "fault"), (70, "resume"), (180, "flat_battery", "37"), (190, "resume"), (510, "stop", "120")]
LONG_REPAIR = [(60, "fault"), (150, "resume"), (200, "rest"), (230, "resume"), (610, "stop")]


@pytest.fixture
def case(desk):
    return desk.case_at("sampled")


def noted(desk, case):
    with desk.lab.store.reading() as work:
        return list(trail.of_types(work.db, "disclosure_noted", case_id=case))


def tap_of(minute, what, meter=""):
    kind = Kind(what) if what in list(Kind) else Kind.PAUSE
    return kind, Tap(NOW + timedelta(minutes=minute), what * (kind is Kind.PAUSE), meter)


@pytest.fixture
def told(desk, case):
    """Gives what is disclosed after the steps, or None if the run refuses them in that order.

    A step is a tap, or a pair of a tap and what it is corrected to. Corrections are made at minute 900.
    """
    case, officer = desk.case(case), desk.people["officer"].actor
    case.live_runs.ids.append(run_id := uuid4())

    def after(steps, is_live=False):
        def act(minute):
            desk.now = NOW + timedelta(minutes=minute if is_live else 900)
            return desk.lab.act(officer)

        first = tap_of(0, "start")
        run = Run.begin(act(0), run_id, case_id=case.id, requirement=NEEDS, writes_run=True, tap=first[1])
        numbers = {(0, "start"): 1}
        try:
            for step in steps:
                if isinstance(step[0], tuple):
                    taps.correct(run, case, act(900), numbers[step[0]], step[1] and tap_of(*step[1])[1], "r")
                else:
                    taps.note(run, act(step[0]), [tap_of(*step)])
                    numbers[step] = len(run.entries)
        except (Refusal, KeyError):
            return None
        with speaking(ENGLISH):
            return [(each.kind, say(each.before), say(each.after)) for each in from_runs(case, TS11, [run])]

    return after


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        (HONEST, None),
        ([(60, "rest"), (90, "resume"), (200, "rest"), (210, "resume"), (520, "stop")], None),
        ([(60, "rest"), (70, "fault"), (80, "rest"), (90, "resume"), (510, "stop")], None),
        ([(60, "fault"), (120, "resume"), (200, "rest"), (210, "resume"), (620, "stop")], "took 60 min"),
        ([(60, "fault"), (65, "rest"), (150, "resume"), (570, "stop")], "stood for 90 min"),
        ([(120, "flat_battery", "30"), (122, "note", "37"), (130, "resume"), (490, "stop")], "flat at 30 km"),
        ([*LONG_REPAIR, ((60, "fault"), (60, "refill"))], "took 90 min"),
        ([*LONG_REPAIR, ((150, "resume"), (65, "resume"))], "took 90 min"),
        ([*HONEST, ((180, "flat_battery", "37"), (181, "flat_battery", "37"))], None),
        ([(60, "rest"), (90, "resume"), (480, "stop"), ((0, "start"), (-40, "start"))], "stopped at 450 min"),
    ],
)
def test_every_order_of_arrival_discloses_what_the_live_order_does(told, steps, words):
    live = told(steps, is_live=True)
    assert [words in before for _, before, _ in live] == [True] * bool(words)
    late = [found for order in permutations(steps) if (found := told(order)) is not None]
    assert len(late) > 3
    assert [each for each in late if each != live] == []


def random_day(random):
    minute, meter, steps = 0, 0, []
    for _ in range(random.randint(2, 4)):
        minute, meter = minute + random.randint(20, 110), meter + random.choice([30, 37, 40])
        for cause in random.sample(["fault", "rest", "flat_battery"], random.choice([1, 1, 2])):
            steps.append((minute, cause, str(meter)))
            minute += random.choice([3, 10, 45])
        steps.append((minute, "resume"))
    return [*steps, (minute + random.randint(5, 90), "stop")]


@pytest.mark.parametrize("seed", range(4))
def test_a_random_day_discloses_the_same_in_any_order_and_a_relabelled_fault_always_shows(told, seed):
    random, compared = Random(seed), 0
    for _ in range(8):
        steps = random_day(random)
        faults = [each for each in steps if each[1] == "fault"][: random.randint(0, 1)]
        steps += [(each, (each[0], "refill", each[2])) for each in faults]
        live = told(steps, is_live=True)
        assert any("Refill" in after for _, _, after in live) or not faults
        for _ in range(15):
            # Most shuffles are refused, so a few steps are only delayed.
            order = sorted(steps, key=lambda step: steps.index(step) + random.choice([0, 0, 2.5, 20]))
            if (late := told(order)) is not None:
                assert late == live, order
                compared += 1
    assert compared > 15


@pytest.mark.parametrize("together", [True, False])
def test_a_missed_fault_entered_after_a_later_pause_is_neither_disclosed_nor_logged(desk, case, together):
    run = desk.start_run(case)
    desk.tap(run, "pause", 180, cause="flat_battery", meter="37")
    desk.tap(run, "resume", 10)
    desk.tap(run, "stop", 320, meter="120")
    desk.tap(run, "pause", at=ago(desk, 450), cause="fault", **{"until": ago(desk, 440)} if together else {})
    if not together:
        desk.tap(run, "resume", at=ago(desk, 440))
    close(desk, run)
    assert desk.case(case).entered()["run"][0]["repair_min"] == "10"
    assert (desk.queries().case(case).review.disclosures, noted(desk, case)) == ([], [])


def test_a_rest_entered_after_the_stop_invents_no_short_run(desk, case, disclosed):
    run = desk.start_run(case)
    desk.tap(run, "stop", 520, meter="120")
    desk.tap(run, "pause", at=ago(desk, 300), until=ago(desk, 270), cause="rest")
    assert (disclosed(case), noted(desk, case)) == ([], [])


def test_the_wait_for_a_signal_is_not_counted_as_repair(desk, case, disclosed):
    run = desk.start_run(case)
    desk.tap(run, "pause", 60, cause="fault")
    desk.tap(run, "resume", 90, at=ago(desk, -5))
    assert (disclosed(case), noted(desk, case)) == ([], [])


def test_what_a_tap_on_its_way_could_undo_is_logged_only_when_the_run_ends(desk, case, disclosed):
    run = desk.start_run(case)
    desk.tap(run, "pause", 60, cause="fault")
    desk.tap(run, "resume", 60)
    desk.tap(run, "stop", 540, meter="120")
    assert (len(disclosed(case)), len(noted(desk, case))) == (1, 0)
    close(desk, run)
    assert (len(disclosed(case)), len(noted(desk, case))) == (1, 1)


@pytest.mark.parametrize("rest_first", [True, False])
def test_a_long_repair_that_is_replaced_by_a_rest_stays_disclosed(desk, case, disclosed, rest_first):
    run = desk.start_run(case)
    desk.tap(run, "pause", 60, cause="fault")
    desk.now += timedelta(minutes=90)
    if rest_first:
        desk.tap(run, "pause", at=ago(desk, 89), until=ago(desk, 0), cause="rest")
    desk.tap(run, "correct", 1, entry=2, at=ago(desk, 90), strike=True, reason="其實是休息")
    if not rest_first:
        desk.tap(run, "pause", at=ago(desk, 90), until=ago(desk, 1), cause="rest")
    only(disclosed(case), "run_changed", "Fault", "stood for 90 min", "其實是休息")


def test_a_rest_struck_out_and_entered_again_was_never_there_twice(desk, case, disclosed):
    run = desk.start_run(case)
    desk.tap(run, "stop", 520, meter="120")
    desk.tap(run, "pause", at=ago(desk, 300), until=ago(desk, 270), cause="rest")
    desk.tap(run, "correct", entry=3, at=ago(desk, 300), strike=True, reason="時間記錯")
    desk.tap(run, "pause", at=ago(desk, 200), until=ago(desk, 170), cause="rest")
    assert disclosed(case) == []


def test_a_fault_struck_out_before_it_ended_is_given_no_length(desk, case, disclosed):
    run = desk.start_run(case)
    desk.tap(run, "pause", 60, cause="fault")
    desk.tap(run, "correct", 90, entry=2, at=ago(desk, 0), strike=True, reason="r")
    (found,) = desk.queries().case(case).review.disclosures
    only(disclosed(case), "run_changed", "began at 2023-06-05 11:00 had no end recorded by 2023-06-05 12:30")
    assert len(found.failed) == 1


def test_a_run_abandoned_weeks_later_did_not_go_on_for_weeks(desk, case, disclosed):
    run = desk.start_run(case, at="112/05/12 09:00")
    desk.tap(run, "pause", at="112/05/12 10:00", cause="fault")
    desk.tap(run, "abandon", reason="無法修復")
    only(disclosed(case), "run_abandoned", "had no end recorded", "Worked 60 min, repairs 0 min")


def test_a_run_being_typed_up_does_not_overlap_one_of_a_later_day(desk, case, disclosed):
    desk.tap(desk.start_run(case, at=ago(desk, 60)), "abandon", reason="r")
    desk.tap(desk.start_run(case, at="112/05/12 09:00"), "note", 5, at="112/05/12 10:00", meter="15")
    assert "runs_overlap" not in dict(disclosed(case))


def test_the_allowance_is_not_rounded_up_to_the_repairs_that_exceed_it(desk, case, disclosed):
    """A ninth of 480.3 minutes is 53.37."""
    run = desk.start_run(case)
    desk.tap(run, "pause", 480.3, cause="fault")
    desk.tap(run, "abandon", 53.4, reason="r")
    only(disclosed(case), "run_abandoned", "Repairs took 53.4 min (must be ≤ 53.3 min)")


@pytest.mark.parametrize("rulebook", [2, max(RULEBOOKS)])
def test_an_earlier_releases_verdict_gains_no_question(desk, case, disclosed, monkeypatch, rulebook):
    run = desk.start_run(case)
    desk.tap(run, "pause", 150, cause="fault", meter="37")
    desk.tap(run, "pause", 5, cause="rest")
    desk.tap(run, "resume", 85)
    desk.tap(run, "stop", 330, meter="120")
    close(desk, run)
    desk.record_the_rest(case, recorded())
    desk.do(case, "submit")
    with monkeypatch.context() as then:
        if rulebook == 2:
            then.setattr(decision, "newest_rulebook", lambda: 2)
            then.setattr("domain.disclosures.case_review.from_runs", lambda *_: ())
        desk.answer_all(case)
    assert len(disclosed(case)) == (rulebook != 2)
