"""Reports and people."""

from flask import Response

from projections.paging import Page
from projections.register import RegisterFilter
from projections.rows import RegisterRow
from projections.trail import plain
from service.administration.report_numbers import Numbering, NumberInput, numbering, set_last_number
from service.api import schemas
from service.api.openapi import OPEN
from service.api.requests import body
from service.api.routes import Routes
from service.http import download, laboratory, person, queries
from service.http.query_string import parameters
from service.inputs.filters import ReportQuery
from service.register.queries import Register
from service.register.report_status import DigestQuery, standing_of
from service.reports.odt import ODT

blueprint = Routes("reference", __name__, description="Reports and people")


@blueprint.get("/reports", asks=[ReportQuery], gives=schemas.page_of(schemas.ListedReportSchema))
def list_reports() -> Page[RegisterRow]:
    """List the stamped reports, newest first, and past reports if `origin` asks for them"""
    query = parameters(ReportQuery)
    return Register(laboratory(), person()).reports(
        RegisterFilter(query.origin, words=query.q), query.cursor, query.limit
    )


@blueprint.get("/reports/<int:number>/pdf", gives="application/pdf")
def get_report_pdf(number: int) -> Response:
    """The sealed bytes, the same every time"""
    return download(queries().report_pdf(number))


@blueprint.get("/reports/<int:number>/odt", gives=ODT)
def get_report_odt(number: int) -> Response:
    """An editable copy, marked as not the sealed one"""
    return download(queries().report_copy(number))


@blueprint.get("/reports/<int:number>/standing", asks=[DigestQuery], gives="application/json", doc=OPEN)
def get_standing(number: int) -> object:
    """Whether a report is valid, superseded or revoked, as its public page says"""
    return plain(standing_of(laboratory(), number, parameters(DigestQuery).digest))


@blueprint.get("/reports/numbering", gives=schemas.NumberingSchema)
def get_numbering() -> Numbering:
    """The last report number, and whether it awaits confirming after a restore"""
    return numbering(laboratory())


@blueprint.post("/reports/numbering", takes=NumberInput, gives=schemas.NumberingSchema)
def set_numbering() -> Numbering:
    """Move the count forward, or confirm it after a restore"""
    return set_last_number(laboratory(), person(), body())


@blueprint.get("/officers", gives=schemas.page_of(schemas.PersonSchema))
def list_officers() -> dict[str, object]:
    """List those who can lead a test"""
    return {"items": queries().officers(), "next": None}
