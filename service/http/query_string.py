"""Reads a list's parameters from the request's query string."""

import re
from typing import TypeVar
from uuid import UUID

from flask import request
from marshmallow import EXCLUDE

from projections import editions
from service.accounts import permissions
from service.cases.views import CaseView
from service.http import laboratory, person, queries
from service.http.unknown_filters import knows
from service.inputs.fields import Input, load
from service.inputs.filters import LARGEST_PAGE, MomentQuery, PageQuery

_Query = TypeVar("_Query", bound=Input)


def parameters(schema: type[_Query]) -> _Query:
    """Reads the query string, passing over unknown parameters."""
    return schema.holding(asked(schema) if issubclass(schema, PageQuery) else arguments(schema))


def arguments(schema: type[Input]) -> dict[str, object]:
    knows(schema().fields)
    query = load(schema(unknown=EXCLUDE), request.args.to_dict())
    if isinstance(code := query.get("standard"), str):
        query["standard"] = _as_numbered(code)
    return query


def _as_numbered(code: str) -> str:
    """Takes TS07, TS No.7 and 7 for TS7, unless a standard is published under the code as it was typed."""
    found = re.fullmatch(r"(?:TS)?(?:NO\.?|第)?0*([0-9]+)號?", code)
    if not found or code == f"TS{found[1]}":
        return code
    with laboratory().store.reading() as work:
        return code if code in dict(editions.published(work.db)) else f"TS{found[1]}"


def asked(schema: type[PageQuery]) -> dict[str, object]:
    """Like `arguments`, with the size of the page brought within bounds."""
    query = arguments(schema)
    return {**query, "limit": min(max(schema.holding(query).limit, 1), LARGEST_PAGE)}


def case_as_asked(case_id: UUID) -> CaseView:
    person().require(permissions.READ_OFFICE_RECORDS)
    query = parameters(MomentQuery)
    if query.at:
        return queries().case_at(case_id, query.at)
    return queries().case(case_id, query.version or None)
