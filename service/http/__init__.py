"""What pages and the API share."""

from io import BytesIO

from flask import Response, abort, current_app, g, request, send_file

from service.accounts import Person
from service.accounts.tokens import bearer_of
from service.administration.accounts import Administration
from service.applications.drafts import Applications
from service.cases.queries import Queries
from service.errors import Unavailable
from service.laboratory import Laboratory
from service.letters.queries import Correspondence
from service.notifications.endpoints import Webhooks
from service.settings import Settings
from service.store.files import File

LABORATORY = "laboratory"
API_PREFIX = "/api/v1"
# The end of the address of a paper that a maker prints for the company's seal.
PAPERS = "papers/<any(application_form, specification_table):kind>/<any(pdf, odt):form>"


def laboratory() -> Laboratory:
    lab: Laboratory = current_app.extensions[LABORATORY]
    return lab


def chosen() -> Settings:
    """The settings in force, read once for a request. If the database is down, the environment's alone."""
    if "chosen" not in g:
        try:
            g.chosen = laboratory().chosen
        except Unavailable:
            g.chosen = laboratory().settings
    found: Settings = g.chosen
    return found


def person() -> Person:
    """Returns the signed-in person or the token's holder. An open route must not call this."""
    found: Person = g.person
    return found


def require_token() -> Person:
    credentials = request.authorization
    if credentials is None or credentials.type != "bearer" or not credentials.token:
        abort(401)
    with laboratory().store.reading() as work:
        g.person = bearer_of(work.db, credentials.token, laboratory().clock()) or abort(401)
    return person()


def queries() -> Queries:
    return Queries(laboratory(), person())


def correspondence() -> Correspondence:
    return Correspondence(laboratory(), person())


def administration() -> Administration:
    return Administration(laboratory(), person())


def own_applications() -> Applications:
    return Applications(laboratory(), person())


def webhooks() -> Webhooks:
    return Webhooks(laboratory(), person())


def wants_json() -> bool:
    return request.path.startswith("/api/") or request.path in ("/healthz", "/readyz", "/metrics")


def download(file: File, inline: bool = False) -> Response:
    """Sends a file. Pass `inline` only for what we made, so that an upload is never shown as a page."""
    content = BytesIO(file.content)
    return send_file(content, file.media_type, not inline, file.name, etag=file.attachment.sha256)
