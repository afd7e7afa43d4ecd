"""The open pages for a maker who has no account yet."""

from flask import Blueprint, render_template, request, url_for
from flask.typing import ResponseReturnValue

from domain.case.application import DOCUMENT_NAMES, FIRST_STAGE_DOCUMENTS
from service.administration import account_requests
from service.administration.accounts import NewPasswordInput
from service.cases.queries import standards_in_force
from service.http import laboratory
from service.http.rate_limit import limit_rate
from service.web.form.fields import Form, Values
from service.web.form.page import form_page
from service.wording.language import _

blueprint = Blueprint("start_pages", __name__)


@blueprint.get("/apply")
def index() -> str:
    limit_rate()
    return render_template(
        "apply/start.html",
        standards=standards_in_force(laboratory()),
        documents=[DOCUMENT_NAMES[kind] for kind in FIRST_STAGE_DOCUMENTS],
        takes_requests=account_requests.takes_requests(laboratory()),
    )


@blueprint.route("/apply/account", methods=["GET", "POST"])
def ask() -> ResponseReturnValue:
    def act(values: Values) -> str:
        secret = account_requests.ask_for_account(laboratory(), values, request.remote_addr or "")
        return render_template(
            "apply/asked.html", email=values["email"], link=secret and url_for(".confirm", secret=secret)
        )

    account_requests.require_open(laboratory())
    about = _(
        "We mail you a link to confirm the address. An officer then checks that you speak for the company."
    )
    return form_page(
        _("Ask for an account"),
        Form(account_requests.RequestInput),
        act,
        url_for(".index"),
        help=about,
        narrow=True,
    )


@blueprint.route("/password/new-account/<secret>", methods=["GET", "POST"])
def confirm(secret: str) -> ResponseReturnValue:
    def act(values: Values) -> str:
        account_requests.confirm_request(laboratory(), secret, values)
        return render_template("apply/confirmed.html", asked=asked)

    asked = account_requests.request_behind(laboratory(), secret)
    about = _(
        "This asks for an account of {company} ({tax_id}). Choose its password.",
        company=asked.company,
        tax_id=asked.tax_id,
    )
    return form_page(
        _("Confirm your e-mail address"),
        Form(NewPasswordInput),
        act,
        url_for(".index"),
        subtitle=asked.email,
        help=about,
        narrow=True,
    )
