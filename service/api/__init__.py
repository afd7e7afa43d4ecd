"""The JSON API. It takes tokens and never cookies, so it needs no CSRF token."""

from functools import cache
from importlib.metadata import version

from flask import Flask, Response, jsonify, request
from flask_smorest import Api

from service.accounts import permissions
from service.api import (
    accounts,
    applications,
    audit,
    bookings,
    builder,
    cases,
    commands,
    correspondence,
    draft_reviews,
    drafts,
    instruments,
    kit,
    public_register,
    report_copies,
    reports,
    runs,
    settings,
    standards,
    text_drafts,
    waiting,
    webhooks,
)
from service.api.idempotency import register_idempotency
from service.api.openapi import document_keys
from service.api.schemas import ProblemSchema
from service.http import API_PREFIX, require_token
from service.http.access import require_role

BLUEPRINTS = [
    module.blueprint
    for module in (
        report_copies,
        *(applications, cases, commands, correspondence, runs, reports, public_register, instruments),
        *(bookings, kit, standards, drafts, text_drafts, builder, audit, webhooks, accounts, settings),
        draft_reviews,
        waiting,
    )
]
OPEN_ENDPOINTS = {route for route in permissions.OPEN.routes if "." in route and "*" not in route}
DESCRIPTION = (
    "Errors are RFC 9457 problem documents with a stable `code`. Messages are in Traditional Chinese, "
    "or in English with `Accept-Language: en`. Numbers in readings are strings, so no digit is lost."
)


class ProblemApi(Api):  # type: ignore[misc]
    ERROR_SCHEMA = ProblemSchema

    def _register_responses(self) -> None:
        content = {"application/problem+json": {"schema": ProblemSchema}}
        self.spec.components.response(
            "DEFAULT_ERROR", {"description": "A problem document", "content": content}
        )


def register(app: Flask) -> None:
    app.json.ensure_ascii = app.json.sort_keys = False  # type: ignore[attr-defined]
    for blueprint in BLUEPRINTS:
        app.extensions["csrf"].exempt(blueprint)
        app.register_blueprint(blueprint, url_prefix=API_PREFIX)

    @app.get(f"{API_PREFIX}/openapi.json")
    def openapi() -> Response:
        return jsonify(_openapi_document())

    app.before_request(_authenticate)
    app.before_request(require_role)
    register_idempotency(app)


def _authenticate() -> None:
    if (
        request.blueprint in (blueprint.name for blueprint in BLUEPRINTS)
        and request.endpoint not in OPEN_ENDPOINTS
    ):
        require_token()


@cache
def _openapi_document() -> object:
    """Builds the OpenAPI document on first use, to keep start-up quick. flask-smorest needs its own app."""
    app = Flask(__name__)
    app.config.update(API_TITLE="agricert", API_VERSION=version("agricert"), OPENAPI_VERSION="3.1.0")
    api = ProblemApi(app, spec_kwargs={"info": {"description": DESCRIPTION}, "security": [{"token": []}]})
    api.spec.components.security_scheme("token", {"type": "http", "scheme": "bearer"})
    for blueprint in BLUEPRINTS:
        api.register_blueprint(blueprint, url_prefix=API_PREFIX)
    document = api.spec.to_dict()
    document_keys(document["paths"])
    return document
