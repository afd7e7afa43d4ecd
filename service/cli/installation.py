"""`agricert init`, `serve` and `demo`."""

import logging
import signal
import socket
import sys

import click
from waitress.server import create_server

from service.accounts import Role, directory
from service.app import LARGEST_REQUEST_MB, create_app
from service.cli.accounts import new_password
from service.demo.cast import CAST, PASSWORD
from service.demo.filling import demo_settings, fill
from service.errors import SetupError
from service.installation import DEMO, REAL, create_keys, note, noted
from service.laboratory import Laboratory, open_laboratory
from service.settings import Settings

LOOPBACK = "127.0.0.1"
THREADS = 8
port_option = click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes a free one."
)


@click.command()
@click.option("--username", default="admin", show_default=True, help="The first administrator's.")
@click.option("--name", default="系統管理員", show_default=True)
def init(username: str, name: str) -> None:
    """Set up a real installation: its database, keys and first administrator."""
    lab = open_laboratory(Settings.from_environment())
    with lab.store.reading() as work:
        _refuse_the_demo(lab, noted(work.db, DEMO))
        done = noted(work.db, REAL)
    create_keys(lab.settings)
    if done:
        click.echo(f"{lab.settings.home} is already set up; its accounts and keys are unchanged.")
        return
    with new_password(username) as password_hash, lab.store.writing() as work:
        directory.add_account(work.db, username, name, [Role.ADMIN], None, password_hash)
        note(work.db, REAL, lab.clock().isoformat())
    click.echo(f"Set up {lab.settings.home}. Add people with `agricert user add`, then run `agricert serve`.")
    _warn_without_issuer(lab)


@click.command()
@port_option
@click.option("--host", default=LOOPBACK, show_default=True, help="The address to listen on.")
def serve(port: int, host: str) -> None:
    """Serve a real installation."""
    lab = open_laboratory(Settings.from_environment())
    with lab.store.reading() as work:
        _refuse_the_demo(lab, noted(work.db, DEMO))
        if not noted(work.db, REAL):
            raise SetupError(f"{lab.settings.home} is not set up. Run `agricert init` first.")
    _warn_without_issuer(lab)
    _serve(lab, _listen(host, port), [])


@click.command()
@port_option
def demo(port: int) -> None:
    """Fill an empty home with demo cases, and serve it on this machine alone."""
    lab = open_laboratory(demo_settings(Settings.from_environment()))
    fill(lab)
    sign_ins = f"Sign in as {', '.join(member.username for member in CAST)}; the password is {PASSWORD}"
    _serve(lab, _listen(LOOPBACK, port), [sign_ins])


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise SetupError(
            f"Cannot listen on {host}:{port}: {error.strerror}. Choose another with --port."
        ) from None


def _serve(lab: Laboratory, listener: socket.socket, notes: list[str]) -> None:
    logging.basicConfig(level=logging.WARNING, format="%(asctime)s %(levelname)s %(name)s: %(message)s")
    # A little above the application's limit, so that it is the application which explains the refusal.
    largest = 2 * LARGEST_REQUEST_MB * 2**20
    server = create_server(
        create_app(lab), sockets=[listener], threads=THREADS, max_request_body_size=largest
    )
    host, port = listener.getsockname()[:2]
    address = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    click.echo(
        "\n".join([f"Serving {address}", *notes, f"The data is in {lab.settings.home}. Stop with Ctrl-C."])
    )
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    server.run()


def _refuse_the_demo(lab: Laboratory, is_demo: str | None) -> None:
    if is_demo:
        raise SetupError(
            f"{lab.settings.home} holds the demo, whose password is public. Set another AGRICERT_HOME."
        )


def _warn_without_issuer(lab: Laboratory) -> None:
    if not lab.settings.issuer_name:
        click.echo("AGRICERT_ISSUER_NAME is not set: no report can be stamped until it is.", err=True)
