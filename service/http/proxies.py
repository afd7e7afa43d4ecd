"""Forwarded headers are believed only from the proxies that a setting names."""

from collections.abc import Iterable, Sequence
from ipaddress import ip_address
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.middleware.proxy_fix import ProxyFix

from service.settings import Network


def behind(trusted: Sequence[Network], application: WSGIApplication) -> WSGIApplication:
    forwarded = ProxyFix(application, x_for=1, x_proto=1)

    def dispatch(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if trusted and any(ip_address(environ["REMOTE_ADDR"]) in network for network in trusted):
            return forwarded(environ, start_response)
        environ.pop("HTTP_X_REQUEST_ID", None)
        return application(environ, start_response)

    return dispatch
