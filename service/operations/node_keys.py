"""Checks that a node has the installation's keys. The database holds only their fingerprints."""

import hmac
import secrets
from base64 import b64decode
from contextlib import suppress

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from sqlalchemy import Connection, select

from domain.events import Act
from domain.installation_events import SessionKeyChanged
from service.accounts import changes, directory
from service.errors import SetupError
from service.laboratory import Laboratory
from service.notifications import outbox
from service.proof.checkpoints import latest
from service.proof.keys import LOG_KEY_FILE, SESSION_KEY_FILE, log_key, private_file, session_key
from service.proof.signed_notes import PublicKey
from service.reports.pdf import SealError
from service.reports.pdf.certificate import read_pkcs12
from service.settings import Settings
from service.store.installation import note, noted
from service.store.tables import endpoints

_SESSION_KEY, _LOG_KEY, _SEAL = "session_key_mark", "log_key_id", "seal_fingerprint"
_MENDING = {
    SESSION_KEY_FILE: "If it is lost everywhere, `agricert new-session-key` replaces it; everyone's "
    "two-step sign-in and every webhook's secret are then lost.",
    LOG_KEY_FILE: "If it is lost everywhere, `agricert audit new-key` replaces it; the ministry then needs "
    "the new one.",
}


def key_fault(db: Connection, settings: Settings, name: str) -> str:
    """Says why this node's key file `name` is not the installation's key. Returns "" if it is."""
    try:
        if name == SESSION_KEY_FILE:
            own, current = _session_key_fingerprint(session_key(settings)), noted(db, _SESSION_KEY)
        else:
            own, current = log_key(settings).public.id.hex(), noted(db, _LOG_KEY) or _last_signer(db)
    except SetupError as error:
        return str(error)
    if current in (None, own):
        return ""
    return (
        f"{settings.home / name} is not this installation's current key. "
        "Copy it from a node that works, or from keys/ in the latest backup."
    )


def require_current_keys(lab: Laboratory) -> None:
    """Raises if a key is missing or wrong. The first node to start records its keys as the installation's."""
    with lab.store.writing() as work:
        faults = [
            f"{fault} {mending}"
            for name, mending in _MENDING.items()
            if (fault := key_fault(work.db, lab.settings, name))
        ]
        if faults:
            raise SetupError("\n".join(faults))
        note(work.db, _SESSION_KEY, _session_key_fingerprint(session_key(lab.settings)))
        adopt_log_key(work.db, log_key(lab.settings).public)


def adopt_log_key(db: Connection, key: PublicKey) -> None:
    note(db, _LOG_KEY, key.id.hex())


def replace_session_key(lab: Laboratory, act: Act, reason: str) -> tuple[list[str], list[str]]:
    """Writes a new session key, and turns off two-step sign-in, whose secrets only the old key could decrypt.

    Returns the users who had two-step sign-in, and the webhooks that need a new secret.
    """
    fresh = secrets.token_hex(32)
    with private_file(lab.settings.home / SESSION_KEY_FILE) as file, lab.store.writing() as work:
        file.write(fresh.encode())
        file.flush()
        work.record(SessionKeyChanged, act, reason=reason)
        note(work.db, _SESSION_KEY, _session_key_fingerprint(fresh))
        for account in (people := [each for each in directory.everyone(work.db) if each.totp_secret]):
            changes.remove_second_factor(work, act, account)
        hooks = work.db.execute(select(endpoints).where(endpoints.c.status != outbox.REMOVED)).all()
    return [each.username for each in people], [f"{each.tax_id} {each.url}" for each in hooks]


def seal_certificate(settings: Settings) -> x509.Certificate:
    if not settings.pkcs11_module:
        return read_pkcs12(settings.certificate_file, settings.seal_password)[1]
    from service.reports.pdf.card import Card

    return Card.of(settings).read().certificate


def is_another_seal(db: Connection, certificate: x509.Certificate) -> bool:
    return noted(db, _SEAL) not in (None, _fingerprint(certificate))


def adopt_seal(lab: Laboratory) -> None:
    """Records this node's certificate as current. A node with another one warns until it gets this one."""
    with suppress(SealError):
        fingerprint = _fingerprint(seal_certificate(lab.settings))
        with lab.store.writing() as work:
            note(work.db, _SEAL, fingerprint)


def _session_key_fingerprint(key: str) -> str:
    return hmac.new(key.encode(), b"agricert: which session key", "sha256").hexdigest()


def _fingerprint(certificate: x509.Certificate) -> str:
    return certificate.fingerprint(hashes.SHA256()).hex()


def _last_signer(db: Connection) -> str | None:
    """Returns the key id in the last checkpoint's signature, for a store whose release recorded no key."""
    with suppress(ValueError):
        if last := latest(db):
            return b64decode(last.note.rpartition(" ")[2])[:4].hex()
    return None
