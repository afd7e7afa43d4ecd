"""Withdrawing a document or a photo that should not have been attached."""

from domain.case import Step, attachments
from domain.text import message
from service.accounts import directory
from service.cases.intake import APPLICANT_ATTACHES_IN
from service.commands.dispatch import Action, CaseInput, Job
from service.errors import Forbidden
from service.inputs.fields import Line, Paragraph, Whole, about
from service.wording.language import N_


class _WithdrawDocumentInput(CaseInput):
    document = Whole(**about(N_("Document")))
    reason = Paragraph(
        **about(N_("Reason"), N_("The maker can read this. After the draw, the report prints it too."))
    )


def _withdraw_document(job: Job[_WithdrawDocumentInput]) -> None:
    case, number = job.case, job.input.document
    own = attachments.documents_open_to(case, job.act.actor, directory.applicant_ids(job.work.db))
    if number in attachments.standing_documents(case) and number not in own:
        raise Forbidden(message("The laboratory attached this document, so please ask the case officer."))
    attachments.withdraw_document(case, job.act, number, job.input.reason)


class _WithdrawPhotoInput(CaseInput):
    photo = Line(**about(N_("Photo")))
    reason = Paragraph(**about(N_("Reason"), N_("After the draw, the report prints this.")))


def _withdraw_photo(job: Job[_WithdrawPhotoInput]) -> None:
    attachments.withdraw_photo(job.case, job.act, job.input.photo, job.input.reason)


ACTIONS = [
    Action(
        "withdraw-document",
        N_("Withdraw a document"),
        Step.WITHDRAW_DOCUMENT,
        _WithdrawDocumentInput,
        _withdraw_document,
        help=N_("It no longer counts, but stays in the record and can still be downloaded."),
        applicant_in=APPLICANT_ATTACHES_IN,
    ),
    Action(
        "withdraw-photo",
        N_("Withdraw a photo"),
        Step.WITHDRAW_PHOTO,
        _WithdrawPhotoInput,
        _withdraw_photo,
        help=N_("It no longer counts, but stays in the record and can still be downloaded."),
    ),
]
