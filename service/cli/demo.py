"""`agricert demo`: fills an empty installation with the demo, and serves it."""

import logging
from threading import Event

import click

from service.app import create_app
from service.cli import server
from service.demo.cast import CAST, PASSWORD
from service.demo.contents import demo_settings, fill
from service.demo.progress_page import WaitingRoom
from service.demo.receiver import add_receiver
from service.http.logs import start_logging
from service.operations.wiring import open_laboratory
from service.scheduler import scheduling
from service.settings import Settings


@click.command()
@server.port_option
def demo(port: int) -> None:
    """Fill an empty home with demo cases, and serve it on this machine alone."""
    start_logging(logging.WARNING)
    listener = server.bind(server.LOOPBACK, port)
    settings = demo_settings(Settings.from_environment(), address := server.address_of(listener))
    server.serve_in_background(listener, room := WaitingRoom())
    # Goes to stderr, because scripts take the first line on stdout to mean that the site is ready.
    click.echo(f"Preparing the demo. {address} shows how far it is.", err=True)
    fill(lab := open_laboratory(settings), room.advance)
    app = create_app(lab)
    add_receiver(app, lab)
    notes = [
        f"Sign in as {', '.join(member.username for member in CAST)}; the password is {PASSWORD}",
        f"The data is in {lab.settings.home}. Stop with Ctrl-C.",
    ]
    room.open(app)
    with scheduling(lab), server.until_stopped():
        server.announce(listener, notes)
        Event().wait()
