"""What leads up to a draft's approval: its examples, its colleagues' comments and the committee's papers."""

from uuid import UUID

from marshmallow import Schema, fields

from service.api import schemas
from service.api.requests import body
from service.api.routes import Routes
from service.editions import clause_examples
from service.editions.drafts import draft_to_read
from service.editions.storage import Draft
from service.http import laboratory, person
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
    clauses = clause_examples.examples_by_clause(draft.files, clause_examples.sound_definition(draft))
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
