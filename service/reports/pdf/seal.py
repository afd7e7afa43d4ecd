"""The laboratory's seal: attach the report's data, then sign the whole file (PAdES B-B)."""

from collections.abc import Mapping
from datetime import UTC, datetime
from io import BytesIO
from pathlib import Path

from cryptography.hazmat.primitives.serialization.pkcs12 import load_key_and_certificates
from pyhanko.pdf_utils import embed
from pyhanko.pdf_utils.generic import NameObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.misc import PdfError as MalformedPdf
from pyhanko.sign import signers
from pyhanko.sign.fields import SigSeedSubFilter
from pyhanko.sign.general import SigningError

from service.reports.pdf.document import SealError


class Sealer:
    def __init__(self, pkcs12: Path, password: str | None = None) -> None:
        passphrase = password.encode() if password else None
        try:
            bundle = pkcs12.read_bytes()
            key, certificate, _ = load_key_and_certificates(bundle, passphrase)
        except OSError as error:
            raise SealError(f"cannot read the sealing certificate {pkcs12}: {error.strerror}") from error
        except ValueError as error:
            raise SealError(f"cannot open {pkcs12}: wrong password, or not a PKCS#12 file") from error
        if key is None or certificate is None:
            raise SealError(f"{pkcs12} must hold both a private key and its certificate")
        self._valid_from = certificate.not_valid_before_utc
        self._valid_until = certificate.not_valid_after_utc
        # In hex digits, for the certificates and a signature. Left to guess, pyHanko would sign twice.
        self._room = 2 * (len(bundle) + 4096)
        self._signer = signers.SimpleSigner.load_pkcs12_data(bundle, [], passphrase=passphrase)

    def seal(self, pdf: bytes, attachments: Mapping[str, bytes], reason: str) -> bytes:
        """The PDF with the JSON files attached and one signature over all of it."""
        self._require_valid_certificate()
        signature = signers.PdfSignatureMetadata(
            field_name="Seal", reason=reason, subfilter=SigSeedSubFilter.PADES, md_algorithm="sha256"
        )
        sealed = BytesIO()
        try:
            writer = IncrementalPdfFileWriter(BytesIO(pdf))
            for name, content in sorted(attachments.items()):  # a PDF name tree is ordered
                _attach(writer, name, content)
            signers.sign_pdf(writer, signature, self._signer, bytes_reserved=self._room, output=sealed)
        except (MalformedPdf, SigningError) as error:
            raise SealError(f"cannot seal this PDF: {error}") from error
        return sealed.getvalue()

    def _require_valid_certificate(self) -> None:
        now = datetime.now(UTC)
        if now < self._valid_from:
            raise SealError(f"the sealing certificate is not valid until {self._valid_from:%F %R} UTC")
        if now > self._valid_until:
            raise SealError(f"the sealing certificate expired on {self._valid_until:%F %R} UTC")


def _attach(writer: IncrementalPdfFileWriter, name: str, content: bytes) -> None:
    stream = embed.EmbeddedFileObject.from_file_data(writer, content, mime_type="application/json")
    embed.embed_file(
        writer,
        embed.FileSpec(
            file_spec_string=name, file_name=name, embedded_data=stream, af_relationship=NameObject("/Data")
        ),
    )
