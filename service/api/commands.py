"""A route for each command."""

from uuid import UUID

from flask import url_for
from flask_smorest import Blueprint

from projections.trail import plain
from service.api.openapi import add_command, takes
from service.api.requests import body, request_key
from service.api.schemas import PreviewSchema, ReceiptSchema
from service.cases.actions import ACTIONS
from service.cases.file_import import ImportInput, preview_import
from service.cases.filing import FilingInput, file_application
from service.cases.sheets import CORRECT_ENTRY, RECORD
from service.commands.dispatch import Action, perform
from service.commands.receipts import Receipt
from service.http import laboratory, person
from service.wording.evaluation import evaluation_json
from service.wording.problems import problem_json

blueprint = Blueprint("commands", __name__, description="What can be done to a case")


@blueprint.post("/cases")
@blueprint.doc(**takes(FilingInput))
@blueprint.response(201, ReceiptSchema)
def file_case() -> tuple[Receipt, dict[str, str]]:
    """File an application"""
    receipt = file_application(laboratory(), person(), body(), request_key())
    return receipt, {"Location": url_for("cases.get_case", case_id=receipt.id)}


@blueprint.post("/cases/<uuid:case_id>/import/preview")
@blueprint.doc(**takes(ImportInput))
@blueprint.response(200, PreviewSchema)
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


def _add_route(action: Action, method: str, rule: str) -> None:
    def run(case_id: UUID, **address: str | int) -> Receipt:
        return perform(laboratory(), person(), action, case_id, body(), request_key(), **address)

    description = f"{action.help} Roles: {', '.join(sorted(action.all_roles))}.".strip()
    about = {"summary": action.label, "description": description, **takes(action.schema)}
    add_command(blueprint, f"/cases/<uuid:case_id>/{rule}", action.name, run, ReceiptSchema, method, **about)


for _action in ACTIONS.values():
    _add_route(_action, "POST", _action.name)
_add_route(RECORD, "PUT", "sheets/<sheet>")
_add_route(CORRECT_ENTRY, "PUT", "sheets/<sheet>/entries/<int:entry>")
