"""Shorthands for the OpenAPI document. Input is read by the commands, not by the routes."""

from collections.abc import Callable, Mapping

from flask_smorest import Blueprint
from marshmallow import Schema

OPEN: dict[str, object] = {"security": []}
IDEMPOTENCY_KEY = {
    "name": "Idempotency-Key",
    "in": "header",
    "description": "A request sent again under the same key acts once, and gets the first answer.",
    "schema": {"type": "string", "maxLength": 200},
}


def takes(schema: type[Schema], once: bool = True) -> dict[str, object]:
    """Documents a JSON body. `once` adds the Idempotency-Key header to a PUT; every POST has it anyway."""
    body = {"required": True, "content": {"application/json": {"schema": schema}}}
    return {"requestBody": body, "parameters": [IDEMPOTENCY_KEY] if once else []}


def document_keys(paths: Mapping[str, Mapping[str, dict[str, list[Mapping[str, object]]]]]) -> None:
    """Adds the Idempotency-Key header to every POST that lacks it."""
    for post in (methods["post"] for methods in paths.values() if "post" in methods):
        given = post.get("parameters", [])
        if all(each.get("name") != IDEMPOTENCY_KEY["name"] for each in given):
            post["parameters"] = [*given, IDEMPOTENCY_KEY]


def asks(*schemas: type[Schema]) -> dict[str, object]:
    return {"parameters": [{"in": "query", "schema": schema} for schema in schemas]}


def gives_file(media_type: str) -> dict[str, object]:
    return {"responses": {"200": {"description": "The file", "content": {media_type: {}}}}}


def add_command(
    blueprint: Blueprint,
    rule: str,
    name: str,
    run: Callable[..., object],
    gives: type[Schema],
    method: str = "POST",
    **doc: object,
) -> None:
    described = blueprint.doc(operationId=f"{blueprint.name}_{name.replace('-', '_')}", **doc)
    blueprint.route(rule, methods=[method], endpoint=name)(described(blueprint.response(200, gives)(run)))
