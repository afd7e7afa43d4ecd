"""The register of reports, and their PDFs."""

from uuid import UUID

from flask import Blueprint, Response, render_template

from service.http import download, queries
from service.http.listing import parameters
from service.queries.filters import PageQuery

blueprint = Blueprint("report_pages", __name__)


@blueprint.get("/reports")
def index() -> str:
    query = parameters(PageQuery)
    return render_template("reports.html", page=queries().reports(query.cursor, query.limit))


@blueprint.get("/reports/<int:number>/pdf")
def pdf(number: int) -> Response:
    return download(queries().report_pdf(number))


@blueprint.get("/cases/<uuid:case_id>/draft")
def draft(case_id: UUID) -> Response:
    return download(queries().draft(case_id), inline=True)
