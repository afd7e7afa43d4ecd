"""`agricert init`, `serve`, `worker` and `demo`."""

import logging
import sys
from contextlib import nullcontext
from threading import Event

import click

from domain.events import COMMAND_LINE
from domain.roles import Role
from service.accounts import changes
from service.app import create_app
from service.cli.accounts import new_password
from service.cli.existing import existing_laboratory
from service.cli.serving import address_of, bind, serve_on, until_stopped
from service.cli.terminal import REPORT_NUMBER
from service.commands.numbers import numbering
from service.demo.cast import CAST, PASSWORD
from service.demo.filling import demo_settings, fill
from service.demo.receiver import add_receiver
from service.errors import SetupError
from service.http.logs import start_logging
from service.laboratory import Laboratory
from service.operations.opening import (
    bring_up_to_date,
    create_keys,
    open_laboratory,
)
from service.proof.keys import log_key, session_key
from service.scheduler import scheduling
from service.settings import Settings
from service.store.installation import DEMO, REAL, note, noted
from service.store.numbering import continue_reports_after

LOOPBACK = "127.0.0.1"
port_option = click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes a free one."
)


@click.command()
@click.option("--username", default="admin", show_default=True, help="The first administrator's.")
@click.option("--name", default="系統管理員", show_default=True)
@click.option(
    "--last-report",
    type=REPORT_NUMBER,
    metavar="N",
    help="The last report number issued so far. A terminal is asked.",
)
def init(username: str, name: str, last_report: int | None = None) -> None:
    """Set up a real installation: its database, keys and first administrator."""
    lab = open_laboratory(Settings.from_environment())
    with lab.store.reading() as work:
        _refuse_the_demo(lab, noted(work.db, DEMO))
        done = noted(work.db, REAL)
    if done:
        _require_keys(lab)
        click.echo(f"{lab.settings.home} is already set up; its accounts and keys are unchanged.")
        return
    create_keys(lab.settings)
    paper = lab.settings.last_paper_report
    with new_password(username) as password_hash:
        if last_report is None and sys.stdin.isatty():
            question = "The number of the last report issued so far, or 0 for none"
            last_report = click.prompt(question, default=paper, type=click.IntRange(paper, REPORT_NUMBER.max))
        with lab.store.writing() as work:
            changes.add_account(
                work, act := lab.act(COMMAND_LINE), username, name, [Role.ADMIN], None, password_hash
            )
            if last_report is not None:
                continue_reports_after(work, act, last_report, "", paper)
            note(work.db, REAL, lab.clock().isoformat())
    click.echo(f"Set up {lab.settings.home}. Run `agricert serve`, sign in, and add the other people.")
    click.echo(f"The first report will be No.{numbering(lab).last + 1}, unless changed on the reports page.")
    _warn_of_unset(lab)


@click.command()
@port_option
@click.option("--host", default=LOOPBACK, show_default=True, help="The address to listen on.")
@click.option("--no-scheduler", is_flag=True, help="Leave scheduled work to `agricert worker`.")
def serve(port: int, host: str, no_scheduler: bool) -> None:
    """Serve a real installation, with its scheduler."""
    lab = _real_laboratory()
    _warn_of_unset(lab)
    with nullcontext() if no_scheduler else scheduling(lab):
        serve_on(
            bind(host, port), create_app(lab), [f"The data is in {lab.settings.home}. Stop with Ctrl-C."]
        )


@click.command()
def worker() -> None:
    """Run the scheduler alone: milestones, deadlines, notices and checkpoints."""
    lab = _real_laboratory()
    with scheduling(lab), until_stopped():
        click.echo(f"Working for {lab.settings.home}. Stop with Ctrl-C.")
        Event().wait()


@click.command()
@port_option
def demo(port: int) -> None:
    """Fill an empty home with demo cases, and serve it on this machine alone."""
    start_logging(logging.WARNING)
    listener = bind(LOOPBACK, port)
    lab = open_laboratory(demo_settings(Settings.from_environment(), address_of(listener)))
    fill(lab)
    app = create_app(lab)
    add_receiver(app, lab)
    notes = [
        f"Sign in as {', '.join(member.username for member in CAST)}; the password is {PASSWORD}",
        f"The data is in {lab.settings.home}. Stop with Ctrl-C.",
    ]
    listener.listen()
    with scheduling(lab):
        serve_on(listener, app, notes)


def _real_laboratory() -> Laboratory:
    start_logging(logging.INFO)
    lab = existing_laboratory()
    bring_up_to_date(lab)
    with lab.store.reading() as work:
        _refuse_the_demo(lab, noted(work.db, DEMO))
        if not noted(work.db, REAL):
            raise SetupError(f"{lab.settings.home} is not set up. Run `agricert init` first.")
    _require_keys(lab)
    return lab


def _require_keys(lab: Laboratory) -> None:
    """Stops if a key is missing. Every node must have the same keys, so none makes its own."""
    session_key(lab.settings)
    log_key(lab.settings)


def _refuse_the_demo(lab: Laboratory, is_demo: str | None) -> None:
    if is_demo:
        raise SetupError(
            f"{lab.settings.home} holds the demo, whose password is public. Set another AGRICERT_HOME."
        )


def _warn_of_unset(lab: Laboratory) -> None:
    for name in lab.settings.unset_for_stamping:
        click.echo(f"{name} is not set: no report can be stamped until it is.", err=True)
