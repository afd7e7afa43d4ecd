"""Live runs."""

from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from math import ceil
from uuid import UUID

from marshmallow import Schema, fields

from domain.rules.numbers.exact import in_full, shown
from domain.run.aggregate import RunStatus
from domain.run.progress import minutes
from projections.trail import plain
from service.api.command_routes import add_commands
from service.api.requests import body, request_key
from service.api.routes import Routes
from service.api.schemas import one_of, page_of, text_or_null
from service.cases.runs import RUN_COMMANDS, RunReceipt, TapInput, start_run
from service.cases.views import RunView
from service.http import laboratory, person, queries
from service.http.query_string import parameters
from service.inputs.filters import PageQuery
from service.wording.runs import repair_share

blueprint = Routes("runs", __name__, description="Continuous runs, tracked live")


class RunReceiptSchema(Schema):
    id = fields.UUID()
    case_id = fields.UUID()
    case_version = fields.Integer()
    status = one_of(RunStatus)
    entries = fields.Integer()


class RunSchema(Schema):
    id = fields.UUID()
    case_id = fields.UUID()
    status = one_of(RunStatus)
    working_min = fields.Integer(metadata={"description": "Whole minutes of net working time, as of now."})
    required_min = fields.Integer(
        allow_none=True,
        metadata={"description": "Null where an area is required, or only the battery is retested."},
    )
    repair_min = fields.String()
    repair_pct = fields.String()
    metered = text_or_null()
    requirement = fields.Dict()
    charges = fields.List(fields.Dict())
    entries = fields.List(fields.Dict())
    milestones = fields.List(fields.Dict())


@blueprint.get("/runs", asks=[PageQuery], gives=page_of(RunSchema))
def list_runs() -> dict[str, object]:
    """List the runs, newest first"""
    query = parameters(PageQuery)
    views, cursor = queries().runs(False, query.cursor, query.limit)
    return {"items": [_document(view) for view in views], "next": cursor}


@blueprint.get("/runs/<uuid:run_id>", gives=RunSchema)
def get_run(run_id: UUID) -> dict[str, object]:
    """Read a run"""
    return _document(queries().run(run_id))


@blueprint.post("/cases/<uuid:case_id>/runs", takes=TapInput, gives=RunReceiptSchema, status=201)
def start(case_id: UUID) -> RunReceipt:
    """Start a run"""
    return start_run(laboratory(), person(), case_id, body(), request_key())


def _in_tenths(length: timedelta) -> Fraction:
    """Rounds minutes down, as a tap at this moment would record them."""
    return Fraction(int(minutes(length) * 10), 10)


def _document(view: RunView) -> dict[str, object]:
    run, progress, required = view.run, view.progress, view.run.needs.minutes
    charges = [
        {
            "charge": charge.number,
            "working_min": shown(_in_tenths(charge.working), 1),
            "metered": None if charge.metered is None else str(charge.metered),
            "emptied": charge.emptied,
        }
        for charge in progress.charges
    ]
    return {
        "id": run.id,
        "case_id": run.case_id,
        "status": run.status,
        "working_min": int(minutes(progress.working)),
        "required_min": ceil(Decimal(required)) if required else None,
        "repair_min": in_full(_in_tenths(progress.repairs)),
        "repair_pct": repair_share(run.requirement, progress, 2),
        "metered": progress.metered_so_far,
        "requirement": plain(run.requirement),
        "charges": charges if run.requirement.has_charges else [],
        "entries": plain(run.entries),
        "milestones": plain(run.milestones),
    }


add_commands(blueprint, "/runs/<uuid:run_id>/{}", RUN_COMMANDS, RunReceiptSchema)
