"""Signing in through the laboratory's OpenID Connect provider."""

import logging
from typing import Any

from authlib.common.errors import AuthlibBaseError
from authlib.integrations.flask_client import OAuth
from flask import Blueprint, Flask, abort, current_app, session, url_for
from flask.typing import ResponseReturnValue
from joserfc.errors import JoseError

from domain.refusals import Refusal
from service.commands.signing_in import OIDC
from service.http import LABORATORY, laboratory
from service.http.failures import Failure, failure_of
from service.web.sign_in import admit, door, login_page, next_page
from service.wording.language import _

blueprint = Blueprint("single_sign_on", __name__)
# What a provider that is down, or answers wrongly, raises. A failed request is an OSError.
PROVIDER_FAULTS = (AuthlibBaseError, JoseError, OSError, KeyError, ValueError, RuntimeError)
log = logging.getLogger(__name__)


def register(app: Flask) -> None:
    settings = app.extensions[LABORATORY].settings
    app.extensions[OIDC] = settings.oidc_issuer and OAuth(app).register(
        OIDC,
        client_id=settings.oidc_client_id,
        client_secret=settings.oidc_client_secret,
        server_metadata_url=f"{settings.oidc_issuer}/.well-known/openid-configuration",
        client_kwargs={"scope": "openid email", "code_challenge_method": "S256", "default_timeout": 10},
    )
    app.register_blueprint(blueprint)


@blueprint.get("/login/oidc")
def begin() -> ResponseReturnValue:
    client, session["onward"] = _client(), next_page()
    try:
        sent: ResponseReturnValue = client.authorize_redirect(
            laboratory().settings.public_url + url_for(".finish")
        )
    except PROVIDER_FAULTS as error:
        return _failed(error)
    return sent


@blueprint.get("/login/oidc/callback")
def finish() -> ResponseReturnValue:
    client = _client()
    try:
        admission = door().with_claims(client.authorize_access_token()["userinfo"])
    except Refusal as refusal:
        return login_page(failure_of(refusal))
    except PROVIDER_FAULTS as error:
        return _failed(error)
    return admit(admission, OIDC, session.get("onward", "/"))


def _client() -> Any:
    return current_app.extensions[OIDC] or abort(404)


def _failed(error: Exception) -> ResponseReturnValue:
    log.warning("Single sign-on failed: %r", error)
    return login_page(
        Failure(401, "oidc", _("Single sign-on did not succeed. Try again, or use your password."))
    )
