"""Signing in through the laboratory's OpenID Connect provider."""

import logging

from authlib.common.errors import AuthlibBaseError
from flask import Blueprint, Flask, abort, current_app, redirect, render_template, session, url_for
from flask.typing import ResponseReturnValue
from flask_login import current_user
from joserfc.errors import JoseError

from domain.refusals import Refusal
from service.accounts.sso_subjects import verified_address
from service.administration.sign_in import OIDC
from service.http import LABORATORY, laboratory
from service.http.failures import Failure, failure_of
from service.web.account.sign_in import admit, door, login_page, next_page
from service.web.account.sso_provider import Answer, Claims, Provider
from service.wording.language import _

blueprint = Blueprint("single_sign_on", __name__)
# What a provider that is down, or answers wrongly, raises. A failed request is an OSError.
PROVIDER_FAULTS = (AuthlibBaseError, JoseError, OSError, KeyError, TypeError, ValueError, RuntimeError)
# Session keys: whether the person is linking their account, and the identity that the provider returned.
_LINKING, TO_LINK = "linking", "to_link"
log = logging.getLogger(__name__)


def register(app: Flask) -> None:
    settings = app.extensions[LABORATORY].settings
    app.extensions[OIDC] = settings.oidc_issuer and Provider(app, settings)
    app.register_blueprint(blueprint)


@blueprint.get("/login/oidc")
def begin() -> ResponseReturnValue:
    session["onward"] = next_page()
    return _to_the_provider(linking=False)


@blueprint.get("/login/oidc/link")
def begin_link() -> ResponseReturnValue:
    """Starts linking an account. It is a GET, since our content policy lets no form lead to another site."""
    if not current_user.is_authenticated:
        return redirect(url_for("session.login", next=url_for("own_pages.show")))
    return _to_the_provider(linking=True)


def _to_the_provider(linking: bool) -> ResponseReturnValue:
    provider, session[_LINKING] = _provider(), linking
    session.pop(TO_LINK, None)
    try:
        return provider.send_there(laboratory().settings.public_url + url_for("single_sign_on.finish"))
    except PROVIDER_FAULTS as error:
        return _failed(error, linking)


@blueprint.get("/login/oidc/callback")
def finish() -> ResponseReturnValue:
    provider, linking = _provider(), session.pop(_LINKING, False) and current_user.is_authenticated
    try:
        answer = provider.answer()
    except PROVIDER_FAULTS as error:
        return _failed(error, linking)
    if linking:
        session[TO_LINK] = [str(answer.claims.get(name) or "") for name in ("iss", "sub", "email")]
        return redirect(url_for("own_pages.link"))
    try:
        admission = door().with_claims(_with_address(answer))
    except Refusal as refusal:
        return login_page(failure_of(refusal))
    return admit(admission, OIDC, session.get("onward", "/"))


def _with_address(answer: Answer) -> Claims:
    """Adds the address from UserInfo if it is needed. A linked account signs in without that request."""
    if verified_address(answer.claims) or door().is_linked(answer.claims):
        return answer.claims
    try:
        return _provider().with_user_info(answer)
    except PROVIDER_FAULTS as error:
        log.warning("The provider's UserInfo could not be used: %r", error)
        return answer.claims


def _provider() -> Provider:
    provider: Provider = current_app.extensions[OIDC] or abort(404)
    return provider


def _failed(error: Exception, linking: bool) -> ResponseReturnValue:
    log.warning("Single sign-on failed: %r", error)
    failure = Failure(401, "oidc", _("Single sign-on did not succeed. Try again, or use your password."))
    return (render_template("failure.html", failure=failure), 401) if linking else login_page(failure)
