"""A case's letters, messages and notes."""

from uuid import UUID

from flask import Response, request
from marshmallow import Schema, fields

from domain.case.application import DocumentKind
from domain.letters import LetterKind
from domain.office_events import MessageReceived, MessageSent, NoteMade
from projections.trail import plain
from service.api import schemas
from service.api.requests import body, request_key
from service.api.routes import Routes
from service.http import PAPERS, correspondence, download, laboratory, person
from service.letters import commands, messages
from service.letters.storage import Letter
from service.reports.letters.exchange import DI
from service.reports.odt import ODT
from service.reports.printer import PDF
from service.wording.cases import letter_name

blueprint = Routes(
    "correspondence", __name__, description="Letters and messages. None moves a case's version"
)

_LETTER = "/cases/<uuid:case_id>/letters/<uuid:letter_id>"
_FORMATS = {
    "pdf": (PDF, "A letter, to send"),
    "odt": (ODT, "A letter, to edit"),
    "di": (DI, "A letter, as the government's exchange XML"),
}
_SENDING = {
    "name": "sending",
    "in": "query",
    "description": "An earlier sending, from 1.",
    "schema": {"type": "integer"},
}


class _LetterSchema(Schema):
    id = fields.UUID()
    kind = schemas.one_of(LetterKind)
    title = fields.String()
    status = schemas.one_of(["unsent", "sent"])
    outdated = fields.Boolean(metadata={"description": "A later step has overtaken what it says."})
    at = fields.DateTime(metadata={"description": "The time of its step."})
    formats = fields.List(fields.String())
    revision = fields.Integer(metadata={"description": "Staff only."})
    sendings = fields.List(
        fields.Dict(), metadata={"description": "Each with its time, reference and SHA-256s."}
    )


class _LetterTextSchema(_LetterSchema):
    reference = fields.String()
    dated = fields.Date()
    speed = fields.String()
    enclosures = fields.String()
    subject = fields.String()
    body = fields.String()
    copies = fields.String()


class _MessageSchema(Schema):
    id = fields.UUID(attribute="originator_id")
    type = schemas.one_of(each.TYPE for each in (MessageSent, MessageReceived, NoteMade))
    at = fields.DateTime(attribute="timestamp")
    actor = fields.String(attribute="actor.name")
    text = fields.String()
    attachments = fields.Function(lambda said: plain(said.attachments), metadata={"type": "array"})


class _PostedSchema(Schema):
    id = fields.UUID()


@blueprint.get("/cases/<uuid:case_id>/letters", gives=schemas.page_of(_LetterSchema))
def list_letters(case_id: UUID) -> dict[str, object]:
    """List a case's letters and their enclosures, oldest first"""
    return {"items": [_listed(each) for each in correspondence().letters(case_id)], "next": None}


@blueprint.get(_LETTER, gives=_LetterTextSchema)
def read_letter(case_id: UUID, letter_id: UUID) -> dict[str, object]:
    """Read a letter's text as it would now be sent"""
    letter, content = correspondence().content(case_id, letter_id)
    return {**vars(content), **vars(content.text), "copies": "\n".join(content.copies), **_listed(letter)}


@blueprint.put(_LETTER, takes=commands.LetterInput, gives=_LetterSchema)
def edit_letter(case_id: UUID, letter_id: UUID) -> dict[str, object]:
    """Change a letter, or enter its reference"""
    return _listed(commands.edit_letter(laboratory(), person(), case_id, letter_id, body()))


@blueprint.post(f"{_LETTER}/send", takes=commands.RevisionInput, gives=_LetterSchema)
def send_letter(case_id: UUID, letter_id: UUID) -> dict[str, object]:
    """Keep a letter and its enclosures as they read, and tell the maker"""
    return _listed(commands.send_letter(laboratory(), person(), case_id, letter_id, body()))


def _add_format(to: Routes, letter: str, form: str, prefix: str = "") -> None:
    media_type, summary = _FORMATS[form]

    def file(case_id: UUID, letter_id: UUID) -> Response:
        return download(
            correspondence().letter_file(case_id, letter_id, form, request.args.get("sending", type=int))
        )

    doc = {"operationId": f"{prefix}letter_{form}", "summary": summary, "parameters": [_SENDING]}
    to.get(f"{letter}/{form}", endpoint=form, gives=media_type, doc=doc)(file)


for _form in _FORMATS:
    _add_format(blueprint, _LETTER, _form)


@blueprint.get(f"/cases/<uuid:case_id>/{PAPERS}", gives=PDF)
def get_paper(case_id: UUID, kind: str, form: str) -> Response:
    """The application form or the specification table, for the company's seal"""
    return download(correspondence().application_paper(case_id, DocumentKind(kind), form))


@blueprint.get("/cases/<uuid:case_id>/messages", gives=schemas.page_of(_MessageSchema))
def list_messages(case_id: UUID) -> dict[str, object]:
    """List a case's messages, oldest first. Staff get the internal notes too"""
    return {"items": correspondence().messages(case_id), "next": None}


@blueprint.post(
    "/cases/<uuid:case_id>/messages", takes=messages.MessageInput, gives=_PostedSchema, status=201
)
def send_message(case_id: UUID) -> messages.Posted:
    """Write to the maker, or as the maker to the laboratory"""
    return messages.send_message(laboratory(), person(), case_id, body(), request_key())


@blueprint.post("/cases/<uuid:case_id>/notes", takes=messages.MessageInput, gives=_PostedSchema, status=201)
def make_note(case_id: UUID) -> messages.Posted:
    """Make a note that the maker never sees"""
    return messages.make_note(laboratory(), person(), case_id, body(), request_key())


@blueprint.get(
    "/cases/<uuid:case_id>/messages/<uuid:message_id>/files/<int:number>", gives="application/octet-stream"
)
def get_message_file(case_id: UUID, message_id: UUID, number: int) -> Response:
    """Download a message's file, counted from 1"""
    return download(correspondence().message_file(case_id, message_id, number))


def add_routes(to: Routes, rule: str) -> None:
    """Serves the same letters and messages under the address of a waiting application."""
    letter = f"{rule}/letters/<uuid:letter_id>"
    to.get(f"{rule}/letters")(list_letters)
    to.get(letter)(read_letter)
    to.put(letter)(edit_letter)
    to.post(f"{letter}/send")(send_letter)
    to.get(f"{rule}/messages")(list_messages)
    to.post(f"{rule}/messages")(send_message)
    to.post(f"{rule}/notes")(make_note)
    to.get(f"{rule}/messages/<uuid:message_id>/files/<int:number>")(get_message_file)
    for form in _FORMATS:
        _add_format(to, letter, form, f"{to.name}_")


def _listed(letter: Letter) -> dict[str, object]:
    is_sent = letter.is_sent or (letter.sendings and not person().is_staff)
    return {
        "id": letter.id,
        "kind": letter.kind,
        "title": letter_name(letter.kind),
        "status": "sent" if is_sent else "unsent",
        "outdated": letter.is_outdated,
        "at": letter.step.timestamp,
        "formats": letter.formats,
        **({"revision": letter.revision} if person().is_staff else {}),
        "sendings": [
            {
                "at": each.timestamp.isoformat(),
                "reference": each.reference,
                "sha256": {form: file.sha256 for form, file in each.files.items()},
            }
            for each in letter.sendings
        ],
    }
