"""Reading a request to the API."""

from flask import request

from service.files.documents import decode, parse_json


def body() -> object:
    # Flask's own parser would turn 1.50 into a float, and let a repeated key hide a value.
    return parse_json(decode(request.get_data()))


def request_key() -> str | None:
    return request.headers.get("Idempotency-Key")
