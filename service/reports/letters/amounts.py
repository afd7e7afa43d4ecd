"""The blanks of a letter that speak of money."""

from domain.case import Case
from domain.case.payments import PaymentCorrected
from domain.letters import LetterKind, Paper, remittance_number
from domain.taiwan import in_capitals
from service.wording.language import say


def money_blanks(case: Case, paper: Paper) -> dict[str, str]:
    """A receipt gives what was paid, as last corrected. A payment notice asks only for what is unpaid."""
    told, values = vars(paper.step), {}
    amount, owed = told.get("fee", told.get("amount", case.fee)), told.get("owed")
    if number := remittance_number(paper):
        paid = case.payment.remittances[number - 1]
        amount, owed = paid.amount, case.balance.owed
        values = {
            "繳費日期": say(paid.paid_on),
            "退費日期": say(paid.paid_on),
            "收據號碼": paid.receipt_number,
            "原因": "" if isinstance(paper.step, PaymentCorrected) else told.get("reason", ""),
            "主測人員": case.lead.name if case.lead else "",
            "更正原因": paper.step.reason if isinstance(paper.step, PaymentCorrected) else "",
        }
    elif paper.kind is LetterKind.PAYMENT_NOTICE and owed is not None:
        amount = owed
    if amount is not None:
        values |= {"金額": f"{amount:,}", "大寫金額": in_capitals(amount)}
    return values | {"尚欠金額": f"{owed:,}" if owed else ""}
