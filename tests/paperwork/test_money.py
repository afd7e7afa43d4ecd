"""What is due, what was paid and what went back, and the papers and totals that follow."""

from datetime import date, timedelta

import pytest

from domain.case import intake
from domain.case.ledger import Balance, Remittance
from service.letters.queries import Correspondence
from service.proof.read_models import differing_tables
from service.scheduler.due_dates import announce_due
from tests.support import in_memory
from tests.support.desk import paper

PAID = {"paid_on": "112/06/01"}


def papers(desk, case, kind):
    """Each paper of this kind, with whether it is outdated and what it says."""
    post = Correspondence(desk.lab, desk.people["officer"])
    found = [each for each in post.letters(case) if each.kind == kind]
    return [(each.is_outdated, post.content(case, each.id)[1]) for each in found]


def totals(desk, api, year):
    total = api("auditor").get(f"/audit/year?year={year}").json["items"][-1]
    return total["due"], total["received"], total["refunded"]


def test_when_the_fee_rises_after_payment_the_maker_is_asked_for_the_difference(desk, visit):
    desk.do(case := desk.case_at("accepted"), "report-payment", "applicant", **PAID)
    desk.do(case, "revise-fee", fee=42000, due_on="112/06/20", reason="加測坡地")
    assert "The other NT$12,000 is due by 2023-06-20" in visit("applicant").open(f"/cases/{case}").text
    assert papers(desk, case, "payment_notice")[-1][1].values["金額"] == "12,000"
    assert papers(desk, case, "contract")[-1][1].values["金額"] == "42,000"

    desk.do(case, "register", lead="officer", contract=paper(), **PAID)
    assert desk.case(case).balance == Balance(42000, 30000, 0, owed=12000, refundable=0)
    assert "尚有新臺幣12,000元未繳" in papers(desk, case, "registration")[0][1].text.body
    assert "Please pay the remaining NT$12,000" in visit("applicant").open(f"/cases/{case}").text
    assert "Fees still to pay" in visit().open("/").text

    desk.do(case, "record-payment", amount=12000, paid_on="112/06/05", receipt_number="R-2")
    assert [each.values["金額"] for _, each in papers(desk, case, "receipt")] == ["30,000", "12,000"]
    assert "Fees still to pay" not in visit().open("/").text


def test_a_registration_with_no_amount_paid_what_was_due_whatever_was_reported():
    case, act = in_memory.case_at("accepted"), in_memory.OFFICER
    case.happen(intake.PaymentReported, act, paid_on=act.today, note="")
    case.happen(intake.FeeRevised, act, fee=42000, due_on=act.today, reason="r")
    case.happen(intake.CaseRegistered, act, paid_on=act.today, receipt_number="", lead=act.actor)
    assert case.balance == Balance(42000, 42000, 0, owed=0, refundable=0)


def test_a_maker_who_has_paid_is_not_overdue_unless_the_money_never_came(desk, visit):
    desk.do(case := desk.case_at("accepted"), "revise-fee", fee=30000, due_on="112/06/06", reason="r")
    desk.do(case, "report-payment", "applicant", **PAID)
    desk.now += timedelta(5)
    announce_due(desk.lab)
    assert "deadline_passed" not in desk.event_types(case)
    for visitor in (visit(), visit("applicant")):
        assert [at for at in ("/", "/cases", f"/cases/{case}") if "Overdue" in visitor.open(at).text] == []

    desk.do(case, "correct-payment", amount=0, reason="查無此筆匯款")
    announce_due(desk.lab)
    assert desk.event_types(case)[-1] == "deadline_passed"
    assert "Overdue" in visit().open("/").text
    assert papers(desk, case, "receipt") == []


