"""A maker's application and its documents."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum, auto

from stdnum.tw import ubn

from domain.dates import check_date
from domain.dates import refuse_future as refuse_future
from domain.events import Act, Attachment, Withdrawal
from domain.machine_identity import strict_key
from domain.refusals import Reason, Refusal
from domain.text import message


@dataclass(frozen=True)
class Application:
    company: str
    tax_id: str
    address: str
    contact: str
    phone: str
    email: str
    brand: str
    model: str
    applied_on: date
    letter_number: str
    description: str


class DocumentKind(StrEnum):
    APPLICATION_FORM = auto()
    SPECIFICATION_TABLE = auto()
    SELF_TEST_RECORD = auto()
    ASSEMBLY_DRAWING = auto()
    REGISTRATION = auto()
    CATALOGUE = auto()
    CONTRACT = auto()
    POWER_DOCUMENT = auto()
    OTHER = auto()
    PAYMENT_PROOF = auto()


DOCUMENT_NAMES = {
    DocumentKind.APPLICATION_FORM: message("Application form"),
    DocumentKind.SPECIFICATION_TABLE: message("Specification table"),
    DocumentKind.SELF_TEST_RECORD: message("Self-test record"),
    DocumentKind.ASSEMBLY_DRAWING: message("Assembly drawing"),
    DocumentKind.REGISTRATION: message("Company or factory registration"),
    DocumentKind.CATALOGUE: message("Catalogue"),
    DocumentKind.CONTRACT: message("Test contract"),
    DocumentKind.POWER_DOCUMENT: message("Proof of power"),
    DocumentKind.OTHER: message("Other document"),
    DocumentKind.PAYMENT_PROOF: message("Proof of payment"),
}
FIRST_STAGE_DOCUMENTS = (
    DocumentKind.APPLICATION_FORM,
    DocumentKind.SPECIFICATION_TABLE,
    DocumentKind.SELF_TEST_RECORD,
    DocumentKind.ASSEMBLY_DRAWING,
    DocumentKind.REGISTRATION,
    DocumentKind.CATALOGUE,
)


@dataclass(frozen=True)
class Document:
    kind: DocumentKind
    file: Attachment
    attached: Act
    withdrawn: Withdrawal | None = None


def is_tax_id(text: str) -> bool:
    """Since April 2023 a 統一編號's checksum need only divide by 5; stdnum still asks for 10."""
    if len(text) != 8 or not (text.isascii() and text.isdigit()) or text == "00000000":
        return False
    remainder = ubn.calc_checksum(text) % 5
    # A seventh digit of 7 may count as either 0 or 1.
    return bool(remainder == 0 or (text[6] == "7" and remainder == 4))


def check_application(application: Application, act: Act) -> None:
    check_tax_id(application.tax_id)
    check_date(application.applied_on, act, "applied_on")


def refuse_before(application: Application, day: date, field: str) -> None:
    if day < (applied := application.applied_on):
        explanation = message("{day} is before the application of {applied}.", day=day, applied=applied)
        raise Refusal(Reason.IMPOSSIBLE_DATE, explanation, field)


def check_tax_id(text: str) -> None:
    if not is_tax_id(text):
        explanation = message("{value} is not a valid unified business number.", value=text)
        raise Refusal(Reason.INVALID_TAX_ID, explanation, "tax_id")


def renamed(old: Application, new: Application) -> list[str]:
    """Names the fields that now identify another machine or another maker."""
    names = ("brand", "model", "company", "tax_id")
    return [name for name in names if strict_key(getattr(old, name)) != strict_key(getattr(new, name))]
