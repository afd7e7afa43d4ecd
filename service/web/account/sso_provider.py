"""The client for the OpenID Connect provider."""

from collections.abc import Mapping
from dataclasses import dataclass

from authlib.integrations.base_client import OAuthError
from authlib.integrations.flask_client import FlaskOAuth2App, OAuth
from authlib.integrations.requests_client import OAuth2Session
from flask import Flask
from flask.typing import ResponseReturnValue

from service.settings import Settings
from service.tls import SteadyAdapter

Claims = Mapping[str, object]
_BASIC, _POST = "client_secret_basic", "client_secret_post"


class _Session(OAuth2Session):  # type: ignore[misc]
    def __init__(self, **options: object) -> None:
        super().__init__(**options)
        self.mount("https://", SteadyAdapter())


class _Client(FlaskOAuth2App):  # type: ignore[misc]
    client_cls = _Session

    def fetch_access_token(self, **parameters: object) -> object:
        """Tries each way of sending our secret, since a provider may list both but accept only one."""
        listed = self.load_server_metadata().get("token_endpoint_auth_methods_supported") or [_BASIC, _POST]
        *first, last = [
            _Session.client_auth_class(self.client_id, self.client_secret, method)
            for method in [each for each in (_BASIC, _POST) if each in listed] or [_BASIC]
        ]
        for auth in first:
            try:
                return super().fetch_access_token(auth=auth, **parameters)
            except OAuthError as error:
                if error.error not in ("invalid_client", "unauthorized_client", "invalid_request"):
                    raise
        return super().fetch_access_token(auth=last, **parameters)


@dataclass(frozen=True)
class Answer:
    """The claims of a checked ID token, and the tokens that came with it."""

    claims: Claims
    tokens: Mapping[str, object]


class Provider:
    def __init__(self, app: Flask, settings: Settings) -> None:
        self._settings = settings
        self._client = OAuth(app).register(
            "oidc",
            client_cls=_Client,
            client_id=settings.oidc_client_id,
            client_secret=settings.oidc_client_secret,
            server_metadata_url=f"{settings.oidc_issuer}/.well-known/openid-configuration",
            client_kwargs={"scope": "openid email", "code_challenge_method": "S256", "default_timeout": 10},
        )

    def send_there(self, back_to: str) -> ResponseReturnValue:
        sent: ResponseReturnValue = self._client.authorize_redirect(back_to)
        return sent

    def answer(self) -> Answer:
        """Checks the ID token as OIDC Core 3.1.3.7 says. Authlib leaves the audience to us."""
        issuer = self._client.load_server_metadata().get("issuer", self._settings.oidc_issuer)
        tokens = self._client.authorize_access_token(claims_options={"iss": {"values": [issuer]}})
        claims, ours = tokens["userinfo"], self._settings.oidc_client_id
        audiences = claims["aud"] if isinstance(claims["aud"], list) else [claims["aud"]]
        if ours not in audiences:
            raise ValueError(f"the ID token is for {audiences}, not for us")
        if others := [each for each in audiences if each not in (ours, *self._settings.oidc_audiences)]:
            raise ValueError(
                f"the ID token is also for {others}, which AGRICERT_OIDC_AUDIENCES does not list"
            )
        if not (isinstance(claims["sub"], str) and claims["sub"] and claims["sub"].isprintable()):
            raise ValueError("the ID token names no subject")
        return Answer(claims, tokens)

    def with_user_info(self, answer: Answer) -> Claims:
        """Takes the address, and whether it is verified, from UserInfo (OIDC Core 5.3.2)."""
        if "userinfo_endpoint" not in self._client.load_server_metadata():
            return answer.claims
        info = self._client.userinfo(token=answer.tokens)
        if info.get("sub") != answer.claims["sub"]:
            raise ValueError("UserInfo is about another subject")
        if "email" not in info:
            return answer.claims
        return {**answer.claims, "email": info["email"], "email_verified": info.get("email_verified")}
