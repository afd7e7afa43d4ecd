"""`agricert catalogue`: imports past reports, which were issued on paper."""

import sys
from collections.abc import Iterable
from pathlib import Path

import click

from domain.events import COMMAND_LINE
from domain.rules.problems import InvalidInput, Problem
from service.cli.terminal import progress_bar
from service.files.documents import read_bytes
from service.inputs.uploads import UNKNOWN_TYPE
from service.operations.wiring import existing_laboratory
from service.past_reports.table_import import PastReportImport
from service.past_reports.table_reader import Scan
from service.store.files import File
from service.wording.language import ENGLISH, LANGUAGES, N_, _, speaking
from service.wording.problems import describe_problem

_HOW_TO_SETTLE = N_(
    "Some rows are in doubt. Settle them in the preview on the site, mend the table, or give --leave-out ROW."
)


@click.group()
def catalogue() -> None:
    """Import past reports, which were issued on paper."""


@catalogue.command("import")
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--dry-run", is_flag=True, help="Say what would be done, and save nothing.")
@click.option(
    "--scans",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A folder of PDF files, named by number.",
)
@click.option(
    "--leave-out", metavar="ROW", multiple=True, help="A row that clashes or is in doubt, as in 17 or TAB!17."
)
@click.option(
    "--lang",
    type=click.Choice(LANGUAGES),
    default=ENGLISH,
    envvar="AGRICERT_LANG",
    help="The language of faults and notes.",
)
def import_(file: Path, dry_run: bool, scans: Path | None, leave_out: tuple[str, ...], lang: str) -> None:
    """Record a table of past reports: all or none. Exit 1 on a fault, naming each by its row."""
    lab = existing_laboratory()
    files = sorted(scans.rglob("*")) if scans else []
    pdfs = [
        Scan(each.name, each.read_bytes) for each in files if each.suffix.lower() == ".pdf" and each.is_file()
    ]
    with speaking(lang):
        try:
            table = File(file.name, UNKNOWN_TYPE, read_bytes(file))
            asked = PastReportImport(lab, COMMAND_LINE, table, pdfs, leave_out)
            _say("Note", (plan := asked.preview()).notes)
            _say("Left out", plan.left_out.values())
            if any(each.unsettled for each in plan.questions):
                click.echo(_(_HOW_TO_SETTLE), err=True)
            if plan.problems:
                raise InvalidInput(plan.problems)
            if not dry_run:
                with progress_bar("Reports and scans", len(plan.new) + len(plan.scans)) as advance:
                    plan = asked.run(advance)
        except InvalidInput as error:
            _say("Fault", error.problems)
            click.echo("Nothing was imported.", err=True)
            sys.exit(1)
    click.echo(
        f"{'Would add' if dry_run else 'Added'} {len(plan.new)} reports and {len(plan.scans)} scans. "
        f"Already recorded: {plan.known}. The next report will be No.{plan.next_number}."
    )


def _say(kind: str, problems: Iterable[Problem]) -> None:
    for problem in problems:
        click.echo(f"{kind}: {describe_problem(problem)}", err=True)
