"""An officer's pages for answering a maker's request for an account."""

from collections.abc import Callable
from uuid import UUID

from flask import Blueprint, url_for
from flask.typing import ResponseReturnValue

from service.administration import account_requests
from service.http import laboratory, person
from service.inputs.fields import Input
from service.web.form.fields import Form, Values
from service.web.form.page import form_page
from service.wording.language import _

blueprint = Blueprint("request_pages", __name__)


@blueprint.route("/account-requests/<uuid:request_id>", methods=["GET", "POST"])
def approve(request_id: UUID) -> ResponseReturnValue:
    return _page(
        request_id,
        _("Approve the account"),
        account_requests.ApprovalInput,
        account_requests.approve_request,
        False,
    )


@blueprint.route("/account-requests/<uuid:request_id>/decline", methods=["GET", "POST"])
def decline(request_id: UUID) -> ResponseReturnValue:
    return _page(
        request_id,
        _("Decline the request"),
        account_requests.DeclineInput,
        account_requests.decline_request,
        True,
    )


def _page(
    request_id: UUID, button: str, schema: type[Input], command: Callable[..., object], danger: bool
) -> ResponseReturnValue:
    def act(values: Values) -> None:
        command(laboratory(), person(), request_id, values)

    waiting, home = (
        account_requests.waiting_request(laboratory(), person(), request_id),
        url_for("home_pages.index"),
    )
    return form_page(
        _("Request for an account"),
        Form(schema),
        act,
        home,
        button=button,
        template="accounts/request.html",
        waiting=waiting,
        danger=danger,
    )
