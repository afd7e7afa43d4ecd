"""The pages that list, add and change instruments."""

from uuid import UUID

from flask import Blueprint, render_template, url_for
from flask.typing import ResponseReturnValue

from service.accounts import permissions
from service.http import person, queries
from service.http.access import serves
from service.instruments.commands import INSTRUMENT_COMMANDS, InstrumentInput, SentOnce, add_instrument
from service.web.form.command_form import command_form
from service.web.form.fields import Form
from service.web.form.page import calling, form_page
from service.wording.language import _

blueprint = Blueprint("instrument_pages", __name__)


@blueprint.get("/instruments")
def index() -> str:
    commands = INSTRUMENT_COMMANDS if person().has_any(permissions.KEEP_INSTRUMENTS) else {}
    return render_template("instruments.html", instruments=queries().instruments(), commands=commands)


@blueprint.route("/instruments/new", methods=["GET", "POST"])
def new() -> ResponseReturnValue:
    return form_page(
        _("Add an instrument"), Form(InstrumentInput), calling(add_instrument), url_for(".index")
    )


@blueprint.route("/instruments/<uuid:instrument_id>/<name>", methods=["GET", "POST"])
@serves(INSTRUMENT_COMMANDS)
def change(instrument_id: UUID, name: str) -> ResponseReturnValue:
    with queries().reading() as work:
        instrument = work.instrument(instrument_id)
    command, about = SentOnce(name), [f"{instrument.code} {instrument.name}"]
    if name == "withdraw-calibration" and instrument.calibrations:
        last = instrument.calibrations[-1]
        about.append(
            _("Calibrated on {day}, valid until {until}", day=last.calibrated_on, until=last.valid_until)
        )
    seen = {"version": instrument.version} if "version" in command.schema().fields else {}
    return command_form(command, instrument.id, url_for(".index"), seen=seen, subtitle=" · ".join(about))
