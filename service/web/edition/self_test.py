"""A maker tries its own figures against a standard. Nothing is stored: the form itself holds them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from flask import Blueprint, Response, render_template, request
from flask.typing import ResponseReturnValue

from domain.rules.formula_values import SheetRows
from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.typed_text import quoted
from domain.rules.sheets import Section, Sheet
from domain.rules.standard import Standard
from domain.text import message
from service.files.dossiers import only, read_contents
from service.files.spreadsheets import XLSX
from service.files.workbooks.writer import write_workbook
from service.http import download, queries
from service.store.files import File
from service.web.edition.trials import try_typed
from service.web.form.kept_files import files_sent
from service.web.form.typed_rows import typed_rows, what_can_be_read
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
    trial = try_typed(standard, sheets, upload.rows)
    # Beside a refused file, a verdict would seem to be the file's.
    is_judged = trial.has_readings and not upload.problems
    page = render_template(
        "standards/self_test.html",
        standard=standard,
        sheet_names={name: say(sheet.label) for name, sheet in sheets.items()},
        ending=queries().endings().get((code, edition)),
        upload=upload,
        knows_machine=trial.knows_machine,
        grids=trial.grids,
        faults=trial.faults,
        evaluation=trial.evaluation if is_judged else None,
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
    if (file := next(iter(files_sent("file")), None)) is None:
        return _Upload()
    name, chosen = quoted(file.name), sheets.get(request.form.get("sheet", ""))
    try:
        contents = read_contents(file.name, file.content, only(standard), chosen)
    except InvalidInput as error:
        return _Upload(name, problems=error.problems)
    rows = {sheet: found for sheet, found in contents.rows.items() if sheet in sheets}
    problems = [] if rows else [Problem(message("the file holds none of the figures that are judged here"))]
    return _Upload(name, rows, contents.notes, problems)
