"""A maker tries its own figures against a standard. Nothing is stored: the form itself holds them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from flask import Blueprint, Response, render_template, request
from flask.typing import ResponseReturnValue

from domain.rules.facts import SheetRows
from domain.rules.judging import judge
from domain.rules.problems import InvalidInput, Problem
from domain.rules.sheets import Section, Sheet
from domain.rules.spelling import quoted
from domain.rules.standard import Standard
from domain.text import message
from service.files.dossiers import only, read_contents
from service.files.spreadsheets import XLSX
from service.files.workbook_writer import write_workbook
from service.http import download, queries
from service.store.files import File
from service.web.grids import Grid
from service.web.typed_rows import asked_room, typed_rows, what_can_be_read
from service.wording.language import say

blueprint = Blueprint("self_test_pages", __name__)


@dataclass(frozen=True)
class _Upload:
    """What a file gave, or why it was refused."""

    name: str = ""
    rows: SheetRows = field(default_factory=dict)
    notes: Sequence[Problem] = ()
    problems: Sequence[Problem] = ()


@blueprint.route("/standards/<code>/<edition>/self-test", methods=["GET", "POST"])
def try_figures(code: str, edition: str) -> ResponseReturnValue:
    standard = queries().standard(code, edition)
    sheets = _sheets_to_try(standard)
    upload = _uploaded(standard, sheets)
    typed = {name: [] if name in upload.rows else typed_rows(sheet) for name, sheet in sheets.items()}
    read = {name: what_can_be_read(sheet, typed[name]) for name, sheet in sheets.items()}
    evaluation = judge(standard, {**{name: rows for name, (rows, _) in read.items()}, **upload.rows})
    facts = evaluation.facts
    # The kind of machine decides the other sheets, so it is asked for first.
    knows_machine = facts.has(standard.sheets[Section.MACHINE])
    grids = []
    for name, sheet in sheets.items():
        is_due = knows_machine and facts.holds(sheet.when) is not False
        if name == Section.MACHINE or is_due or facts.has(sheet) or read[name][1]:
            grids.append(grid := Grid(sheet, facts, asked_room(sheet)))
            grid.keep(typed[name], grid)
            grid.point_at(read[name][1])
    # Beside a refused file, a verdict would seem to be the file's.
    is_judged = not upload.problems and any(facts.has(each) for each in sheets.values() if each.is_measured)
    page = render_template(
        "standards/self_test.html",
        standard=standard,
        sheet_names={name: say(sheet.label) for name, sheet in sheets.items()},
        ending=queries().endings().get((code, edition)),
        upload=upload,
        knows_machine=knows_machine,
        grids=grids,
        faults=[fault for grid in grids for fault in grid.faults],
        evaluation=evaluation if is_judged else None,
    )
    return page, 422 if upload.problems else 200


@blueprint.post("/standards/<code>/<edition>/self-test/workbook")
def workbook(code: str, edition: str) -> Response:
    """Blank but for what is typed, since the kind of machine decides its tabs and rows."""
    standard = queries().standard(code, edition)
    sheets = _sheets_to_try(standard)
    rows = {name: what_can_be_read(sheet, typed_rows(sheet))[0] for name, sheet in sheets.items()}
    return download(File(f"{standard.code}-{standard.edition}.xlsx", XLSX, write_workbook(standard, rows)))


def _sheets_to_try(standard: Standard) -> dict[str, Sheet]:
    judged = {
        sheet.id for criterion in standard.criteria.values() for sheet in standard.sheets_behind(criterion)
    }
    return {
        sheet.id: sheet
        for sheet in standard.entered_sheets
        if sheet.id in judged or sheet.section in (Section.MACHINE, Section.DECLARED)
    }


def _uploaded(standard: Standard, sheets: Mapping[str, Sheet]) -> _Upload:
    file = request.files.get("file")
    if file is None or not file.filename:
        return _Upload()
    name, chosen = quoted(file.filename), sheets.get(request.form.get("sheet", ""))
    try:
        contents = read_contents(file.filename, file.read(), only(standard), chosen)
    except InvalidInput as error:
        return _Upload(name, problems=error.problems)
    rows = {sheet: found for sheet, found in contents.rows.items() if sheet in sheets}
    problems = [] if rows else [Problem(message("the file holds none of the figures that are judged here"))]
    return _Upload(name, rows, contents.notes, problems)
