"""The letters and papers that follow from a case's steps. They are derived, so no step waits for one."""

from dataclasses import dataclass, replace
from enum import StrEnum, auto
from uuid import UUID, uuid5

from domain.case import Case
from domain.case.decision import ApplicationRejected, CaseWithdrawn, ReportStamped
from domain.case.intake import ApplicationAccepted, ApplicationReturned, CaseRegistered, FeeRevised
from domain.case.payments import FeeCharged, FeeReduced, FeeRefunded, PaymentCorrected, PaymentReceived
from domain.case.report_changes import ReportRevoked
from domain.case.standard_change import StandardChanged
from domain.case.substitutes import SubstituteAnswered
from domain.text import message
from domain.waiting import WaitingApplication, WaitingApplicationDeclined


class LetterKind(StrEnum):
    AMENDMENT = auto()
    ACCEPTANCE = auto()
    FEE_REVISION = auto()
    CONTRACT = auto()
    PAYMENT_NOTICE = auto()
    REGISTRATION = auto()
    RECEIPT = auto()
    REPORT = auto()
    REJECTION = auto()
    REVOCATION = auto()
    # The director seals this one as its step is taken.
    SUBSTITUTE = auto()
    WAITING = auto()
    STANDARD_CHANGE = auto()
    FURTHER_FEE = auto()
    PAYMENT = auto()
    REFUND = auto()


LETTER_NAMES = {
    LetterKind.AMENDMENT: message("Letter asking for an amendment"),
    LetterKind.ACCEPTANCE: message("Letter of acceptance"),
    LetterKind.FEE_REVISION: message("Letter changing the fee or due date"),
    LetterKind.CONTRACT: message("Test contract"),
    LetterKind.PAYMENT_NOTICE: message("Payment notice"),
    LetterKind.REGISTRATION: message("Letter of registration"),
    LetterKind.RECEIPT: message("Receipt"),
    LetterKind.REPORT: message("Covering letter of the report"),
    LetterKind.REJECTION: message("Letter of rejection"),
    LetterKind.REVOCATION: message("Letter of revocation"),
    LetterKind.SUBSTITUTE: message("Letter on a substitute"),
    LetterKind.WAITING: message("Letter on waiting for the standard"),
    LetterKind.STANDARD_CHANGE: message("Letter changing the standard"),
    LetterKind.FURTHER_FEE: message("Letter on a further fee"),
    LetterKind.PAYMENT: message("Covering letter of a receipt"),
    LetterKind.REFUND: message("Letter on a refund"),
}
# These go with their step's letter, and are not laid out as a 函.
ENCLOSURES = frozenset({LetterKind.CONTRACT, LetterKind.PAYMENT_NOTICE, LetterKind.RECEIPT})
# Each step's letter, and then what it encloses.
_LETTERS_AFTER: dict[type[Case.Event], tuple[LetterKind, ...]] = {
    ApplicationReturned: (LetterKind.AMENDMENT,),
    ApplicationAccepted: (LetterKind.ACCEPTANCE, LetterKind.CONTRACT, LetterKind.PAYMENT_NOTICE),
    FeeRevised: (LetterKind.FEE_REVISION, LetterKind.CONTRACT, LetterKind.PAYMENT_NOTICE),
    CaseRegistered: (LetterKind.REGISTRATION, LetterKind.RECEIPT),
    ReportStamped: (LetterKind.REPORT,),
    ApplicationRejected: (LetterKind.REJECTION,),
    ReportRevoked: (LetterKind.REVOCATION,),
    SubstituteAnswered: (LetterKind.SUBSTITUTE,),
    StandardChanged: (LetterKind.STANDARD_CHANGE,),
    FeeCharged: (LetterKind.FURTHER_FEE, LetterKind.PAYMENT_NOTICE),
    PaymentReceived: (LetterKind.PAYMENT, LetterKind.RECEIPT),
    FeeRefunded: (LetterKind.REFUND,),
}
ANSWERED_BY = {event.TYPE: letters for event, letters in _LETTERS_AFTER.items()}
_OF_ONE_REMITTANCE = {LetterKind.PAYMENT, LetterKind.RECEIPT, LetterKind.REFUND}
_ENDS = (CaseWithdrawn, ApplicationRejected)
# The later events that make each kind of letter out of date.
_OUTDATED_BY: dict[LetterKind, tuple[type[Case.Event], ...]] = {
    LetterKind.AMENDMENT: (ApplicationReturned, ApplicationAccepted, *_ENDS),
    **dict.fromkeys(_LETTERS_AFTER[ApplicationAccepted], (FeeRevised, *_ENDS)),
    LetterKind.FEE_REVISION: (FeeRevised, *_ENDS),
    **dict.fromkeys(_LETTERS_AFTER[FeeCharged], (FeeRevised, FeeCharged, FeeReduced, *_ENDS)),
    LetterKind.REPORT: (ReportStamped, ReportRevoked),
    LetterKind.SUBSTITUTE: (ReportRevoked,),
    LetterKind.STANDARD_CHANGE: (StandardChanged, *_ENDS),
}


@dataclass(frozen=True)
class Paper:
    id: UUID
    kind: LetterKind
    step: Case.Event | WaitingApplication.Event
    is_outdated: bool = False

    @property
    def is_enclosure(self) -> bool:
        return self.kind in ENCLOSURES


def papers_of(case: Case) -> list[Paper]:
    """Lists them oldest first."""
    found: list[Paper] = []
    for event in case.history:
        found = [replace(each, is_outdated=True) if _outdates(event, each) else each for each in found]
        found += [
            Paper(uuid5(case.id, f"{event.originator_version}/{kind}"), kind, event)
            for kind in _kinds_after(event)
        ]
    return found


def _kinds_after(event: Case.Event) -> tuple[LetterKind, ...]:
    if isinstance(event, PaymentCorrected) and event.payment:
        return _LETTERS_AFTER[FeeRefunded if event.was.is_refund else PaymentReceived]
    return _LETTERS_AFTER.get(type(event), ())


def _outdates(event: Case.Event, paper: Paper) -> bool:
    if isinstance(event, PaymentCorrected):
        return paper.kind in _OF_ONE_REMITTANCE and remittance_number(paper) == event.payment
    return isinstance(event, _OUTDATED_BY.get(paper.kind, ()))


def remittance_number(paper: Paper) -> int:
    """The payment or refund that a paper speaks of, or 0 if it speaks of none."""
    if isinstance(paper.step, PaymentReceived | FeeRefunded | PaymentCorrected):
        return paper.step.payment
    return int(isinstance(paper.step, CaseRegistered))


def papers_while_waiting(waiting: WaitingApplication) -> list[Paper]:
    """The letter that acknowledges the application stands for as long as that waits."""
    first, last = waiting.history[0], waiting.history[-1]
    found = [Paper(uuid5(waiting.id, LetterKind.WAITING), LetterKind.WAITING, first, not waiting.is_waiting)]
    if isinstance(last, WaitingApplicationDeclined):
        found.append(Paper(uuid5(waiting.id, LetterKind.REJECTION), LetterKind.REJECTION, last))
    return found
