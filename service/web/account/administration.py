"""The administrator's pages for accounts."""

from flask import Blueprint, Response, render_template, request, url_for
from flask.typing import ResponseReturnValue

from service.accounts import changes
from service.accounts.sso_subjects import subject_of
from service.administration.accounts import AccountInput, ProfileInput, SubjectInput
from service.http import administration, laboratory
from service.web.form.fields import Form
from service.web.form.page import done, form_page, secret_page
from service.wording.language import N_, _

blueprint = Blueprint("account_pages", __name__)
CHANGES = {
    "disable": (N_("Disable"), changes.disable),
    "enable": (N_("Enable"), changes.enable),
    "remove-code": (N_("Turn off two-step sign-in"), changes.remove_second_factor),
}


@blueprint.get("/accounts")
def index() -> str:
    return render_template("accounts/index.html", accounts=administration().accounts())


@blueprint.route("/accounts/new", methods=["GET", "POST"])
def new() -> ResponseReturnValue:
    return form_page(
        _("Add an account"),
        Form(AccountInput),
        lambda values: (
            _link(values["username"], secret) if (secret := administration().add(values)) else None
        ),
        url_for(".index"),
        {"roles": request.args.getlist("role")},
    )


@blueprint.route("/accounts/of/<username>", methods=["GET", "POST"])
def edit(username: str) -> ResponseReturnValue:
    account, tokens = administration().account(username)
    return form_page(
        account.name,
        Form(ProfileInput),
        lambda values: administration().edit(username, values),
        url_for(".index"),
        account._asdict(),
        button=_("Save"),
        template="accounts/edit.html",
        account=account,
        tokens=tokens,
        subject=subject_of(account),
        is_code_unreadable=administration().is_code_unreadable(account),
    )


@blueprint.post("/accounts/of/<username>/<any(disable, enable, 'remove-code'):name>")
def change(username: str, name: str) -> ResponseReturnValue:
    label, act = CHANGES[name]
    administration().change(username, act)
    return done(_(label), url_for(".edit", username=username))


@blueprint.post("/accounts/of/<username>/link")
def link(username: str) -> Response:
    return _link(username, administration().password_link(username))


@blueprint.route("/accounts/of/<username>/single-sign-on", methods=["GET", "POST"])
def link_subject(username: str) -> ResponseReturnValue:
    account, _tokens = administration().account(username)
    return form_page(
        _("Link single sign-on"),
        Form(SubjectInput),
        lambda values: administration().link_subject(username, values),
        url_for(".edit", username=username),
        subtitle=account.name,
        help=_(
            "The person behind this identifier can then sign in to the account, so take it from its holder."
        ),
        narrow=True,
    )


@blueprint.post("/accounts/of/<username>/single-sign-on/remove")
def unlink_subject(username: str) -> ResponseReturnValue:
    administration().unlink_subject(username)
    return done(_("Unlink single sign-on"), url_for(".edit", username=username))


@blueprint.post("/accounts/tokens/<token_id>/revoke")
def revoke_token(token_id: str) -> ResponseReturnValue:
    administration().revoke_token(token_id)
    return done(_("Revoke"), url_for(".index"))


def _link(username: str, secret: str) -> Response:
    site = laboratory().settings.public_url or request.host_url.rstrip("/")
    about = _(
        "Give this link to {name}, who sets a password with it. It works once, within three days.",
        name=username,
    )
    address = site + url_for("password_pages.choose", secret=secret)
    return secret_page(_("Password link"), about, address, url_for(".index"))
