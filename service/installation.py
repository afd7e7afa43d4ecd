"""An installation's keys, and whether it is real or the demo."""

import os
import secrets

from sqlalchemy import Connection, select

from service.errors import SetupError
from service.reports.pdf import SealError, create_certificate
from service.settings import Settings
from service.store.tables import installation

# Each is noted with the time at which the installation was set up as such.
REAL, DEMO = "real_since", "demo_since"
HEARTBEAT = "scheduler_seen_at"
SESSION_KEY_FILE = "session.key"


def noted(db: Connection, name: str) -> str | None:
    value: str | None = db.scalar(select(installation.c.value).where(installation.c.name == name))
    return value


def note(db: Connection, name: str, value: str) -> None:
    if not db.execute(installation.update().where(installation.c.name == name), {"value": value}).rowcount:
        db.execute(installation.insert(), {"name": name, "value": value})


def create_keys(settings: Settings) -> None:
    """Keys that exist are left alone."""
    key_file = settings.home / SESSION_KEY_FILE
    if not key_file.exists():
        with os.fdopen(os.open(key_file, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w") as file:
            file.write(secrets.token_hex(32))
    if not settings.certificate_file.exists():
        try:
            create_certificate(settings.certificate_file, settings.issuer_name or "agricert")
        except SealError as error:
            raise SetupError(str(error)) from None


def session_key(settings: Settings) -> str:
    key_file = settings.home / SESSION_KEY_FILE
    key = key_file.read_text().strip() if key_file.is_file() else ""
    if not key:
        raise SetupError(f"{key_file} is missing or empty. Run `agricert init` first.")
    return key
