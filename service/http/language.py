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
        return ENGLISH if request.accept_languages.best_match(["zh", ENGLISH]) == ENGLISH else CHINESE
    chosen = request.cookies.get(COOKIE, CHINESE)
    return chosen if chosen in LANGUAGES else CHINESE
