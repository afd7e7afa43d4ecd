import pytest

from domain.case import Status, Step
from domain.case.stages import ALLOWED_IN
from domain.rules.problems import InvalidInput
from service.cases.actions import ACTIONS
from service.errors import Forbidden
from tests.support.desk import STAGES
from tests.support.payloads import PAYLOADS
from tests.support.samples import TS11, recorded

LONG_DRAG = {"braking.full.left_m": "2.17"}
BEFORE_A_VERDICT = {"withdraw", "reject"}
WHILE_OPEN = {
    "amend",
    "attach",
    "import",
    "move-edition",
    "withdraw-document",
    "withdraw-photo",
} | BEFORE_A_VERDICT
IN_ORDER = {
    "filed": {"return", "accept"} | WHILE_OPEN,
    "accepted": {"revise-fee", "register", "report-payment", "offer-units"} | WHILE_OPEN,
    "registered": {"reassign", "book", "draw", "record-lot", "offer-units"} | WHILE_OPEN,
    "sampled": {"reassign", "book", "correct-serials", "correct-draw", "write-report"} | WHILE_OPEN,
    "testing": {
        "reassign",
        "book",
        "correct-serials",
        "correct-draw",
        "check-survey",
        "retest",
        "submit",
        "write-report",
    }
    | WHILE_OPEN,
    "submitted": {"issue-verdict", "send-back"} | BEFORE_A_VERDICT,
    "verdict_issued": {"stamp", "send-back"},
    "stamped": {"reopen", "revoke", "request-substitute", "write-translation", "translate", "certify-copy"},
}
LISTED = {"resubmit", "keep-report", "answer-substitute"}.union(*IN_ORDER.values())


def test_at_every_stage_what_is_out_of_order_is_refused(desk, refused):
    case = desk.file()
    for stage in STAGES:
        desk.advance(case, stage)
        # A step that is not listed above has a test of its own. Here it is only held to its own states.
        allowed = {name for name in ACTIONS.keys() - LISTED if desk.case(case).allows(ACTIONS[name].step)}
        for name in ACTIONS.keys() - IN_ORDER[stage] - allowed:
            with refused("out_of_order", case):
                desk.do(case, name, by=max(ACTIONS[name].roles), **PAYLOADS[name])
    with refused("out_of_order", case):
        desk.record(case, "turning", {"left_m": 1}, reason="r")
    assert {
        "application_filed",
        "unit_sampled",
        "measurement_recorded",
        "verdict_issued",
        "report_stamped",
    } < set(desk.event_types(case))


def test_every_open_state_has_a_way_out():
    exits = ALLOWED_IN[Step.WITHDRAW] | ALLOWED_IN[Step.SEND_BACK] | ALLOWED_IN[Step.REVOKE]
    assert set(Status) - exits == {Status.REVOKED, Status.WITHDRAWN, Status.REJECTED}


@pytest.mark.parametrize(
    "missing", ["slope", "turning", "travel.uphill.full", "survey.tyres", "run.distance_km"]
)
def test_there_is_no_pass_while_anything_is_missing(desk, refused, missing):
    case = desk.case_at("testing", {missing: None})
    with refused("testing_incomplete", case):
        desk.do(case, "submit")


def test_a_failure_is_issued_even_with_tests_left_undone(desk):
    case = desk.case_at("submitted", {**LONG_DRAG, "run": None, "battery": None})
    assert desk.do(case, "issue-verdict", by="reviewer").verdict == "fail"


def test_nobody_types_a_verdict(desk):
    case = desk.case_at("submitted", LONG_DRAG)
    with pytest.raises(InvalidInput):
        desk.do(case, "issue-verdict", by="reviewer", verdict="pass")


@pytest.mark.parametrize("part", ["records", "corrects", "declares", "leads", "submits"])
def test_whoever_took_part_cannot_review(desk, refused, part):
    case = desk.case_at("testing", {"turning": None} if part == "records" else None)
    match part:
        case "records" | "corrects":
            desk.record(case, "turning", {"left_m": 2, "right_m": 2}, by="colleague", reason="r")
        case "declares":
            desk.record(
                case,
                "declared",
                {**recorded()["declared"][0], "battery_range_km": 30},
                by="colleague",
                reason="r",
            )
        case "leads":
            desk.do(case, "reassign", lead="colleague", reason="r")
    desk.do(case, "submit", by="colleague" if part == "submits" else "officer")
    with refused("second_person_required", case):
        desk.do(case, "issue-verdict", by="colleague")
    assert desk.answer_all(case).verdict == "pass"


def test_an_officer_who_took_no_part_may_review_if_also_a_reviewer(desk):
    case = desk.case_at("submitted")
    with pytest.raises(Forbidden):
        desk.do(case, "issue-verdict", by="officer")
    assert desk.do(case, "issue-verdict", by="colleague").status == "verdict_issued"


def test_a_case_sent_back_by_the_director_loses_its_verdict_and_is_judged_again(desk):
    case = desk.case_at("verdict_issued")
    assert desk.do(case, "send-back", by="director", reason="請核對煞車").verdict is None
    desk.record(case, "braking", recorded(LONG_DRAG)["braking"], reason="依原始紀錄")
    desk.do(case, "submit")
    assert desk.do(case, "issue-verdict", by="reviewer").verdict == "fail"


def test_a_retest_starts_the_sheet_afresh_and_keeps_the_first_attempt(desk, refused):
    case = desk.case_at("testing", LONG_DRAG)
    desk.do(case, "retest", sheets=["braking"], reason="更換來令片")
    with refused("testing_incomplete", case):
        desk.do(case, "submit")
    desk.record(case, "braking", recorded()["braking"])
    (attempt,) = desk.case(case).attempts
    assert (attempt.criteria, attempt.recorded["braking"][1]["left_m"]) == (["braking"], "2.17")
    assert desk.case(case).evaluate(TS11).verdict == "pass"


@pytest.mark.parametrize(
    ("changes", "sheets"),
    [({}, ["braking"]), (LONG_DRAG, ["braking", "rollover"]), ({"battery.1.distance_km": 30}, ["declared"])],
)
def test_only_what_went_wrong_can_be_retested(desk, refused, changes, sheets):
    case = desk.case_at("testing", changes)
    with refused("nothing_to_retest", case):
        desk.do(case, "retest", sheets=sheets, reason="r")


def test_a_run_that_was_too_short_can_be_repeated(desk):
    case = desk.case_at("testing", {"run.pause_min": 60})
    desk.do(case, "retest", sheets=["run"], reason="下雨中斷")
    assert desk.case(case).attempts[0].criteria == ["continuous_run"]


@pytest.mark.parametrize(("name", "status"), [("withdraw", "withdrawn"), ("reject", "rejected")])
def test_a_closed_case_takes_nothing_more(desk, refused, name, status):
    case = desk.case_at("sampled")
    assert desk.do(case, name, reason="r").status == status
    with refused("out_of_order", case):
        desk.record(case, "turning", {"left_m": 1})
