"""Backup and restore. A backup is a ZIP of the keys and all but the read models, for either database."""

import json
import zipfile
import zlib
from collections.abc import Callable, Mapping
from datetime import datetime
from functools import partial
from io import BufferedReader, UnsupportedOperation
from pathlib import Path
from typing import IO, TypedDict

import pyzipper
from eventsourcing.persistence import DataError, IntegrityError
from sqlalchemy import Connection, inspect, text

from domain.events import Act
from domain.installation_events import BackupMade, BackupRestored
from service.errors import SetupError
from service.operations.backup_rows import FIRST_KINDS, FIRST_SCHEMA, Kinds, kinds_of, read_rows, write_rows
from service.operations.old_secrets import encrypt_old_secrets
from service.operations.rebuild import rebuild
from service.proof.checkpoints import KEPT_FILE
from service.proof.damage import Damage
from service.proof.keys import LOG_KEY_FILE, SESSION_KEY_FILE, write_private
from service.proof.read_models import Advance
from service.settings import Settings
from service.store import Store, migrations, tables
from service.store.installation import NUMBER_UNCONFIRMED, note
from service.store.numbering import continue_reports_after

FORMAT, MANIFEST, KEYS = "agricert-backup-1", "manifest.json", "keys/"
MALFORMED = (
    pyzipper.BadZipFile,
    zlib.error,
    EOFError,
    KeyError,
    TypeError,
    ValueError,
    IntegrityError,
    DataError,
    Damage,
)


class _Manifest(TypedDict):
    format: str
    made_at: str
    rows: dict[str, int]
    schema: str
    # The column kinds of each table. Tables are listed in an order in which they can be loaded.
    columns: Mapping[str, Kinds]


