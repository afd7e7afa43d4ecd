"""A maker tries its own figures against a standard. Nothing is stored: the form itself holds them."""

from flask import Blueprint, render_template, request

from domain.rules.judging import judge
from domain.rules.sheets import Section
from service.http import queries
from service.web.grids import Grid
from service.web.typed_rows import asked_room, typed_rows, what_can_be_read

blueprint = Blueprint("self_test_pages", __name__)


@blueprint.route("/standards/<code>/<edition>/self-test", methods=["GET", "POST"])
def try_figures(code: str, edition: str) -> str:
    standard = queries().standard(code, edition)
    judged = {
        sheet.id for criterion in standard.criteria.values() for sheet in standard.sheets_behind(criterion)
    }
    sheets = [
        sheet
        for sheet in standard.entered_sheets
        if sheet.id in judged or sheet.section in (Section.MACHINE, Section.DECLARED)
    ]
    typed = {sheet.id: typed_rows(sheet) for sheet in sheets}
    read = {sheet.id: what_can_be_read(sheet, typed[sheet.id]) for sheet in sheets}
    evaluation = judge(standard, {name: rows for name, (rows, _) in read.items()})
    grids = []
    for sheet in sheets:
        # The kind of machine decides the other sheets, so it is asked for first.
        is_due = (
            evaluation.facts.has(standard.sheets[Section.MACHINE])
            and evaluation.facts.holds(sheet.when) is not False
        )
        if sheet.id == Section.MACHINE or is_due or any(read[sheet.id]):
            grids.append(grid := Grid(sheet, evaluation.facts, asked_room(sheet)))
            grid.keep(typed[sheet.id], grid)
            grid.point_at(read[sheet.id][1])
    return render_template(
        "standards/self_test.html",
        standard=standard,
        grids=grids,
        faults=[fault for grid in grids for fault in grid.faults],
        evaluation=evaluation
        if request.method == "POST" and any(evaluation.facts.has(each) for each in sheets if each.is_measured)
        else None,
    )
