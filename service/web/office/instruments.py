"""The pages that list, add and change instruments, and follow up their faults."""

from uuid import UUID

from flask import Blueprint, Response, render_template, request, url_for
from flask.typing import ResponseReturnValue

from domain.case.fault_decisions import DECISION_NAMES, WHAT_WAS_DONE
from domain.instrument import Fault, Instrument
from service.accounts import permissions
from service.http import download, laboratory, person, queries
from service.http.access import serves
from service.instruments.commands import INSTRUMENT_COMMANDS, InstrumentInput, SentOnce, add_instrument
from service.instruments.faults import FaultList
from service.instruments.queries import Instruments
from service.web.case.timeline import timeline_of
from service.web.form.command_form import command_form
from service.web.form.fields import Form, Options
from service.web.form.page import calling, form_page
from service.wording.language import _

blueprint = Blueprint("instrument_pages", __name__)


def _instruments() -> Instruments:
    return Instruments(laboratory(), person())


@blueprint.app_template_global("fault_period")
def _period(fault: Fault) -> str:
    return _("Faulty from {start} to {end}", start=fault.began_on, end=fault.ended_on)


@blueprint.app_template_global("open_faults")
def _open_faults() -> list[FaultList]:
    return [each for each in _instruments().faults() if each.undecided] if person().is_staff else []


@blueprint.get("/instruments")
def index() -> str:
    listed = ("calibrate", "withdraw-calibration", "retire")
    commands = {name: INSTRUMENT_COMMANDS[name] for name in listed}
    may_keep = person().has_any(permissions.KEEP_INSTRUMENTS)
    return render_template(
        "instruments.html", instruments=queries().instruments(), commands=commands if may_keep else {}
    )


@blueprint.route("/instruments/new", methods=["GET", "POST"])
def new() -> ResponseReturnValue:
    return form_page(
        _("Add an instrument"), Form(InstrumentInput), calling(add_instrument), url_for(".index")
    )


@blueprint.get("/instruments/<uuid:instrument_id>")
def show(instrument_id: UUID) -> str:
    instrument = _instruments().one(instrument_id)
    return render_template(
        "instrument.html",
        instrument=instrument,
        commands={name: each for name, each in INSTRUMENT_COMMANDS.items() if person().has_any(each.roles)},
        faults=_instruments().faults(instrument),
        state_of=_instruments().state_of,
        decision_names=DECISION_NAMES,
        what_was_done=WHAT_WAS_DONE,
        history=timeline_of(instrument.history),
    )


@blueprint.get("/instruments/<uuid:instrument_id>/certificates/<sha256>")
def certificate(instrument_id: UUID, sha256: str) -> Response:
    return download(_instruments().certificate(instrument_id, sha256))


@blueprint.route("/instruments/<uuid:instrument_id>/<name>", methods=["GET", "POST"])
@serves(INSTRUMENT_COMMANDS)
def change(instrument_id: UUID, name: str) -> ResponseReturnValue:
    instrument, command = _instruments().one(instrument_id), SentOnce(name)
    asked, about = command.schema().fields, [f"{instrument.code} {instrument.name}"]
    if name in ("withdraw-calibration", "attach-certificate") and instrument.calibrations:
        meant = instrument.calibration_on() if name == "attach-certificate" else instrument.calibrations[-1]
        assert meant
        about.append(
            _("Calibrated on {day}, valid until {until}", day=meant.calibrated_on, until=meant.valid_until)
        )
    return command_form(
        command,
        instrument.id,
        url_for(".show", instrument_id=instrument.id),
        _fault_options(instrument) if "fault" in asked else None,
        seen={"version": instrument.version} if "version" in asked else {},
        start={
            "measuring_range": instrument.measuring_range,
            "uncertainty": instrument.uncertainty,
            **{each: request.args.get(each) for each in ("fault", "number")},
        },
        subtitle=" · ".join(about),
    )


def _fault_options(instrument: Instrument) -> Options:
    standing = [each for each in _instruments().faults(instrument) if not each.fault.withdrawn]
    return {
        "fault": {str(each.fault.number): _period(each.fault) for each in standing},
        "number": {str(report.number): f"No.{report.number}" for each in standing for report in each.reports},
    }
