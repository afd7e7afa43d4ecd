"""Instruments, their certificates and their faults."""

from uuid import UUID

from flask import Response
from marshmallow import Schema, fields

from domain.case.fault_decisions import Decision
from domain.instrument import Instrument
from projections.instruments import row_of
from service.api.command_routes import add_commands
from service.api.requests import body
from service.api.routes import Routes
from service.api.schemas import one_of, page_of, text_or_null
from service.http import download, laboratory, person, queries
from service.instruments.commands import INSTRUMENT_COMMANDS, InstrumentInput, add_instrument
from service.instruments.faults import FaultList
from service.instruments.queries import Instruments

blueprint = Routes("instruments", __name__, description="Measuring instruments and their calibrations")


class RegisteredInstrumentSchema(Schema):
    id = fields.UUID()
    code = fields.String(metadata={"description": "A sheet's `instruments` name it by this."})
    name = fields.String()
    retired = fields.Boolean()
    calibrated_on = fields.Date(allow_none=True)
    valid_until = fields.Date(allow_none=True)
    certificate = text_or_null()


class _CalibrationSchema(Schema):
    calibrated_on = fields.Date()
    valid_until = fields.Date()
    certificate = fields.String()
    file_name = text_or_null()
    sha256 = text_or_null()


class _AffectedReportSchema(Schema):
    number = fields.Integer()
    case_id = fields.UUID()
    sheets = fields.List(fields.String())
    decision = one_of(Decision, allow_none=True)
    reason = text_or_null()


class _FaultSchema(Schema):
    instrument_id = fields.UUID()
    code = fields.String()
    fault = fields.Integer(metadata={"description": "Its number among the instrument's faults."})
    began_on = fields.Date()
    ended_on = fields.Date()
    reason = fields.String()
    status = fields.String(metadata={"enum": ["open", "closed", "withdrawn"]})
    reports = fields.List(fields.Nested(_AffectedReportSchema))
    cases_without_report = fields.List(fields.UUID())


class _WholeInstrumentSchema(RegisteredInstrumentSchema):
    version = fields.Integer(metadata={"description": "A command may send it back."})
    measuring_range = fields.String()
    uncertainty = fields.String()
    calibrations = fields.List(fields.Nested(_CalibrationSchema))
    faults = fields.List(fields.Nested(_FaultSchema))


def _instruments() -> Instruments:
    return Instruments(laboratory(), person())


@blueprint.get("/instruments", gives=page_of(RegisteredInstrumentSchema))
def list_instruments() -> dict[str, object]:
    """List the instruments"""
    return {"items": queries().instruments(), "next": None}


@blueprint.post("/instruments", takes=InstrumentInput, gives=_WholeInstrumentSchema, status=201)
def add() -> dict[str, object]:
    """Add an instrument, with its calibration"""
    return _document(add_instrument(laboratory(), person(), body()))


@blueprint.get("/instruments/<uuid:instrument_id>", gives=_WholeInstrumentSchema)
def get_instrument(instrument_id: UUID) -> dict[str, object]:
    """Read an instrument, with its calibrations and faults"""
    return _document(_instruments().one(instrument_id))


@blueprint.get("/instruments/<uuid:instrument_id>/certificates/<sha256>", gives="application/octet-stream")
def get_certificate(instrument_id: UUID, sha256: str) -> Response:
    """Download a calibration's certificate"""
    return download(_instruments().certificate(instrument_id, sha256))


@blueprint.get("/instrument-faults", gives=page_of(_FaultSchema))
def list_faults() -> dict[str, object]:
    """List every instrument's faults, each with the reports that it affects"""
    return {"items": [_fault(each) for each in _instruments().faults()], "next": None}


def _document(instrument: Instrument) -> dict[str, object]:
    return {
        **vars(instrument),
        **row_of(instrument),
        "id": instrument.id,
        "version": instrument.version,
        "calibrations": [
            {**vars(each), "file_name": file and file.name, "sha256": file and file.sha256}
            for each in instrument.calibrations
            for file in [each.certificate_file]
        ],
        "faults": [_fault(each) for each in _instruments().faults(instrument)],
    }


def _fault(listed: FaultList) -> dict[str, object]:
    return {
        **vars(listed.fault),
        "instrument_id": listed.instrument.id,
        "code": listed.instrument.code,
        "fault": listed.fault.number,
        "status": "withdrawn" if listed.fault.withdrawn else "open" if listed.undecided else "closed",
        "reports": [
            {
                **vars(each),
                "decision": each.decision,
                "reason": each.decided and each.decided.details["reason"],
            }
            for each in listed.reports
        ],
        "cases_without_report": list(listed.unreported),
    }


add_commands(
    blueprint,
    "/instruments/<uuid:instrument_id>/{}",
    INSTRUMENT_COMMANDS,
    _WholeInstrumentSchema,
    _document,
)
