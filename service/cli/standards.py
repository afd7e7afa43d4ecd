"""`agricert standards`: lists, checks and describes definitions."""

import json
import sys
from pathlib import Path

import click

from domain.rules.definition.json_schema import definition_schema
from domain.rules.standard import Standard
from service.cli.standard_drafts import draft
from service.cli.terminal import definition_option, language_option
from service.editions.definition_check import check_file, describe_finding
from service.files.definitions import bundled_codes, bundled_editions, bundled_files, bundled_standards
from service.files.dossiers import standard_code
from service.wording.language import ENGLISH, LANGUAGES, _, say, speaking
from service.wording.reference import markdown


@click.group()
def standards() -> None:
    """List, check and describe standards' definitions."""


@standards.command("list")
@language_option
def list_editions() -> None:
    """List the bundled editions: standard, edition, effective date, number of criteria, title."""
    for each in bundled_standards():
        click.echo(
            f"{each.code:<7}{each.edition:<10}{each.effective}{len(each.criteria):>4}  {say(each.title)}"
        )


@standards.command()
@click.argument("file", required=False, type=click.Path(path_type=Path))
@click.option(
    "--lang", type=click.Choice(LANGUAGES), default=ENGLISH, envvar="AGRICERT_LANG", show_default=True
)
def check(file: Path | None, lang: str = ENGLISH) -> None:
    """Validate a definition, or every bundled one, and run its examples. Exits 1 on a fault."""
    with speaking(lang):
        # A bundled edition is already published and cannot change, so warnings about it would be useless.
        sound = [_check(path, warns=bool(file)) for path in ([file] if file else bundled_files())]
    sys.exit(0 if all(sound) else 1)


@standards.command("schema")
def _schema() -> None:
    """Print the JSON Schema of a definition, with which an editor completes its keys."""
    click.echo(json.dumps(definition_schema(), indent=1))


@standards.command()
@click.argument("code", required=False)
@definition_option
@language_option
def describe(code: str | None, definition: Standard | None) -> None:
    """Print the reference of a standard's newest bundled edition, as Markdown."""
    if definition is None and standard_code(code or "") not in bundled_codes():
        raise click.BadParameter(f"must be one of {', '.join(bundled_codes())}", param_hint="CODE")
    click.echo(markdown(definition or bundled_editions(standard_code(code or ""))[-1]).encode(), nl=False)


standards.add_command(draft)


def _check(path: Path, warns: bool) -> bool:
    checked = check_file(path)
    if standard := checked.standard:
        summary = _(
            "{name}: {criteria} criteria, {agreed} of {examples} examples agree",
            name=f"{standard.code} {standard.edition}",
            criteria=len(standard.criteria),
            agreed=sum(each.agrees for each in checked.examples),
            examples=len(checked.examples),
        )
        click.echo(summary)
    for finding in checked.findings:
        click.echo(describe_finding(finding), err=True)
    for warning in checked.warnings if warns else ():
        click.echo(_("Warning: {what}", what=describe_finding(warning)), err=True)
    return not checked.findings