def test_a_correction_brings_a_new_receipt_and_moves_the_years_totals(desk, api, visit):
    case = desk.case_at("registered", applied_on="111/12/01")
    desk.do(case, "record-payment", amount=500, **PAID)
    assert totals(desk, api, 112) == (30000, 30500, 0)
    desk.do(case, "correct-payment", paid_on="111/12/30", amount=29500, receipt_number="R-9", reason="抄錯")

    assert (totals(desk, api, 111), totals(desk, api, 112)) == ((0, 29500, 0), (30000, 500, 0))
    receipts = papers(desk, case, "receipt")
    assert [is_outdated for is_outdated, _ in receipts] == [True, False, False]
    new = receipts[-1][1]
    assert (new.values["大寫金額"], new.values["收據號碼"]) == ("貳萬玖仟伍佰元整", "R-9")
    assert "原收據作廢。更正原因：抄錯" in new.text.body
    shown = api("applicant").get(f"/cases/{case}").json
    assert (shown["paid_on"], shown["balance"]["owed"]) == ("2022-12-30", 0)
    assert "Date of payment: 2023-04-06 → 2022-12-30" in visit().open(f"/cases/{case}").text
    assert "Amount: NT$29,500" in visit("applicant").open(f"/cases/{case}").text


def test_a_further_fee_is_owed_until_it_is_paid_or_taken_off(desk, refused):
    desk.do(case := desk.case_at("registered"), "charge-fee", amount=8000, due_on="112/06/20", reason="重測")
    assert (desk.case(case).fee, desk.case(case).balance.owed) == (30000, 8000)
    assert "加收新臺幣8,000元" in papers(desk, case, "further_fee")[0][1].text.body
    with refused("out_of_order", case):
        desk.do(case, "refund", amount=1, refunded_on="112/06/05", reason="r")
    desk.do(case, "reduce-fee", amount=9000, reason="非廠商之過")
    assert desk.case(case).balance == Balance(29000, 30000, 0, owed=0, refundable=1000)
    assert papers(desk, case, "further_fee")[0][0]


def test_a_withdrawn_case_is_refunded_in_parts_up_to_what_it_paid(desk, api, refused):
    desk.do(case := desk.case_at("registered"), "withdraw", reason="停產")
    back = {"refunded_on": "112/06/05", "reason": "未測定"}
    desk.do(case, "refund", amount=20000, **back)
    assert totals(desk, api, 112) == (10000, 30000, 20000)
    with refused("impossible_amount", case):
        desk.do(case, "refund", amount=10001, **back)
    with refused("impossible_amount", case):
        desk.do(case, "correct-payment", amount=19999, reason="r")
    desk.do(case, "correct-payment", payment=2, amount=2000, reason="多打一個 0")
    desk.do(case, "refund", amount=28000, **back)
    assert desk.case(case).payment.remittances[1] == Remittance(2000, date(2023, 6, 5), is_refund=True)
    assert totals(desk, api, 112) == (0, 30000, 30000)
    assert [is_outdated for is_outdated, _ in papers(desk, case, "refund")] == [True, False, False]
    with desk.lab.store.reading() as work:
        assert differing_tables(work.db) == []


@pytest.mark.parametrize(
    ("reason", "name", "given"),
    [
        ("nothing_changed", "correct-payment", {"amount": 30000}),
        ("unknown_entry", "correct-payment", {"payment": 2, "amount": 1}),
        ("unknown_entry", "correct-payment", {"payment": 0, "amount": 1}),
        ("impossible_date", "correct-payment", {"paid_on": "112/06/06"}),
        ("impossible_date", "correct-payment", {"paid_on": "102/06/01"}),
        ("impossible_date", "charge-fee", {"amount": 1, "due_on": "112/06/04"}),
        ("impossible_amount", "charge-fee", {"amount": 0, "due_on": "112/06/05"}),
        ("impossible_amount", "reduce-fee", {"amount": 30001}),
    ],
)
def test_what_cannot_be_true_is_refused(desk, refused, reason, name, given):
    with refused(reason, case := desk.case_at("registered")):
        desk.do(case, name, reason="r", **given)
