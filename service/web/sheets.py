"""A sheet's page: its grid, the criteria that rest on it, and its history."""

from uuid import UUID

from flask import Blueprint, abort, flash, redirect, render_template, request
from flask.typing import ResponseReturnValue

from domain.case.recording import step_for
from domain.case.sheet_record import Entry, SheetRecord
from domain.rules.charting import plots
from domain.rules.results import Outcome
from domain.rules.sheets import Sheet
from service.commands.importing import IMPORT
from service.commands.running import sheet_of
from service.commands.testing import CORRECT_ENTRY, RECORD
from service.http import person, queries
from service.queries import CaseView
from service.web import guidance
from service.web.actions import command_page
from service.web.forms import Form, Values
from service.web.grids import Grid
from service.web.submitting import as_opened, send
from service.web.timeline import Moment
from service.wording.drawing import drawing_of
from service.wording.language import _
from service.wording.sheets import change_sentence, rows_of_entry, sheet_table

blueprint = Blueprint("sheet_pages", __name__)
ONLY_FOR_MEASUREMENTS = ("observed_on", "place", "conditions")
MOST_GROWTH = 40


@blueprint.route("/cases/<uuid:case_id>/sheets/<name>", methods=["GET", "POST"])
def edit(case_id: UUID, name: str) -> ResponseReturnValue:
    view = queries().case(case_id)
    sheet = sheet_of(view.standard, name)
    form = Form(RECORD.schema, without=("values", *(() if sheet.is_measured else ONLY_FOR_MEASUREMENTS)))
    room = _room(sheet)
    grid = Grid(sheet, view.evaluation.facts, room)
    if request.method != "POST":
        return _page(view, sheet, form, grid, [])
    values, typed = form.submitted(), grid.submitted()
    if "grow" in request.form:
        opened_on = as_opened(view)
        grid = Grid(sheet, opened_on.evaluation.facts, room)
        form.fill(values)
        grid.keep(typed, Grid(sheet, opened_on.evaluation.facts, room))
        return _page(opened_on, sheet, form, grid, [])
    refused = send(RECORD, view, {**values, "values": grid.values(typed)}, sheet=name)
    if refused is None:
        flash(_("{sheet} is saved.", sheet=sheet.label))
        return redirect(guidance.sheet_url(view.case, sheet), 303)
    form.fill(values)
    form.refuse(refused.failure)
    grid = Grid(sheet, refused.now.evaluation.facts, room)
    grid.keep(typed, Grid(sheet, refused.opened_on.evaluation.facts, room))
    grid.point_at(refused.failure.problems)
    return _page(refused.now, sheet, form, grid, refused.meanwhile), refused.failure.status


@blueprint.route("/cases/<uuid:case_id>/sheets/<name>/entries/<int:number>", methods=["GET", "POST"])
def correct_entry(case_id: UUID, name: str, number: int) -> ResponseReturnValue:
    def entry_in(view: CaseView) -> list[Entry]:
        return view.case.sheets.get(name, SheetRecord()).entries[number - 1 : number]

    def starts_from(view: CaseView) -> Values:
        return next((vars(entry.observation) for entry in entry_in(view)), {})

    person().require(CORRECT_ENTRY.roles)
    view = queries().case(case_id)
    if not entry_in(view):
        abort(404)
    back = guidance.sheet_url(view.case, view.standard.sheets[name])
    return command_page(CORRECT_ENTRY, view, back, starts_from, sheet=name, entry=number)


def _room(sheet: Sheet) -> dict[str, int]:
    asked = request.args.getlist("more")[:MOST_GROWTH]
    return {part.column.id: asked.count(part.column.id) * (5 if part.gapless else 1) for part in sheet.key}


def _page(view: CaseView, sheet: Sheet, form: Form, grid: Grid, meanwhile: list[Moment]) -> str:
    case, standard, evaluation = view.case, view.standard, view.evaluation
    record = case.sheets.get(sheet.id, SheetRecord())
    entries = [entry.observation for each in case.sheets.values() for entry in each.entries]
    return render_template(
        "case/sheet.html",
        case=case,
        standard=standard,
        sheet=sheet,
        form=form,
        grid=grid,
        meanwhile=meanwhile,
        editable=RECORD.admits(person(), case) and case.allows(step_for(sheet)),
        table=sheet_table(sheet, evaluation.facts),
        drawings=[drawing_of(plot) for plot in plots(standard, evaluation.facts, sheet)],
        figures=[
            sheet_table(each, evaluation.facts)
            for each in standard.computed_from(sheet)
            if sheet.is_measured and evaluation.facts.asks_for(each)
        ],
        advisories=[each for each in evaluation.advisories if each.subject.partition(".")[0] == sheet.id],
        record=record,
        rows_of=lambda entry: rows_of_entry(sheet, record, entry),
        change_sentence=lambda change: change_sentence(standard, sheet.id, change),
        places=sorted({each.place for each in entries if each.place}),
        results=[
            result
            for result in evaluation.criteria.values()
            if result.outcome is not Outcome.NOT_APPLICABLE
            and sheet in standard.sheets_behind(result.criterion)
        ],
        next_step=guidance.next_step(view) if person().is_staff else guidance.applicants_step(view),
        may_import=IMPORT.is_open_to(person(), case),
        may_correct_entries=CORRECT_ENTRY.admits(person(), case),
    )
