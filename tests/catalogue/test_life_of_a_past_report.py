from dataclasses import replace
from datetime import date
from uuid import uuid4

import pytest

from domain.case.outcome import Letter, Substitution
from domain.past_report import Particulars, PastReport
from tests.support.in_memory import DAY, DIRECTOR, OFFICER, TODAY, attachment, refusal

ISSUED, ENDED = date(2010, 5, 12), date(2016, 1, 10)
COPIED = Particulars("TS11", "舊廠", "", "舊牌", "OLD-1", "農地搬運車", ISSUED, "pass", "")
ENDINGS = {
    "superseded": lambda report, day=ENDED, reason="重測": report.supersede(DIRECTOR, 700, day, reason),
    "revoked": lambda report, day=ENDED, reason="不實": report.revoke(DIRECTOR, day, reason),
}
each_ending = pytest.mark.parametrize("ending", ENDINGS)


def on_record(**changes):
    return PastReport.record(OFFICER, uuid4(), 668, replace(COPIED, **changes))


def correct(report, reason="抄錯", **changes):
    report.correct(DIRECTOR, replace(report.particulars, **changes), reason)


def ask(report, substitute="甲牌 A2"):
    report.request_substitute(OFFICER, "甲牌 A1", substitute, "馬力相同", [attachment("型錄")])


def answer(report, recognised=True, reason="相同"):
    report.answer_substitute(DIRECTOR, recognised, reason, attachment("函"))


def standing(report):
    return report.status, report.ended_on, report.superseded_by


@pytest.mark.parametrize(
    ("changes", "reason", "field"),
    [
        ({"tax_id": "00000017"}, "invalid_tax_id", "tax_id"),
        ({"issued_on": TODAY + DAY}, "impossible_date", "issued_on"),
    ],
)
def test_impossible_particulars_are_neither_recorded_nor_corrected_to(changes, reason, field):
    with refusal(reason, field):
        on_record(**changes)
    with refusal(reason, field, report := on_record(issued_on=TODAY, tax_id="00000016")):
        correct(report, **changes)


def test_it_is_recorded_under_the_id_that_it_is_given():
    assert PastReport.record(OFFICER, given := uuid4(), 668, COPIED).id == given


def test_a_correction_changes_something_and_keeps_what_was_imported():
    with refusal("nothing_changed", of=(report := on_record())):
        correct(report)
    correct(report, model="OLD-7")
    assert (report.particulars.model, report.as_imported, report.history[-1].was) == ("OLD-7", COPIED, COPIED)


@pytest.mark.parametrize(
    "change",
    [
        lambda report: correct(report, " ", model="OLD-7"),
        lambda report: ENDINGS["superseded"](report, reason=" "),
        lambda report: ENDINGS["revoked"](report, reason=" "),
        lambda report: report.strike(DIRECTOR, " "),
        lambda report: answer(report, reason=" "),
    ],
)
def test_a_change_needs_its_reason(change):
    ask(report := on_record())
    with refusal("reason_required", "reason", report):
        change(report)


@each_ending
def test_it_ends_between_its_day_of_issue_and_today(ending):
    for day in (ISSUED - DAY, TODAY + DAY):
        with refusal("impossible_date", "ended_on", report := on_record()):
            ENDINGS[ending](report, day)
    for day in (ISSUED, TODAY):
        ENDINGS[ending](report := on_record(), day)
        assert standing(report) == (ending, day, 700 if ending == "superseded" else None)


@each_ending
def test_an_ended_report_neither_ends_again_nor_takes_a_request(ending):
    ENDINGS[ending](report := on_record())
    for change in (*ENDINGS.values(), ask):
        with refusal("out_of_order", of=report):
            change(report)


@each_ending
def test_its_day_of_issue_is_corrected_to_no_later_than_its_end(ending):
    ENDINGS[ending](report := on_record())
    with refusal("impossible_date", "issued_on", report):
        correct(report, issued_on=ENDED + DAY)
    correct(report, issued_on=ENDED)
    assert report.particulars.issued_on == ENDED


