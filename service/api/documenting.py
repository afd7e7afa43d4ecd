"""Shorthands for the OpenAPI document. Input is read by the commands, not by the routes."""

from typing import Any

from marshmallow import Schema

IDEMPOTENCY_KEY = {
    "name": "Idempotency-Key",
    "in": "header",
    "description": "A request sent again under the same key acts once, and gets the first answer.",
    "schema": {"type": "string", "maxLength": 200},
}


def takes(schema: type[Schema]) -> dict[str, Any]:
    body = {"required": True, "content": {"application/json": {"schema": schema}}}
    return {"requestBody": body, "parameters": [IDEMPOTENCY_KEY]}


def asks(schema: type[Schema]) -> dict[str, Any]:
    return {"parameters": [{"in": "query", "schema": schema}]}


def gives_file(media_type: str) -> dict[str, Any]:
    return {"responses": {"200": {"description": "The file", "content": {media_type: {}}}}}
