"""`agricert standards`: lists and checks definitions."""

import sys
from pathlib import Path

import click

from domain.rules.definition import DefinitionError
from domain.rules.examples import run_examples
from domain.rules.problems import InvalidInput
from service.cli.terminal import language_option
from service.files.definitions import bundled_files, bundled_standards, read_definition, read_examples
from service.wording.language import ENGLISH, say, speaking
from service.wording.problems import describe_problem


@click.group()
def standards() -> None:
    """List and check standards' definitions."""


@standards.command("list")
@language_option
def list_editions() -> None:
    """List the editions: standard, edition, effective date, number of criteria, title."""
    for each in bundled_standards():
        click.echo(
            f"{each.code:<7}{each.edition:<10}{each.effective}{len(each.criteria):>4}  {say(each.title)}"
        )


@standards.command()
@click.argument("file", required=False, type=click.Path(path_type=Path))
def check(file: Path | None) -> None:
    """Validate a definition, or every bundled one, and run its examples. Exits 1 on a fault."""
    with speaking(ENGLISH):
        sound = [_check(path) for path in ([file] if file else bundled_files())]
    sys.exit(0 if all(sound) else 1)


def _check(path: Path) -> bool:
    try:
        standard, examples = read_definition(path), read_examples(path)
        results = [] if examples is None else run_examples(standard, examples)
    except DefinitionError as error:
        faults = [str(fault) for fault in error.faults]
    except InvalidInput as error:
        faults = [describe_problem(problem) for problem in error.problems]
    else:
        faults = [
            f"{each.criterion}: “{each.name}” expects {each.expected} but gives {each.found}"
            for each in results
            if not each.agrees
        ]
        agreed = f"{len(results) - len(faults)} of {len(results)} examples agree"
        click.echo(f"{standard.code} {standard.edition}: {len(standard.criteria)} criteria, {agreed}")
    for fault in faults:
        click.echo(f"{path}: {fault}", err=True)
    return not faults
