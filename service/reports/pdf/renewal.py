"""Appends current validation data and a new time stamp to a sealed PDF. Its existing bytes do not change."""

from io import BytesIO

from asn1crypto import cms
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.misc import PdfError as MalformedPdf
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import DiffResult, ModificationLevel
from pyhanko.sign.general import extract_signer_info
from pyhanko.sign.signers import PdfTimeStamper
from pyhanko.sign.validation import EmbeddedPdfSignature, add_validation_info
from pyhanko.sign.validation.generic_cms import validate_sig_integrity
from pyhanko.sign.validation.status import SignatureCoverageLevel

from service.reports.pdf.document import SealError
from service.reports.pdf.seal import DATA_BEFORE_STAMP, as_seal_errors, self_signed
from service.timestamps import MALFORMED, Authority, TimestampError, check_token


def renewed(pdf: bytes, authority: Authority) -> bytes:
    """The last signature or time stamp must still be valid, since a new stamp only extends that."""
    with as_seal_errors():
        last = _last_intact_signature(pdf)
        is_seal = last.sig_object_type == "/Sig"
        own_roots = self_signed([last.signer_cert, *last.other_embedded_certs]) if is_seal else ()
        context = authority.context(own_roots)
        with_data = add_validation_info(last, context, add_vri_entry=False, output=BytesIO())
        stamped = BytesIO()
        PdfTimeStamper(authority).timestamp_pdf(
            IncrementalPdfFileWriter(with_data),
            "sha256",
            authority.context(),
            output=stamped,
            dss_settings=DATA_BEFORE_STAMP,
        )
    return stamped.getvalue()


def has_only_time_stamps_added(pdf: bytes) -> bool:
    """Whether nothing follows the seal but time stamps and their validation data, which change no page."""
    try:
        seal = _last_intact_signature(pdf).reader.embedded_signatures[0]
        seal.compute_integrity_info()
    # A stranger's file can fail in almost any way inside the PDF reader.
    except Exception:
        return False
    added = seal.diff_result
    return isinstance(added, DiffResult) and added.modification_level == ModificationLevel.LTA_UPDATES


def _last_intact_signature(pdf: bytes) -> EmbeddedPdfSignature:
    try:
        signatures = PdfFileReader(BytesIO(pdf)).embedded_signatures
        if not any(each.sig_object_type == "/Sig" for each in signatures):
            raise SealError("it has no seal")
        if not all(_is_intact(each, pdf) for each in signatures):
            raise SealError("it has been altered since it was sealed")
        last: EmbeddedPdfSignature = signatures[-1]
        if last.evaluate_signature_coverage() != SignatureCoverageLevel.ENTIRE_FILE:
            raise SealError("something has been added to it since it was sealed")
    except (MalformedPdf, *MALFORMED):
        raise SealError("it is not a PDF that can be read") from None
    return last


def _is_intact(signature: EmbeddedPdfSignature, pdf: bytes) -> bool:
    if signature.sig_object_type == "/Sig":
        signer, digest = extract_signer_info(signature.signed_data), signature.compute_digest()
        return all(validate_sig_integrity(signer, signature.signer_cert, "data", digest))
    start, length, resumes, rest = signature.byte_range
    covered = pdf[start : start + length] + pdf[resumes : resumes + rest]
    try:
        check_token(cms.ContentInfo.load(signature.pkcs7_content).dump(), covered, ())
    except TimestampError:
        return False
    return True
