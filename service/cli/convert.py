"""`agricert convert`: converts a dossier between JSON, YAML and a workbook."""

import sys
from pathlib import Path

import click

from domain.rules.logger_table import Log
from domain.rules.problems import InvalidInput
from domain.rules.standard import Standard
from service.cli.evaluate import UNREADABLE
from service.cli.terminal import definition_option, language_option, tell_problems
from service.files.dossier_writer import dossier_json, dossier_yaml
from service.files.dossiers import read_dossier_file
from service.files.workbooks.writer import write_workbook
from service.wording.language import _
from service.wording.problems import describe_problem

WRITERS = {".json": dossier_json, ".yaml": dossier_yaml, ".yml": dossier_yaml, ".xlsx": write_workbook}


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.argument("out", type=click.Path(path_type=Path, dir_okay=False))
@definition_option
@language_option
def convert(file: Path, out: Path, definition: Standard | None) -> None:
    """Convert a dossier between .json, .yaml and .xlsx. Exits 2 on an unreadable file."""
    if out.suffix.lower() not in WRITERS:
        raise click.BadParameter(f"its name must end in one of {', '.join(WRITERS)}", param_hint="OUT")
    if out.exists() and file.exists() and out.samefile(file):
        raise click.BadParameter("it is the file being read", param_hint="OUT")
    try:
        contents = read_dossier_file(file, definition)
    except InvalidInput as error:
        tell_problems(str(file), error)
        sys.exit(UNREADABLE)
    try:
        out.write_bytes(WRITERS[out.suffix.lower()](contents.standard, contents.rows))
    except OSError as error:
        raise click.BadParameter(f"it cannot be written: {error.strerror}", param_hint="OUT") from None
    for note in contents.notes:
        click.echo(describe_problem(note, with_keys=True), err=True)
    cells = (cell for rows in contents.rows.values() for row in rows for cell in row.values())
    if out.suffix.lower() == ".xlsx" and any(isinstance(cell, Log) for cell in cells):
        click.echo(_("A workbook holds no logger's file, so that was left out."), err=True)
    if contents.observations:
        click.echo(_("A dossier holds no dates, places or notes, so those were left out."), err=True)
