"""The pages. They are rendered on the server, and work without scripts."""

from importlib import import_module

from flask import Flask
from flask_wtf.csrf import CSRFProtect

from service.web import sign_in, single_sign_on
from service.web.templating import register_templating

PAGES = (
    *("home", "cases", "filing", "actions", "sheets", "importing", "runs", "history", "reports"),
    *("paper_reports", "public_register"),
    *("standards", "endings", "drafts", "workbench", "self_test"),
    *("instruments", "webhooks", "audit", "verify"),
    *("days", "feeds", "kit", "kit_sending"),
    *("start", "applications", "letters", "messages", "settings", "wording"),
    *("accounts", "account_requests", "own_account", "passwords"),
)


def register(app: Flask) -> None:
    CSRFProtect(app)
    # A form may stay open through a whole day's test.
    app.config["WTF_CSRF_TIME_LIMIT"] = None
    sign_in.register(app)
    single_sign_on.register(app)
    for name in PAGES:
        app.register_blueprint(import_module(f"{__name__}.{name}").blueprint)
    register_templating(app)
