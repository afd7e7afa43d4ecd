"""`agricert doctor`: runs the health checks of this node, and prints the results."""

import sys

import click

from service.errors import SetupError, Unavailable
from service.operations.checks import checks, is_ready, without_a_database
from service.operations.health import State
from service.operations.wiring import existing_laboratory
from service.settings import Settings
from service.wording.language import ENGLISH, LANGUAGES, say, speaking


@click.command()
@click.option("--lang", type=click.Choice(LANGUAGES), default=ENGLISH, show_default=True)
def doctor(lang: str) -> None:
    """Check this node, and say how to mend what is wrong. Exit 1 on a fault; a warning is none."""
    settings = Settings.from_environment()
    try:
        found = checks(existing_laboratory(), thorough=True)
    except (SetupError, Unavailable) as error:
        if not settings.home.is_dir():
            raise
        found = without_a_database(settings, error)
    with speaking(lang):
        for check in found:
            is_met = check.state is State.OK
            click.echo(f"{check.state if is_met else check.state.upper():8} {say(check.title)}")
            for line in () if is_met else filter(None, (check.cause, check.advice)):
                click.echo(f"{'':8}   {say(line)}")
    sys.exit(0 if is_ready(found) else 1)
