"""A route for each command."""

from uuid import UUID

from flask import url_for

from projections.trail import plain
from service.api.command_routes import add_commands
from service.api.requests import body, request_key
from service.api.routes import Routes
from service.api.schemas import PreviewSchema, ReceiptSchema
from service.cases.actions import ACTIONS
from service.cases.file_import import ImportInput, preview_import
from service.cases.filing import FilingInput, file_application
from service.cases.sheets import CORRECT_ENTRY, RECORD
from service.commands.receipts import Receipt
from service.http import laboratory, person
from service.wording.evaluation import evaluation_json
from service.wording.problems import problem_json

blueprint = Routes("commands", __name__, description="What can be done to a case")


@blueprint.post("/cases", takes=FilingInput, gives=ReceiptSchema, status=201)
def file_case() -> tuple[Receipt, dict[str, str]]:
    """File an application"""
    receipt = file_application(laboratory(), person(), body(), request_key())
    return receipt, {"Location": url_for("cases.get_case", case_id=receipt.id)}


@blueprint.post("/cases/<uuid:case_id>/import/preview", takes=ImportInput, gives=PreviewSchema)
def preview(case_id: UUID) -> dict[str, object]:
    """What an import would record and correct. Nothing is saved"""
    found = preview_import(laboratory(), person(), case_id, body())
    return {
        "version": found.version,
        "sheets": [
            {"sheet": name, **plain(each), "observation": plain(found.observations[name])}
            for name, each in found.taken.items()
        ],
        "notes": [problem_json(note) for note in found.notes],
        "needs_reason": found.needs_reason,
        "needs_observation": found.needs_observation,
        "evaluation": evaluation_json(found.evaluation),
    }


_CASE = "/cases/<uuid:case_id>/"
add_commands(blueprint, _CASE + "{}", ACTIONS, ReceiptSchema)
for _rule, _action in (("sheets/<sheet>", RECORD), ("sheets/<sheet>/entries/<int:entry>", CORRECT_ENTRY)):
    add_commands(blueprint, _CASE + _rule, {_action.name: _action}, ReceiptSchema, method="PUT")