class _DeferringFile:
    """A file wrapper that defers write errors, because pyzipper cannot close an archive after one."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._position = file, file.tell() if file.seekable() else 0
        self._error: OSError | None = None

    def write(self, data: bytes) -> int:
        self._try(partial(self._file.write, data))
        self._position += len(data)
        return len(data)

    def seek(self, position: int) -> None:
        if not self._file.seekable():
            raise UnsupportedOperation
        self._try(partial(self._file.seek, position))
        self._position = position

    def tell(self) -> int:
        return self._position

    def flush(self) -> None:
        self._try(self._file.flush)

    def require_written(self) -> None:
        if self._error:
            raise self._error

    def _try(self, step: Callable[[], object]) -> None:
        if self._error is None:
            try:
                step()
            except OSError as error:
                self._error = error


def back_up(store: Store, settings: Settings, act: Act, out: IO[bytes], passphrase: str | None) -> int:
    """Copies the database as of one moment, while others go on writing. Returns the number of events."""
    count = write_archive(store, settings, act, out, passphrase)
    with store.writing() as work:
        work.record(BackupMade, act)
    return count


def write_archive(store: Store, settings: Settings, act: Act, out: IO[bytes], passphrase: str | None) -> int:
    keys, outlet = _key_files(settings), _DeferringFile(out)
    with store.reading() as work, _opened(outlet, "w", passphrase) as archive:
        counts, kinds = {}, {table.name: kinds_of(table) for table in tables.metadata.sorted_tables}
        for table in tables.metadata.sorted_tables:
            with archive.open(f"{table.name}.jsonl", "w", force_zip64=True) as lines:
                counts[table.name] = write_rows(work.db, table, lines)
            outlet.require_written()
        shape = {"schema": migrations.revision_of(work.db), "columns": kinds}
        for name, content in keys.items():
            archive.writestr(KEYS + name, content)
        manifest = {"format": FORMAT, "made_at": act.at.isoformat(), "rows": counts, **shape}
        archive.writestr(MANIFEST, json.dumps(manifest))
    outlet.require_written()
    return counts[tables.events.name]


def restore(
    store: Store,
    settings: Settings,
    act: Act,
    path: Path,
    passphrase: str | None,
    advance: Advance,
    last_report: int | None = None,
) -> int:
    """Restores all of a backup or none of it. Returns the number of events.

    Reports may have been stamped after the backup, so the last number is unconfirmed without `last_report`.
    """
    try:
        with _opened(path, "r", passphrase) as archive, store.writing() as work:
            manifest = _manifest(archive, path)
            if tables.holds_data(work.db):
                raise SetupError("This database already holds data. Restore only into an empty one.")
            keys = _keys_to_place(archive, settings)
            _load_tables(work.db, archive, manifest)
            rebuild(work.db, advance)
            work.record(BackupRestored, act, made_at=datetime.fromisoformat(manifest["made_at"]))
            note(work.db, NUMBER_UNCONFIRMED, manifest["made_at"])
            if last_report is not None:
                continue_reports_after(work, act, last_report, "", settings.last_paper_report)
            for file, content in keys.items():
                write_private(file, content)
    except MALFORMED as error:
        raise SetupError(f"{path} is not a whole backup ({error}). Nothing was restored.") from None
    encrypt_old_secrets(store, settings)
    return manifest["rows"][tables.events.name]


def _load_tables(db: Connection, archive: pyzipper.AESZipFile, manifest: _Manifest) -> None:
    """Loads the rows into the schema that the backup was made with, and then migrates to the current one."""
    if manifest["schema"] != migrations.revision_of(db):
        migrations.start_again_at(db, manifest["schema"])
    present, listed = set(inspect(db).get_table_names()), set(manifest["columns"])
    if odd := (listed - present) | ((present & set(tables.metadata.tables)) - listed):
        raise ValueError(f"its tables do not fit its schema: {', '.join(sorted(odd))}")
    for name, kinds in manifest["columns"].items():
        with archive.open(f"{name}.jsonl") as lines:
            if read_rows(db, name, kinds, BufferedReader(lines)) != manifest["rows"][name]:
                raise ValueError(f"rows of {name} are missing")
    if db.dialect.name == "postgresql":
        db.execute(text("SELECT setval(pg_get_serial_sequence('events', 'id'), max(id)) FROM events"))
    migrations.upgrade(db)


def _opened(file: _DeferringFile | Path, mode: str, passphrase: str | None) -> pyzipper.AESZipFile:
    encryption = pyzipper.WZ_AES if passphrase else None
    archive = pyzipper.AESZipFile(file, mode, zipfile.ZIP_DEFLATED, compresslevel=1, encryption=encryption)
    archive.setpassword(passphrase.encode() if passphrase else None)
    return archive


def _manifest(archive: pyzipper.AESZipFile, path: Path) -> _Manifest:
    try:
        manifest: _Manifest = json.loads(archive.read(MANIFEST))
    except RuntimeError:
        raise SetupError(f"{path} is encrypted: AGRICERT_BACKUP_PASSPHRASE is unset or wrong.") from None
    if "schema" not in manifest:
        manifest |= {"schema": FIRST_SCHEMA, "columns": FIRST_KINDS}
    if manifest["format"] != FORMAT or manifest["schema"] not in migrations.revisions():
        raise SetupError(f"{path} is not a backup that this version of agricert reads.")
    return manifest


def _key_files(settings: Settings) -> dict[str, bytes]:
    own = [settings.home / SESSION_KEY_FILE, settings.home / LOG_KEY_FILE, *settings.home.glob("*.p12")]
    found = {file.name: file for file in own}
    if settings.seal_certificate:
        found["seal.p12"] = settings.seal_certificate
    try:
        return {name: file.read_bytes() for name, file in found.items()}
    except OSError as error:
        raise SetupError(f"{error.filename} cannot be read, and a backup is not whole without it.") from None


def _keys_to_place(archive: pyzipper.AESZipFile, settings: Settings) -> dict[Path, bytes]:
    names = [name for name in archive.namelist() if name.startswith(KEYS)]
    keys = {settings.home / Path(name).name: archive.read(name) for name in names}
    if not {SESSION_KEY_FILE, LOG_KEY_FILE} <= {file.name for file in keys}:
        raise ValueError("it lacks the keys")
    if (settings.home / KEPT_FILE).exists():
        raise SetupError(
            f"{settings.home / KEPT_FILE} may be of a later log than the backup's. "
            "Keep it elsewhere, as evidence of what was lost, and restore again."
        )
    for file, content in keys.items():
        if file.exists() and file.read_bytes() != content:
            raise SetupError(f"{file} is another installation's key. Restore into an empty home.")
    return keys
