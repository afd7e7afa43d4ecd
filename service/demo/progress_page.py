"""The progress page that is served while the demo is being filled."""

from collections.abc import Iterable
from html import escape
from threading import Event
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from service.wording.language import CHINESE, ENGLISH, _, speaking

_PAGE = """<!doctype html>
<html lang="zh-Hant-TW">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="refresh" content="2">
<title>agricert</title>
<main style="font: 1.1rem/1.6 sans-serif; max-width: 32rem; margin: 20vh auto; padding: 1rem">
<progress style="width: 100%" max="{total}" value="{done}" aria-label="{done} / {total}"></progress>
<p>{chinese}</p>
<p lang="en">{english}</p>
</main>
"""


class WaitingRoom:
    """A WSGI application that shows browsers the progress, and makes other clients wait for the real site."""

    def __init__(self) -> None:
        self._opened, self._done, self._total = Event(), 0, 1

    def advance(self, done: int, total: int) -> None:
        self._done, self._total = done, total

    def open(self, site: WSGIApplication) -> None:
        self._site = site
        self._opened.set()

    def __call__(self, environ: WSGIEnvironment, respond: StartResponse) -> Iterable[bytes]:
        if self._opened.is_set() or "text/html" not in environ.get("HTTP_ACCEPT", ""):
            self._opened.wait()
            return self._site(environ, respond)
        notices = {"chinese": _notice(CHINESE), "english": _notice(ENGLISH)}
        page = _PAGE.format(done=self._done, total=self._total, **notices)
        headers = [("Content-Type", "text/html; charset=utf-8"), ("Retry-After", "2")]
        respond("503 Service Unavailable", headers)
        return [page.encode()]


def _notice(language: str) -> str:
    with speaking(language):
        return escape(_("The demo's cases are being made. This page opens the site when they are ready."))
