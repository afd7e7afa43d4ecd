"""The pages. They are rendered on the server, and work without scripts."""

from importlib import import_module

from flask import Flask
from flask_wtf.csrf import CSRFProtect

from service.web.account import sign_in, single_sign_on
from service.web.templating import register_templating

PAGES = (
    *("home", "start", "applications", "waiting"),
    *("case.pages", "case.filing", "case.actions", "case.sheets", "case.file_import", "case.history"),
    *("case.letters", "case.messages", "case.day_sheets", "case.papers"),
    *("field.bookings", "field.feeds", "field.kit", "field.kit_queue", "field.runs"),
    *("report.pages", "report.past_reports", "report.public_register", "report.verify"),
    *("edition.standards", "edition.endings", "edition.drafts", "edition.workbench", "edition.self_test"),
    "builder.pages",
    *("edition.texts", "edition.clauses", "edition.examples", "edition.comments", "edition.committee"),
    *("office.instruments", "office.webhooks", "office.audit", "office.settings", "office.wording"),
    *("account.administration", "account.requests", "account.own_account", "account.passwords"),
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
