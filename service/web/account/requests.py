"""An officer's pages for answering a maker's request for an account."""

from collections.abc import Callable
from uuid import UUID

from flask import Blueprint, url_for
from flask.typing import ResponseReturnValue

from service.administration import account_requests
from service.administration.account_requests import (
    ApprovalInput,
    DeclineInput,
    approve_request,
    decline_request,
)
from service.http import laboratory, person
from service.inputs.fields import Input
from service.web.form.fields import Form
from service.web.form.page import calling, form_page
from service.wording.language import _

blueprint = Blueprint("request_pages", __name__)


@blueprint.route("/account-requests/<uuid:request_id>", methods=["GET", "POST"])
def approve(request_id: UUID) -> ResponseReturnValue:
    return _page(request_id, _("Approve the account"), ApprovalInput, approve_request, danger=False)


@blueprint.route("/account-requests/<uuid:request_id>/decline", methods=["GET", "POST"])
def decline(request_id: UUID) -> ResponseReturnValue:
    return _page(request_id, _("Decline the request"), DeclineInput, decline_request, danger=True)


def _page(
    request_id: UUID, button: str, schema: type[Input], command: Callable[..., object], danger: bool
) -> ResponseReturnValue:
    return form_page(
        _("Request for an account"),
        Form(schema),
        calling(command, request_id),
        url_for("home_pages.index"),
        button=button,
        template="accounts/request.html",
        waiting=account_requests.waiting_request(laboratory(), person(), request_id),
        danger=danger,
    )
