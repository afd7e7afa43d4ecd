"""The officer's commands from filing to registration."""

from domain.case import Step, intake
from domain.case.application import DocumentKind
from domain.case.stages import IN_INTAKE, Status
from domain.events import Actor
from domain.refusals import Reason, Refusal
from domain.roles import Role
from domain.text import message
from service.accounts import directory
from service.bookings.warnings import DespiteInput, check_new_lead
from service.cases.filing import ApplicationInput, DocumentsInput, application_in, attach_documents
from service.commands.dispatch import Action, CaseInput, Job
from service.inputs.fields import Day, Line, Paragraph, Whole, about
from service.inputs.uploads import Upload
from service.store.files import keep
from service.wording.language import N_

APPLICANT_ATTACHES_IN = IN_INTAKE | {Status.ACCEPTED}


class Officer(Line):
    """The user name or the id of a case officer."""


class ReasonInput(CaseInput):
    reason = Paragraph(**about(N_("Reason")))


class NoteInput(CaseInput):
    note = Paragraph(**about(N_("Note"), optional=""))


class AmendInput(CaseInput, ApplicationInput):
    reason = Paragraph(**about(N_("Reason"), N_("Needed once the application is accepted."), optional=""))


def amend(job: Job[AmendInput]) -> None:
    intake.amend(job.case, job.act, application_in(job.data), job.input.reason)


class AttachInput(CaseInput, DocumentsInput):
    pass


def attach(job: Job[AttachInput]) -> None:
    job.case.require(Step.ATTACH)
    if not attach_documents(job.work.db, job.case, job.act, job.data):
        raise Refusal(Reason.NOTHING_CHANGED, message("Choose at least one file."))


class ReturnInput(ReasonInput):
    due_on = Day(**about(N_("Amendment due by")))


def return_for_amendment(job: Job[ReturnInput]) -> None:
    intake.return_for_amendment(job.case, job.act, job.input.reason, job.input.due_on)


def resubmit(job: Job[NoteInput]) -> None:
    intake.resubmit(job.case, job.act, job.input.note)


class AcceptInput(CaseInput):
    fee = Whole(**about(N_("Test fee (NT$)")))
    due_on = Day(**about(N_("Payment due by")))


def accept(job: Job[AcceptInput]) -> None:
    intake.accept(job.case, job.act, job.standard, job.input.fee, job.input.due_on)


class ReviseFeeInput(ReasonInput, AcceptInput):
    pass


def revise_fee(job: Job[ReviseFeeInput]) -> None:
    intake.revise_fee(job.case, job.act, job.input.fee, job.input.due_on, job.input.reason)


class RegisterInput(CaseInput):
    later_fields = ("amount",)
    paid_on = Day(**about(N_("Date of payment")))
    amount = Whole(
        **about(
            N_("Amount received (NT$)"),
            N_("Unless given, what the maker reported, or else the fee."),
            optional=None,
        )
    )
    receipt_number = Line(**about(N_("Receipt number"), optional=""))
    lead = Officer(**about(N_("Lead tester")))
    contract = Upload(**about(N_("Test contract"), N_("Unless it is already attached."), optional=None))


def register(job: Job[RegisterInput]) -> None:
    if job.input.contract:
        intake.attach(job.case, job.act, DocumentKind.CONTRACT, keep(job.work.db, job.input.contract))
    given = job.input
    intake.register(job.case, job.act, given.paid_on, given.receipt_number, _lead(job), given.amount)


class _LeadInput(CaseInput):
    lead = Officer(**about(N_("Lead tester")))
    reason = Paragraph(**about(N_("Reason")))


class ReassignInput(DespiteInput, _LeadInput):
    later_fields = "despite", "warnings_seen"


def reassign(job: Job[ReassignInput]) -> None:
    intake.reassign(job.case, job.act, _lead(job), job.input.reason)
    check_new_lead(job)


def _lead(job: Job[RegisterInput | ReassignInput]) -> Actor:
    with_that_id = (each for each in directory.people(job.work.db) if each.id == job.input.lead)
    person = directory.by_username(job.work.db, job.input.lead) or next(with_that_id, None)
    if person is None or Role.OFFICER not in person.roles:
        raise Refusal(
            Reason.NOT_AN_OFFICER, message("{name} is not a case officer.", name=job.input.lead), "lead"
        )
    return person.actor


ACTIONS = [
    Action("amend", N_("Edit the application"), Step.AMEND, AmendInput, amend, applicant_in=IN_INTAKE),
    Action(
        "attach",
        N_("Attach documents"),
        Step.ATTACH,
        AttachInput,
        attach,
        help=N_("The first six are needed for acceptance. A newer file is added beside the older one."),
        applicant_in=APPLICANT_ATTACHES_IN,
    ),
    Action("return", N_("Return for amendment"), Step.RETURN, ReturnInput, return_for_amendment),
    Action(
        "resubmit", N_("Hand in the amendment"), Step.RESUBMIT, NoteInput, resubmit, applicant_in=IN_INTAKE
    ),
    Action(
        "accept",
        N_("Accept the application"),
        Step.ACCEPT,
        AcceptInput,
        accept,
        help=N_("The documents are in order. Name the fee and when it is due."),
    ),
    Action("revise-fee", N_("Change the fee or due date"), Step.REVISE_FEE, ReviseFeeInput, revise_fee),
    Action(
        "register",
        N_("Register the case"),
        Step.REGISTER,
        RegisterInput,
        register,
        help=N_("The fee and the signed contract have arrived. Name the lead tester."),
    ),
    Action("reassign", N_("Change the lead tester"), Step.REASSIGN, ReassignInput, reassign),
]
