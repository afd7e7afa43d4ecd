"""The field kit's routes. They merge an entry with a stale version, where other routes answer 409."""

from uuid import UUID

from marshmallow import Schema, fields

from domain.case.contested_values import contests_of, standing_value
from service.api.command_routes import add_commands
from service.api.routes import Routes
from service.api.schemas import page_of, text_or_null
from service.cases.kit import KIT_COMMANDS
from service.http import queries

blueprint = Routes("kit", __name__, description="Entries made in the field, merged a cell at a time")


class KitReceiptSchema(Schema):
    case_id = fields.UUID()
    version = fields.Integer()
    contested = fields.Boolean(metadata={"description": "Whether some of the values wait for a choice."})


class ContestSchema(Schema):
    number = fields.Integer()
    sheet = fields.String()
    actor = fields.String()
    entered_at = fields.DateTime()
    cells = fields.List(fields.Dict(), metadata={"description": "Each has key, column, standing and sent."})
    taken = fields.List(fields.Integer(), allow_none=True, metadata={"description": "Null until the choice."})
    reason = text_or_null()


@blueprint.get("/cases/<uuid:case_id>/contests", gives=page_of(ContestSchema))
def list_contests(case_id: UUID) -> dict[str, object]:
    """List the values that were sent for cells which already held others"""
    case = queries().case(case_id).case
    items = [
        {
            "number": each.number,
            "sheet": each.sent.sheet,
            "actor": each.sent.actor.name,
            "entered_at": each.sent.entered_at,
            "cells": [
                {
                    "key": cell.key,
                    "column": cell.column,
                    "standing": standing_value(case, each.sent.sheet, cell),
                    "sent": cell.new,
                }
                for cell in each.sent.changes
            ],
            "taken": each.settled.taken if each.settled else None,
            "reason": each.settled.reason if each.settled else None,
        }
        for each in contests_of(case)
    ]
    return {"items": items, "next": None}


add_commands(blueprint, "/cases/<uuid:case_id>/kit/{}", KIT_COMMANDS, KitReceiptSchema)
