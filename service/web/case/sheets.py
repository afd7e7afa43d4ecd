"""A sheet's page: its grid, the criteria that rest on it, and its history."""

from uuid import UUID

from flask import Blueprint, Response, abort, flash, jsonify, redirect, render_template, request
from flask.typing import ResponseReturnValue

from domain.case.recording import step_for
from domain.case.sheet_record import Entry, Observation, difference
from domain.rules.charts import plots
from domain.rules.judging import judge
from domain.rules.problems import Problem
from domain.rules.results import Evaluation, Outcome
from domain.rules.sheets import Sheet
from service.cases.file_import import IMPORT
from service.cases.sheets import CORRECT_ENTRY, RECORD
from service.cases.views import CaseView
from service.commands.dispatch import sheet_of
from service.http import laboratory, person, queries
from service.web.case import next_step
from service.web.case.actions import command_page
from service.web.case.carry_over import carried_over
from service.web.case.timeline import Moment
from service.web.form.early_checks import foreseen_on_a_sheet
from service.web.form.fields import Form, Values
from service.web.form.grids import Grid
from service.web.form.options import options_for
from service.web.form.second_look import SecondLook, second_look
from service.web.form.submission import as_opened, send
from service.web.form.typed_rows import asked_room, filled, typed_key, typed_rows, what_can_be_read
from service.wording.charts import drawing_of
from service.wording.language import _, say
from service.wording.logs import log_summaries
from service.wording.problems import describe_problem
from service.wording.readings import ABSENT, value_text
from service.wording.sheets import change_sentence, rows_of_entry, sheet_table

blueprint = Blueprint("sheet_pages", __name__)
_MOST_CONVERSIONS_TOLD = 5
ONLY_FOR_MEASUREMENTS = ("observed_on", "place", "conditions", "instruments")


@blueprint.route("/cases/<uuid:case_id>/sheets/<name>", methods=["GET", "POST"])
def edit(case_id: UUID, name: str) -> ResponseReturnValue:
    view = queries().case(case_id)
    sheet = sheet_of(view.standard, name)
    form = Form(
        RECORD.schema,
        options_for(RECORD, view),
        without=("values", *(() if sheet.is_measured else ONLY_FOR_MEASUREMENTS)),
    )
    room = asked_room(sheet)
    grid = Grid(sheet, view.evaluation.facts, room)
    if request.method != "POST":
        # A sheet with values may be opened to correct one, which must not take another sheet's date.
        form.fill({} if view.case.record_of(name).rows else carried_over(view.case, laboratory().today))
        return _page(view, sheet, form, grid, [])
    values, typed = form.submitted(), typed_rows(sheet)
    converted: list[Problem] = []
    opened_on, (rows, problems) = as_opened(view), what_can_be_read(sheet, typed, converted)
    may_save = (
        opened_on is view
        and not problems
        and RECORD.admits(person(), view.case)
        and view.case.allows(step_for(sheet))
    )
    look = second_look(view, sheet, rows) if may_save and "grow" not in request.form else SecondLook(())
    if "grow" in request.form or look.is_due:
        grid = Grid(sheet, opened_on.evaluation.facts, room)
        form.fill(values)
        form.keep_files()
        grid.keep(typed, Grid(sheet, opened_on.evaluation.facts, room))
        return _page(opened_on, sheet, form, grid, [], look)
    refused = send(RECORD, view, {**values, "values": filled(sheet, typed)}, sheet=name)
    if refused is None:
        flash(_("{sheet} is saved.", sheet=sheet.label))
        tell_conversions(converted)
        return redirect(next_step.sheet_url(view.case, sheet), 303)
    form.fill(values)
    record = refused.opened_on.case.record_of(name)
    form.refuse(refused.failure, foreseen_on_a_sheet(sheet, record, typed, values))
    grid = Grid(sheet, refused.now.evaluation.facts, room)
    grid.keep(typed, Grid(sheet, refused.opened_on.evaluation.facts, room))
    grid.point_at((form.failure or refused.failure).problems)
    return _page(refused.now, sheet, form, grid, refused.meanwhile, look), refused.failure.status


def tell_conversions(converted: list[Problem]) -> None:
    # Flashed messages are stored in a cookie, which has room for only a few.
    for note in converted[:_MOST_CONVERSIONS_TOLD]:
        flash(describe_problem(note), "warning")
    if (more := len(converted) - _MOST_CONVERSIONS_TOLD) > 0:
        flash(_("{count} more values were converted.", count=more), "warning")


