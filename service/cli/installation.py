"""`agricert init` and `new-session-key`, and opening a real installation."""

import logging
import sys

import click

from domain.events import COMMAND_LINE
from domain.roles import Role
from service.accounts import changes
from service.administration.report_numbers import numbering
from service.cli.accounts import new_password
from service.cli.terminal import REPORT_NUMBER
from service.errors import SetupError
from service.http.logs import start_logging
from service.laboratory import Laboratory, system_clock
from service.operations import node_checks
from service.operations.health import State
from service.operations.node_keys import adopt_seal, replace_session_key, require_current_keys
from service.operations.wiring import bring_up_to_date, create_keys, existing_laboratory, open_store
from service.proof.keys import SESSION_KEY_FILE
from service.reports.printer import Printer
from service.settings import Settings
from service.store.installation import DEMO, REAL, note, noted
from service.store.numbering import continue_reports_after
from service.wording.language import ENGLISH, say, speaking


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
    settings = Settings.from_environment()
    lab = Laboratory(settings, open_store(settings), Printer(settings), system_clock)
    with lab.store.reading() as work:
        _refuse_the_demo(lab, noted(work.db, DEMO))
        done = noted(work.db, REAL)
    if done:
        require_current_keys(lab)
    bring_up_to_date(lab)
    if done:
        click.echo(f"{lab.settings.home} is already set up; its accounts and keys are unchanged.")
        return
    create_keys(lab.settings)
    paper = lab.settings.last_paper_report
    with new_password(username) as password_hash:
        if last_report is None and sys.stdin.isatty():
            question = "The number of the last report issued so far, or 0 for none"
            last_report = click.prompt(question, default=paper, type=click.IntRange(paper, REPORT_NUMBER.max))
        with lab.store.writing() as work:
            act = lab.act(COMMAND_LINE)
            changes.add_account(work, act, username, name, [Role.ADMIN], None, password_hash)
            if last_report is not None:
                continue_reports_after(work, act, last_report, "", paper)
            note(work.db, REAL, lab.clock().isoformat())
    require_current_keys(lab)
    _check_seal(lab)
    click.echo(f"Set up {lab.settings.home}. Run `agricert serve`, sign in, and add the other people.")
    click.echo(f"The first report will be No.{numbering(lab).last + 1}, unless changed on the reports page.")
    warn_of_unset(lab)


@click.command("new-session-key")
@click.option("--reason", required=True, help="The trail keeps it.")
@click.confirmation_option(
    prompt="Everyone's two-step sign-in and every webhook's secret will be lost. Are all nodes stopped?"
)
def new_session_key(reason: str) -> None:
    """Replace a lost or exposed session.key. Two-step sign-in and webhook secrets are lost with it."""
    lab = existing_laboratory()
    people, hooks = replace_session_key(lab, lab.act(COMMAND_LINE), reason)
    click.echo(f"Copy {lab.settings.home / SESSION_KEY_FILE} to every node, start them, and make a backup.")
    for title, names in (
        ("Two-step sign-in is now off for these people, who must set it up again:", people),
        ("These webhooks cannot be signed until their companies make a new secret:", hooks),
    ):
        if names:
            click.echo("\n  ".join([title, *names]))


def real_laboratory() -> Laboratory:
    start_logging(logging.INFO)
    lab = existing_laboratory()
    with lab.store.reading() as work:
        _refuse_the_demo(lab, noted(work.db, DEMO))
        if not noted(work.db, REAL):
            raise SetupError(f"{lab.settings.home} is not set up. Run `agricert init` first.")
    # Check the keys first, so that nothing is written with another installation's key.
    require_current_keys(lab)
    bring_up_to_date(lab)
    _check_seal(lab)
    return lab


def _check_seal(lab: Laboratory) -> None:
    """Warns of a faulty seal without stopping: it can be renewed, and only stamping needs it."""
    if (check := node_checks.seal(lab, at_once=True)).state is not State.OK:
        with speaking(ENGLISH):
            logging.getLogger(__name__).warning("%s. %s", say(check.cause).rstrip("."), say(check.advice))
    adopt_seal(lab)


def _refuse_the_demo(lab: Laboratory, is_demo: str | None) -> None:
    if is_demo:
        raise SetupError(
            f"{lab.settings.home} holds the demo, whose password is public. Set another AGRICERT_HOME."
        )


def warn_of_unset(lab: Laboratory) -> None:
    for name in lab.chosen.unset_for_stamping:
        also = " The page Settings takes it too." if name == "AGRICERT_ISSUER_NAME" else ""
        click.echo(f"{name} is not set: no report can be stamped until it is.{also}", err=True)
