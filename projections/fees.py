"""Fees due, received and refunded, each on its own day."""

from collections.abc import Iterator, Sequence
from datetime import date

from sqlalchemy import BigInteger, Connection, cast, func, select

from domain.case import Case, decision, intake, payments
from domain.taiwan import taipei_day
from projections.tables import cases, ledger

CAUSES = (
    intake.ApplicationAccepted,
    intake.FeeRevised,
    intake.CaseRegistered,
    payments.FeeCharged,
    payments.FeeReduced,
    payments.PaymentReceived,
    payments.PaymentCorrected,
    payments.FeeRefunded,
    decision.CaseWithdrawn,
    decision.ApplicationRejected,
)
SUMS = ("due", "received", "refunded")


def rows_of(case: Case) -> Iterator[dict[str, object]]:
    for line, (day, name, amount) in enumerate(_lines(case), 1):
        yield {"case_id": case.id, "line": line, "day": day, **dict.fromkeys(SUMS, 0), name: amount}


def _lines(case: Case) -> Iterator[tuple[date, str, int]]:
    fee = 0
    for event in case.history:
        if isinstance(event, intake.ApplicationAccepted | intake.FeeRevised) and event.fee != fee:
            yield event.act.today, "due", event.fee - fee
            fee = event.fee
        elif isinstance(event, payments.FeeCharged):
            yield event.act.today, "due", event.amount
        elif isinstance(event, payments.FeeReduced):
            yield event.act.today, "due", -event.amount
    # Closing a case early cancels whatever the laboratory does not keep.
    if cancelled := case.payment.charged - case.balance.due:
        yield taipei_day(case.status_since), "due", -cancelled
    for each in case.payment.remittances:
        yield each.paid_on, "refunded" if each.is_refund else "received", each.amount


def in_a_year(db: Connection, year: int) -> Sequence[tuple[str, int, int, int]]:
    """Gives each standard with its `SUMS`."""
    sums = (cast(func.sum(ledger.c[name]), BigInteger) for name in SUMS)
    query = select(cases.c.standard, *sums).join_from(ledger, cases, cases.c.id == ledger.c.case_id)
    query = query.where(ledger.c.day.between(date(year, 1, 1), date(year, 12, 31)))
    return db.execute(query.group_by(cases.c.standard)).tuples().all()
