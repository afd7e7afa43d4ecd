"""Intake in two stages: the papers are checked and a fee named; then fee and contract arrive."""

from datetime import date

from domain.case.aggregate import Case, nothing_changed, require_reason
from domain.case.application import (
    DOCUMENT_NAMES,
    FIRST_STAGE_DOCUMENTS,
    Application,
    Document,
    DocumentKind,
    check_application,
    refuse_before,
    renamed,
)
from domain.case.attachments import standing_documents
from domain.case.ledger import Remittance
from domain.case.rulebooks import Part
from domain.case.stages import IN_INTAKE, Status, Step
from domain.dates import check_date
from domain.events import Act, Actor, Attachment
from domain.refusals import Reason, Refusal
from domain.rules.formula import Gap
from domain.rules.sheets import Section
from domain.rules.standard import Standard
from domain.text import message


class ApplicationAmended(Case.Event):
    TOPIC = "case.application_amended"
    HEADLINE = message("Edited the application")
    previous: Application
    application: Application
    reason: str

    def apply(self, case: Case) -> None:
        if case.sampling.draw and renamed(self.previous, self.application):
            case.former_applications.append(self.previous)
            case.took_part(self.actor, Part.CHANGED_THE_IDENTITY)
        case.application = self.application


def amend(case: Case, act: Act, application: Application, reason: str) -> None:
    case.require(Step.AMEND)
    check_application(application, act)
    if application == case.application:
        raise nothing_changed()
    if case.state.status not in IN_INTAKE:
        require_reason(reason)
    case.happen(ApplicationAmended, act, previous=case.application, application=application, reason=reason)


class DocumentAttached(Case.Event):
    TOPIC = "case.document_attached"
    HEADLINE = message("Attached {kind}: {file}")
    LABEL = message("Document attached")
    kind: str
    file: Attachment

    def apply(self, case: Case) -> None:
        case.documents.append(Document(DocumentKind(self.kind), self.file, self.act))


def attach(case: Case, act: Act, kind: DocumentKind, file: Attachment) -> None:
    case.require(Step.ATTACH)
    case.happen(DocumentAttached, act, kind=kind.value, file=file)


class ApplicationReturned(Case.Event):
    TOPIC = "case.application_returned"
    HEADLINE = message("Returned the application for amendment by {due_on}")
    LABEL = message("Application returned")
    NOTICE = message("Your application needs amending")
    NOTICE_FIELDS = ("reason", "due_on")
    reason: str
    due_on: date

    def apply(self, case: Case) -> None:
        case.move_to(Status.RETURNED, self.reason, self.due_on)


def return_for_amendment(case: Case, act: Act, reason: str, due_on: date) -> None:
    case.require(Step.RETURN)
    require_reason(reason)
    check_date(due_on, act, "due_on")
    case.happen(ApplicationReturned, act, reason=reason, due_on=due_on)


class ApplicationResubmitted(Case.Event):
    TOPIC = "case.application_resubmitted"
    HEADLINE = message("Handed in the amendment")
    NOTICE = message("Your amendment has been received")
    note: str

    def apply(self, case: Case) -> None:
        case.move_to(Status.FILED)


def resubmit(case: Case, act: Act, note: str) -> None:
    case.require(Step.RESUBMIT)
    case.happen(ApplicationResubmitted, act, note=note)


class ApplicationAccepted(Case.Event):
    TOPIC = "case.application_accepted"
    HEADLINE = message("Accepted the application; {fee} is due by {due_on}")
    LABEL = message("Application accepted")
    NOTICE = message("Your application is accepted; please pay the fee")
    NOTICE_FIELDS = ("fee", "due_on")
    fee: int
    due_on: date

    def apply(self, case: Case) -> None:
        case.payment.fee = self.fee
        case.move_to(Status.ACCEPTED, due_on=self.due_on)


def missing_documents(case: Case) -> list[DocumentKind]:
    attached = {document.kind for document in standing_documents(case).values()}
    return [kind for kind in FIRST_STAGE_DOCUMENTS if kind not in attached]


def missing_particulars(case: Case, standard: Standard) -> list[Gap]:
    """Lists the missing machine facts and declared values. They set the limits, so they come first."""
    needed = (Section.MACHINE, Section.DECLARED)
    return [gap for gap in case.evaluate(standard).missing if standard.sheets[gap.sheet].section in needed]


def accept(case: Case, act: Act, standard: Standard, fee: int, due_on: date) -> None:
    case.require(Step.ACCEPT)
    lacking = [
        *(DOCUMENT_NAMES[kind] for kind in missing_documents(case)),
        *dict.fromkeys(standard.sheets[gap.sheet].label for gap in missing_particulars(case, standard)),
    ]
    if lacking:
        raise Refusal(
            Reason.APPLICATION_INCOMPLETE, message("The application still lacks: {what}.", what=lacking)
        )
    check_date(due_on, act, "due_on")
    case.happen(ApplicationAccepted, act, fee=fee, due_on=due_on)


