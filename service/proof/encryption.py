"""Encrypts the stored secrets that we must be able to read again, such as TOTP and webhook secrets.

The key is derived from `session.key`, which every node and every backup already has.
"""

from base64 import urlsafe_b64encode

from cryptography.fernet import Fernet, InvalidToken
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF

from service.proof.keys import session_key
from service.settings import Settings

# Marks an encrypted value. No plain TOTP or webhook secret contains a colon.
ENCRYPTED = "fernet:"


def encrypted(settings: Settings, secret: str) -> str:
    return ENCRYPTED + _cipher(settings).encrypt(secret.encode()).decode()


def decrypted(settings: Settings, stored: str) -> str | None:
    """Returns None if another `session.key` encrypted it. The first release's plain text passes through."""
    if not stored.startswith(ENCRYPTED):
        return stored
    try:
        return _cipher(settings).decrypt(stored.removeprefix(ENCRYPTED).encode()).decode()
    except InvalidToken:
        return None


def _cipher(settings: Settings) -> Fernet:
    key = HKDF(SHA256(), 32, None, b"agricert stored secrets").derive(session_key(settings).encode())
    return Fernet(urlsafe_b64encode(key))
