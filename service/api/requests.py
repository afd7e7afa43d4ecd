"""Reading a request to the API."""

import re
from collections.abc import Mapping
from uuid import uuid4

from flask import g, request

from service.files.documents import decode, parse_json

KEY_HEADER = "Idempotency-Key"
_LONG_CONTENT = re.compile(rb'"content_base64"\s*+:\s*+"([A-Za-z0-9+/=]{65536,}+)"')


def body() -> object:
    """Parses the JSON body. A large file's base64 stays as bytes, since a string needs much more memory."""
    if "body" not in g:
        content = bytearray()
        while chunk := request.stream.read(2**20):
            content += chunk
        rest, files = _without_files(memoryview(content))
        # Flask's own parser would turn 1.50 into a float, and let a repeated key hide a value.
        g.body = parse_json(decode(rest))
        if files:
            _put_back(g.body, files)
    return g.body


def request_key() -> str | None:
    """Returns the Idempotency-Key for a command that stores a receipt. `idempotency.py` then skips it."""
    g.key_handed_on = True
    return request.headers.get(KEY_HEADER)


def is_key_handed_on() -> bool:
    return "key_handed_on" in g


def _without_files(content: memoryview) -> tuple[bytes, dict[str, memoryview]]:
    """Replaces each large file with a placeholder. Returns that body, and the files by placeholder."""
    parts: list[bytes | memoryview] = []
    files, at = {}, 0
    for found in _LONG_CONTENT.finditer(content):
        mark = uuid4().hex
        parts += content[at : found.start(1)], mark.encode()
        files[mark], at = content[found.start(1) : found.end(1)], found.end(1)
    return b"".join([*parts, content[at:]]), files


def _put_back(value: object, files: Mapping[str, memoryview]) -> None:
    if isinstance(value, dict) and isinstance(mark := value.get("content_base64"), str):
        value["content_base64"] = files.get(mark, mark)
    for inner in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        _put_back(inner, files)
