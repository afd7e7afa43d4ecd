import time
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest

from service.scheduler.due_dates import announce_due
from service.store.installation import REAL, note
from tests.support.desk import NOW, Desk
from tests.support.processes import eventually, working


def later(desk, minutes):
    desk.now += timedelta(minutes=minutes)
    announce_due(desk.lab)


def reached(desk, run, since=NOW):
    return [(each.kind, (each.due_at - since) / timedelta(minutes=1)) for each in desk.run(run).milestones]


def test_the_required_time_moves_with_each_pause_and_passes_nothing(desk):
    case = desk.case_of("ts101/manual")
    desk.tap(run := desk.start_run(case), "pause", 50, cause="refill")
    desk.tap(run, "resume", 12)
    later(desk, 69.9)
    assert reached(desk, run) == []
    later(desk, 0.1)
    assert reached(desk, run) == [("length", 132)]
    assert (desk.run(run).status, "run" in desk.case(case).sheets) == ("running", False)


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_after_hours_of_downtime_two_workers_record_each_milestone_once_at_its_own_time(desk):
    run = desk.start_run(desk.case_of("ts118/unmanned"))
    desk.tap(run, "pause", 10, cause="fault")
    desk.tap(run, "resume", 40)
    desk.now += timedelta(hours=9)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(announce_due, [desk.lab] * 4))
    # Repairs may take a ninth of the required 240 minutes.
    assert reached(desk, run) == [
        ("repair_share", pytest.approx(10 + 240 / 9)),
        ("left_paused", 40),
        ("endurance", 150),
        ("unattended", 230),
        ("length", 280),
    ]


def test_a_distance_or_area_is_reached_when_the_meter_says_so(desk):
    run = desk.start_run(desk.case_at("sampled"), meter=100)
    for after, meter in ((60, "135.9"), (5, "136"), (5, "140")):
        desk.tap(run, "note", after, meter=meter)
    later(desk, 0)
    assert reached(desk, run) == [("endurance", 65)]


def test_a_tap_that_arrives_late_withdraws_what_it_disproves(desk):
    run = desk.start_run(desk.case_of("ts101/manual"))
    later(desk, 125)
    desk.tap(run, "pause", cause="rest", at="112/06/05 11:00", until="112/06/05 11:20")
    assert reached(desk, run) == []
    later(desk, 30)
    assert reached(desk, run) == [("length", 140)]


def test_closing_records_what_the_scheduler_has_not_got_to(desk):
    desk.tap(run := desk.start_run(desk.case_of("ts101/manual")), "abandon", 130, reason="r")
    later(desk, 600)
    assert reached(desk, run) == [("length", 120)]


def test_a_fee_is_overdue_once_when_its_day_ends_in_taipei_and_again_after_a_new_date(desk, visit):
    case = desk.case_at("accepted")
    desk.do(case, "revise-fee", fee=1, due_on="112/06/05", reason="r")
    later(desk, 13 * 60 + 59)
    assert "deadline_passed" not in desk.event_types(case)
    later(desk, 1)
    later(desk, 600)
    assert "The fee was due by 2023-06-05." in visit().open("/").text
    desk.do(case, "revise-fee", fee=1, due_on="112/06/07", reason="展延")
    assert "The fee was due" not in visit().open("/").text
    later(desk, 3 * 24 * 60)
    assert desk.event_types(case).count("deadline_passed") == 2


def test_officers_see_the_alerts_that_still_stand(desk, visit):
    desk.tap(run := desk.start_run(desk.case_of("ts31/spot")), "pause", 5, cause="rest")
    later(desk, 31)
    assert "paused for over 30 minutes" in visit().open("/").text
    desk.tap(run, "resume")
    assert "paused for over 30 minutes" not in visit().open("/").text


def test_the_real_scheduler_catches_up_after_being_killed(new_home):
    began = datetime.now(UTC).replace(second=0, microsecond=0) - timedelta(minutes=170)
    with Desk(home := new_home(), now=began) as desk:
        with desk.lab.store.writing() as work:
            note(work.db, REAL, began.isoformat())
        first, second = desk.case_of("ts101/manual"), desk.case_of("ts101/autonomous")
        run = desk.start_run(first)
        with working(AGRICERT_HOME=home) as worker:
            eventually(lambda: reached(desk, run))
            worker.kill()
        missed = desk.start_run(second)
        with working(AGRICERT_HOME=home), working(AGRICERT_HOME=home):
            eventually(lambda: reached(desk, missed))
            time.sleep(1)
        assert reached(desk, run, began) == [("length", 120)]
        assert reached(desk, missed, began) == [("length", 120), ("endurance", 120)]
