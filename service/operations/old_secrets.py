"""Encrypts the TOTP and webhook secrets that the first release stored as plain text."""

from contextlib import closing

from sqlalchemy import select

from service.proof.encryption import ENCRYPTED, encrypted
from service.proof.keys import SESSION_KEY_FILE
from service.settings import Settings
from service.store import Store
from service.store.tables import accounts, endpoints

_COLUMNS = (accounts.c.totp_secret, endpoints.c.secret, endpoints.c.old_secret)


def encrypt_old_secrets(store: Store, settings: Settings) -> None:
    """Does nothing on a node without `session.key`, which may still be used to manage accounts."""
    if not (settings.home / SESSION_KEY_FILE).exists():
        return
    with store.reading() as work:
        if not any(work.db.scalar(select(each).where(~each.startswith(ENCRYPTED))) for each in _COLUMNS):
            return
    is_sqlite = store.engine.dialect.name == "sqlite"
    with store.writing() as work:
        if is_sqlite:
            work.db.exec_driver_sql("PRAGMA secure_delete = ON")
        for column in _COLUMNS:
            for plain in work.db.scalars(select(column).where(~column.startswith(ENCRYPTED))).all():
                update = column.table.update().where(column == plain)
                work.db.execute(update, {column.name: encrypted(settings, plain)})
    if is_sqlite:
        # Until its write-ahead log is emptied, SQLite's files still hold the plain text.
        with closing(store.engine.raw_connection()) as connection:
            connection.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)")
