"""What a maker sends once the application is accepted. The officer's next forms start from it."""

from domain.case import Status, Step, intake, sampling
from domain.case.application import DocumentKind
from service.cases.draw import DrawInput
from service.commands.dispatch import Action, CaseInput, Job
from service.inputs.fields import Day, Paragraph, Whole, about
from service.inputs.uploads import Upload
from service.store.files import keep
from service.wording.language import N_


class _PaymentInput(CaseInput):
    later_fields = ("amount",)
    paid_on = Day(**about(N_("Date of payment")))
    amount = Whole(
        **about(
            N_("Paid in all (NT$)"),
            N_("With any earlier payment. Unless given, the whole fee."),
            optional=None,
        )
    )
    payment_proof = Upload(
        **about(N_("Proof of payment"), N_("The bank's slip, or a picture of it."), optional=None)
    )
    contract = Upload(
        **about(
            N_("Test contract"), N_("With the company's seal. Post the two originals as well."), optional=None
        )
    )
    note = Paragraph(
        **about(N_("Note"), N_("Such as the last five digits of the paying account."), optional="")
    )


def _report_payment(job: Job[_PaymentInput]) -> None:
    given = job.input
    intake.report_payment(job.case, job.act, given.paid_on, given.note, given.amount)
    for kind, file in (
        (DocumentKind.PAYMENT_PROOF, given.payment_proof),
        (DocumentKind.CONTRACT, given.contract),
    ):
        if file:
            intake.attach(job.case, job.act, kind, keep(job.work.db, file))


def _offer_units(job: Job[DrawInput]) -> None:
    sampling.offer(job.case, job.act, job.standard, job.input.units)


ACTIONS = [
    Action(
        "report-payment",
        N_("Send proof of payment and the contract"),
        Step.REPORT_PAYMENT,
        _PaymentInput,
        _report_payment,
        help=N_("The laboratory checks the payment, and then registers the case."),
        applicant_in=frozenset({Status.ACCEPTED}),
    ),
    Action(
        "offer-units",
        N_("Send the units' serial numbers"),
        Step.OFFER_UNITS,
        DrawInput,
        _offer_units,
        help=N_("List three or more production units. The laboratory draws one of them for the test."),
        applicant_in=frozenset({Status.ACCEPTED, Status.REGISTERED}),
    ),
]
