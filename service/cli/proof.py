"""`agricert audit`."""

import sys
from pathlib import Path

import click

from domain.access import LogKeyChanged
from domain.events import COMMAND_LINE
from domain.rules.problems import InvalidInput
from projections import trail
from service.errors import SetupError
from service.files.documents import decode
from service.keys import LOG_KEY_FILE, log_key, new_log_key, private_file
from service.laboratory import Laboratory, open_existing_store, open_laboratory
from service.proof import checkpoints
from service.proof.bundle_check import check_bundle
from service.proof.bundle_export import export_bundle
from service.proof.damage import Checked, Damage, signed_checkpoint, unreadable_as_damage
from service.proof.notes import PublicKey
from service.proof.store_check import check_store
from service.settings import Settings
from service.store import Store
from service.store.rebuilding import differing_tables

READABLE = click.Path(exists=True, dir_okay=False, path_type=Path)
WRITABLE = click.Path(dir_okay=False, path_type=Path)


@click.group()
def audit() -> None:
    """Check the log, and export its evidence."""


@audit.command()
@click.option("--bundle", type=READABLE, help="Check this evidence bundle instead, with no database.")
@click.option("--checkpoint", "kept", type=READABLE, multiple=True, help="A checkpoint kept earlier.")
@click.option("--key", "key_files", type=READABLE, multiple=True, help="Trust only this public key.")
@click.option("--read-models", is_flag=True, help="Also compare the lists with what the events give.")
def verify(
    bundle: Path | None, kept: tuple[Path, ...], key_files: tuple[Path, ...], read_models: bool
) -> None:
    """Exit 1 on damage, naming the first bad position."""
    keys, notes = [_public_key(file) for file in key_files], [_text_of(file) for file in kept]
    try:
        if bundle:
            checked, key = check_bundle(bundle, keys, notes)
            click.echo(f"{_summary(checked)} Verdicts recomputed, all in agreement: {checked.verdicts}.")
            if not keys:
                click.echo(
                    f"That rests on the bundle's own key. Compare it with yours, or give --key:\n{key}"
                )
        else:
            settings = Settings.from_environment()
            click.echo(
                _summary(verify_store(open_existing_store(settings), settings, keys, notes, read_models))
            )
    except Damage as damage:
        click.echo(f"DAMAGED: {damage}.")
        sys.exit(1)


def verify_store(
    store: Store, settings: Settings, keys: list[PublicKey], notes: list[str], read_models: bool
) -> Checked:
    # Read first: one kept after the database was read would be ahead of it.
    own = checkpoints.kept_note(settings)
    with store.reading() as work, unreadable_as_damage():
        keys = keys or ([log_key(settings).public] if own or notes or checkpoints.latest(work.db) else [])
        kept = [signed_checkpoint(note, keys, "the checkpoint given") for note in notes]
        kept += [signed_checkpoint(own, keys, "the checkpoint in the data folder")] if own else []
        checked = check_store(work.db, keys, kept)
        if read_models and (tables := differing_tables(work.db)):
            raise Damage(
                None, f"these do not follow from the events: {', '.join(tables)}; run `projections rebuild`"
            )
    return checked


@audit.command()
@click.argument("out", type=WRITABLE)
@click.option("--case", help="A case's number or id. Without it, the whole log.")
def export(out: Path, case: str | None) -> None:
    """Write an evidence bundle."""
    lab, case_id = _laboratory(), None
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
    lab = _laboratory()
    click.echo(checkpoints.sign_and_keep(lab.store, lab.settings, lab.clock()).note.encode(), nl=False)


@audit.command()
def key() -> None:
    """Print the public key that verifies checkpoints."""
    click.echo(log_key(Settings.from_environment()).public)


@audit.command("new-key")
@click.option("--reason", required=True, help="The trail keeps it.")
def new_key(reason: str) -> None:
    """Sign the log as it stands with a new key, after the old one is lost or exposed."""
    lab = _laboratory()
    fresh = new_log_key(lab.settings)
    with private_file(lab.settings.home / LOG_KEY_FILE) as file, lab.store.writing() as work:
        file.write(fresh.written().encode())
        work.record(LogKeyChanged, act := lab.act(COMMAND_LINE), public_key=str(fresh.public), reason=reason)
        signed = checkpoints.sign_with(work.db, fresh, act.at)
    (lab.settings.home / checkpoints.KEPT_FILE).unlink(missing_ok=True)
    checkpoints.keep(lab.settings, signed)
    click.echo(f"Give the ministry the new key, and copy {LOG_KEY_FILE} to every node:\n{fresh.public}")


def _laboratory() -> Laboratory:
    settings = Settings.from_environment()
    return open_laboratory(settings, store=open_existing_store(settings))


def _summary(checked: Checked) -> str:
    return f"Sound. Events: {checked.events}. Files: {checked.files}. Signed up to position {checked.signed}."


def _text_of(file: Path) -> str:
    """Whatever line ends or encoding an editor or a shell has given it."""
    try:
        return "\n".join(decode(file.read_bytes()).strip().splitlines()) + "\n"
    except InvalidInput:
        raise SetupError(f"{file} is not a text file.") from None


def _public_key(file: Path) -> PublicKey:
    try:
        return PublicKey.parse(_text_of(file))
    except ValueError as error:
        raise SetupError(f"{file} is not a public key: {error}.") from None
