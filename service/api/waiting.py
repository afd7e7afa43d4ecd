"""Applications that wait for their standard. They are in no list of cases until they go on."""

from uuid import UUID

from flask import Response, request, url_for
from marshmallow import Schema, fields

from domain.waiting import WaitingStatus
from projections.trail import plain
from projections.waiting import row_of
from service.api import correspondence, schemas
from service.api.command_routes import add_commands
from service.api.requests import body, request_key
from service.api.routes import Routes
from service.http import download, laboratory, person
from service.http.access import serves
from service.http.query_string import parameters
from service.waiting.commands import (
    FILE_WAITING,
    WAITING_COMMANDS,
    WaitingInput,
    WaitingReceipt,
    file_waiting,
)
from service.waiting.queries import WaitingList, WaitingQuery
from service.wording.events import tell

blueprint = Routes(
    "waiting",
    __name__,
    description="Applications that wait for their standard. Each has its case's id and number from the start",
)
_ONE = "/waiting-applications/<uuid:case_id>"


class _WaitingReceiptSchema(Schema):
    id = fields.UUID()
    number = fields.String()
    status = schemas.one_of(WaitingStatus)
    version = fields.Integer()
    standard = fields.String(allow_none=True, metadata={"description": "Null if it names none."})


class _WaitingSummarySchema(_WaitingReceiptSchema):
    machine = fields.String()
    company = fields.String()
    tax_id = fields.String()
    brand = fields.String()
    model = fields.String()
    applied_on = fields.Date()
    updated_at = fields.DateTime()


class _WaitingApplicationSchema(_WaitingSummarySchema):
    application = fields.Dict()
    status_reason = fields.String()
    effective_on = fields.Date(
        allow_none=True, metadata={"description": "When its wait ends, if an edition is already published."}
    )
    documents = fields.List(fields.Dict())
    events = fields.List(fields.Dict(), metadata={"description": "Each with its `type`, `at` and `summary`."})


def _list() -> WaitingList:
    return WaitingList(laboratory(), person())


@blueprint.get("/waiting-applications", asks=[WaitingQuery], gives=schemas.page_of(_WaitingSummarySchema))
def list_waiting() -> dict[str, object]:
    """List and search them, newest first. Without a status, those that still wait"""
    query = parameters(WaitingQuery)
    page = _list().search(query.wanted, query.cursor, query.limit)
    items = [{**row._asdict(), "id": row.case_id, "standard": row.standard or None} for row in page.items]
    return {"items": items, "next": page.next}


@blueprint.post("/waiting-applications", takes=WaitingInput, gives=_WaitingReceiptSchema, status=201)
@serves(FILE_WAITING)
def file() -> tuple[WaitingReceipt, dict[str, str]]:
    """Apply for any kind of machine. If the standard that it names is in force, it goes on at once"""
    receipt = file_waiting(laboratory(), person(), body(), request_key())
    return receipt, {"Location": url_for(".get_waiting", case_id=receipt.id)}


@blueprint.get(_ONE, gives=_WaitingApplicationSchema)
def get_waiting(case_id: UUID) -> dict[str, object]:
    """Read one. Once its status is `continued`, the case of the same id takes over"""
    found = _list().application(case_id)
    return {
        **row_of(found),
        **vars(WaitingReceipt.of(found)),
        "application": plain(found.application),
        "status_reason": found.status_reason,
        "effective_on": _list().effective_on(found),
        "documents": plain(found.documents),
        "events": [
            {
                "type": each.type,
                "at": each.timestamp.isoformat(),
                "summary": tell(each.type, plain(vars(each)), None).headline,
            }
            for each in found.history
        ],
    }


@blueprint.get(f"{_ONE}/files/<sha256>", gives="application/octet-stream")
def get_file(case_id: UUID, sha256: str) -> Response:
    """Download one of its documents"""
    return download(_list().document(case_id, sha256, request.args.get("name") or None))


add_commands(blueprint, _ONE + "/{}", WAITING_COMMANDS, _WaitingReceiptSchema)
correspondence.add_routes(blueprint, _ONE)
