"""What changes or ends a case needs a reason, and must change something."""

from datetime import date

import pytest

from domain.case import decision, intake, recording, report_changes, retests, sampling
from domain.case.draw import Unit
from domain.case.sheet_record import Observation
from domain.events import SYSTEM
from domain.run import closing, taps
from tests.support.payloads import PAYLOADS
from tests.support.samples import APPLICATION, TS11


@pytest.fixture
def needs_a_reason(desk, refused):
    """Asks the domain itself, since a form refuses a blank reason before it gets there."""

    def check(case_id, command, *arguments):
        with refused("reason_required"):
            command(desk.case(case_id), desk.lab.act(SYSTEM), *arguments, " ")

    return check


def test_each_change_up_to_the_review_needs_a_reason(desk, needs_a_reason):
    case, day = desk.file(), date(2023, 7, 1)
    needs_a_reason(case, lambda case, act, reason: intake.return_for_amendment(case, act, reason, day))
    needs_a_reason(case, decision.withdraw)
    needs_a_reason(case, decision.reject)
    desk.advance(case, "accepted")
    needs_a_reason(case, intake.revise_fee, 1, day)
    case = desk.case_at("testing", {"braking.full.left_m": "2.17"})
    needs_a_reason(case, intake.reassign, desk.people["colleague"].actor)
    needs_a_reason(case, sampling.correct_serials, TS11, [Unit(f"X{n}", f"Y{n}") for n in range(3)])
    elsewhere = Observation(date(2023, 5, 12), "霧峰")
    needs_a_reason(case, recording.correct_observation, TS11.sheets["turning"], 1, elsewhere)
    needs_a_reason(case, retests.open_retest, TS11, ["braking"])
    desk.advance(case, "submitted")
    needs_a_reason(case, decision.send_back)


def test_a_report_is_reopened_kept_or_revoked_only_with_a_reason(desk, needs_a_reason):
    case = desk.case_at("stamped")
    as_reported = desk.case(case)
    needs_a_reason(case, report_changes.reopen)
    needs_a_reason(case, report_changes.revoke)
    desk.do(case, "reopen", by="director", reason="r")
    needs_a_reason(case, report_changes.keep_report, as_reported)


def test_a_run_is_corrected_or_abandoned_only_with_a_reason(desk, needs_a_reason):
    case = desk.case_at("sampled")
    desk.tap(run := desk.start_run(case), "stop", 5)
    needs_a_reason(case, lambda case, act, reason: taps.correct(desk.run(run), case, act, 2, None, reason))
    needs_a_reason(case, lambda case, act, reason: closing.abandon(desk.run(run), case, act, reason))


def test_a_change_that_changes_nothing_is_refused(desk, refused):
    case = desk.case_at("accepted")
    desk.do(case, "revise-fee", **PAYLOADS["revise-fee"])
    for stage, name, payload in [
        ("accepted", "amend", {**APPLICATION, "reason": "r"}),
        ("accepted", "revise-fee", PAYLOADS["revise-fee"]),
        ("registered", "reassign", {"lead": "officer", "reason": "r"}),
        ("sampled", "correct-serials", PAYLOADS["correct-serials"]),
    ]:
        desk.advance(case, stage)
        with refused("nothing_changed", case):
            desk.do(case, name, **payload)
