"""A page's language is the one chosen with the switch; the API's is the one that the request asks for."""

from flask import Flask, request

from service.http import wants_json
from service.wording.language import CHINESE, ENGLISH, LANGUAGES, language

COOKIE = "language"


def register_language(app: Flask) -> None:
    @app.before_request
    def choose() -> None:
        language.set(_wanted())

    @app.teardown_request
    def forget(_: BaseException | None) -> None:
        language.set(CHINESE)


def _wanted() -> str:
    if wants_json():
        # werkzeug's best match would put an exact `en` before a preferred `zh-TW`.
        ranked = sorted(request.accept_languages, key=lambda asked: -asked[1])
        known = [tag[:2].lower() for tag, quality in ranked if quality and tag[:2].lower() in ("zh", ENGLISH)]
        return ENGLISH if known[:1] == [ENGLISH] else CHINESE
    chosen = request.cookies.get(COOKIE, CHINESE)
    return chosen if chosen in LANGUAGES else CHINESE
