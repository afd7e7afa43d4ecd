"""Listening, and serving with waitress until told to stop."""

import signal
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from threading import Thread
from wsgiref.types import WSGIApplication

import click
from flask import Flask
from waitress.server import create_server

from service.app import LARGEST_REQUEST_MB
from service.errors import SetupError

THREADS = 8


def bind(host: str, port: int) -> socket.socket:
    """Binds the port without listening, so that a visitor is refused until the site is ready."""
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
    try:
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
    except OSError as error:
        listener.close()
        raise SetupError(
            f"Cannot listen on {host}:{port}: {error.strerror}. Choose another with --port."
        ) from None
    return listener


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


@contextmanager
def until_stopped() -> Iterator[None]:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with suppress(KeyboardInterrupt):
        yield


def serve_on(listener: socket.socket, app: Flask, notes: list[str]) -> None:
    run = _server(listener, app)
    with until_stopped():
        announce(listener, notes)
        run()


def serve_in_background(listener: socket.socket, app: WSGIApplication) -> None:
    Thread(target=_server(listener, app), daemon=True).start()


def announce(listener: socket.socket, notes: list[str]) -> None:
    click.echo("\n".join([f"Serving {address_of(listener)}", *notes]))


def _server(listener: socket.socket, app: WSGIApplication) -> Callable[[], None]:
    return create_server(
        app,
        sockets=[listener],
        threads=THREADS,
        # Above the application's limit, so that it is the application which explains the refusal.
        max_request_body_size=2 * LARGEST_REQUEST_MB * 2**20,
        # The application decides which proxies to believe.
        clear_untrusted_proxy_headers=False,
    ).run
