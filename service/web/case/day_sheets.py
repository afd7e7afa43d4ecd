"""The page on which a day's sheets are filled together."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from uuid import UUID

from flask import Blueprint, Response, jsonify, render_template, request
from flask.typing import ResponseReturnValue

from domain.disclosures.checks import newly_false
from domain.rules.judging import judge
from domain.rules.problems import Problem
from domain.rules.results import Outcome
from domain.rules.sheets import Section, Sheet
from domain.text import Message
from service.cases.day_sheets import RECORD_SHEETS
from service.cases.views import CaseView
from service.http import laboratory, queries
from service.web.case.carry_over import carried_over
from service.web.case.onward import page_after
from service.web.case.sheets import tell_conversions
from service.web.case.timeline import Moment
from service.web.form.early_checks import foreseen_on_a_sheet
from service.web.form.fields import Form
from service.web.form.grids import Grid
from service.web.form.options import CHOICES
from service.web.form.page import done
from service.web.form.second_look import SecondLook
from service.web.form.submission import as_opened, send
from service.web.form.typed_rows import asked_room, filled, typed_key, typed_rows, what_can_be_read
from service.wording.language import _, say
from service.wording.readings import ABSENT, value_text

blueprint = Blueprint("day_sheet_pages", __name__)


@dataclass(frozen=True)
class _Grids:
    each: Sequence[Grid]

    @property
    def faults(self) -> Iterator[tuple[str, str]]:
        for grid in self.each:
            for target, fault in grid.faults:
                yield target, _("{name}: {value}", name=grid.sheet.label, value=fault)


@blueprint.route("/cases/<uuid:case_id>/record-sheets", methods=["GET", "POST"])
def record_sheets(case_id: UUID) -> ResponseReturnValue:
    view = queries().case(case_id)
    form = Form(
        RECORD_SHEETS.schema, {"instruments": CHOICES["instruments"](view)}, without=("sheets", "notes")
    )
    if request.method != "POST":
        view.case.require(RECORD_SHEETS.step)
        form.fill(carried_over(view.case, laboratory().today))
        return _page(view, form, [_grid(view, sheet) for sheet in _still_open(view)])
    sheets, opened_on = _sent(view), as_opened(view)
    form.fill(values := form.submitted())
    converted: list[Problem] = []
    look = _second_look(view, sheets, converted) if opened_on is view else None
    if "grow" in request.form or (look and look.is_due):
        look = None if "grow" in request.form else look
        return _page(opened_on, form, [_kept(opened_on, opened_on, sheet) for sheet in sheets], look)
    typed = {sheet.id: filled(sheet, typed_rows(sheet)) for sheet in sheets}
    notes = {sheet.id: request.form.get(f"note-{sheet.id}", "") for sheet in sheets}
    refused = send(RECORD_SHEETS, view, {**values, "sheets": typed, "notes": notes})
    if refused is None:
        saved = done(_("Save the sheets"), page_after(case_id))
        tell_conversions(converted)
        return saved
    foreseen = (
        problem
        for sheet in sheets
        for problem in foreseen_on_a_sheet(
            sheet, refused.opened_on.case.record_of(sheet.id), typed_rows(sheet), values
        )
    )
    form.refuse(refused.failure, dict.fromkeys(foreseen))
    grids = [_kept(refused.now, refused.opened_on, sheet) for sheet in sheets]
    for grid in grids:
        grid.point_at((form.failure or refused.failure).problems)
    return _page(refused.now, form, grids, look, refused.meanwhile), refused.failure.status


@blueprint.post("/cases/<uuid:case_id>/record-sheets/preview")
def preview(case_id: UUID) -> Response:
    """The figures and outcomes that the typed values would give. Nothing is saved."""
    view = queries().case(case_id)
    read = {sheet.id: what_can_be_read(sheet, typed_rows(sheet)) for sheet in _sent(view)}
    tried = {name: rows for name, (rows, _problems) in read.items() if view.standard.sheets[name].is_measured}
    evaluation, outputs = judge(view.standard, {**view.case.recorded(view.standard), **tried}), {}
    for sheet in (view.standard.sheets[name] for name in tried):
        by_key = {row.key: row for row in evaluation.facts.rows(sheet)}
        for index, line in enumerate(typed_rows(sheet)):
            row = by_key.get(typed_key(sheet, line))
            for column in (column for column in sheet.value_columns if column.formula):
                outputs[f"{sheet.id}.{index}.{column.id}"] = value_text(row, column) if row else ABSENT
    results = [each for each in evaluation.criteria.values() if each.outcome is not Outcome.NOT_APPLICABLE]
    return jsonify(
        outputs=outputs,
        faults={
            f"{name}.{(each.row or 1) - 1}.{each.column}": say(each.cause)
            for name, (_rows, problems) in read.items()
            for each in problems
        },
        parts={"outcomes": render_template("case/day_outcomes.html", results=results), "results": ""},
    )


def _still_open(view: CaseView) -> list[Sheet]:
    """The sheets that are not begun or not finished, and the survey until it has been checked."""
    case, unfinished = view.case, {gap.sheet for gap in view.evaluation.missing}
    return [
        sheet
        for sheet in view.standard.entered_sheets
        if view.evaluation.facts.is_relevant(sheet)
        and (
            sheet.id in unfinished
            or (sheet.is_measured and not case.record_of(sheet.id).rows)
            or (sheet.section is Section.SURVEY and not case.survey_checked)
        )
    ]


def _sent(view: CaseView) -> list[Sheet]:
    return [sheet for sheet in view.standard.entered_sheets if sheet.id in request.form.getlist("sheet")]


def _grid(view: CaseView, sheet: Sheet) -> Grid:
    return Grid(sheet, view.evaluation.facts, asked_room(sheet))


def _kept(now: CaseView, opened_on: CaseView, sheet: Sheet) -> Grid:
    grid = _grid(now, sheet)
    grid.keep(typed_rows(sheet), _grid(opened_on, sheet))
    return grid


def _second_look(view: CaseView, sheets: Sequence[Sheet], converted: list[Problem]) -> SecondLook | None:
    """Tries the sheets in turn, as they would be saved. An unreadable value is to be mended first."""
    before: Mapping[str, Sequence[Mapping[str, str | bool]]] = view.case.entered()
    failing: list[Message] = []
    for sheet in sheets:
        rows, problems = what_can_be_read(sheet, typed_rows(sheet), converted)
        if problems or not view.case.allows(RECORD_SHEETS.step):
            return None
        after = {**before, sheet.id: rows}
        failing += newly_false(view.standard, before, sheet.id, after)
        before = after
    return SecondLook(failing)


def _page(
    view: CaseView,
    form: Form,
    grids: Sequence[Grid],
    look: SecondLook | None = None,
    meanwhile: Sequence[Moment] = (),
) -> str:
    return render_template(
        "case/day_sheets.html",
        case=view.case,
        standard=view.standard,
        action=RECORD_SHEETS,
        form=form,
        grids=_Grids(grids),
        surveys=[grid for grid in grids if grid.sheet.section is Section.SURVEY],
        has_values=any(view.case.record_of(grid.sheet.id).rows for grid in grids),
        look=look,
        meanwhile=meanwhile,
    )
