"""Withdrawing a document or a photo. It stays in the record, with who withdrew it, when and why."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from domain.case.aggregate import Case, require_reason
from domain.case.application import Document
from domain.case.rulebooks import Part
from domain.case.stages import Step
from domain.events import Act, Actor, Attachment, Withdrawal
from domain.refusals import Reason, Refusal
from domain.text import message


class AttachmentWithdrawn(Case.Event):
    file: Attachment
    reason: str

    def withdrawal_in(self, case: Case) -> Withdrawal:
        if case.sampling.draw:
            case.took_part(self.actor, Part.WITHDREW_AN_ATTACHMENT)
        return Withdrawal(self.act, self.reason)


class DocumentWithdrawn(AttachmentWithdrawn):
    TOPIC = "case.document_withdrawn"
    HEADLINE = message("Withdrew {kind}: {file}")
    LABEL = message("Document withdrawn")
    # Its place among the case's documents, from 1.
    document: int
    kind: str

    def apply(self, case: Case) -> None:
        index = self.document - 1
        case.documents[index] = replace(case.documents[index], withdrawn=self.withdrawal_in(case))


def standing_documents(case: Case) -> dict[int, Document]:
    """Returns the documents that are not withdrawn, by number."""
    return {number: each for number, each in enumerate(case.documents, 1) if not each.withdrawn}


def documents_open_to(case: Case, actor: Actor, applicants: Collection[str]) -> dict[int, Document]:
    """The documents that `actor` may withdraw. A maker, whose id is in `applicants`, gets only makers'."""
    return {
        number: each
        for number, each in standing_documents(case).items()
        if actor.id not in applicants or each.attached.actor.id in applicants
    }


def withdraw_document(case: Case, act: Act, number: int, reason: str) -> None:
    case.require(Step.WITHDRAW_DOCUMENT)
    document = standing_documents(case).get(number)
    if document is None:
        explanation = message("There is no such document, or it is already withdrawn.")
        raise Refusal(Reason.UNKNOWN_ENTRY, explanation, "document")
    require_reason(reason)
    case.happen(
        DocumentWithdrawn, act, file=document.file, reason=reason, document=number, kind=document.kind.value
    )


class PhotoWithdrawn(AttachmentWithdrawn):
    TOPIC = "case.photo_withdrawn"
    HEADLINE = message("Withdrew the photo {file} from {sheet}")
    LABEL = message("Photo withdrawn")
    sheet: str
    entry: int
    # Its place among the entry's photos, from 1.
    photo: int

    def apply(self, case: Case) -> None:
        entries, index = case.sheets[self.sheet].entries, self.entry - 1
        withdrawn = {**entries[index].withdrawn_photos, self.photo: self.withdrawal_in(case)}
        entries[index] = replace(entries[index], withdrawn_photos=withdrawn)


@dataclass(frozen=True)
class PlacedPhoto:
    sheet: str
    entry: int
    number: int
    file: Attachment

    @property
    def key(self) -> str:
        return f"{self.sheet}.{self.entry}.{self.number}"


def standing_photos(case: Case) -> Iterator[PlacedPhoto]:
    """Yields the photos that are neither withdrawn nor set aside by a retest."""
    for sheet, record in case.sheets.items():
        for position, entry in enumerate(record.entries, 1):
            for number, file in enumerate(entry.photos, 1):
                if number not in entry.withdrawn_photos:
                    yield PlacedPhoto(sheet, position, number, file)


def withdraw_photo(case: Case, act: Act, key: str, reason: str) -> None:
    case.require(Step.WITHDRAW_PHOTO)
    photo = next((each for each in standing_photos(case) if each.key == key), None)
    if photo is None:
        explanation = message("There is no such photo, or it is already withdrawn.")
        raise Refusal(Reason.UNKNOWN_ENTRY, explanation, "photo")
    require_reason(reason)
    case.happen(
        PhotoWithdrawn,
        act,
        file=photo.file,
        reason=reason,
        sheet=photo.sheet,
        entry=photo.entry,
        photo=photo.number,
    )
