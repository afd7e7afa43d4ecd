"""Drafts from official texts, and the confirming of their clauses."""

from uuid import UUID

from marshmallow import Schema, fields

from domain.builder.sentences import sentence
from domain.official_text.review import ClauseState, ReviewedClause
from domain.rules.standard import Standard
from service.api.requests import body
from service.api.routes import Routes
from service.editions import clause_confirmation, clause_review, drafts, text_drafts
from service.editions.draft_files import title_of
from service.editions.storage import Draft
from service.http import laboratory, person
from service.wording.language import say

blueprint = Routes("text_drafts", __name__, description="Drafts that are made from an official text")


class _MarkSchema(Schema):
    words = fields.String()
    mark = fields.String(metadata={"description": "`limit`, `condition` or `inspected`."})


class _ClauseSchema(Schema):
    name = fields.String(metadata={"description": "The name of its criterion."})
    number = fields.String()
    words = fields.String()
    marked = fields.List(fields.Nested(_MarkSchema))
    sentences = fields.List(fields.String(), metadata={"description": "What the draft now checks."})
    by_inspection = fields.Boolean()
    state = fields.Enum(ClauseState, by_value=True)
    confirmed_by = fields.String(allow_none=True)
    confirmed_at = fields.DateTime(allow_none=True)


class _ReviewSchema(Schema):
    id = fields.UUID()
    version = fields.Integer()
    title = fields.String()
    clauses = fields.List(fields.Nested(_ClauseSchema))
    unchecked = fields.String(allow_none=True, metadata={"description": "Why it cannot be proposed yet."})


@blueprint.post("/editions/drafts/from-text", takes=text_drafts.TextInput, gives=_ReviewSchema, status=201)
@blueprint.alt_response(200, schema=_ReviewSchema, success=True, description="This text's earlier draft")
def draft_from_text() -> tuple[dict[str, object], int]:
    """Make a draft from an official text, given as `text` or as a PDF, DOCX, ODT or TXT `file`"""
    draft, is_new = text_drafts.draft_from_text(laboratory(), person(), body())
    return _review(draft), 201 if is_new else 200


@blueprint.get("/editions/drafts/<uuid:draft_id>/clauses", gives=_ReviewSchema)
def list_clauses(draft_id: UUID) -> dict[str, object]:
    """List the clauses of a draft's official text, with what was made of each"""
    return _review(drafts.draft_to_read(laboratory(), person(), draft_id))


@blueprint.post(
    "/editions/drafts/<uuid:draft_id>/clauses/confirm",
    takes=clause_confirmation.ConfirmationInput,
    gives=_ReviewSchema,
)
def confirm_clauses(draft_id: UUID) -> dict[str, object]:
    """Confirm that these criteria say what their clauses say, and keep their proposed examples"""
    return _review(clause_confirmation.confirm_clauses(laboratory(), person(), draft_id, body()))


def _review(draft: Draft) -> dict[str, object]:
    standard = clause_review.standard_of(draft)
    clauses = [
        _clause(standard, each) for each in clause_review.reviewed_clauses(draft, standard) if standard
    ]
    unchecked = clause_review.what_is_unchecked(draft, standard)
    told = {"title": title_of(draft.files), "clauses": clauses, "unchecked": unchecked and say(unchecked)}
    return vars(draft) | told


def _clause(standard: Standard, clause: ReviewedClause) -> dict[str, object]:
    checks = clause.criterion.checks if clause.criterion else ()
    return vars(clause) | {
        "marked": [{"words": words, "mark": mark} for words, mark in clause.pieces() if mark],
        "sentences": [say(sentence(standard, check)) for check in checks],
        "by_inspection": any(check.by_inspection for check in checks),
    }
