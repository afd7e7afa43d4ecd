"""`agricert serve` and `worker`, which run until told to stop."""

import signal
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from threading import Event, Thread
from wsgiref.types import WSGIApplication

import click
from flask import Flask
from waitress.server import create_server

from service.app import LARGEST_REQUEST_MB, create_app
from service.cli.installation import real_laboratory, warn_of_unset
from service.errors import SetupError
from service.scheduler import scheduling

THREADS = 8
LOOPBACK = "127.0.0.1"
port_option = click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes a free one."
)


@click.command()
@port_option
@click.option("--host", default=LOOPBACK, show_default=True, help="The address to listen on.")
@click.option("--no-scheduler", is_flag=True, help="Leave scheduled work to `agricert worker`.")
def serve(port: int, host: str, no_scheduler: bool) -> None:
    """Serve a real installation, with its scheduler."""
    lab = real_laboratory()
    warn_of_unset(lab)
    with nullcontext() if no_scheduler else scheduling(lab):
        notes = [f"The data is in {lab.settings.home}. Stop with Ctrl-C."]
        serve_on(bind(host, port), create_app(lab), notes)


@click.command()
def worker() -> None:
    """Run the scheduler alone: milestones, deadlines, notices and checkpoints."""
    lab = real_laboratory()
    with scheduling(lab), until_stopped():
        click.echo(f"Working for {lab.settings.home}. Stop with Ctrl-C.")
        Event().wait()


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
        # Higher than Flask's limit, so that Flask refuses a large request, with an explanation.
        max_request_body_size=2 * LARGEST_REQUEST_MB * 2**20,
        # The application itself decides which proxies to trust.
        clear_untrusted_proxy_headers=False,
    ).run
