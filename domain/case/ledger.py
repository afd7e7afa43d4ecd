"""A case's money in whole NT$: what is due is kept apart from what was paid."""

from dataclasses import dataclass, field
from datetime import date

from domain.case.stages import CLOSED_EARLY, Status, Step
from domain.text import Message, message


@dataclass(frozen=True)
class Remittance:
    """Money that came in, or that went back to the maker."""

    amount: int
    paid_on: date
    receipt_number: str = ""
    is_refund: bool = False


@dataclass(frozen=True)
class Balance:
    due: int
    received: int
    refunded: int
    owed: int
    refundable: int


@dataclass
class Payment:
    # The test fee, as it was agreed before registration.
    fee: int | None = None
    # The date of payment as the maker reported it, and as the officer confirmed it.
    reported_on: date | None = None
    paid_on: date | None = None
    # All that the maker says it has paid before registration.
    reported: int = 0
    # Further fees, less reductions.
    further: int = 0
    # The due date of whatever is owed after registration.
    pay_by: date | None = None
    remittances: list[Remittance] = field(default_factory=list)

    @property
    def charged(self) -> int:
        return (self.fee or 0) + self.further

    @property
    def unreported(self) -> int:
        """The part of the test fee that the maker has not said it has paid."""
        return max((self.fee or 0) - self.reported, 0)

    @property
    def is_reported_in_full(self) -> bool:
        return self.reported_on is not None and not self.unreported

    @property
    def expected(self) -> int:
        """What the officer should find in the account at registration."""
        return self.reported if self.reported_on else self.charged

    def enter(self, number: int, remittance: Remittance) -> None:
        """Adds the next remittance, or replaces an earlier one. They count from 1."""
        self.remittances[number - 1 : number] = [remittance]
        self.paid_on = self.remittances[0].paid_on

    def add(self, remittance: Remittance) -> None:
        self.enter(len(self.remittances) + 1, remittance)

    def balance(self, status: Status) -> Balance:
        """A case that was withdrawn or rejected owes nothing more, and all that it paid may go back."""
        refunded = sum(each.amount for each in self.remittances if each.is_refund)
        kept = sum(each.amount for each in self.remittances if not each.is_refund) - refunded
        if status in CLOSED_EARLY:
            return Balance(min(self.charged, kept), kept + refunded, refunded, 0, kept)
        due = self.charged
        return Balance(due, kept + refunded, refunded, max(due - kept, 0), max(kept - due, 0))

    def obstacle_to(self, step: Step, status: Status) -> Message | None:
        if step is Step.CORRECT_PAYMENT and not (
            self.remittances or (self.reported_on and status is Status.ACCEPTED)
        ):
            return message("No payment is on record.")
        if step is Step.RECORD_PAYMENT and self.fee is None:
            return message("No fee was named in this case.")
        if step is Step.REFUND and not self.balance(status).refundable:
            return message("There is nothing to refund. While a case goes on, reduce its fee first.")
        return None
