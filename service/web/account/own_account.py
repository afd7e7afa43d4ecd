"""A person's own password, second factor and tokens."""

import re

import pyotp
from flask import Blueprint, render_template, request, session, url_for
from flask.typing import ResponseReturnValue
from flask_login import current_user

from domain.roles import ROLE_NAMES
from service.accounts.tokens import USUAL_DAYS
from service.administration.own_account import (
    ChangePasswordInput,
    CodeInput,
    CurrentPasswordInput,
    OwnAccount,
    TokenInput,
)
from service.http import laboratory, person
from service.inputs.fields import Input
from service.web.account.single_sign_on import TO_LINK
from service.web.form.fields import Form, Values
from service.web.form.page import done, form_page, secret_page
from service.wording.language import _, say
from service.wording.qr_codes import qr_code

blueprint = Blueprint("own_pages", __name__)


def _own() -> OwnAccount:
    return OwnAccount(laboratory(), person(), request.remote_addr or "")


@blueprint.get("/me")
def show() -> str:
    account, tokens = _own().account()
    return render_template("accounts/own.html", account=account, tokens=tokens)


@blueprint.route("/me/password", methods=["GET", "POST"])
def password() -> ResponseReturnValue:
    def act(values: Values) -> None:
        _own().change_password(values, current_user.id)

    return form_page(_("Change the password"), Form(ChangePasswordInput), act, url_for(".show"), narrow=True)


@blueprint.route("/me/code", methods=["GET", "POST"])
def add_code() -> ResponseReturnValue:
    shown = request.form.get("secret", "")
    secret = shown if re.fullmatch("[A-Z2-7]{32}", shown) else pyotp.random_base32()
    address = pyotp.TOTP(secret).provisioning_uri(person().username, issuer_name="agricert")
    return form_page(
        _("Turn on two-step sign-in"),
        Form(CodeInput),
        lambda values: _own().add_second_factor(secret, values),
        url_for(".show"),
        template="accounts/add_code.html",
        hidden={"secret": secret},
        picture=qr_code(address, "220"),
        narrow=True,
    )


@blueprint.route("/me/code/remove", methods=["GET", "POST"])
def remove_code() -> ResponseReturnValue:
    form = Form(CurrentPasswordInput)
    return form_page(
        _("Turn off two-step sign-in"), form, _own().remove_second_factor, url_for(".show"), narrow=True
    )


@blueprint.route("/me/single-sign-on", methods=["GET", "POST"])
def link() -> ResponseReturnValue:
    if TO_LINK not in session:
        return show()
    issuer, subject, email = session[TO_LINK]

    def act(values: Values) -> None:
        _own().link_subject(issuer, subject, values)
        del session[TO_LINK]

    form = Form(CurrentPasswordInput if _own().account()[0].password_hash else Input)
    about = _("The provider knows you as {name}. That sign-in will open this account.", name=email or subject)
    return form_page(_("Link single sign-on"), form, act, url_for(".show"), help=about, narrow=True)


@blueprint.route("/me/single-sign-on/remove", methods=["GET", "POST"])
def unlink() -> ResponseReturnValue:
    def act(values: Values) -> None:
        _own().unlink_subject(values, current_user.id)

    return form_page(
        _("Unlink single sign-on"), Form(CurrentPasswordInput), act, url_for(".show"), narrow=True
    )


@blueprint.route("/me/tokens", methods=["GET", "POST"])
def new_token() -> ResponseReturnValue:
    def act(values: Values) -> ResponseReturnValue:
        about = _("A program that sends this token acts as you, in that one role.")
        return secret_page(_("API token"), about, _own().issue_token(values), url_for(".show"))

    roles = {role.value: say(name) for role, name in ROLE_NAMES.items() if role in person().roles}
    start = {"days": USUAL_DAYS, "role": next(iter(roles))}
    return form_page(_("Create a token"), Form(TokenInput, {"role": roles}), act, url_for(".show"), start)


@blueprint.post("/me/tokens/<token_id>/revoke")
def revoke_token(token_id: str) -> ResponseReturnValue:
    _own().revoke_token(token_id)
    return done(_("Revoke"), url_for(".show"))
