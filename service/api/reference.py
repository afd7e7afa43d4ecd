"""Reports, standards and people."""

import json
from typing import Any

from flask import Response
from flask_smorest import Blueprint

from projections.paging import Page
from service.api import schemas
from service.api.documenting import asks, gives_file
from service.files.dossiers import standard_code
from service.http import download, queries
from service.http.listing import PageQuery, asked
from service.wording.language import say

blueprint = Blueprint("reference", __name__, description="Reports, standards and people")


@blueprint.get("/reports")
@blueprint.doc(**asks(PageQuery))
@blueprint.response(200, schemas.page_of(schemas.ReportSchema))
def list_reports() -> Page:
    """List the stamped reports, newest first"""
    query = asked(PageQuery)
    return queries().reports(query["cursor"], query["limit"])


@blueprint.get("/reports/<int:number>/pdf")
@blueprint.doc(**gives_file("application/pdf"))
def get_report_pdf(number: int) -> Response:
    """The sealed bytes, the same every time"""
    return download(queries().report_pdf(number))


@blueprint.get("/standards")
@blueprint.response(200, schemas.page_of(schemas.StandardSchema))
def list_standards() -> dict[str, Any]:
    """List the editions that a new case would be pinned to"""
    items = [
        {"standard": code, "edition": each.edition, "effective": each.effective, "title": say(each.title)}
        for code, each in queries().standards_in_force().items()
    ]
    return {"items": items, "next": None}


@blueprint.get("/standards/<code>/<edition>")
@blueprint.doc(**gives_file("application/json"))
def get_definition(code: str, edition: str) -> Any:
    """An edition's whole definition: sheets, columns and criteria"""
    return json.loads(queries().standard(standard_code(code), edition).definition)


@blueprint.get("/officers")
@blueprint.response(200, schemas.page_of(schemas.PersonSchema))
def list_officers() -> dict[str, Any]:
    """List those who can lead a test"""
    return {"items": queries().officers(), "next": None}
