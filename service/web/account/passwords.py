"""Asking for a password link, and setting a password through one."""

from flask import Blueprint, flash, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from service.administration.accounts import NewPasswordInput, UsernameInput, new_password_in
from service.http import laboratory
from service.inputs.fields import load
from service.web.account.sign_in import door
from service.web.form.fields import Form, Values
from service.web.form.page import form_page
from service.wording.language import _

blueprint = Blueprint("password_pages", __name__)


@blueprint.route("/password", methods=["GET", "POST"])
def forgotten() -> ResponseReturnValue:
    def act(values: Values) -> ResponseReturnValue:
        door().ask_for_link(UsernameInput.read(values).username)
        flash(_("If that account has an e-mail address, a link is on its way."))
        return redirect(url_for("session.login"), 303)

    if not laboratory().settings.smtp_url:
        return render_template("accounts/ask_the_administrator.html")
    return form_page(
        _("Forgot your password?"),
        Form(UsernameInput),
        act,
        url_for("session.login"),
        button=_("Send me a link"),
        narrow=True,
    )


@blueprint.route("/password/<secret>", methods=["GET", "POST"])
def choose(secret: str) -> ResponseReturnValue:
    def act(values: Values) -> None:
        door().set_password(secret, new_password_in(load(NewPasswordInput(), values)))

    name, form = door().holder_of_link(secret).name, Form(NewPasswordInput)
    return form_page(_("Set a new password"), form, act, url_for("session.login"), subtitle=name, narrow=True)
