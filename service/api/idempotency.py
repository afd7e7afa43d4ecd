"""`Idempotency-Key` for every POST of the API. Routes get it without any code of their own.

A route that passes `request_key()` to its command is skipped, since the command stores its own receipt.
"""

import json
import logging
from base64 import b64decode, b64encode
from contextlib import suppress
from hashlib import sha256
from shutil import copyfileobj
from tempfile import SpooledTemporaryFile

from flask import Flask, Response, current_app, g, request

from domain.refusals import Refusal
from service.api.requests import KEY_HEADER, is_key_handed_on
from service.commands.replies import KeyedRequest, Reply
from service.errors import Unavailable
from service.http import API_PREFIX, laboratory

_IN_MEMORY = 2**20
_log = logging.getLogger(__name__)


def register_idempotency(app: Flask) -> None:
    """Call this after the token check is registered, since a key belongs to an account."""
    app.before_request(_begin)
    app.after_request(_finish)
    app.teardown_request(_forget)


def _begin() -> Response | None:
    key, lab = request.headers.get(KEY_HEADER), laboratory()
    if not (key and request.method == "POST" and request.url_rule and request.path.startswith(API_PREFIX)):
        return None
    keyed = KeyedRequest(lab, g.get("person"), key, request.full_path, _digest_of_content())
    if reply := keyed.earlier_reply():
        return _response_of(reply)
    g.keyed = keyed
    lab.store.before_writing.set(lambda db: None if is_key_handed_on() else keyed.claim(db))
    return None


def _finish(response: Response) -> Response:
    keyed: KeyedRequest | None = g.pop("keyed", None)
    laboratory().store.before_writing.set(None)
    # After a server error the key stays taken only if the write was saved, so a retry acts at most once.
    if keyed is None or is_key_handed_on() or response.status_code >= 500:
        return response
    try:
        return _settled(keyed, response)
    except Refusal as refusal:
        return current_app.make_response(current_app.handle_user_exception(refusal))
    except Unavailable:
        _log.warning("A reply could not be kept under its request's key.")
        return response


def _settled(keyed: KeyedRequest, response: Response) -> Response:
    """Stores a successful reply. If a duplicate finished first, returns its reply instead."""
    if response.status_code >= 400:
        keyed.release()
        return _response_of(reply) if (reply := keyed.earlier_reply()) else response
    response.direct_passthrough = False
    headers = [[name, value] for name, value in response.headers if name != "Content-Length"]
    try:
        keyed.keep(Reply(response.status_code, headers, b64encode(response.get_data()).decode()))
    except Refusal:
        if reply := keyed.earlier_reply():
            return _response_of(reply)
        raise
    return response


def _forget(_: BaseException | None) -> None:
    laboratory().store.before_writing.set(None)
    if copy := g.pop("copy_of_content", None):
        copy.close()


def _digest_of_content() -> str:
    """Hashes the body and leaves it readable. In a small JSON body, spacing and key order are ignored."""
    copy = g.copy_of_content = SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
    copyfileobj(request.stream, copy)
    copy.seek(0)
    start = copy.read(_IN_MEMORY)
    with suppress(ValueError, RecursionError):
        start = json.dumps(json.loads(start, parse_float=str), sort_keys=True).encode()
    digest = sha256(start)
    while chunk := copy.read(_IN_MEMORY):
        digest.update(chunk)
    copy.seek(0)
    request.stream = copy
    return digest.hexdigest()


def _response_of(reply: Reply) -> Response:
    headers = [(name, value) for name, value in reply.headers]
    return Response(b64decode(reply.content_base64), reply.status, headers)
