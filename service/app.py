"""Builds the Flask application: the pages and the API of one laboratory."""

from flask import Flask, Response, request

from service import api, web
from service.http import LABORATORY, laboratory
from service.http.failures import register_failures
from service.http.language import register_language
from service.http.monitoring import register_observing
from service.http.proxies import behind
from service.http.rare_characters import register_rare_characters
from service.http.unknown_filters import register_unknown_filters
from service.laboratory import Laboratory
from service.proof.keys import session_key
from service.web.form.reloads import register_reloads

LARGEST_REQUEST_MB = 100
CONTENT_SECURITY_POLICY = (
    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "form-action 'self'; frame-ancestors 'none'; base-uri 'none'"
)


def create_app(lab: Laboratory) -> Flask:
    app = Flask(web.__name__)
    app.extensions[LABORATORY] = lab
    app.config.update(
        SECRET_KEY=session_key(lab.settings),
        SESSION_COOKIE_NAME="agricert",
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_COOKIE_SECURE=lab.settings.behind_tls,
        MAX_CONTENT_LENGTH=LARGEST_REQUEST_MB * 2**20,
        # A long grid has a field for every cell.
        MAX_FORM_PARTS=50_000,
        # The preview of an import posts the whole file back in a form field.
        MAX_FORM_MEMORY_SIZE=30 * 2**20,
    )
    register_observing(app)
    register_language(app)
    web.register(app)
    api.register(app)
    register_reloads(app)
    register_failures(app)
    register_rare_characters(app)
    register_unknown_filters(app)
    app.wsgi_app = behind(lab.settings.trusted_proxies, app.wsgi_app)  # type: ignore[method-assign, assignment]
    app.after_request(_add_security_headers)
    return app


def _add_security_headers(response: Response) -> Response:
    # A browser's PDF viewer does not start under the policy. Only our own reports are shown inline as PDF.
    is_download = "attachment" in response.headers.get("Content-Disposition", "")
    if response.mimetype != "application/pdf" or is_download:
        response.headers["Content-Security-Policy"] = CONTENT_SECURITY_POLICY
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Referrer-Policy"] = "same-origin"
    if laboratory().settings.behind_tls:
        response.headers["Strict-Transport-Security"] = "max-age=31536000"
    if request.endpoint != "static" and not response.cache_control.no_store:
        response.headers["Cache-Control"] = "private, no-cache"
    return response
