"""Files for the field: the workbook and blank record going out, and the import with its preview."""

from uuid import UUID

from flask import Blueprint, Response, render_template, request, url_for
from flask.typing import ResponseReturnValue

from service.cases.file_import import IMPORT, preview_import, source_of
from service.files.dossiers import words_to_map
from service.files.sheet_tables.mappings import targets_of
from service.http import download, laboratory, person, queries
from service.http.failures import EXPECTED, failure_of
from service.web.form.fields import Form
from service.web.form.options import instrument_options
from service.web.form.page import done
from service.web.form.submission import send
from service.wording.language import _, say
from service.wording.logs import log_summaries
from service.wording.sheets import change_sentence, sheet_table

blueprint = Blueprint("import_pages", __name__)


@blueprint.get("/cases/<uuid:case_id>/workbook")
def workbook(case_id: UUID) -> Response:
    return download(queries().workbook(case_id))


@blueprint.get("/cases/<uuid:case_id>/blank-record")
def blank_record(case_id: UUID) -> Response:
    return download(queries().blank_record(case_id), inline=True)


@blueprint.route("/cases/<uuid:case_id>/import", methods=["GET", "POST"])
def import_file(case_id: UUID) -> ResponseReturnValue:
    view, preview, meanwhile = queries().case(case_id), None, []
    sheets = [
        sheet
        for sheet in view.standard.entered_sheets
        if view.evaluation.facts.holds(sheet.when) is not False
    ]
    form = Form(
        IMPORT.schema,
        {"sheet": {sheet.id: say(sheet.label) for sheet in sheets}, **instrument_options()},
        without=["mapping"],
    )
    words: dict[str, str] = {}
    if request.method != "POST":
        view.case.require(IMPORT.step)
        form.fill({"sheet": request.args.get("sheet", "")})
    else:
        mapping = dict(zip(request.form.getlist("word"), request.form.getlist("target"), strict=False))
        form.fill(values := form.submitted())
        values["mapping"] = mapping
        source, chosen = source_of(values["file"], values["text"]), view.standard.sheets.get(values["sheet"])
        # A mapping that was changed after the preview is previewed before anything is recorded.
        if "confirm" in request.form and request.form.get("previewed", "") == " ".join(mapping.values()):
            if (refused := send(IMPORT, view, values)) is None:
                return done(_(IMPORT.label), url_for("case_pages.show", case_id=case_id))
            form.refuse(refused.failure)
            meanwhile = refused.meanwhile
        try:
            given = {name: values[name] for name in ("file", "text", "sheet", "mapping")}
            # A mistyped date has been refused above, and must not take the preview away.
            day = {} if form.fields["observed_on"].errors else {"observed_on": values["observed_on"]}
            preview = preview_import(laboratory(), person(), case_id, given | day)
        except EXPECTED as error:
            if not form.failure:
                form.refuse(failure_of(error))
        words = dict.fromkeys(words_to_map(source.name, source.content, view.standard, chosen), "") | mapping
    page = render_template(
        "case/import.html",
        case=view.case,
        standard=view.standard,
        form=form,
        meanwhile=meanwhile,
        preview=preview,
        words=words,
        targets={sheet: targets_of([sheet]) for sheet in sheets} if words else {},
        sheet_table=sheet_table,
        log_summaries=log_summaries,
        change_sentence=change_sentence,
    )
    return page, form.failure.status if form.failure else 200