@blueprint.route("/cases/<uuid:case_id>/sheets/<name>/entries/<int:number>", methods=["GET", "POST"])
def correct_entry(case_id: UUID, name: str, number: int) -> ResponseReturnValue:
    def entry_in(view: CaseView) -> list[Entry]:
        return view.case.record_of(name).entries[number - 1 : number]

    def starts_from(view: CaseView) -> Values:
        seen = next((entry.observation for entry in entry_in(view)), Observation())
        return {**vars(seen), "instruments": [used.code for used in seen.instruments]}

    view = queries().case(case_id)
    if not entry_in(view):
        abort(404)
    back = next_step.sheet_url(view.case, view.standard.sheets[name])
    return command_page(CORRECT_ENTRY, view, back, starts_from, sheet=name, entry=number)


@blueprint.post("/cases/<uuid:case_id>/sheets/<name>/preview")
def preview(case_id: UUID, name: str) -> Response:
    """The figures and outcomes that the typed values would give. Nothing is saved."""
    view = queries().case(case_id)
    sheet = sheet_of(view.standard, name)
    rows, problems = what_can_be_read(sheet, typed := typed_rows(sheet))
    evaluation = judge(view.standard, {**view.case.recorded(view.standard), name: rows})
    by_key, outputs = {row.key: row for row in evaluation.facts.rows(sheet)}, {}
    for index, line in enumerate(typed):
        row = by_key.get(typed_key(sheet, line))
        for column in [column for column in sheet.value_columns if column.formula]:
            outputs[f"{name}.{index}.{column.id}"] = value_text(row, column) if row else ABSENT
    shown = {"standard": view.standard, "unsaved": True, **_results(evaluation, sheet)}
    return jsonify(
        outputs=outputs,
        faults={f"{name}.{(each.row or 1) - 1}.{each.column}": say(each.cause) for each in problems},
        parts={part: render_template(f"case/sheet_{part}.html", **shown) for part in ("outcomes", "results")},
    )


def _results(evaluation: Evaluation, sheet: Sheet) -> dict[str, object]:
    standard, facts = evaluation.standard, evaluation.facts
    if not facts.has(sheet):
        return {"drawings": [], "figures": [], "advisories": [], "results": []}
    computed = (
        sheet_table(each, facts)
        for each in standard.computed_from(sheet)
        if sheet.is_measured and facts.asks_for(each)
    )
    return {
        "drawings": [drawing_of(plot) for plot in plots(standard, facts, sheet)],
        "figures": [*log_summaries(sheet, facts), *(table for table in computed if table.is_filled)],
        "advisories": [each for each in evaluation.advisories if each.subject.partition(".")[0] == sheet.id],
        "results": [
            result
            for result in evaluation.criteria.values()
            if result.outcome is not Outcome.NOT_APPLICABLE
            and sheet in standard.sheets_behind(result.criterion)
        ],
    }


def _as_typed(view: CaseView, grid: Grid) -> Evaluation | None:
    """Judges what the grid shows, and puts in its figures, so that no old outcome stands by a new value."""
    rows, problems = what_can_be_read(grid.sheet, grid.typed)
    if not problems and not difference(grid.sheet, view.case.record_of(grid.sheet.id), rows):
        return None
    evaluation = judge(view.standard, {**view.case.recorded(view.standard), grid.sheet.id: rows})
    grid.show_figures(evaluation.facts)
    return evaluation


def _page(
    view: CaseView,
    sheet: Sheet,
    form: Form,
    grid: Grid,
    meanwhile: list[Moment],
    look: SecondLook | None = None,
) -> str:
    case, standard, evaluation = view.case, view.standard, view.evaluation
    record = case.record_of(sheet.id)
    unsaved = _as_typed(view, grid) if request.method == "POST" else None
    if sheet.is_measured and not record.rows:
        form.fields["observed_on"].required = form.fields["place"].required = True
    entries = [entry.observation for each in case.sheets.values() for entry in each.entries]
    return render_template(
        "case/sheet.html",
        case=case,
        standard=standard,
        sheet=sheet,
        form=form,
        grid=grid,
        meanwhile=meanwhile,
        look=look,
        editable=RECORD.admits(person(), case) and case.allows(step_for(sheet)),
        table=sheet_table(sheet, evaluation.facts),
        **_results(unsaved or evaluation, sheet),
        unsaved=bool(unsaved),
        record=record,
        rows_of=lambda entry: rows_of_entry(sheet, record, entry),
        change_sentence=lambda change: change_sentence(standard, sheet.id, change),
        places=sorted({each.place for each in entries if each.place}),
        next_step=next_step.next_step(view) if person().is_staff else next_step.applicants_step(view),
        may_import=IMPORT.is_open_to(person(), case),
        may_correct_entries=CORRECT_ENTRY.admits(person(), case),
    )
