"""`agricert demo`."""

import logging
from threading import Event

import click

from service.app import create_app
from service.cli.server import (
    LOOPBACK,
    address_of,
    announce,
    bind,
    port_option,
    serve_in_background,
    until_stopped,
)
from service.demo.cast import CAST, PASSWORD
from service.demo.contents import demo_settings, fill
from service.demo.progress_page import WaitingRoom
from service.demo.receiver import add_receiver
from service.http.logs import start_logging
from service.operations.wiring import open_laboratory
from service.scheduler import scheduling
from service.settings import Settings


@click.command()
@port_option
def demo(port: int) -> None:
    """Fill an empty home with demo cases, and serve it on this machine alone."""
    start_logging(logging.WARNING)
    listener = bind(LOOPBACK, port)
    settings = demo_settings(Settings.from_environment(), address_of(listener))
    serve_in_background(listener, room := WaitingRoom())
    # Not on standard output, whose first line tells a program that the site is ready.
    click.echo(f"Preparing the demo. {address_of(listener)} shows how far it is.", err=True)
    fill(lab := open_laboratory(settings), room.advance)
    app = create_app(lab)
    add_receiver(app, lab)
    notes = [
        f"Sign in as {', '.join(member.username for member in CAST)}; the password is {PASSWORD}",
        f"The data is in {lab.settings.home}. Stop with Ctrl-C.",
    ]
    room.open(app)
    with scheduling(lab), until_stopped():
        announce(listener, notes)
        Event().wait()
