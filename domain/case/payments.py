"""Further fees, reductions, later payments, refunds and the correction of a payment."""

from copy import deepcopy
from dataclasses import replace
from datetime import date

from domain.case.aggregate import Case, nothing_changed, require_reason
from domain.case.application import refuse_before
from domain.case.ledger import Remittance
from domain.case.stages import Status, Step
from domain.dates import check_date
from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.text import message


class FeeCharged(Case.Event):
    TOPIC = "case.fee_charged"
    HEADLINE = message("Charged a further {amount}, due by {due_on}")
    LABEL = message("Further fee charged")
    NOTICE = message("A further fee is due")
    NOTICE_FIELDS = ("amount", "owed", "due_on", "reason")
    amount: int
    owed: int
    due_on: date
    reason: str

    def apply(self, case: Case) -> None:
        case.payment.further += self.amount
        case.payment.pay_by = self.due_on


def charge(case: Case, act: Act, amount: int, due_on: date, reason: str) -> None:
    case.require(Step.CHANGE_WHAT_IS_DUE)
    _check_amount(amount)
    check_date(due_on, act, "due_on")
    require_reason(reason)
    owed = max(case.balance.owed - case.balance.refundable + amount, 0)
    case.happen(FeeCharged, act, amount=amount, owed=owed, due_on=due_on, reason=reason)


class FeeReduced(Case.Event):
    TOPIC = "case.fee_reduced"
    HEADLINE = message("Reduced the fees by {amount}")
    LABEL = message("Fees reduced")
    NOTICE = message("Your fees have been reduced")
    NOTICE_FIELDS = ("amount", "owed", "reason")
    amount: int
    owed: int
    reason: str

    def apply(self, case: Case) -> None:
        case.payment.further -= self.amount


def reduce(case: Case, act: Act, amount: int, reason: str) -> None:
    case.require(Step.CHANGE_WHAT_IS_DUE)
    _check_amount(amount, most=case.payment.charged)
    require_reason(reason)
    case.happen(FeeReduced, act, amount=amount, owed=max(case.balance.owed - amount, 0), reason=reason)


class PaymentReceived(Case.Event):
    TOPIC = "case.payment_received"
    HEADLINE = message("Received {amount}, paid on {paid_on}")
    LABEL = message("Payment received")
    NOTICE = message("Your payment has been received")
    NOTICE_FIELDS = ("amount", "owed", "paid_on", "receipt_number")
    # Its place among the case's payments and refunds, from 1.
    payment: int
    amount: int
    owed: int
    paid_on: date
    receipt_number: str
    note: str

    def apply(self, case: Case) -> None:
        case.payment.add(Remittance(self.amount, self.paid_on, self.receipt_number))


def receive(case: Case, act: Act, amount: int, paid_on: date, receipt_number: str, note: str) -> None:
    """Money that arrived is recorded even if it was not owed, so that it can be refunded."""
    case.require(Step.RECORD_PAYMENT)
    _check_amount(amount)
    _check_day(case, act, paid_on, "paid_on")
    case.happen(
        PaymentReceived,
        act,
        payment=len(case.payment.remittances) + 1,
        amount=amount,
        owed=max(case.balance.owed - amount, 0),
        paid_on=paid_on,
        receipt_number=receipt_number,
        note=note,
    )


class FeeRefunded(Case.Event):
    TOPIC = "case.fee_refunded"
    HEADLINE = message("Refunded {amount} on {refunded_on}")
    LABEL = message("Fee refunded")
    NOTICE = message("A refund has been made to you")
    NOTICE_FIELDS = ("amount", "refunded_on", "reason")
    payment: int
    amount: int
    refunded_on: date
    reason: str

    def apply(self, case: Case) -> None:
        case.payment.add(Remittance(self.amount, self.refunded_on, is_refund=True))


def refund(case: Case, act: Act, amount: int, refunded_on: date, reason: str) -> None:
    case.require(Step.REFUND)
    _check_amount(amount, most=case.balance.refundable)
    _check_day(case, act, refunded_on, "refunded_on")
    require_reason(reason)
    number = len(case.payment.remittances) + 1
    case.happen(FeeRefunded, act, payment=number, amount=amount, refunded_on=refunded_on, reason=reason)


class PaymentCorrected(Case.Event):
    TOPIC = "case.payment_corrected"
    HEADLINE = message("Corrected a payment or refund to {amount} on {paid_on}")
    LABEL = message("Payment corrected")
    NOTICE = message("The record of a payment or refund has been corrected")
    NOTICE_FIELDS = ("amount", "owed", "paid_on", "receipt_number", "reason")
    # 0 is the maker's report of its payment, before registration.
    payment: int
    was: Remittance
    amount: int
    owed: int
    paid_on: date
    receipt_number: str
    reason: str

    def apply(self, case: Case) -> None:
        if self.payment:
            now = Remittance(self.amount, self.paid_on, self.receipt_number, self.was.is_refund)
            case.payment.enter(self.payment, now)
        else:
            case.payment.reported, case.payment.reported_on = self.amount, self.paid_on


def correct(
    case: Case,
    act: Act,
    number: int,
    reason: str,
    amount: int | None = None,
    paid_on: date | None = None,
    receipt_number: str = "",
) -> None:
    """What is not given stays. An amount of 0 cancels money that never moved."""
    case.require(Step.CORRECT_PAYMENT)
    number, was = _on_record(case, number)
    if receipt_number and (was.is_refund or not number):
        raise Refusal(Reason.UNKNOWN_ENTRY, message("This entry has no receipt."), "receipt_number")
    now = replace(
        was,
        amount=was.amount if amount is None else amount,
        paid_on=paid_on or was.paid_on,
        receipt_number=receipt_number or was.receipt_number,
    )
    if now == was:
        raise nothing_changed()
    if now.paid_on != was.paid_on:
        _check_day(case, act, now.paid_on, "paid_on")
    require_reason(reason)
    (after := deepcopy(case.payment)).enter(number or 1, now)
    if (balance := after.balance(case.state.status)).refunded > balance.received:
        explanation = message("More would then have been refunded than was received.")
        raise Refusal(Reason.IMPOSSIBLE_AMOUNT, explanation, "amount")
    case.happen(
        PaymentCorrected,
        act,
        payment=number,
        was=was,
        amount=now.amount,
        owed=balance.owed,
        paid_on=now.paid_on,
        receipt_number=now.receipt_number,
        reason=reason,
    )


def _on_record(case: Case, number: int) -> tuple[int, Remittance]:
    payment = case.payment
    if case.state.status is Status.ACCEPTED and payment.reported_on and number == 1:
        return 0, Remittance(payment.reported, payment.reported_on)
    if not 0 < number <= len(payment.remittances):
        raise Refusal(Reason.UNKNOWN_ENTRY, message("This case has no such payment or refund."), "payment")
    return number, payment.remittances[number - 1]


def _check_amount(amount: int, most: int | None = None) -> None:
    if amount < 1:
        raise Refusal(Reason.IMPOSSIBLE_AMOUNT, message("The amount must be more than 0."), "amount")
    if most is not None and amount > most:
        explanation = message("The amount can be NT${most} at most.", most=format(most, ","))
        raise Refusal(Reason.IMPOSSIBLE_AMOUNT, explanation, "amount")


def _check_day(case: Case, act: Act, day: date, field: str) -> None:
    check_date(day, act, field)
    refuse_before(case.application, day, field)