class FeeRevised(Case.Event):
    TOPIC = "case.fee_revised"
    HEADLINE = message("Changed the fee to {fee}, due by {due_on}")
    LABEL = message("Fee or due date changed")
    NOTICE = message("The fee or its due date has changed")
    NOTICE_FIELDS = ("fee", "due_on", "reason", "owed")
    fee: int
    due_on: date
    reason: str
    # The difference still to pay, if the maker had reported a payment.
    owed: int | None = None

    def apply(self, case: Case) -> None:
        case.payment.fee = self.fee
        case.move_to(Status.ACCEPTED, due_on=self.due_on)


def revise_fee(case: Case, act: Act, fee: int, due_on: date, reason: str) -> None:
    case.require(Step.REVISE_FEE)
    if (fee, due_on) == (case.payment.fee, case.state.due_on):
        raise nothing_changed()
    require_reason(reason)
    check_date(due_on, act, "due_on")
    owed = max(fee - case.payment.reported, 0) if case.payment.reported_on else None
    case.happen(FeeRevised, act, fee=fee, due_on=due_on, reason=reason, owed=owed)


class PaymentReported(Case.Event):
    """The maker says that it has paid. The fee counts as paid only once the officer registers the case."""

    TOPIC = "case.payment_reported"
    HEADLINE = message("Reported that the fee was paid on {paid_on}")
    LABEL = message("Payment reported")
    NOTICE = message("Your word of the payment has been received")
    paid_on: date
    note: str
    # All that it has paid so far. Without it, the fee that was then due.
    amount: int | None = None

    def apply(self, case: Case) -> None:
        case.payment.reported_on = self.paid_on
        case.payment.reported = case.payment.charged if self.amount is None else self.amount


def refuse_before_the_application(case: Case, day: date, field: str) -> None:
    refuse_before(case.application, day, field)


def report_payment(case: Case, act: Act, paid_on: date, note: str, amount: int | None = None) -> None:
    case.require(Step.REPORT_PAYMENT)
    check_date(paid_on, act, "paid_on")
    refuse_before_the_application(case, paid_on, "paid_on")
    amount = case.payment.charged if amount is None else amount
    case.happen(PaymentReported, act, paid_on=paid_on, note=note, amount=amount)


def has_contract(case: Case) -> bool:
    return any(document.kind is DocumentKind.CONTRACT for document in standing_documents(case).values())


class CaseRegistered(Case.Event):
    TOPIC = "case.case_registered"
    HEADLINE = message("Registered the case, paid on {paid_on}; {lead} leads the test")
    LABEL = message("Case registered")
    NOTICE = message("Your case is registered")
    NOTICE_FIELDS = ("amount", "owed")
    paid_on: date
    receipt_number: str
    lead: Actor
    # Earlier releases stored no amount. Their cases paid what was then due.
    amount: int | None = None
    owed: int = 0

    def apply(self, case: Case) -> None:
        amount = case.payment.charged if self.amount is None else self.amount
        case.payment.add(Remittance(amount, self.paid_on, self.receipt_number))
        case.people.lead, case.payment.pay_by = self.lead, case.state.due_on
        case.move_to(Status.REGISTERED)


def register(
    case: Case, act: Act, paid_on: date, receipt_number: str, lead: Actor, amount: int | None = None
) -> None:
    """Without an amount, what arrived is what the maker reported, or else the whole fee."""
    case.require(Step.REGISTER)
    if not has_contract(case):
        raise Refusal(Reason.CONTRACT_MISSING, message("Attach the signed test contract."), "contract")
    check_date(paid_on, act, "paid_on")
    amount = case.payment.expected if amount is None else amount
    owed = max(case.payment.charged - amount, 0)
    case.happen(
        CaseRegistered,
        act,
        paid_on=paid_on,
        receipt_number=receipt_number,
        lead=lead,
        amount=amount,
        owed=owed,
    )


class LeadReassigned(Case.Event):
    TOPIC = "case.lead_reassigned"
    HEADLINE = message("Made {lead} the lead tester")
    LABEL = message("Lead tester changed")
    lead: Actor
    reason: str

    def apply(self, case: Case) -> None:
        assert case.people.lead
        case.took_part(case.people.lead, Part.ONCE_LED)
        case.people.lead = self.lead


def reassign(case: Case, act: Act, lead: Actor, reason: str) -> None:
    case.require(Step.REASSIGN)
    if lead == case.people.lead:
        raise nothing_changed()
    require_reason(reason)
    case.happen(LeadReassigned, act, lead=lead, reason=reason)
