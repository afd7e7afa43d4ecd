"""The register of reports, and their PDFs."""

from uuid import UUID

from flask import Blueprint, Response, flash, render_template, request, url_for
from flask.typing import ResponseReturnValue

from projections.register import Origin, RegisterFilter
from service.accounts import permissions
from service.administration.report_numbers import NumberInput, numbering, set_last_number
from service.cases.copy_queries import CopyQueries
from service.http import download, laboratory, person, queries
from service.http.query_string import parameters
from service.inputs.filters import ReportQuery
from service.register.queries import Register
from service.web.form.fields import Form, Values
from service.web.form.page import form_page
from service.wording.language import _

blueprint = Blueprint("report_pages", __name__)


@blueprint.get("/reports")
def index() -> str:
    query = parameters(ReportQuery)
    wanted = RegisterFilter(query.origin if request.args.get("origin") else Origin.ALL, words=query.q)
    return render_template(
        "reports.html",
        page=Register(laboratory(), person()).reports(wanted, query.cursor, query.limit),
        query=query,
        may_number=person().has_any(permissions.SET_REPORT_NUMBER),
    )


@blueprint.get("/reports/<int:number>/pdf")
def pdf(number: int) -> Response:
    return download(queries().report_pdf(number))


@blueprint.get("/reports/<int:number>/odt")
def copy(number: int) -> Response:
    return download(queries().report_copy(number))


@blueprint.get("/cases/<uuid:case_id>/draft")
def draft(case_id: UUID) -> Response:
    return download(queries().draft(case_id), inline=True)


@blueprint.get("/cases/<uuid:case_id>/translation/draft")
def translation_draft(case_id: UUID) -> Response:
    return download(CopyQueries(laboratory(), person()).translation_draft(case_id), inline=True)


@blueprint.route("/reports/numbering", methods=["GET", "POST"])
def set_number() -> ResponseReturnValue:
    def act(values: Values) -> None:
        set_last_number(laboratory(), person(), values)
        if numbers.unconfirmed_since:
            flash(_("Repeat every revocation made since the backup."), "warning")

    numbers = numbering(laboratory())
    if not numbers.unconfirmed_since:
        person().require(permissions.SET_REPORT_NUMBER)
    return form_page(
        _("Set the last report number"),
        Form(NumberInput),
        act,
        url_for(".index"),
        template="numbering.html",
        numbers=numbers,
    )
