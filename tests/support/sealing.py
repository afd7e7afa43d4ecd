"""Validating a seal with pyHanko, as a recipient would on some later day."""

import asyncio
from datetime import timedelta
from io import BytesIO

from certomancer.registry import ServiceLabel
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import DocumentSecurityStore, validate_pdf_signature, validate_pdf_timestamp
from pyhanko.sign.validation.ades import ades_lta_validation
from pyhanko.sign.validation.policy_decl import (
    LocalKnowledge,
    PdfSignatureValidationSpec,
    RevinfoOnlineFetchingRule,
    RevocationInfoGatheringSpec,
    SignatureValidationSpec,
)
from pyhanko_certvalidator.context import CertValidationPolicySpec
from pyhanko_certvalidator.ltv.types import ValidationTimingInfo
from pyhanko_certvalidator.policy_decl import REQUIRE_REVINFO, CertRevTrustPolicy
from pyhanko_certvalidator.registry import SimpleTrustManager
from pyhanko_certvalidator.revinfo.archival import CRLContainer
from pypdf import PdfWriter


def blank_pdf():
    writer = PdfWriter()
    writer.add_blank_page(595, 842)
    writer.write(pdf := BytesIO())
    return pdf.getvalue()


def signature_kinds(pdf):
    return [each.sig_object_type for each in PdfFileReader(BytesIO(pdf)).embedded_signatures]


def validation(pdf, pki, at, *other_roots):
    """The indication of ETSI EN 319 102-1. Nothing is fetched: the recipient has the root and its CRL of
    that day, so whatever the seal's own issuer once said must be in the file."""
    roots = SimpleTrustManager.build([pki.certificate("root"), *other_roots])
    crl = pki.architecture.service_registry.get_crl(ServiceLabel("root"), at)
    policy = SignatureValidationSpec(
        CertValidationPolicySpec(roots, CertRevTrustPolicy(REQUIRE_REVINFO)),
        RevocationInfoGatheringSpec(RevinfoOnlineFetchingRule.LOCAL_ONLY),
        local_knowledge=LocalKnowledge(known_crls=[CRLContainer(crl)]),
    )
    seal = PdfFileReader(BytesIO(pdf)).embedded_regular_signatures[0]
    timing = ValidationTimingInfo(at, at, point_in_time_validation=True)
    return asyncio.run(
        ades_lta_validation(seal, PdfSignatureValidationSpec(policy), timing)
    ).ades_subindic.name


def is_valid_as_of_its_time_stamp(pdf, *roots):
    """For a seal that was made with no time stamp of its own, which `validation` insists on."""
    reader = PdfFileReader(BytesIO(pdf))
    seal, stamp = reader.embedded_signatures
    kept = DocumentSecurityStore.read_dss(reader)
    policy = {"trust_roots": list(roots), "revocation_mode": "require"}
    stamped = validate_pdf_timestamp(stamp, kept.as_validation_context(policy))
    then = policy | {"moment": stamped.timestamp, "time_tolerance": timedelta(minutes=5)}
    return stamped.trusted and validate_pdf_signature(seal, kept.as_validation_context(then)).bottom_line
