"""A route for each command."""

from typing import Any
from uuid import UUID

from flask import request, url_for
from flask_smorest import Blueprint

from service.api.documenting import takes
from service.api.schemas import ReceiptSchema
from service.commands import ACTIONS, Action, Receipt, file_application, perform
from service.commands.filing import FilingInput
from service.commands.testing import CORRECT_ENTRY, RECORD
from service.files.documents import decode, parse_json
from service.http import laboratory, person

blueprint = Blueprint("commands", __name__, description="What can be done to a case")


@blueprint.post("/cases")
@blueprint.doc(**takes(FilingInput))
@blueprint.response(201, ReceiptSchema)
def file_case() -> tuple[Receipt, dict[str, str]]:
    """File an application"""
    receipt = file_application(laboratory(), person(), _body(), _key())
    return receipt, {"Location": url_for("cases.get_case", case_id=receipt.id)}


def _add_route(action: Action, method: str, rule: str) -> None:
    def run(case_id: UUID, **address: Any) -> Receipt:
        return perform(laboratory(), person(), action, case_id, _body(), _key(), **address)

    described = blueprint.doc(
        operationId=action.name.replace("-", "_"),
        summary=action.label,
        description=f"{action.help} Roles: {', '.join(sorted(action.roles))}.".strip(),
        **takes(action.schema),
    )
    view = described(blueprint.response(200, ReceiptSchema)(run))
    blueprint.route(f"/cases/<uuid:case_id>/{rule}", methods=[method], endpoint=action.name)(view)


def _body() -> Any:
    # Flask's own parser would turn 1.50 into a float, and let a repeated key hide a value.
    return parse_json(decode(request.get_data()))


def _key() -> str | None:
    return request.headers.get("Idempotency-Key")


for _action in ACTIONS.values():
    _add_route(_action, "POST", _action.name)
_add_route(RECORD, "PUT", "sheets/<sheet>")
_add_route(CORRECT_ENTRY, "PUT", "sheets/<sheet>/entries/<int:entry>")
