"""Gets and checks RFC 3161 time stamps. Import this module only where needed: pyHanko is slow to load."""

import asyncio
import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from urllib.parse import urlsplit

import requests
from asn1crypto import cms, core, pem, tsp, x509
from pyhanko.sign.general import extract_certificate_info, extract_signer_info
from pyhanko.sign.timestamps import TimeStamper
from pyhanko.sign.validation.generic_cms import validate_sig_integrity
from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.errors import PathError, ValidationError

from service.errors import SetupError
from service.settings import Settings
from service.tls import steady_session

_TIMEOUT_S = 10
_LONGEST_REPLY = 1 << 18
_DIGESTS = ("sha256", "sha384", "sha512")
# What asn1crypto and pyHanko raise on malformed input.
MALFORMED = (ValueError, TypeError, LookupError, AttributeError, NotImplementedError)
Certificates = Sequence[x509.Certificate]


class TimestampError(Exception):
    """A time stamp could not be obtained, or is invalid. The message names the cause."""


@dataclass(frozen=True)
class Stamp:
    at: datetime
    authority: str
    token: bytes


class _Reply(core.Sequence):  # type: ignore[misc]
    """A reply whose token is optional. asn1crypto's class requires one, but a refusal has none."""

    _fields = [("status", tsp.PKIStatusInfo), ("token", cms.ContentInfo, {"optional": True})]  # noqa: RUF012


class Authority(TimeStamper):
    """A time-stamp authority. Its token must match the request and chain to one of `roots`."""

    def __init__(self, url: str, roots: Certificates) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.roots, self._url = roots, url
        # For error messages, so it leaves out any password in the address.
        self._name = f"the time-stamp authority at {urlsplit(url).netloc.rpartition('@')[2]}"

    @classmethod
    def of(cls, settings: Settings) -> "Authority":
        return cls(settings.timestamp_url, read_roots(settings.trust_roots))

    def stamp(self, data: bytes) -> Stamp:
        return _stamp_of(asyncio.run(self.async_timestamp(hashlib.sha256(data).digest(), "sha256")))

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> cms.ContentInfo:
        request = self.request_cms(message_digest, md_algorithm)[1]  # type: ignore[no-untyped-call]
        reply = self._post(request.dump())
        try:
            token = _granted(_Reply.load(reply, strict=True))
            asked = (request["nonce"].native, md_algorithm, message_digest)
            if (_info(token)["nonce"].native, *_imprint(token)) != asked:
                raise TimestampError("it answers another request")
            await _require_sound(token, self.roots)
        except TimestampError as error:
            raise TimestampError(f"{self._name} gave no usable time stamp: {error}") from None
        except MALFORMED:
            raise TimestampError(f"{self._name} did not answer with an RFC 3161 reply") from None
        return token

    def context(self, own_roots: Certificates = ()) -> ValidationContext:
        """Returns a validation context that fetches revocation data, and fails if that is unavailable."""
        return ValidationContext(
            trust_roots=[*self.roots, *own_roots],
            allow_fetching=True,
            revocation_mode="hard-fail",
            # A responder uses its own clock, and signs its answer after this context is made.
            time_tolerance=timedelta(minutes=5),
        )

    def _post(self, request: bytes) -> bytes:
        headers = {"Content-Type": "application/timestamp-query"}
        try:
            with (
                steady_session() as session,
                session.post(
                    self._url,
                    request,
                    headers=headers,
                    timeout=_TIMEOUT_S,
                    stream=True,
                    allow_redirects=False,
                ) as response,
            ):
                if response.status_code != 200:
                    raise TimestampError(f"{self._name} answered with HTTP status {response.status_code}")
                reply = b""
                for chunk in response.iter_content(1 << 14):
                    if len(reply := reply + chunk) > _LONGEST_REPLY:
                        raise TimestampError(f"{self._name} sent too long a reply")
                return reply
        except requests.exceptions.SSLError:
            raise TimestampError(f"the TLS connection to {self._name} failed") from None
        except requests.Timeout:
            raise TimestampError(f"{self._name} did not answer in {_TIMEOUT_S} seconds") from None
        except requests.RequestException:
            raise TimestampError(f"{self._name} cannot be reached") from None


def read_roots(files: Iterable[Path]) -> Certificates:
    roots = []
    for file in files:
        try:
            data = file.read_bytes()
            blocks = [der for _, _, der in pem.unarmor(data, multiple=True)] if pem.detect(data) else [data]
            found = [each for each in map(x509.Certificate.load, blocks) if each.native]
        except OSError as error:
            raise SetupError(f"{file} cannot be read: {error.strerror}.") from None
        except MALFORMED:
            found = []
        if not found:
            raise SetupError(f"{file} holds no certificate in PEM or DER form.")
        roots += found
    return roots


def check_token(token: bytes, data: bytes, roots: Certificates) -> Stamp:
    """Checks that a token is for `data`. With no roots, it is checked only against its own certificate."""
    try:
        parsed = cms.ContentInfo.load(token, strict=True)
        algorithm, digest = _imprint(parsed)
        if _digest(algorithm, data) != digest:
            raise TimestampError("it was made for something else")
        asyncio.run(_require_sound(parsed, roots))
        return _stamp_of(parsed)
    except MALFORMED:
        raise TimestampError("it is not an RFC 3161 token") from None


def _granted(reply: _Reply) -> cms.ContentInfo:
    status = reply["status"].native
    if status["status"] not in ("granted", "granted_with_mods"):
        reasons = [status["status"], *sorted(status["fail_info"] or ()), *(status["status_string"] or ())]
        raise TimestampError(f"it refused ({', '.join(reasons)[:200]})")
    return reply["token"].untag()


async def _require_sound(token: cms.ContentInfo, roots: Certificates) -> None:
    """Validates a token. Its certificate is checked as of the token's time, since it may have expired."""
    signed, certificates = token["content"], extract_certificate_info(token["content"])
    signer = extract_signer_info(signed)
    content = bytes(signed["encap_content_info"]["content"])
    digest = _digest(signer["digest_algorithm"]["algorithm"].native, content)
    if not all(validate_sig_integrity(signer, certificates.signer_cert, "tst_info", digest)):
        raise TimestampError("its signature does not match it")
    context = ValidationContext(
        trust_roots=roots or [certificates.signer_cert],
        moment=_info(token)["gen_time"].native,
        revocation_mode="none",
    )
    validator = CertificateValidator(certificates.signer_cert, certificates.other_certs, context)
    try:
        await validator.async_validate_usage(set(), {"time_stamping"})  # type: ignore[no-untyped-call]
    except (PathError, ValidationError) as error:
        raise TimestampError(f"its certificate is not trusted for time stamps ({error})") from None


def _info(token: cms.ContentInfo) -> tsp.TSTInfo:
    return token["content"]["encap_content_info"]["content"].parsed


def _imprint(token: cms.ContentInfo) -> tuple[str, bytes]:
    imprint = _info(token)["message_imprint"].native
    return imprint["hash_algorithm"]["algorithm"], imprint["hashed_message"]


def _digest(algorithm: str, data: bytes) -> bytes:
    if algorithm not in _DIGESTS:
        raise TimestampError(f"it uses {algorithm}, where SHA-256, SHA-384 or SHA-512 is needed")
    return hashlib.new(algorithm, data).digest()


def _stamp_of(token: cms.ContentInfo) -> Stamp:
    name = extract_certificate_info(token["content"]).signer_cert.subject.human_friendly
    return Stamp(_info(token)["gen_time"].native, "".join(filter(str.isprintable, name)), token.dump())
