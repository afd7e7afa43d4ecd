"""The pages. They are rendered on the server, and work without scripts."""

from flask import Flask
from flask_wtf.csrf import CSRFProtect

from service.web import (
    actions,
    cases,
    filing,
    home,
    importing,
    reports,
    runs,
    sheets,
    sign_in,
    standards,
    webhooks,
)
from service.web.templating import register_templating


def register(app: Flask) -> None:
    CSRFProtect(app)
    # A form may stay open through a whole day's test.
    app.config["WTF_CSRF_TIME_LIMIT"] = None
    sign_in.register(app)
    for module in (home, cases, filing, actions, sheets, importing, runs, reports, standards, webhooks):
        app.register_blueprint(module.blueprint)
    register_templating(app)
