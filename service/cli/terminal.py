"""What the commands share: the language option and a console that prints text as it is."""

import sys
from collections.abc import Callable
from typing import Any, TypeVar

import click
from rich.console import Console

from service.wording.language import CHINESE, LANGUAGES, speaking

Command = TypeVar("Command", bound=Callable[..., Any])
PIPED_WIDTH = 120


def console() -> Console:
    return Console(
        markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else PIPED_WIDTH
    )


def language_option(command: Command) -> Command:
    return click.option(
        "--lang",
        type=click.Choice(LANGUAGES),
        default=CHINESE,
        envvar="AGRICERT_LANG",
        show_default=True,
        expose_value=False,
        callback=lambda context, _, wanted: context.with_resource(speaking(wanted)),
        help="The language of labels and messages.",
    )(command)
