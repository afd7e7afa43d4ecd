"""What leads up to a draft's approval: its examples, its colleagues' comments and the committee's papers."""

from uuid import UUID

from flask import Response
from marshmallow import Schema, fields

from service.api import schemas
from service.api.requests import body
from service.api.routes import Routes
from service.editions import clause_examples, comments, committee_papers
from service.editions.clause_review import sound_definition
from service.editions.drafts import draft_to_read
from service.editions.storage import Draft
from service.files.dossiers import standard_code
from service.http import download, laboratory, person
from service.reports.odt import ODT
from service.wording.language import say

blueprint = Routes("draft_reviews", __name__, description="A draft's examples, comments and papers")
_DRAFT = "/editions/drafts/<uuid:draft_id>"


class _ProposedExampleSchema(Schema):
    key = fields.String()
    name = fields.String()
    outcome = fields.String()
    changes = fields.Dict(metadata={"description": "Each cell of the example, as under `with`."})


class _KeptExampleSchema(Schema):
    key = fields.String()
    name = fields.String()
    expected = fields.String(allow_none=True)
    found = fields.String(allow_none=True)
    fault = fields.String(allow_none=True, metadata={"description": "Why it cannot be judged."})


class _ClauseExamplesSchema(Schema):
    criterion = fields.String()
    proposed = fields.List(fields.Nested(_ProposedExampleSchema))
    left_out = fields.List(fields.String())
    kept = fields.List(fields.Nested(_KeptExampleSchema))


class _DraftExamplesSchema(schemas.page_of(_ClauseExamplesSchema)):  # type: ignore[misc]
    version = fields.Integer()


@blueprint.get(f"{_DRAFT}/examples", gives=_DraftExamplesSchema)
def list_examples(draft_id: UUID) -> dict[str, object]:
    """List each criterion's proposed examples, and those that it has"""
    return _examples(draft_to_read(laboratory(), person(), draft_id))


@blueprint.post(
    f"{_DRAFT}/examples/answers", takes=clause_examples.ExampleAnswersInput, gives=_DraftExamplesSchema
)
def answer_examples(draft_id: UUID) -> dict[str, object]:
    """Confirm or dispute proposed examples, and remove kept ones, by their keys"""
    return _examples(clause_examples.answer_examples(laboratory(), person(), draft_id, body()))


def _examples(draft: Draft) -> dict[str, object]:
    clauses = clause_examples.examples_by_clause(draft.files, sound_definition(draft))
    items = [
        {
            "criterion": name,
            "proposed": [
                {**vars(each), "key": key, "name": say(each.name)} for key, each in clause.proposed.items()
            ],
            "left_out": list(map(say, clause.left_out)),
            "kept": [
                {**vars(each), "key": each.key, "fault": each.fault and say(each.fault)}
                for each in clause.kept
            ],
        }
        for name, clause in clauses.items()
    ]
    return {"items": items, "next": None, "version": draft.version}


class _CommentSchema(Schema):
    number = fields.Integer(attribute="made.comment")
    criterion = fields.String(attribute="made.criterion")
    clause = fields.String(attribute="made.clause")
    text = fields.String(attribute="made.text")
    revision = fields.Integer(attribute="made.revision")
    made_by = fields.String(attribute="made.actor.name")
    made_at = fields.DateTime(attribute="made.timestamp")
    settled_by = fields.String(attribute="settled.actor.name", dump_default=None, allow_none=True)
    settled_at = fields.DateTime(attribute="settled.timestamp", dump_default=None, allow_none=True)
    note = fields.String(attribute="settled.note", dump_default=None, allow_none=True)


_COMMENTS = schemas.page_of(_CommentSchema)


@blueprint.get(f"{_DRAFT}/comments", gives=_COMMENTS)
def list_comments(draft_id: UUID) -> dict[str, object]:
    """List the comments on a draft, oldest first"""
    draft = draft_to_read(laboratory(), person(), draft_id)
    return {"items": comments.comments_on(laboratory(), person(), draft.id), "next": None}


@blueprint.post(f"{_DRAFT}/comments", takes=comments.CommentInput, gives=_CommentSchema, status=201)
def add_comment(draft_id: UUID) -> comments.Comment:
    """Comment on a clause, or on the whole draft"""
    return comments.add_comment(laboratory(), person(), draft_id, body())


@blueprint.post(
    f"{_DRAFT}/comments/<int:number>/settle", takes=comments.SettlementInput, gives=_CommentSchema
)
def settle_comment(draft_id: UUID, number: int) -> comments.Comment:
    """Mark a comment as settled"""
    return comments.settle_comment(laboratory(), person(), draft_id, number, body())


@blueprint.get("/standards/<code>/<edition>/comments", gives=_COMMENTS)
def list_comments_on_edition(code: str, edition: str) -> dict[str, object]:
    """List the comments on the draft from which an edition was published"""
    found = comments.comments_behind(laboratory(), person(), standard_code(code), edition)
    return {"items": found, "next": None}


class _AmendedPointSchema(Schema):
    point = fields.String(attribute="key")
    amended = fields.String()
    in_force = fields.String()
    is_changed = fields.Boolean()
    remarks = fields.List(fields.String())
    explanation = fields.String()


_AMENDMENT = schemas.page_of(_AmendedPointSchema)


@blueprint.get(f"{_DRAFT}/amendment", gives=_AMENDMENT)
def list_amendment(draft_id: UUID) -> dict[str, object]:
    """List each point as amended and as in force. A standard's first edition has none"""
    return _amendment(draft_id)


@blueprint.post(f"{_DRAFT}/amendment", takes=committee_papers.ExplanationsInput, gives=_AMENDMENT)
def explain_amendment(draft_id: UUID) -> dict[str, object]:
    """Explain why some points are amended"""
    committee_papers.explain(laboratory(), person(), draft_id, body())
    return _amendment(draft_id)


@blueprint.get(f"{_DRAFT}/odt", gives=ODT)
def get_committee_odt(draft_id: UUID) -> Response:
    """The committee's papers: the draft as a text, and an amendment's table"""
    return download(committee_papers.committee_odt(laboratory(), person(), draft_id))


def _amendment(draft_id: UUID) -> dict[str, object]:
    items = [
        vars(row) | {side: "".join(words for words, _ in vars(row)[side]) for side in ("amended", "in_force")}
        for row in committee_papers.papers_of(laboratory(), person(), draft_id).table
    ]
    return {"items": items, "next": None}
