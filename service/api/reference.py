"""Reports and people."""

from flask import Response
from flask_smorest import Blueprint

from projections.paging import Page
from projections.rows import ReportRow
from projections.trail import plain
from service.api import schemas
from service.api.documenting import OPEN, asks, gives_file
from service.audit.standing import standing_of
from service.http import download, laboratory, queries
from service.http.listing import parameters
from service.queries.filters import PageQuery

blueprint = Blueprint("reference", __name__, description="Reports and people")


@blueprint.get("/reports")
@blueprint.doc(**asks(PageQuery))
@blueprint.response(200, schemas.page_of(schemas.ReportSchema))
def list_reports() -> Page[ReportRow]:
    """List the stamped reports, newest first"""
    query = parameters(PageQuery)
    return queries().reports(query.cursor, query.limit)


@blueprint.get("/reports/<int:number>/pdf")
@blueprint.doc(**gives_file("application/pdf"))
def get_report_pdf(number: int) -> Response:
    """The sealed bytes, the same every time"""
    return download(queries().report_pdf(number))


@blueprint.get("/reports/<int:number>/standing")
@blueprint.doc(**OPEN, **gives_file("application/json"))
def get_standing(number: int) -> object:
    """Whether a report is valid, superseded or revoked, as its public page says"""
    return plain(standing_of(laboratory(), number))


@blueprint.get("/officers")
@blueprint.response(200, schemas.page_of(schemas.PersonSchema))
def list_officers() -> dict[str, object]:
    """List those who can lead a test"""
    return {"items": queries().officers(), "next": None}
