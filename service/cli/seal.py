"""`agricert seal`: renews the time stamp of a sealed PDF."""

from pathlib import Path

import click

from domain.report_numbers import report_number
from service.cases.queries import find_report
from service.cli.proof import WRITABLE
from service.errors import SetupError
from service.operations.wiring import existing_laboratory
from service.proof.keys import write_private
from service.reports.pdf import SealError
from service.settings import Settings
from service.store.files import fetch


@click.group()
def seal() -> None:
    """Keep the seals of issued reports valid."""


@seal.command()
@click.argument("report")
@click.argument("out", type=WRITABLE)
def renew(report: str, out: Path) -> None:
    """Write a copy of REPORT with a new time stamp.

    REPORT is a report's number, or a sealed PDF such as a letter or an earlier copy.
    """
    from service.reports.pdf.renewal import renewed
    from service.timestamps import Authority

    settings = Settings.from_environment()
    if not settings.timestamp_url:
        raise SetupError("AGRICERT_TIMESTAMP_URL is not set, so there is no authority to ask.")
    if out.exists():
        raise SetupError(f"{out} exists. A renewed copy never replaces a file.")
    try:
        copy = renewed(_pdf_of(report), Authority.of(settings))
    except SealError as error:
        raise SetupError(f"{report} cannot be renewed: {error}.") from None
    try:
        write_private(out, copy)
    except OSError as error:
        raise SetupError(f"{out} cannot be written: {error.strerror}.") from None
    click.echo(f"Wrote {out}. Keep it, and renew it in place of the original next time.")


def _pdf_of(report: str) -> bytes:
    if number := report_number(report):
        with existing_laboratory().store.reading() as work:
            return fetch(work.db, find_report(work, number)[1].file).content
    try:
        return Path(report).read_bytes()
    except OSError as error:
        raise SetupError(f"{report} is neither a report's number nor a file: {error.strerror}.") from None
