"""TLS for outgoing connections, set up to accept the same certificates on every Python version."""

import ssl

from requests import Session
from requests.adapters import HTTPAdapter


def client_context(system_roots: bool = True) -> ssl.SSLContext:
    """Checks the chain and the host name, as `ssl.create_default_context` did before Python 3.13.

    From 3.13, that function refuses many offices' own CAs, and accepts a chain that lacks its root.
    """
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    if system_roots:
        context.load_default_certs()
    return context


class SteadyAdapter(HTTPAdapter):
    """Makes `requests` use `client_context`, with its own root certificates. Mount it on `https://`."""

    def init_poolmanager(self, connections: int, maxsize: int, block: bool = False, **more: object) -> None:
        super().init_poolmanager(connections, maxsize, block, ssl_context=client_context(False), **more)

    def proxy_manager_for(self, proxy: str, **more: object) -> object:
        return super().proxy_manager_for(proxy, ssl_context=client_context(False), **more)


def steady_session() -> Session:
    session = Session()
    session.mount("https://", SteadyAdapter())
    return session
