"""A backup is a ZIP file of the keys and of every table that cannot be rebuilt. It fits either database."""

import json
import zipfile
import zlib
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterator
from datetime import datetime
from io import BufferedReader
from itertools import islice
from pathlib import Path
from typing import IO, Any
from uuid import UUID

import pyzipper
from eventsourcing.persistence import DataError, IntegrityError
from sqlalchemy import Column, Connection, LargeBinary, Table, Uuid, select, text

from domain.access import BackupMade, BackupRestored
from domain.events import Act
from projections.tables import Moment
from service.errors import SetupError
from service.operations.rebuilding import rebuild
from service.proof.checkpoints import KEPT_FILE
from service.proof.damage import Damage
from service.proof.keys import LOG_KEY_FILE, SESSION_KEY_FILE, write_private
from service.proof.read_models import Advance
from service.settings import Settings
from service.store import Store, tables
from service.store.streams import BATCH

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
Codec = tuple[Callable[[Any], str], Callable[[str], Any]]
CODECS: dict[type, Codec] = {
    LargeBinary: (lambda value: b64encode(value).decode(), b64decode),
    Moment: (datetime.isoformat, datetime.fromisoformat),
    Uuid: (str, UUID),
    tables.StreamId: (str, UUID),
}


def back_up(store: Store, settings: Settings, act: Act, out: IO[bytes], passphrase: str | None) -> int:
    """One moment of the database, while others go on writing. Gives the number of events."""
    keys = _key_files(settings)
    with store.reading() as work, _opened(out, "w", passphrase) as archive:
        counts = {
            table.name: _write_table(work.db, table, archive) for table in tables.metadata.sorted_tables
        }
        for name, content in keys.items():
            archive.writestr(KEYS + name, content)
        archive.writestr(
            MANIFEST, json.dumps({"format": FORMAT, "made_at": act.at.isoformat(), "rows": counts})
        )
    with store.writing() as work:
        work.record(BackupMade, act)
    return counts[tables.events.name]


def restore(
    store: Store, settings: Settings, act: Act, path: Path, passphrase: str | None, advance: Advance
) -> int:
    """All or nothing. Gives the number of events."""
    try:
        with _opened(path, "r", passphrase) as archive, store.writing() as work:
            manifest = _manifest(archive, path)
            if tables.holds_data(work.db):
                raise SetupError("This database already holds data. Restore only into an empty one.")
            keys = _keys_to_place(archive, settings)
            for table in tables.metadata.sorted_tables:
                if _read_table(work.db, table, archive) != manifest["rows"][table.name]:
                    raise ValueError(f"rows of {table.name} are missing")
            if work.db.dialect.name == "postgresql":
                work.db.execute(
                    text("SELECT setval(pg_get_serial_sequence('events', 'id'), max(id)) FROM events")
                )
            rebuild(work.db, advance)
            work.record(BackupRestored, act, made_at=datetime.fromisoformat(manifest["made_at"]))
            for file, content in keys.items():
                write_private(file, content)
    except MALFORMED as error:
        raise SetupError(f"{path} is not a whole backup ({error}). Nothing was restored.") from None
    return int(manifest["rows"][tables.events.name])


def _opened(file: IO[bytes] | Path, mode: str, passphrase: str | None) -> Any:
    encryption = pyzipper.WZ_AES if passphrase else None
    archive = pyzipper.AESZipFile(file, mode, zipfile.ZIP_DEFLATED, compresslevel=1, encryption=encryption)
    archive.setpassword(passphrase.encode() if passphrase else None)
    return archive


def _manifest(archive: Any, path: Path) -> dict[str, Any]:
    try:
        manifest: dict[str, Any] = json.loads(archive.read(MANIFEST))
    except RuntimeError:
        raise SetupError(f"{path} is encrypted: AGRICERT_BACKUP_PASSPHRASE is unset or wrong.") from None
    if manifest["format"] != FORMAT:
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


def _keys_to_place(archive: Any, settings: Settings) -> dict[Path, bytes]:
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


def _converted(table: Table, direction: int) -> Callable[[dict[str, Any]], dict[str, Any]]:
    def codec(column: Column[Any]) -> Codec | None:
        return CODECS.get(type(column.type))

    changes = {column.name: found[direction] for column in table.c if (found := codec(column))}
    return lambda row: (
        row | {name: change(row[name]) for name, change in changes.items() if row[name] is not None}
    )


def _batch_size(table: Table) -> int:
    return 2 if table is tables.files else BATCH


def _write_table(db: Connection, table: Table, archive: Any) -> int:
    count, written = 0, _converted(table, 0)
    with archive.open(f"{table.name}.jsonl", "w", force_zip64=True) as lines:
        found = db.execute(select(table).execution_options(yield_per=_batch_size(table)))
        for rows in found.mappings().partitions():
            lines.write("".join(json.dumps(written(dict(row))) + "\n" for row in rows).encode())
            count += len(rows)
    return count


def _read_table(db: Connection, table: Table, archive: Any) -> int:
    count, read = 0, _converted(table, 1)
    with archive.open(f"{table.name}.jsonl") as raw:
        rows: Iterator[dict[str, Any]] = (read(json.loads(line)) for line in BufferedReader(raw))
        while batch := list(islice(rows, _batch_size(table))):
            db.execute(table.insert(), batch)
            count += len(batch)
    return count