def test_only_a_superseded_report_is_reinstated():
    valid, revoked, superseded = on_record(), on_record(), on_record()
    ENDINGS["revoked"](revoked)
    ENDINGS["superseded"](superseded)
    for report in (valid, revoked):
        with refusal("out_of_order", of=report):
            report.reinstate(DIRECTOR, "誤植")
    with refusal("reason_required", "reason", superseded):
        superseded.reinstate(DIRECTOR, "")
    superseded.reinstate(DIRECTOR, "誤植")
    assert standing(superseded) == ("valid", None, None)


def test_the_last_scan_stands_and_the_same_one_is_not_attached_twice():
    report = on_record()
    assert report.scan is None
    for name in ("a", "b", "a", "c"):
        report.attach_scan(OFFICER, attachment(name))
        assert report.scan == attachment(name)
    with refusal("nothing_changed", of=report):
        report.attach_scan(OFFICER, replace(attachment("c"), name="renamed"))


def test_requests_are_answered_one_at_a_time_by_numbered_letters():
    report = on_record()
    for recognised in (True, False, True):
        with refusal("out_of_order", of=report):
            answer(report)
        ask(report)
        with refusal("out_of_order", of=report):
            ask(report, "乙牌 B")
        answer(report, recognised)
    letters = [(each.letter.number, each.letter.recognised) for each in report.substitutions]
    assert letters == [("668-1", True), ("668-2", False), ("668-3", True)]
    assert [each.letter.answered for each in report.substitutions] == [DIRECTOR] * 3


def test_a_substitute_is_recognised_only_while_the_record_says_pass():
    with refusal("out_of_order", of=(failed := on_record(verdict="fail"))):
        ask(failed)
    ask(report := on_record())
    correct(report, verdict="fail")
    with refusal("out_of_order", of=report):
        answer(report)
    answer(report, recognised=False)
    assert report.substitutions[0].letter.recognised is False


@each_ending
def test_its_end_closes_the_waiting_request_and_no_other(ending):
    report = on_record()
    for _ in range(2):
        ask(report)
        answer(report)
    ask(report, "乙牌 B")
    ENDINGS[ending](report)
    assert [(each.substitute, each.closed) for each in report.substitutions] == [
        ("甲牌 A2", None),
        ("甲牌 A2", None),
        ("乙牌 B", DIRECTOR),
    ]
    with refusal("out_of_order", of=report):
        answer(report)


def test_a_revocation_names_a_substitute_only_if_it_closes_its_request():
    ask(waiting := on_record())
    ask(answered := on_record())
    answer(answered)
    for report, named in ((waiting, "甲牌 A2"), (answered, "")):
        ENDINGS["revoked"](report)
        assert report.history[-1].closed_substitute == named
    assert answered.substitutions[0].closed is None


def test_a_record_is_struck_only_if_no_sealed_letter_rests_on_it():
    ask(waiting := on_record())
    assert not waiting.is_struck
    waiting.strike(DIRECTOR, "誤登")
    assert waiting.is_struck

    ask(answered := on_record())
    answer(answered, recognised=False)
    ask(answered)
    with refusal("out_of_order", of=answered):
        answered.strike(DIRECTOR, "誤登")


def test_a_request_and_its_answer_keep_all_that_was_given():
    ask(report := on_record())
    answer(report)
    letter = Letter(DIRECTOR, "668-1", True, "相同", attachment("函"))
    assert report.substitutions == [
        Substitution(OFFICER, "甲牌 A1", "甲牌 A2", "馬力相同", [attachment("型錄")], letter)
    ]


def test_every_event_names_its_report_and_keeps_its_reason():
    correct(report := on_record(), model="OLD-7")
    report.attach_scan(OFFICER, attachment())
    ENDINGS["superseded"](report)
    report.reinstate(DIRECTOR, "誤植")
    ask(report)
    answer(report)
    ENDINGS["revoked"](report)
    (struck := on_record()).strike(DIRECTOR, "誤登")
    events = [*report.history, *struck.history]
    assert {each.number for each in events} == {668}
    reasons = [each.reason for each in events if hasattr(each, "reason")]
    assert reasons == ["抄錯", "重測", "誤植", "相同", "不實", "誤登"]
