"""Reloading a page that answered a form sends the form again. It gets the same page, and acts only once.

Most forms answer with a redirect, which is safe to reload. This keeps the others, such as a new secret's.
A page is encrypted under a digest of its form, which only the browser holds, so the store reveals no secret.
"""

import json
from base64 import urlsafe_b64encode
from contextlib import suppress
from hashlib import sha256

from cryptography.fernet import Fernet
from flask import Flask, Response, g, request

from domain.refusals import Refusal
from service.commands.replies import KeyedRequest, Reply
from service.errors import Unavailable
from service.http import API_PREFIX, laboratory

# Its answer must not be kept, and all that it saves is the note that a check was made.
_NEVER_KEPT = {"audit_pages.check_claims"}


def register_reloads(app: Flask) -> None:
    """Call this after the check of who is asking is registered, since a page is kept for one account."""
    app.before_request(_answer_again)
    app.after_request(_keep)


def _answer_again() -> Response | None:
    if request.method != "POST" or request.path.startswith(API_PREFIX) or request.endpoint in _NEVER_KEPT:
        return None
    if not request.form.get("request_key"):
        return None
    files = [(name, file.filename) for name, file in request.files.items(multi=True)]
    digest = sha256(json.dumps([list(request.form.items(multi=True)), files]).encode()).digest()
    name, cipher = sha256(digest).hexdigest(), Fernet(urlsafe_b64encode(digest))
    keyed = KeyedRequest(laboratory(), g.get("person"), name, request.full_path, name)
    if reply := keyed.earlier_reply():
        headers = [(name, value) for name, value in reply.headers]
        return Response(cipher.decrypt(reply.content_base64), reply.status, headers)
    laboratory().store.before_writing.set(lambda db: setattr(g, "form_that_saved", (keyed, cipher)))
    return None


def _keep(response: Response) -> Response:
    keyed, cipher = g.pop("form_that_saved", (None, None))
    if keyed and response.status_code == 200 and response.mimetype == "text/html" and response.is_sequence:
        headers = [[name, value] for name, value in response.headers if name != "Content-Length"]
        # The act is saved, so its page is shown even if it cannot be kept.
        with suppress(Refusal, Unavailable):
            keyed.keep(Reply(200, headers, cipher.encrypt(response.get_data()).decode()))
    return response
