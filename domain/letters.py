"""The letters and papers that follow from a case's steps. They are derived, so no step waits for one."""

from dataclasses import dataclass, replace
from enum import StrEnum, auto
from uuid import UUID, uuid5

from domain.case import Case
from domain.text import message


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
}
# These go with their step's letter, and are not laid out as a 函.
ENCLOSURES = frozenset({LetterKind.CONTRACT, LetterKind.PAYMENT_NOTICE, LetterKind.RECEIPT})
# Each step's letter, and then what it encloses.
ANSWERED_BY: dict[str, tuple[LetterKind, ...]] = {
    "application_returned": (LetterKind.AMENDMENT,),
    "application_accepted": (LetterKind.ACCEPTANCE, LetterKind.CONTRACT, LetterKind.PAYMENT_NOTICE),
    "fee_revised": (LetterKind.FEE_REVISION, LetterKind.CONTRACT, LetterKind.PAYMENT_NOTICE),
    "case_registered": (LetterKind.REGISTRATION, LetterKind.RECEIPT),
    "report_stamped": (LetterKind.REPORT,),
    "application_rejected": (LetterKind.REJECTION,),
    "report_revoked": (LetterKind.REVOCATION,),
    "substitute_answered": (LetterKind.SUBSTITUTE,),
}
# The later steps after which what one says no longer holds.
_ENDS = ("case_withdrawn", "application_rejected")
_OUTDATED_BY = {
    LetterKind.AMENDMENT: ("application_returned", "application_accepted", *_ENDS),
    **dict.fromkeys(ANSWERED_BY["application_accepted"], ("fee_revised", *_ENDS)),
    LetterKind.FEE_REVISION: ("fee_revised", *_ENDS),
    LetterKind.REPORT: ("report_stamped", "report_revoked"),
    LetterKind.SUBSTITUTE: ("report_revoked",),
}


@dataclass(frozen=True)
class Paper:
    id: UUID
    kind: LetterKind
    step: Case.Event
    is_outdated: bool = False

    @property
    def is_enclosure(self) -> bool:
        return self.kind in ENCLOSURES


def papers_of(case: Case) -> list[Paper]:
    """Lists them oldest first."""
    found: list[Paper] = []
    for event in case.history:
        found = [
            replace(each, is_outdated=True) if event.type in _OUTDATED_BY.get(each.kind, ()) else each
            for each in found
        ]
        found += [
            Paper(uuid5(case.id, f"{event.originator_version}/{kind}"), kind, event)
            for kind in ANSWERED_BY.get(event.type, ())
        ]
    return found
