"""An OpenID Connect provider on loopback, which signs in whoever `claims` say."""

import time
from base64 import urlsafe_b64encode
from hashlib import sha256
from threading import Thread
from urllib.parse import urlencode

from flask import Flask, abort, redirect, request
from joserfc import jwt
from joserfc.jwk import RSAKey
from werkzeug.serving import make_server

CLIENT = {"oidc_client_id": "agricert", "oidc_client_secret": "a-client-secret"}


class Provider:
    def __init__(self):
        self.published = self.signing = RSAKey.generate_key(2048, {"kid": "1"})
        self.claims, self.asked, app = {}, {}, Flask(__name__)
        app.add_url_rule("/.well-known/openid-configuration", view_func=self.configuration)
        app.add_url_rule("/keys", view_func=self.keys)
        app.add_url_rule("/authorize", view_func=self.authorize)
        app.add_url_rule("/token", view_func=self.token, methods=["POST"])
        self.app, self.server = app, make_server("127.0.0.1", 0, app)
        self.issuer = f"http://127.0.0.1:{self.server.port}"

    def __enter__(self):
        Thread(target=self.server.serve_forever, args=[0.02]).start()
        return self

    def __exit__(self, *_):
        self.server.shutdown()

    def configuration(self):
        paths = {
            "authorization_endpoint": "/authorize",
            "token_endpoint": "/token",
            "jwks_uri": "/keys",
            "issuer": "",
        }
        return {name: self.issuer + path for name, path in paths.items()} | {
            "id_token_signing_alg_values_supported": ["RS256"]
        }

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
        if (challenge, request.authorization.password) != (
            self.asked["code_challenge"],
            CLIENT["oidc_client_secret"],
        ):
            abort(400)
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
