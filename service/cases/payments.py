"""The officer's commands on a case's money, beyond acceptance and registration."""

from domain.case import Step, payments
from service.commands.dispatch import Action, CaseInput, Job
from service.inputs.fields import Day, Line, Paragraph, Whole, about
from service.wording.language import N_


class _CorrectionInput(CaseInput):
    payment = Whole(
        **about(N_("Entry"), N_("Its number among the payments and refunds. 1 unless given."), optional=1)
    )
    paid_on = Day(**about(N_("Date of payment"), optional=None))
    amount = Whole(
        **about(N_("Amount (NT$)"), N_("0 cancels an entry that was made by mistake."), optional=None)
    )
    receipt_number = Line(**about(N_("Receipt number"), optional=""))
    reason = Paragraph(**about(N_("Reason")))


def _correct(job: Job[_CorrectionInput]) -> None:
    given = job.input
    payments.correct(
        job.case, job.act, given.payment, given.reason, given.amount, given.paid_on, given.receipt_number
    )


class _ChargeInput(CaseInput):
    amount = Whole(**about(N_("Amount (NT$)")))
    due_on = Day(**about(N_("Payment due by")))
    reason = Paragraph(**about(N_("Reason")))


def _charge(job: Job[_ChargeInput]) -> None:
    payments.charge(job.case, job.act, job.input.amount, job.input.due_on, job.input.reason)


class _ReductionInput(CaseInput):
    amount = Whole(**about(N_("Amount (NT$)")))
    reason = Paragraph(**about(N_("Reason")))


def _reduce(job: Job[_ReductionInput]) -> None:
    payments.reduce(job.case, job.act, job.input.amount, job.input.reason)


class _ReceivedInput(CaseInput):
    amount = Whole(**about(N_("Amount received (NT$)")))
    paid_on = Day(**about(N_("Date of payment")))
    receipt_number = Line(**about(N_("Receipt number"), optional=""))
    note = Paragraph(**about(N_("Note"), optional=""))


def _receive(job: Job[_ReceivedInput]) -> None:
    given = job.input
    payments.receive(job.case, job.act, given.amount, given.paid_on, given.receipt_number, given.note)


class _RefundInput(CaseInput):
    amount = Whole(**about(N_("Amount (NT$)")))
    refunded_on = Day(**about(N_("Date of the refund")))
    reason = Paragraph(**about(N_("Reason")))


def _refund(job: Job[_RefundInput]) -> None:
    payments.refund(job.case, job.act, job.input.amount, job.input.refunded_on, job.input.reason)


ACTIONS = [
    Action(
        "record-payment",
        N_("Record a payment"),
        Step.RECORD_PAYMENT,
        _ReceivedInput,
        _receive,
        help=N_("Each payment gets a receipt of its own."),
    ),
    Action(
        "correct-payment",
        N_("Correct a payment"),
        Step.CORRECT_PAYMENT,
        _CorrectionInput,
        _correct,
        help=N_("Fill in only what was wrong. A new receipt replaces any earlier one."),
    ),
    Action(
        "charge-fee",
        N_("Charge a further fee"),
        Step.CHANGE_WHAT_IS_DUE,
        _ChargeInput,
        _charge,
        help=N_("Such as for a retest. The case goes on while the fee is unpaid."),
    ),
    Action(
        "reduce-fee",
        N_("Reduce the fees"),
        Step.CHANGE_WHAT_IS_DUE,
        _ReductionInput,
        _reduce,
        help=N_("Give the amount to take off. Whatever is then overpaid can be refunded."),
    ),
    Action(
        "refund",
        N_("Record a refund"),
        Step.REFUND,
        _RefundInput,
        _refund,
        help=N_("A withdrawn or rejected case may get back all it paid, and any other what it overpaid."),
    ),
]
