"""A route declares what it takes and what it gives, and its OpenAPI entry follows from that."""

from collections.abc import Callable, Sequence
from typing import Any

from flask_smorest import Blueprint
from marshmallow import Schema

from service.api import openapi


class Routes(Blueprint):  # type: ignore[misc]
    def route(
        self,
        rule: str,
        *,
        takes: type[Schema] | None = None,
        asks: Sequence[type[Schema]] = (),
        gives: type[Schema] | str | None = None,
        status: int = 200,
        doc: dict[str, object] | None = None,
        **options: Any,
    ) -> Callable[[Callable[..., Any]], Any]:
        """`gives` is a schema, or the media type of a file. `doc` holds anything else for the entry."""
        entry = (openapi.takes(takes, once=False) if takes else {}) | (openapi.asks(*asks) if asks else {})
        entry |= (openapi.gives_file(gives) if isinstance(gives, str) else {}) | (doc or {})
        is_json = not isinstance(gives, str) and (gives or status != 200)
        answer, add = self.response(status, gives) if is_json else None, super().route(rule, **options)
        return lambda view: add(self.doc(**entry)(answer(view) if answer else view))
