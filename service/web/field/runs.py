"""The board of runs, and a run's own page for a phone."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any
from uuid import UUID

from flask import (
    Blueprint,
    Response,
    abort,
    current_app,
    jsonify,
    redirect,
    render_template,
    request,
    url_for,
)
from flask.typing import ResponseReturnValue

from domain.case import Step
from domain.disclosures.run_preview import failing_if_closed
from domain.refusals import Refusal
from domain.rules.formula_values import Facts
from domain.rules.problems import InvalidInput
from domain.run import closing, milestones, taps
from domain.run.aggregate import RunStatus
from domain.run.entries import Entry, Kind, Tap, check_order
from domain.run.progress import Progress
from domain.run.requirement import RUN, duration, meter_of
from service.accounts import permissions
from service.cases.runs import RUN_COMMANDS, TapInput, meter_reading, perform_on_run, start_run
from service.cases.views import RunView
from service.http import laboratory, person, queries
from service.http.failures import EXPECTED, failure_of
from service.web.field.kit_state import causes_for
from service.web.form.command_form import any_of, command_form
from service.web.form.fields import Form, Values
from service.web.form.grids import Grid
from service.web.form.options import instrument_options
from service.web.form.page import form_page
from service.web.form.second_look import SecondLook
from service.web.form.submission import request_key
from service.web.form.typed_rows import typed_rows, what_can_be_read
from service.wording import runs
from service.wording.cases import machine_title
from service.wording.language import _

blueprint = Blueprint("run_pages", __name__)
blueprint.add_app_template_global(milestones.standing, "standing_milestones")
blueprint.add_app_template_global(meter_of, "meter_of")
blueprint.add_app_template_filter(duration, "duration")
# The other two commands have pages of their own.
_TAPS = [name for name in RUN_COMMANDS if name not in ("correct", "close")]


@blueprint.get("/runs/")
def board() -> str:
    return render_template("runs/board.html", views=queries().runs(only_open=True)[0])


@blueprint.get("/runs/offline.js")
def offline_script() -> Response:
    """Serves the one service worker, which keeps the field kit's pages as well as those of runs."""
    script = current_app.send_static_file("offline.js")
    script.headers["Service-Worker-Allowed"] = "/"
    return script


@blueprint.route("/cases/<uuid:case_id>/runs", methods=["GET", "POST"])
def start(case_id: UUID) -> ResponseReturnValue:
    view = queries().case(case_id)
    if request.method != "POST":
        view.case.require(Step.START_RUN)

    def act(values: Values) -> ResponseReturnValue:
        receipt = start_run(laboratory(), person(), case_id, values, request_key())
        return redirect(url_for(".show", run_id=receipt.id), 303)

    has_meter = RUN in view.standard.sheets and meter_of(view.standard)
    return form_page(
        _("Start the continuous run"),
        Form(TapInput, without=() if has_meter else ("meter",)),
        act,
        url_for("case_pages.show", case_id=case_id),
        subtitle=machine_title(view.case, view.standard),
        help=_(
            "The clock starts when you send this. If the meter does not start from zero, give its reading."
        ),
    )


@blueprint.get("/runs/<uuid:run_id>")
def show(run_id: UUID) -> str:
    view = queries().run(run_id)
    needs, progress = view.run.requirement, view.progress
    return render_template(
        "runs/show.html",
        view=view,
        may_tap=person().has_any(permissions.RUN_TESTS) and not view.run.ending,
        causes=causes_for(needs),
        measured=closing.measured_charges(needs, progress),
        has_reached=closing.has_reached,
        wording=runs,
    )


@blueprint.route(f"/runs/<uuid:run_id>/{any_of(_TAPS)}", methods=["GET", "POST"])
def tap(run_id: UUID, name: str) -> ResponseReturnValue:
    """Records a tap from the run page's buttons. A GET shows the form, which is for back-dating."""
    if request.method != "POST" or request.accept_mimetypes.best != "application/json":
        return _command_page(queries().run(run_id), name)
    command = RUN_COMMANDS[name]
    try:
        typed = Form(command.schema).submitted()
        receipt = perform_on_run(laboratory(), person(), command, run_id, typed, request_key())
    except EXPECTED as error:
        failure = failure_of(error)
        return jsonify(
            detail=failure.detail, faulty=[each.column for each in failure.problems]
        ), failure.status
    return jsonify(saved=True, entries=receipt.entries)


@blueprint.route("/runs/<uuid:run_id>/entries/<int:number>", methods=["GET", "POST"])
def correct(run_id: UUID, number: int) -> ResponseReturnValue:
    view = queries().run(run_id)
    entry = view.run.entries[number - 1] if 1 <= number <= len(view.run.entries) else abort(404)
    if request.method != "POST":
        taps.entry_of(view.run, number)
    without = ["cause"] * (entry.kind is not Kind.PAUSE) + ["strike"] * (entry.kind is Kind.START)
    seen = {"corrections": len(entry.amendments)}
    return _command_page(view, "correct", without, given={"entry": number}, seen=seen, start=vars(entry.tap))


@blueprint.route("/runs/<uuid:run_id>/close", methods=["GET", "POST"])
def close(run_id: UUID) -> ResponseReturnValue:
    view = queries().run(run_id)
    standard = view.standard
    grid = Grid(standard.sheets[RUN], Facts(standard.sheets, {}), only=closing.inspected_columns(standard))
    typed = typed_rows(grid.sheet)
    grid.keep(typed, grid)
    without = ["meter"] * (view.progress.metered is not None)
    without += ["reason"] * (RUN not in view.case.sheets or not view.run.writes_run)
    progress, failing = _with_the_typed_meter(view), []
    if request.method == "POST" and view.run.status is RunStatus.STOPPED:
        findings = next(iter(what_can_be_read(grid.sheet, typed)[0]), {})
        failing = failing_if_closed(view.run, view.case, standard, progress, findings)
    return _command_page(
        view,
        "close",
        without,
        given={"findings": next(iter(typed), {})},
        template="runs/close.html",
        grid=grid,
        look=SecondLook(failing),
        short=closing.shortfall(view.run, progress),
        view_of_run=view,
        help=_("This writes the run's sheets on the case, where the criteria judge them."),
    )


def _with_the_typed_meter(view: RunView) -> Progress:
    """Adds the closing form's reading to the run, unless the command is going to refuse it."""
    entries, act = view.run.entries, laboratory().act(person().actor)
    with suppress(InvalidInput, Refusal):
        if meter := meter_reading(TapInput.read({"meter": request.form.get("meter")}).meter, view.standard):
            entries = [*entries, Entry(len(entries) + 1, Kind.NOTE, Tap(act.at, meter=meter), act)]
            check_order(entries)
            return Progress(entries, act.at)
    return view.progress


def _command_page(view: RunView, name: str, without: Sequence[str] = (), **shown: Any) -> ResponseReturnValue:
    if request.method != "POST":
        view.run.require_open()
    return command_form(
        RUN_COMMANDS[name],
        view.run.id,
        url_for(".show", run_id=view.run.id),
        instrument_options(),
        [*without, *["meter"] * (meter_of(view.standard) is None)],
        subtitle=machine_title(view.case, view.standard),
        **shown,
    )
