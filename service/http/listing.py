"""The query strings of lists."""

from typing import Any

from flask import request
from marshmallow import EXCLUDE

from domain.case.stages import STATUS_NAMES
from projections.cases import CaseFilter
from projections.paging import PAGE_SIZE
from service.commands.fields import Choice, Input, Line, Whole, about, load
from service.files.dossiers import standard_code
from service.wording.language import N_

LARGEST_PAGE = 500


class PageQuery(Input):
    cursor = Whole(**about(N_("Cursor"), optional=None))
    limit = Whole(**about(N_("Items on a page"), optional=PAGE_SIZE))


class CaseQuery(PageQuery):
    q = Line(**about(N_("Search"), N_("Company, model, serial, case or report number"), optional=""))
    status = Choice(STATUS_NAMES, **about(N_("Status"), optional=None))
    standard = Line(**about(N_("Standard"), optional=None))


def asked(schema: type[PageQuery]) -> dict[str, Any]:
    query = load(schema(unknown=EXCLUDE), request.args.to_dict())
    return {**query, "limit": min(max(query["limit"], 1), LARGEST_PAGE)}


def case_filter(query: dict[str, Any]) -> CaseFilter:
    return CaseFilter(query["q"], query["status"], query["standard"] and standard_code(query["standard"]))
