"""A draft's definition, part by part, as the builder's forms hold it."""

from uuid import UUID

from marshmallow import Schema, fields

from service.api import schemas
from service.api.requests import body
from service.api.routes import Routes
from service.editions import drafts
from service.editions.builder import commands
from service.editions.builder.commands import Address, Saved
from service.editions.builder.criteria import Criterion
from service.editions.builder.edit import Edit
from service.editions.builder.outline import outline_of
from service.editions.builder.part import in_words
from service.http import laboratory, person
from service.wording.language import say

blueprint = Routes("builder", __name__, description="A draft's parts, changed with no YAML")
_PART = "/editions/drafts/<uuid:draft_id>/parts/<part>/<name>"
# A change is the draft's version with any of one form's fields.
_FORMS = {each.schema: None for name, each in commands.PARTS.items() if name != "advisories"}
_CHANGES = [
    type(f"{form.__name__}Change", (form, drafts.SeenInput), {})(partial=list(form().fields))
    for form in _FORMS
]
_ANY_FORM = {"anyOf": _CHANGES}


class _ListedPartSchema(Schema):
    part = fields.String(metadata={"enum": list(commands.PARTS)})
    name = fields.String()
    label = fields.String()


class _PartSchema(Schema):
    version = fields.Integer()
    values = fields.Dict(metadata={"description": "Its form's fields. Send back those that are to change."})
    options = fields.Dict(metadata={"description": "What a field can hold; a check's are under its `id`."})
    kept = fields.List(fields.String(), metadata={"description": "What it holds that no form can show."})


class _SavedPartSchema(Schema):
    version = fields.Integer()
    name = fields.String()
    notes = fields.List(fields.String(), metadata={"description": "What else changed, or needs a look."})


@blueprint.get("/editions/drafts/<uuid:draft_id>/parts", gives=schemas.page_of(_ListedPartSchema))
def list_parts(draft_id: UUID) -> dict[str, object]:
    """List a draft's parts"""
    found = outline_of(Edit(drafts.one_draft(laboratory(), person(), draft_id)))
    items = [
        {"part": part, "name": name, "label": say(label)}
        for part in found
        for name, label in found[part].items()
    ]
    return {"items": items, "next": None}


@blueprint.get(_PART, gives=_PartSchema)
def read_part(draft_id: UUID, part: str, name: str) -> dict[str, object]:
    """Read one part as its form holds it"""
    opened = commands.open_part(laboratory(), person(), Address(draft_id, part, name))
    options: dict[str, object] = {**in_words(opened.options())}
    if isinstance(opened, Criterion):
        forms = opened.forms | {"": opened.blank_form()}
        options["checks"] = {key: in_words(each.options()) for key, each in forms.items()}
    kept = list(map(say, opened.kept()))
    return {"version": opened.edit.draft.version, "values": opened.values(), "options": options, "kept": kept}


@blueprint.post(
    _PART,
    gives=_SavedPartSchema,
    doc={"requestBody": {"required": True, "content": {"application/json": {"schema": _ANY_FORM}}}},
)
def save_part(draft_id: UUID, part: str, name: str) -> dict[str, object]:
    """Change the fields that are sent, or add a part under the name `_new` or `SHEET._new`"""
    return _reply(commands.save_part(laboratory(), person(), Address(draft_id, part, name), body()))


@blueprint.post(f"{_PART}/move", takes=commands.MoveInput, gives=_SavedPartSchema)
def move_part(draft_id: UUID, part: str, name: str) -> dict[str, object]:
    """Move a part among its like"""
    return _reply(commands.move_part(laboratory(), person(), Address(draft_id, part, name), body()))


@blueprint.post(f"{_PART}/remove", takes=commands.RemovalInput, gives=_SavedPartSchema)
def remove_part(draft_id: UUID, part: str, name: str) -> dict[str, object]:
    """Remove a part, unless something uses it"""
    return _reply(commands.remove_part(laboratory(), person(), Address(draft_id, part, name), body()))


def _reply(saved: Saved) -> dict[str, object]:
    return {"version": saved.draft.version, "name": saved.name, "notes": list(map(say, saved.notes))}
