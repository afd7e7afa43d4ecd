"""`agricert backup`, `nightly`, `restore` and `projections`."""

import logging
import os
import sys
import time
from datetime import datetime
from pathlib import Path

import click

from domain.events import COMMAND_LINE, Act
from service.cli.proof import READABLE, WRITABLE
from service.cli.terminal import REPORT_NUMBER, progress_bar
from service.laboratory import system_clock
from service.operations import backup as backups
from service.operations.backup_file import save_backup
from service.operations.nightly import Nightly
from service.operations.online_rebuild import rebuild_beside
from service.operations.wiring import existing_laboratory, open_store
from service.proof.damage import Damage
from service.proof.store_check import verify_store
from service.settings import Settings
from service.store.leaves import log_size
from service.store.numbering import last_report_number

PASSPHRASE = "AGRICERT_BACKUP_PASSPHRASE"


@click.command()
@click.argument("out", type=WRITABLE)
def backup(out: Path) -> None:
    """Copy the database and the keys, even while serving. With AGRICERT_BACKUP_PASSPHRASE it is encrypted."""
    lab, passphrase = existing_laboratory(), os.environ.get(PASSPHRASE)
    saved = save_backup(lab, lab.act(COMMAND_LINE), out, passphrase)
    for warning in saved.warnings:
        click.echo(f"WARNING: {warning}", err=True)
    protection = "encrypted" if passphrase else f"not encrypted, since {PASSPHRASE} is unset"
    click.echo(
        f"Wrote {saved.events} events and the keys to {out}. It is readable by you alone, and {protection}."
    )


@click.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, writable=True, path_type=Path))
@click.option(
    "--at", type=click.DateTime(["%H:%M"]), default="02:30", show_default=True, help="Taiwan's time."
)
@click.option(
    "--keep", type=click.IntRange(1), metavar="N", help="Remove all but the last N nights' backups."
)
@click.option("--once", is_flag=True, help="Do what is due and stop. Exit 1 if any of it fails.")
def nightly(folder: Path, at: datetime, keep: int | None, once: bool) -> None:
    """Back up into FOLDER and verify the log, every night."""
    # Imported here, because these load the web libraries, which the other commands do not need.
    from service.cli.server import until_stopped
    from service.http.logs import start_logging

    start_logging(logging.INFO)
    work = Nightly(existing_laboratory(), folder, at.time(), keep, os.environ.get(PASSPHRASE))
    if once:
        sys.exit(0 if work.tick() else 1)
    with until_stopped():
        while True:
            work.tick()
            time.sleep(60)


@click.command()
@click.argument("file", type=READABLE)
@click.option(
    "--last-report", type=REPORT_NUMBER, metavar="N", help="The last report number that was ever issued."
)
def restore(file: Path, last_report: int | None = None) -> None:
    """Restore a backup into an empty home or database, and verify it."""
    settings = Settings.from_environment()
    store, act = open_store(settings), Act(COMMAND_LINE, system_clock())
    with progress_bar("Events", None) as advance:
        count = backups.restore(store, settings, act, file, os.environ.get(PASSPHRASE), advance, last_report)
    try:
        verify_store(store, settings, [], [], read_models=False)
    except Damage as damage:
        click.echo(f"Restored {count} events, but their log was DAMAGED: {damage}.")
        sys.exit(1)
    click.echo(f"Restored {count} events and the keys. The log verifies.")
    with store.reading() as work:
        last = last_report_number(work.db, settings.last_paper_report)
    if last_report is None:
        click.echo(
            f"WARNING: the backup's last report is No.{last}. Later numbers would be given out again. "
            "Confirm the last number on the page /reports/numbering before anyone stamps."
        )
    else:
        click.echo(f"The next report will be No.{last + 1}.")
    click.echo("Repeat every revocation made since the backup: until then those reports show as valid.")


@click.group()
def projections() -> None:
    """The read models: lists, registers and the trail."""


@projections.command()
def rebuild() -> None:
    """Make every read model afresh from the events, while others go on working. No notice is sent again."""
    store = existing_laboratory().store
    with store.reading() as work:
        size = log_size(work.db)
    with progress_bar("Events", size) as advance:
        size = rebuild_beside(store, advance)
    click.echo(f"Rebuilt the read models from {size} events.")
