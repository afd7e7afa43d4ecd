"""What pages and the API share."""

from io import BytesIO

from flask import Response, current_app, g, request, send_file

from service.accounts import Person
from service.laboratory import Laboratory
from service.queries import Queries
from service.store.files import File

LABORATORY = "laboratory"
API_PREFIX = "/api/v1"


def laboratory() -> Laboratory:
    lab: Laboratory = current_app.extensions[LABORATORY]
    return lab


def person() -> Person:
    """Whoever the session or the token belongs to; no route that calls this is open."""
    found: Person = g.person
    return found


def queries() -> Queries:
    return Queries(laboratory(), person())


def wants_json() -> bool:
    return request.path.startswith("/api/") or request.path == "/healthz"


def download(file: File, inline: bool = False) -> Response:
    """Only our own PDFs are shown inline: an upload is never a page."""
    content = BytesIO(file.content)
    return send_file(content, file.media_type, not inline, file.name, etag=file.attachment.sha256)
