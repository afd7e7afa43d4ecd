"""`agricert audit`: verifies the log, exports evidence bundles, and manages the log's key."""

import sys
from datetime import UTC
from pathlib import Path

import click

from domain.events import COMMAND_LINE
from domain.installation_events import LogKeyChanged
from domain.rules.problems import InvalidInput
from projections import trail
from service.audit.bundle_export import export_bundle
from service.cli.watch import watch
from service.errors import SetupError
from service.files.documents import decode
from service.operations.node_keys import adopt_log_key
from service.operations.wiring import existing_laboratory
from service.proof import checkpoints
from service.proof.bundle_check import check_bundle
from service.proof.damage import Checked, Damage, Witnessed
from service.proof.keys import LOG_KEY_FILE, log_key, new_log_key, private_file
from service.proof.signed_notes import PublicKey
from service.proof.store_check import verify_store
from service.settings import Settings

READABLE = click.Path(exists=True, dir_okay=False, path_type=Path)
WRITABLE = click.Path(dir_okay=False, path_type=Path)


@click.group()
def audit() -> None:
    """Check the log, and export its evidence."""


audit.add_command(watch)


@audit.command()
@click.option("--bundle", type=READABLE, help="Check this evidence bundle instead, with no database.")
@click.option("--checkpoint", "kept", type=READABLE, multiple=True, help="A checkpoint kept earlier.")
@click.option("--key", "key_files", type=READABLE, multiple=True, help="Trust only this public key.")
@click.option("--read-models", is_flag=True, help="Also compare the lists with what the events give.")
@click.option(
    "--roots", type=READABLE, multiple=True, help="Trust only time stamps under these certificates."
)
def verify(
    bundle: Path | None,
    kept: tuple[Path, ...],
    key_files: tuple[Path, ...],
    read_models: bool,
    roots: tuple[Path, ...] = (),
) -> None:
    """Exit 1 on damage, naming the first bad position."""
    keys, notes = [_public_key(file) for file in key_files], [_text_of(file) for file in kept]
    try:
        if bundle:
            checked, key = check_bundle(bundle, keys, notes, roots)
            _print_stamps(checked, checked.stamps, bool(roots))
            click.echo(f"{_summary(checked)} Verdicts recomputed, all in agreement: {checked.verdicts}.")
            if not keys:
                click.echo(
                    f"That rests on the bundle's own key. Compare it with yours, or give --key:\n{key}"
                )
        else:
            lab = existing_laboratory()
            checked = verify_store(lab.store, lab.settings, keys, notes, read_models, roots)
            _print_stamps(checked, checked.stamps[-1:], bool(roots))
            click.echo(_summary(checked))
    except Damage as damage:
        click.echo(f"DAMAGED: {damage}.")
        sys.exit(1)


@audit.command()
@click.argument("out", type=WRITABLE)
@click.option("--case", help="A case's number or id. Without it, the whole log.")
def export(out: Path, case: str | None) -> None:
    """Write an evidence bundle."""
    lab, case_id = existing_laboratory(), None
    if case:
        with lab.store.reading() as work:
            if (case_id := trail.case_named(work.db, case)) is None:
                raise SetupError(f"There is no case {case}.")
    with private_file(out) as file:
        count = export_bundle(lab, COMMAND_LINE, case_id, file)
    click.echo(f"Wrote {count} events to {out}.")


@audit.command()
def checkpoint() -> None:
    """Sign the log as it stands, and print the checkpoint."""
    lab = existing_laboratory()
    click.echo(checkpoints.sign_and_keep(lab.store, lab.settings, lab.clock()).note.encode(), nl=False)


@audit.command()
def key() -> None:
    """Print the public key that verifies checkpoints."""
    click.echo(log_key(Settings.from_environment()).public)


@audit.command("new-key")
@click.option("--reason", required=True, help="The trail keeps it.")
def new_key(reason: str) -> None:
    """Sign the log as it stands with a new key, after the old one is lost or exposed."""
    lab = existing_laboratory()
    fresh = new_log_key(lab.settings)
    with private_file(lab.settings.home / LOG_KEY_FILE) as file, lab.store.writing() as work:
        file.write(fresh.written().encode())
        work.record(LogKeyChanged, act := lab.act(COMMAND_LINE), public_key=str(fresh.public), reason=reason)
        signed = checkpoints.sign_with(work.db, fresh, act.at)
        adopt_log_key(work.db, fresh.public)
    (lab.settings.home / checkpoints.KEPT_FILE).unlink(missing_ok=True)
    checkpoints.keep(lab.settings, signed)
    click.echo(f"Give the ministry the new key, and copy {LOG_KEY_FILE} to every node:\n{fresh.public}")


def _summary(checked: Checked) -> str:
    return f"Sound. Events: {checked.events}. Files: {checked.files}. Signed up to position {checked.signed}."


def _print_stamps(checked: Checked, shown: tuple[Witnessed, ...], has_roots: bool) -> None:
    for each in shown:
        when = f"{each.at.astimezone(UTC):%Y-%m-%d %H:%M:%S} UTC"
        click.echo(f"Positions up to {each.size} existed by {when}, says {each.authority}.")
    if checked.stamps or has_roots:
        caveat = "" if has_roots else " They rest on their own certificates: give --roots to check whose."
        click.echo(f"Time stamps: {len(checked.stamps)}.{caveat}")


def _text_of(file: Path) -> str:
    """Reads a key or a checkpoint, whatever line ends or encoding an editor has given it."""
    try:
        return "\n".join(decode(file.read_bytes()).strip().splitlines()) + "\n"
    except InvalidInput:
        raise SetupError(f"{file} is not a text file.") from None


def _public_key(file: Path) -> PublicKey:
    try:
        return PublicKey.parse(_text_of(file))
    except ValueError as error:
        raise SetupError(f"{file} is not a public key: {error}.") from None
