"""Reads a list's parameters from the request's query string."""

from typing import TypeVar
from uuid import UUID

from flask import request
from marshmallow import EXCLUDE

from service.accounts import permissions
from service.cases.views import CaseView
from service.http import person, queries
from service.http.unknown_filters import knows
from service.inputs.fields import Input, load
from service.inputs.filters import LARGEST_PAGE, MomentQuery, PageQuery

_Query = TypeVar("_Query", bound=Input)


def parameters(schema: type[_Query]) -> _Query:
    """Reads the query string, passing over unknown parameters."""
    return schema.holding(asked(schema) if issubclass(schema, PageQuery) else arguments(schema))


def arguments(schema: type[Input]) -> dict[str, object]:
    knows(schema().fields)
    return load(schema(unknown=EXCLUDE), request.args.to_dict())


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
