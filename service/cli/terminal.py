"""Options and output helpers that several commands share."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TypeVar

import click
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from domain.rules.problems import InvalidInput
from domain.rules.standard import Standard
from service.editions.definition_check import Checked, check_file, describe_finding
from service.wording.language import CHINESE, LANGUAGES, speaking
from service.wording.problems import describe_problem

Command = TypeVar("Command", bound=Callable[..., object])
PIPED_WIDTH = 120
REPORT_NUMBER = click.IntRange(0, 999_999_999)


def console() -> Console:
    return Console(
        markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else PIPED_WIDTH
    )


@contextmanager
def progress_bar(title: str, total: int | None) -> Iterator[Callable[[int], None]]:
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(*columns, console=Console(stderr=True)) as progress:
        yield partial(progress.advance, progress.add_task(title, total=total))


def language_option(command: Command) -> Command:
    return click.option(
        "--lang",
        type=click.Choice(LANGUAGES),
        default=CHINESE,
        envvar="AGRICERT_LANG",
        show_default=True,
        expose_value=False,
        is_eager=True,
        callback=lambda context, _, wanted: context.with_resource(speaking(wanted)),
        help="The language of labels and messages.",
    )(command)


def definition_option(command: Command) -> Command:
    def read(_context: click.Context, _option: object, path: Path | None) -> Standard | None:
        checked = check_file(path) if path else Checked()
        if path and not checked.standard:
            raise click.BadParameter("\n".join(map(describe_finding, checked.findings)))
        return checked.standard

    return click.option(
        "--definition",
        type=click.Path(path_type=Path),
        callback=read,
        help="Use this definition file instead of a bundled edition.",
    )(command)


def tell_problems(name: str, error: InvalidInput) -> None:
    for problem in error.problems:
        click.echo(f"{click.format_filename(name)}: {describe_problem(problem, with_keys=True)}", err=True)
