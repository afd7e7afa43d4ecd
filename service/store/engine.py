"""Connections to SQLite or PostgreSQL, set up so that a writer takes the lock before its first read."""

import json
import sqlite3
from functools import partial
from pathlib import Path

from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, OperationalError
from sqlalchemy.pool import ConnectionPoolEntry

from projections.trail import as_json
from service.errors import SetupError
from service.settings import Settings

LOCK_TIMEOUT_S = 30
# An execution option that marks a connection as the writer.
WRITES = "agricert_writes"
# An execution option. If it is false, a writer on PostgreSQL does not take the lock.
LOCKS = "agricert_locks"
# Any constant will do; it names the advisory lock within one database.
WRITER_LOCK = 0x61677269
# Without the keep-alive, a server that vanishes would hold its callers for a quarter of an hour.
CONNECTING = {"connect_timeout": 10, "keepalives_idle": 30, "tcp_user_timeout": 60_000}


def database_url(settings: Settings) -> URL:
    if settings.database_url is None:
        return URL.create("sqlite", database=str(settings.home / "agricert.sqlite3"))
    try:
        url = make_url(settings.database_url)
    except (ArgumentError, ValueError):
        raise SetupError("AGRICERT_DATABASE_URL is not a URL such as postgresql://user@host/name.") from None
    if url.get_backend_name() not in ("postgresql", "postgres"):
        raise SetupError("AGRICERT_DATABASE_URL must be a postgresql:// URL; leave it unset for SQLite.")
    return url.set(drivername="postgresql+psycopg")


def open_engine(url: URL) -> Engine:
    encoder = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=as_json)
    build = partial(create_engine, url, json_serializer=encoder.encode, hide_parameters=True)
    if url.get_backend_name() == "sqlite":
        engine = build(connect_args={"timeout": LOCK_TIMEOUT_S, "isolation_level": None})
        file = Path(str(url.database))
        event.listen(engine, "connect", partial(_prepare_sqlite, file))
        event.listen(engine, "begin", partial(_begin_sqlite, file))
    else:
        # Nothing outlives a transaction, not even a prepared statement, so PgBouncer can pool by transaction.
        options = {**CONNECTING, "client_encoding": "utf8", "prepare_threshold": None}
        engine = build(pool_pre_ping=True, connect_args=options)
        event.listen(engine, "begin", _begin_postgresql)
    return engine


def _prepare_sqlite(file: Path, connection: sqlite3.Connection, record: ConnectionPoolEntry) -> None:
    for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON"):
        connection.execute(f"PRAGMA {pragma}")
    record.info["inode"] = _inode(file)


def _inode(file: Path) -> int | None:
    try:
        return file.stat().st_ino
    except OSError:
        return None


def _begin_sqlite(file: Path, db: Connection) -> None:
    # SQLite would go on writing to a file that has been deleted or replaced, and lose it all.
    if db.info["inode"] != _inode(file):
        raise OperationalError(None, None, FileNotFoundError(f"{file} was removed or replaced: restart"))
    db.exec_driver_sql("BEGIN IMMEDIATE" if db.get_execution_options().get(WRITES) else "BEGIN")


def _begin_postgresql(db: Connection) -> None:
    options = db.get_execution_options()
    if not options.get(WRITES):
        db.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
    elif options.get(LOCKS, True):
        db.exec_driver_sql(
            # At a stricter level, a writer would go on seeing the data as it was before it had the lock.
            f"SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '{LOCK_TIMEOUT_S}s'; "
            # An advisory lock works before any table exists, so the first migration can take it too.
            f"SELECT pg_advisory_xact_lock({WRITER_LOCK})"
        )
