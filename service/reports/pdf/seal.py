"""The laboratory's seal: attach the report's data, then sign the whole file.

The signature is PAdES B-B, or B-LTA where there is a time-stamp authority.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from io import BytesIO
from pathlib import Path

from asn1crypto import x509
from pyhanko.pdf_utils import embed
from pyhanko.pdf_utils.generic import NameObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.misc import PdfError as MalformedPdf
from pyhanko.sign import signers
from pyhanko.sign.fields import SigSeedSubFilter
from pyhanko.sign.general import SigningError
from pyhanko.sign.signers.pdf_signer import DSSContentSettings, TimestampDSSContentSettings
from pyhanko_certvalidator.errors import PathError, ValidationError

from service.errors import SetupError
from service.reports.pdf.card import Card
from service.reports.pdf.card_signer import CardSigner
from service.reports.pdf.certificate import read_pkcs12, require_fit
from service.reports.pdf.document import SealError
from service.settings import Settings
from service.timestamps import Authority, Certificates, TimestampError

# The validation data goes in first, so that the last time stamp covers the whole file.
DATA_BEFORE_STAMP = TimestampDSSContentSettings(include_vri=False, update_before_ts=True)


class Sealer:
    def __init__(
        self, pkcs12: Path | Card, password: str | None = None, authority: Authority | None = None
    ) -> None:
        self._authority = authority
        self._signer: signers.Signer
        if isinstance(pkcs12, Card):
            held = pkcs12.read()
            self._certificate, self._signer = held.certificate, CardSigner(pkcs12, held)
        else:
            bundle, self._certificate = read_pkcs12(pkcs12, password)
            passphrase = password.encode() if password else None
            self._signer = signers.SimpleSigner.load_pkcs12_data(bundle, [], passphrase=passphrase)

    @classmethod
    def of(cls, settings: Settings) -> "Sealer":
        with as_seal_errors():
            authority = Authority.of(settings) if settings.timestamp_url else None
        key = Card.of(settings) if settings.pkcs11_module else settings.certificate_file
        return cls(key, settings.seal_password, authority)

    def seal(self, pdf: bytes, attachments: Mapping[str, bytes], reason: str) -> bytes:
        """The PDF with the JSON files attached and one signature over all of it."""
        require_fit(self._certificate)
        signature = signers.PdfSignatureMetadata(
            field_name="Seal", reason=reason, subfilter=SigSeedSubFilter.PADES, md_algorithm="sha256"
        )
        chain: Certificates = [self._signer.signing_cert, *self._signer.cert_registry]
        # Reserve hex digits for the certificates and signature, or pyHanko signs twice to find the size.
        room: int | None = 2 * (sum(len(each.dump()) for each in chain) + 4096)
        if self._authority:
            # The time-stamp token's size is unknown, so let pyHanko find it.
            room = None
            signature = replace(
                signature,
                validation_context=self._authority.context(self_signed(chain)),
                embed_validation_info=True,
                use_pades_lta=True,
                dss_settings=DSSContentSettings(include_vri=False, next_ts_settings=DATA_BEFORE_STAMP),
                # `require_fit` has checked the key usage. pyHanko would insist on nonRepudiation.
                signer_key_usage=set(),
            )
        sealed = BytesIO()
        with as_seal_errors():
            writer = IncrementalPdfFileWriter(BytesIO(pdf))
            for name, content in sorted(attachments.items()):  # a PDF name tree is ordered
                _attach(writer, name, content)
            signers.sign_pdf(
                writer, signature, self._signer, self._authority, bytes_reserved=room, output=sealed
            )
        return sealed.getvalue()


def self_signed(certificates: Iterable[x509.Certificate]) -> Certificates:
    """Returns the root certificates in the laboratory's own chain, which are trusted without a setting."""
    return [each for each in certificates if each.self_signed != "no"]


@contextmanager
def as_seal_errors() -> Iterator[None]:
    try:
        yield
    except (TimestampError, SetupError) as error:
        raise SealError(str(error).rstrip(".")) from error
    except (MalformedPdf, SigningError, PathError, ValidationError) as error:
        if isinstance(cause := error.__cause__ or error, PathError | ValidationError):
            raise SealError(f"a certificate cannot be validated: {cause}") from error
        raise SealError(f"cannot seal this PDF: {error}") from error


def _attach(writer: IncrementalPdfFileWriter, name: str, content: bytes) -> None:
    stream = embed.EmbeddedFileObject.from_file_data(writer, content, mime_type="application/json")
    file = embed.FileSpec(name, file_name=name, embedded_data=stream, af_relationship=NameObject("/Data"))
    embed.embed_file(writer, file)
