"""An OpenID Connect provider on loopback, which signs in whoever `claims` say."""

import time
from base64 import urlsafe_b64encode
from dataclasses import replace
from hashlib import sha256
from threading import Thread
from urllib.parse import urlencode

from flask import Flask, abort, redirect, request
from joserfc import jwt
from joserfc.jwk import RSAKey
from werkzeug.serving import make_server

from domain.events import SYSTEM
from service.accounts import changes, directory
from tests.support.clients import Page

CLIENT = {"oidc_client_id": "agricert", "oidc_client_secret": "a-client-secret"}


class Provider:
    def __init__(self, tls=None):
        # What UserInfo answers, how a client may prove itself, and what the configuration says of that.
        self.user_info, self.takes, self.announces = None, ["client_secret_basic"], {}
        self.published = self.signing = RSAKey.generate_key(2048, {"kid": "1"})
        self.claims, self.asked, app = {}, {}, Flask(__name__)
        app.add_url_rule("/.well-known/openid-configuration", view_func=self.configuration)
        app.add_url_rule("/keys", view_func=self.keys)
        app.add_url_rule("/authorize", view_func=self.authorize)
        app.add_url_rule("/token", view_func=self.token, methods=["POST"])
        app.add_url_rule("/userinfo", view_func=self.userinfo)
        self.app, self.server = app, make_server("127.0.0.1", 0, app, ssl_context=tls)
        self.issuer = f"{'https' if tls else 'http'}://127.0.0.1:{self.server.port}"

    def __enter__(self):
        Thread(target=self.server.serve_forever, args=[0.02]).start()
        return self

    def __exit__(self, *_):
        self.server.shutdown()

    def follow(self, page, link, claims, alter=lambda address: address):
        """Goes from a link on our page to the provider, and gives the page that the browser comes back to."""
        self.claims, there = claims, page.client.get(page.soup.find("a", string=link)["href"]).location
        back = self.app.test_client().get(there).location
        return Page(page.client, page.client.get(alter(back), follow_redirects=True))

    def configuration(self):
        paths = {
            "authorization_endpoint": "/authorize",
            "token_endpoint": "/token",
            "jwks_uri": "/keys",
            "userinfo_endpoint": "/userinfo",
            "issuer": "",
        }
        return {name: self.issuer + path for name, path in paths.items()} | {
            "id_token_signing_alg_values_supported": ["RS256"],
            **self.announces,
        }

    def userinfo(self):
        if request.headers.get("Authorization") != "Bearer a":
            abort(401)
        return self.user_info or abort(503)

    def keys(self):
        return {"keys": [self.published.as_dict(private=False)]}

    def authorize(self):
        self.asked = request.args.to_dict()
        return redirect(
            f"{self.asked['redirect_uri']}?{urlencode({'code': 'c', 'state': self.asked['state']})}"
        )

    def token(self):
        challenge = (
            urlsafe_b64encode(sha256(request.form["code_verifier"].encode()).digest()).rstrip(b"=").decode()
        )
        if basic := request.authorization:
            method, client = "client_secret_basic", [basic.username, basic.password]
        else:
            method, client = "client_secret_post", [request.form["client_id"], request.form["client_secret"]]
        if method not in self.takes or client != list(CLIENT.values()):
            return {"error": "invalid_client"}, 401
        if challenge != self.asked["code_challenge"]:
            return {"error": "invalid_grant"}, 400
        now = int(time.time())
        usual = {
            "iss": self.issuer,
            "aud": "agricert",
            "iat": now,
            "exp": now + 60,
            "nonce": self.asked["nonce"],
        }
        id_token = jwt.encode({"alg": "RS256", "kid": "1"}, usual | self.claims, self.signing)
        return {"access_token": "a", "token_type": "Bearer", "id_token": id_token}


def with_provider(desk, provider, **more):
    """Sets single sign-on up, and gives the officer an address."""
    settings = {"oidc_issuer": provider.issuer, "public_url": "http://localhost", **CLIENT, **more}
    desk.lab = replace(desk.lab, settings=replace(desk.lab.settings, **settings))
    with desk.lab.store.writing() as work:
        officer = directory.account(work.db, "officer")
        changes.edit_profile(work, desk.lab.act(SYSTEM), officer, officer.name, "a@lab.example")
    return desk
