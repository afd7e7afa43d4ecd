"""A maker's endpoints, and the delivery log."""

import json
from collections.abc import Mapping
from datetime import datetime
from uuid import UUID

from flask import Blueprint, Response, render_template, url_for
from flask.typing import ResponseReturnValue

from service.accounts import permissions
from service.http import person, webhooks
from service.http.query_string import parameters
from service.inputs.filters import PageQuery
from service.notifications.endpoints import EndpointInput, Webhooks
from service.notifications.outbox import DISABLED
from service.web.form.fields import Form
from service.web.form.page import done, form_page, secret_page
from service.wording import notices
from service.wording.language import N_, _

blueprint = Blueprint("webhook_pages", __name__)
CHANGES = {
    "ping": (N_("Send a test"), Webhooks.ping),
    "enable": (N_("Enable"), Webhooks.enable),
    "disable": (N_("Disable"), Webhooks.disable),
    "remove": (N_("Remove"), Webhooks.remove),
}


@blueprint.app_template_global()
def disabled_endpoints() -> list[str]:
    """A maker's own, for the home page."""
    own = [] if person().is_staff else webhooks().endpoints()
    return [each.url for each in own if each.status == DISABLED]


@blueprint.get("/webhooks")
def index() -> str:
    query = parameters(PageQuery)
    return render_template(
        "webhooks.html",
        endpoints=webhooks().endpoints(),
        undelivered=webhooks().undelivered(),
        unable_to_sign=webhooks().unable_to_sign(),
        page=webhooks().deliveries(query.cursor, min(query.limit, 30)),
        may_change=person().has_any(permissions.KEEP_ENDPOINTS),
        may_replay=person().has_any(permissions.RESEND_NOTICES),
        changes=CHANGES,
        wording=notices,
        parse=json.loads,
        moment=datetime.fromisoformat,
    )


@blueprint.route("/webhooks/new", methods=["GET", "POST"])
def new() -> ResponseReturnValue:
    return form_page(
        _("Add an endpoint"),
        Form(EndpointInput),
        lambda values: _secret(webhooks().add(values)),
        url_for(".index"),
    )


@blueprint.post("/webhooks/<uuid:endpoint_id>/rotate")
def rotate(endpoint_id: UUID) -> Response:
    return _secret(webhooks().rotate(endpoint_id))


@blueprint.post("/webhooks/<uuid:endpoint_id>/<any(ping, enable, disable, remove):name>")
def change(endpoint_id: UUID, name: str) -> ResponseReturnValue:
    label, act = CHANGES[name]
    act(webhooks(), endpoint_id)
    return done(_(label), url_for(".index"))


@blueprint.post("/webhooks/deliveries/<delivery_id>/replay")
def replay(delivery_id: str) -> ResponseReturnValue:
    webhooks().replay(delivery_id)
    return done(_("Send again"), url_for(".index"))


def _secret(endpoint: Mapping[str, object]) -> Response:
    about = _(
        "Give it to your server at {url}. After a rotation the old one signs too for 24 hours.",
        url=endpoint["url"],
    )
    return secret_page(_("The endpoint's signing secret"), about, str(endpoint["secret"]), url_for(".index"))
