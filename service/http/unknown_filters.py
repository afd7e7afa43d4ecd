"""Reports the query parameters that a list ignored, so that a misspelt filter is noticed."""

import json
from collections.abc import Iterable
from urllib.parse import quote

from flask import Flask, Response, g, request

from domain.rules.readers.typed_text import quoted

_MOST_NAMED = 20


def knows(names: Iterable[str]) -> None:
    """Says that this request is for a list, and which parameters it reads."""
    g.filters = {*g.get("filters", ()), *names}


def unknown_filters() -> list[str]:
    return [quoted(name) for name in request.args if "filters" in g and name not in g.filters][:_MOST_NAMED]


def register_unknown_filters(app: Flask) -> None:
    app.after_request(_name_them)


def _name_them(response: Response) -> Response:
    if request.method != "GET" or response.status_code != 200 or not request.args:
        return response
    reply = response.get_json() if response.is_json and not response.is_streamed else None
    if is_list := isinstance(reply, dict) and reply.keys() >= {"items", "next"}:
        knows(())
    if unknown := unknown_filters():
        # Use a header too, since a downloaded file has no field for them.
        response.headers["Ignored-Filters"] = ", ".join(quote(name, safe="") for name in unknown)
        if is_list and reply:
            response.set_data(json.dumps({**reply, "ignored_filters": unknown}, ensure_ascii=False))
    return response
