"""Drafts of editions."""

from uuid import UUID

from marshmallow import Schema, fields

from service.api import schemas
from service.api.requests import body
from service.api.routes import Routes
from service.api.standards import checked_json, summary
from service.editions import drafts
from service.editions.draft_files import check_texts, title_of
from service.editions.proposals import Proposal
from service.editions.starting_points import origins
from service.editions.storage import Draft
from service.http import laboratory, person

blueprint = Routes("drafts", __name__, description="Editions that are still being written")


class _OriginSchema(schemas.StandardSchema):
    origin = fields.String()


class _DraftSummarySchema(Schema):
    id = fields.UUID()
    version = fields.Integer()
    title = fields.String()
    origin = fields.String()
    saved_by = fields.String()
    saved_at = fields.DateTime()


class _DraftSchema(_DraftSummarySchema):
    files = fields.Dict(
        metadata={"description": "`definition.yaml`, `examples.yaml` and the dossiers, as text."}
    )
    checked = fields.Nested(schemas.CheckedSchema)


@blueprint.get("/editions/origins", gives=schemas.page_of(_OriginSchema))
def list_origins() -> dict[str, object]:
    """List the examples and editions that a draft can start from"""
    found = origins(laboratory(), person()).items()
    return {"items": [{**summary(each), "origin": name} for name, each in found], "next": None}


@blueprint.get("/editions/drafts", gives=schemas.page_of(_DraftSummarySchema))
def list_drafts() -> dict[str, object]:
    """List the drafts, the last saved first"""
    return {"items": [_titled(each) for each in drafts.all_drafts(laboratory(), person())], "next": None}


@blueprint.post("/editions/drafts", takes=drafts.OriginInput, gives=_DraftSchema, status=201)
def start_draft() -> dict[str, object]:
    """Start a draft from one of the origins, or from `blank`"""
    return _whole(drafts.start_draft(laboratory(), person(), body()))


@blueprint.get("/editions/drafts/<uuid:draft_id>", gives=_DraftSchema)
def read_draft(draft_id: UUID) -> dict[str, object]:
    """Read a draft, with its faults and what differs from the last edition"""
    return _whole(drafts.one_draft(laboratory(), person(), draft_id))


@blueprint.put("/editions/drafts/<uuid:draft_id>", takes=drafts.DraftInput, gives=_DraftSchema)
def save_draft(draft_id: UUID) -> dict[str, object]:
    """Replace all of a draft's files, whatever their faults"""
    return _whole(drafts.save_draft(laboratory(), person(), draft_id, body()))


@blueprint.post(
    "/editions/drafts/<uuid:draft_id>/examples", takes=drafts.ExampleInput, gives=_DraftSchema, status=201
)
def keep_example(draft_id: UUID) -> dict[str, object]:
    """Keep a dossier as an example, with the outcome that a criterion must give"""
    return _whole(drafts.keep_example(laboratory(), person(), draft_id, body()))


@blueprint.post(
    "/editions/drafts/<uuid:draft_id>/publish",
    takes=drafts.ReleaseInput,
    gives=schemas.StandardSchema,
    status=201,
)
def publish_draft(draft_id: UUID) -> dict[str, object]:
    """Publish a draft and delete it"""
    return summary(drafts.publish_draft(laboratory(), person(), draft_id, body()))


@blueprint.post(
    "/editions/drafts/<uuid:draft_id>/propose",
    takes=drafts.ReleaseInput,
    gives=schemas.ProposalSchema,
    status=201,
)
def propose_draft(draft_id: UUID) -> Proposal:
    """Propose a draft, for an administrator other than the proposer to approve"""
    return drafts.propose_draft(laboratory(), person(), draft_id, body())


@blueprint.post("/editions/drafts/<uuid:draft_id>/discard", takes=drafts.DiscardInput, status=204)
def discard_draft(draft_id: UUID) -> None:
    """Discard a draft. An officer must say so if colleagues have worked on it"""
    drafts.discard_draft(laboratory(), person(), draft_id, body())


def _titled(draft: Draft) -> dict[str, object]:
    return {**vars(draft), "title": title_of(draft.files)}


def _whole(draft: Draft) -> dict[str, object]:
    return {**_titled(draft), "checked": checked_json(check_texts(draft.files))}
