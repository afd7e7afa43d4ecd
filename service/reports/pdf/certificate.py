"""Reads and checks the sealing certificate, and creates one for a laboratory that has none."""

import os
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import NoEncryption, pkcs12
from cryptography.x509.oid import NameOID

from service.reports.pdf.document import SealError

LIFETIME = timedelta(days=3653)
CLOCK_SKEW = timedelta(minutes=5)
COMMON_NAME_BYTES = 64
DOCUMENT_SIGNING = x509.ObjectIdentifier("1.3.6.1.5.5.7.3.36")  # RFC 9336
# Acrobat does not know RFC 9336's key purpose, so Adobe's own is added.
ADOBE_AUTHENTIC_DOCUMENTS = x509.ObjectIdentifier("1.2.840.113583.1.1.5")
SIGNING_ONLY = x509.KeyUsage(
    digital_signature=True,
    content_commitment=True,
    key_encipherment=False,
    data_encipherment=False,
    key_agreement=False,
    key_cert_sign=False,
    crl_sign=False,
    encipher_only=False,
    decipher_only=False,
)


def create_certificate(path: Path, common_name: str) -> None:
    """Write a new P-256 key and its certificate as PKCS#12 that only the owner can read."""
    key = ec.generate_private_key(ec.SECP256R1())
    subject = _subject(common_name.strip())
    now = datetime.now(UTC)
    certificate = (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - CLOCK_SKEW)
        .not_valid_after(now + LIFETIME)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(SIGNING_ONLY, critical=True)
        .add_extension(x509.ExtendedKeyUsage([DOCUMENT_SIGNING, ADOBE_AUTHENTIC_DOCUMENTS]), critical=False)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
    bundle = pkcs12.serialize_key_and_certificates(b"seal", key, certificate, None, NoEncryption())
    try:
        with os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "wb") as file:
            file.write(bundle)
    except FileExistsError as error:
        raise SealError(f"{path} already exists, and a sealing key is never overwritten") from error
    except OSError as error:
        raise SealError(f"cannot write {path}: {error.strerror}") from error


def read_pkcs12(path: Path, password: str | None) -> tuple[bytes, x509.Certificate]:
    """Returns the file's bytes, and the certificate of its key."""
    try:
        bundle = path.read_bytes()
        passphrase = password.encode() if password else None
        key, certificate, _ = pkcs12.load_key_and_certificates(bundle, passphrase)
    except OSError as error:
        raise SealError(f"cannot read the sealing certificate {path}: {error.strerror}") from error
    except ValueError as error:
        raise SealError(f"cannot open {path}: wrong password, or not a PKCS#12 file") from error
    if key is None or certificate is None:
        raise SealError(f"{path} must hold both a private key and its certificate")
    return bundle, certificate


def require_fit(certificate: x509.Certificate) -> None:
    now, start, end = datetime.now(UTC), certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if not may_sign(certificate):
        raise SealError("the sealing certificate's key usage has neither digitalSignature nor nonRepudiation")
    if now < start:
        raise SealError(f"the sealing certificate is not valid until {start:%F %R} UTC")
    if now > end:
        raise SealError(f"the sealing certificate expired on {end:%F %R} UTC")


def may_sign(certificate: x509.Certificate) -> bool:
    """A certificate that names no key usage allows every one (RFC 5280, 4.2.1.3)."""
    usages = [each.value for each in certificate.extensions if isinstance(each.value, x509.KeyUsage)]
    return all(usage.digital_signature or usage.content_commitment for usage in usages)


def is_an_issuer(certificate: x509.Certificate) -> bool:
    values = [each.value for each in certificate.extensions]
    return any(isinstance(value, x509.BasicConstraints) and value.ca for value in values)


def _subject(name: str) -> x509.Name:
    if not name:
        raise SealError("a sealing certificate needs a name")
    # A common name holds only 21 Chinese characters, so the organisation carries the whole name.
    shortened = name.encode()[:COMMON_NAME_BYTES].decode(errors="ignore")
    parts = {NameOID.ORGANIZATION_NAME: name, NameOID.COMMON_NAME: shortened}
    return x509.Name([x509.NameAttribute(oid, value) for oid, value in parts.items()])
