"""Writes a backup to a file atomically, and warns of a wrong key or a missing seal."""

from dataclasses import dataclass
from pathlib import Path

from domain.events import Act
from domain.installation_events import BackupMade
from service.errors import SetupError, Unavailable
from service.laboratory import Laboratory
from service.operations.backup import write_archive
from service.operations.node_keys import key_fault
from service.proof.keys import LOG_KEY_FILE, SESSION_KEY_FILE, private_file


@dataclass(frozen=True)
class Saved:
    events: int
    warnings: list[str]


def save_backup(lab: Laboratory, act: Act, out: Path, passphrase: str | None) -> Saved:
    if out.exists():
        raise SetupError(f"{out} exists. A backup never replaces a file.")
    warnings = _shortcomings(lab)
    try:
        with private_file(out) as file:
            count = write_archive(lab.store, lab.settings, act, file, passphrase)
    except OSError as error:
        raise SetupError(
            f"{out} cannot be written: {error.strerror}. No backup was made, and no part of one is left."
        ) from None
    # Record the backup only after the file is written, or the home page could show one that failed.
    try:
        with lab.store.writing() as work:
            work.record(BackupMade, act)
    except Unavailable:
        warnings.append("The backup is whole, but the database is busy or full and could not note it.")
    return Saved(count, warnings)


def _shortcomings(lab: Laboratory) -> list[str]:
    settings = lab.settings
    with lab.store.reading() as work:
        faults = [key_fault(work.db, settings, name) for name in (SESSION_KEY_FILE, LOG_KEY_FILE)]
    found = [f"{fault} Then back up again: this backup holds the wrong key." for fault in faults if fault]
    # The demo keeps its seal under another name.
    has_seal = settings.certificate_file.is_file() or (settings.home / "demo-seal.p12").is_file()
    if not (has_seal or settings.pkcs11_module):
        found.append(
            f"{settings.certificate_file} is missing, so this backup holds no seal. "
            "Copy it from another node or an earlier backup, and back up again."
        )
    return found
