"""An installation's keys. They live in the data folder, never in the database."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO
from urllib.parse import urlsplit

from service.errors import SetupError
from service.proof.signed_notes import PrivateKey
from service.settings import Settings

SESSION_KEY_FILE, LOG_KEY_FILE = "session.key", "log.key"


def new_log_key(settings: Settings) -> PrivateKey:
    host = urlsplit(settings.public_url).hostname or "agricert.invalid"
    return PrivateKey.generate(f"{host}/log/{secrets.token_hex(4)}")


def session_key(settings: Settings) -> str:
    return _read(settings.home / SESSION_KEY_FILE)


def log_key(settings: Settings) -> PrivateKey:
    try:
        return PrivateKey.parse(_read(settings.home / LOG_KEY_FILE))
    except ValueError as error:
        raise SetupError(f"{settings.home / LOG_KEY_FILE} cannot be used: {error}.") from None


def write_private(path: Path, content: bytes) -> None:
    with private_file(path) as file:
        file.write(content)


@contextmanager
def private_file(path: Path) -> Iterator[IO[bytes]]:
    """Opens a file that only its owner can read. It appears at `path` only once it is completely written."""
    file = NamedTemporaryFile(dir=path.parent, prefix=f".{path.name}.", delete=False)  # noqa: SIM115
    try:
        with file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        Path(file.name).replace(path)
    finally:
        Path(file.name).unlink(missing_ok=True)


def _read(file: Path) -> str:
    try:
        if key := file.read_text("utf-8").strip():
            return key
        cause = "it is empty"
    except OSError as error:
        cause = str(error.strerror)
    raise SetupError(f"{file} cannot be read ({cause}). Copy it from another node or from a backup.")
