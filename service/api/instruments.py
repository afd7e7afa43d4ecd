"""The list of instruments."""

from marshmallow import Schema, fields

from domain.instrument import Instrument
from projections.instruments import row_of
from service.api.command_routes import add_commands
from service.api.requests import body
from service.api.routes import Routes
from service.api.schemas import page_of, text_or_null
from service.http import laboratory, person, queries
from service.instruments.commands import INSTRUMENT_COMMANDS, InstrumentInput, add_instrument

blueprint = Routes("instruments", __name__, description="Measuring instruments and their calibrations")


class RegisteredInstrumentSchema(Schema):
    id = fields.UUID()
    code = fields.String(metadata={"description": "A sheet's `instruments` name it by this."})
    name = fields.String()
    version = fields.Integer(metadata={"description": "Not in the list. A command may send it back."})
    retired = fields.Boolean()
    calibrated_on = fields.Date(allow_none=True)
    valid_until = fields.Date(allow_none=True)
    certificate = text_or_null()


@blueprint.get("/instruments", gives=page_of(RegisteredInstrumentSchema))
def list_instruments() -> dict[str, object]:
    """List the instruments"""
    return {"items": queries().instruments(), "next": None}


@blueprint.post("/instruments", takes=InstrumentInput, gives=RegisteredInstrumentSchema, status=201)
def add() -> dict[str, object]:
    """Add an instrument, with its calibration"""
    return _document(add_instrument(laboratory(), person(), body()))


def _document(instrument: Instrument) -> dict[str, object]:
    return {"id": instrument.id, "version": instrument.version, **row_of(instrument)}


add_commands(
    blueprint,
    "/instruments/<uuid:instrument_id>/{}",
    INSTRUMENT_COMMANDS,
    RegisteredInstrumentSchema,
    _document,
)
