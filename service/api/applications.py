"""A maker's draft applications."""

from uuid import UUID

from flask import Response
from marshmallow import Schema, fields

from domain.case.application import DocumentKind
from projections.trail import plain
from service.api import schemas
from service.api.requests import body
from service.api.routes import Routes
from service.applications.drafts import DraftVersionInput, SavingInput, StartInput
from service.applications.storage import ApplicationDraft
from service.commands.receipts import Receipt
from service.http import PAPERS, download, own_applications
from service.reports.printer import PDF
from service.wording.language import say

blueprint = Routes("applications", __name__, description="Applications that a maker has not filed yet")


class _ApplicationSchema(Schema):
    id = fields.UUID()
    version = fields.Integer()
    standard = fields.String()
    answers = fields.Dict()
    saved_by = fields.String()
    saved_at = fields.DateTime()
    case_id = fields.UUID(allow_none=True, metadata={"description": "The case that it became."})


class _WholeApplicationSchema(_ApplicationSchema):
    sheets = fields.Dict()
    documents = fields.Dict()
    tasks = fields.List(fields.Dict())


@blueprint.get("/applications", gives=schemas.page_of(_ApplicationSchema))
def list_applications() -> dict[str, object]:
    """List the company's drafts, the last saved first"""
    return {"items": own_applications().drafts(), "next": None}


@blueprint.post("/applications", takes=StartInput, gives=_WholeApplicationSchema, status=201)
def start_application() -> dict[str, object]:
    """Start a draft, under a standard or from an earlier case"""
    return _whole(own_applications().start(body()))


@blueprint.get("/applications/<uuid:draft_id>", gives=_WholeApplicationSchema)
def read_application(draft_id: UUID) -> dict[str, object]:
    """Read a draft, with its tasks"""
    return _whole(own_applications().draft(draft_id))


@blueprint.put("/applications/<uuid:draft_id>", takes=SavingInput, gives=_WholeApplicationSchema)
def save_application(draft_id: UUID) -> dict[str, object]:
    """Save any part of a draft"""
    return _whole(own_applications().save(draft_id, body()))


@blueprint.post(
    "/applications/<uuid:draft_id>/file", takes=DraftVersionInput, gives=schemas.ReceiptSchema, status=201
)
def file_draft(draft_id: UUID) -> Receipt:
    """File a draft as a case"""
    return own_applications().file(draft_id, body())


@blueprint.post("/applications/<uuid:draft_id>/discard", takes=DraftVersionInput, status=204)
def discard_application(draft_id: UUID) -> None:
    """Delete a draft and its files"""
    own_applications().discard(draft_id, body())


@blueprint.get(f"/applications/<uuid:draft_id>/{PAPERS}", gives=PDF)
def get_draft_paper(draft_id: UUID, kind: str, form: str) -> Response:
    """The application form or the specification table, for the company's seal"""
    return download(own_applications().paper(draft_id, DocumentKind(kind), form))


def _whole(draft: ApplicationDraft) -> dict[str, object]:
    tasks = [] if draft.case_id else own_applications().progress(draft.id).tasks
    return {
        **vars(draft),
        "documents": plain(draft.documents),
        "tasks": [{**vars(each), "label": say(each.label)} for each in tasks],
    }
