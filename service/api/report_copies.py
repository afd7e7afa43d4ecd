"""A report's English translation and its certified copies."""

from uuid import UUID

from flask import Response
from marshmallow import Schema, fields

from domain.case.outcome import ReportStatus
from domain.case.report_copies import CopyKind
from service.api import schemas
from service.api.routes import Routes
from service.cases.copy_queries import CopyQueries
from service.http import download, laboratory, person

blueprint = Routes("copies", __name__, description="Translations and certified copies of reports")


class _CopySchema(Schema):
    kind = schemas.one_of(CopyKind)
    serial = fields.String()
    status = schemas.one_of(ReportStatus)
    issued_on = fields.Date()
    recipient = schemas.text_or_null()
    sha256 = fields.String(metadata={"description": "Fetch it from `/cases/{id}/files/{sha256}`."})


class _PhraseSchema(Schema):
    key = fields.String(metadata={"description": "`write-translation` takes the English under this."})
    chinese = fields.String()
    english = fields.String()


def _queries() -> CopyQueries:
    return CopyQueries(laboratory(), person())


@blueprint.get("/reports/<int:number>/translation", gives="application/pdf")
def get_translation(number: int) -> Response:
    """The sealed English translation, once a director has issued it"""
    return download(_queries().translation(number))


@blueprint.get("/reports/<int:number>/copies", gives=schemas.page_of(_CopySchema))
def list_copies(number: int) -> dict[str, object]:
    """List a report's translations and certified copies, and whether each still stands"""
    items = [
        {
            "kind": each.kind,
            "serial": each.serial,
            "status": each.status,
            "issued_on": each.issued.today,
            "recipient": each.recipient or None,
            "sha256": each.file.sha256,
        }
        for each in _queries().copies(number)
    ]
    return {"items": items, "next": None}


@blueprint.get("/cases/<uuid:case_id>/translation/phrases", gives=schemas.page_of(_PhraseSchema))
def list_phrases(case_id: UUID) -> dict[str, object]:
    """List the report's free text, with the English that has been written for it"""
    return {"items": [vars(each) for each in _queries().phrases(case_id)], "next": None}


@blueprint.get("/cases/<uuid:case_id>/translation/draft", gives="application/pdf")
def get_translation_draft(case_id: UUID) -> Response:
    """The translation as it would be issued now, unsealed"""
    return download(_queries().translation_draft(case_id))
