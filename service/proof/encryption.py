"""Secrets that we must be able to read again are stored encrypted.

The key is derived from `session.key`, which every node and every backup already has.
"""

from base64 import urlsafe_b64encode

from cryptography.fernet import Fernet, InvalidToken
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF

from service.proof.keys import session_key
from service.settings import Settings

# No plain TOTP or webhook secret holds a colon.
ENCRYPTED = "fernet:"


def encrypted(settings: Settings, secret: str) -> str:
    return ENCRYPTED + _cipher(settings).encrypt(secret.encode()).decode()


def decrypted(settings: Settings, stored: str) -> str | None:
    """Gives None for what was encrypted under another `session.key`. The first release stored plain text."""
    if not stored.startswith(ENCRYPTED):
        return stored
    try:
        return _cipher(settings).decrypt(stored.removeprefix(ENCRYPTED).encode()).decode()
    except InvalidToken:
        return None


def _cipher(settings: Settings) -> Fernet:
    key = HKDF(SHA256(), 32, None, b"agricert stored secrets").derive(session_key(settings).encode())
    return Fernet(urlsafe_b64encode(key))
