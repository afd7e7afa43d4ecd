import subprocess
from datetime import UTC, datetime, timedelta
from io import BytesIO

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, NoEncryption, pkcs12
from pypdf import PdfReader

from service.reports.pdf import SealError, create_certificate
from service.reports.pdf.seal import Sealer
from tests.pdf.samples import document, page_texts
from tests.support.programs import program

LABORATORY = "農業部農業試驗所農業工程組農機具性能測定實驗室報告專用章"
ATTACHMENTS = {"verdict.json": '{"結論": "符合", "速度": 1.50}\r\n'.encode(), "events.json": b"[]"}
VALID, WHOLE = "Signature is Valid", "Total document signed"


@pytest.fixture(scope="module")
def certificate(tmp_path_factory):
    path = tmp_path_factory.mktemp("seal") / "seal.p12"
    create_certificate(path, LABORATORY)
    return path


@pytest.fixture(scope="module")
def report(engine):
    return engine.render(document())


@pytest.fixture(scope="module")
def sealed(certificate, report):
    return Sealer(certificate).seal(report, ATTACHMENTS, "核發性能測定報告")


def pdfsig(pdf, folder):
    (folder / "report.pdf").write_bytes(pdf)
    command = [program("pdfsig"), "-nocert", folder / "report.pdf"]
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def issue(path, valid_days, password=None, with_key=True):
    """A certificate as an authority would hand it over."""
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name.from_rfc4514_string("CN=Laboratory")
    start, end = (datetime.now(UTC) + timedelta(days=days) for days in valid_days)
    issued = x509.CertificateBuilder(name, name, key.public_key(), 1, start, end).sign(key, hashes.SHA256())
    lock = BestAvailableEncryption(password.encode()) if password else NoEncryption()
    path.write_bytes(
        pkcs12.serialize_key_and_certificates(b"x", key if with_key else None, issued, None, lock)
    )
    return path


def test_the_seal_is_a_valid_pades_signature_over_the_whole_file(sealed, tmp_path):
    verdict = pdfsig(sealed, tmp_path)
    assert VALID in verdict
    assert WHOLE in verdict
    assert "ETSI.CAdES.detached" in verdict


def test_a_changed_byte_breaks_the_seal(sealed, tmp_path):
    verdict = pdfsig(sealed.replace(b"595.27", b"595.28", 1), tmp_path)
    assert "Digest Mismatch" in verdict
    assert VALID not in verdict


def test_an_addition_falls_outside_the_seal(sealed, tmp_path):
    assert "Not total document signed" in pdfsig(sealed + b"\n% added\n", tmp_path)


def test_attachments_come_back_byte_for_byte(sealed, tmp_path):
    (tmp_path / "report.pdf").write_bytes(sealed)
    subprocess.run([program("pdfdetach"), "-saveall", "report.pdf"], cwd=tmp_path, check=True)
    assert {path.name: path.read_bytes() for path in tmp_path.glob("*.json")} == ATTACHMENTS


def test_attachments_are_associated_json_files(sealed):
    files = [each.get_object() for each in PdfReader(BytesIO(sealed)).root_object["/AF"]]
    kinds = [(each["/AFRelationship"], each["/EF"]["/F"]["/Subtype"]) for each in files]
    assert kinds == [("/Data", "/application/json")] * 2


def test_sealing_keeps_the_pages_and_title_and_records_the_reason(sealed, report):
    reader = PdfReader(BytesIO(sealed))
    assert page_texts(sealed) == page_texts(report)
    assert reader.metadata.title == "農機具性能測定報告"
    assert reader.get_fields()["Seal"]["/V"]["/Reason"] == "核發性能測定報告"


def test_a_certificate_with_a_password_seals(report, tmp_path):
    sealer = Sealer(issue(tmp_path / "seal.p12", (-1, 1), "密碼"), "密碼")
    assert VALID in pdfsig(sealer.seal(report, {}, "核發"), tmp_path)


@pytest.mark.parametrize(("valid_days", "cause"), [((-9, -1), "expired on"), ((1, 9), "not valid until")])
def test_a_certificate_outside_its_validity_does_not_seal(report, tmp_path, valid_days, cause):
    sealer = Sealer(issue(tmp_path / "seal.p12", valid_days))
    with pytest.raises(SealError, match=cause):
        sealer.seal(report, {}, "核發")


def test_only_a_pdf_can_be_sealed(certificate):
    with pytest.raises(SealError, match="cannot seal"):
        Sealer(certificate).seal(b"<html>not a PDF</html>", {}, "核發")


@pytest.mark.parametrize("password", [None, "wrong"])
def test_a_wrong_password_is_named(tmp_path, password):
    with pytest.raises(SealError, match="wrong password"):
        Sealer(issue(tmp_path / "seal.p12", (-1, 1), "right"), password)


def test_a_missing_certificate_is_named(tmp_path):
    with pytest.raises(SealError, match=r"seal\.p12: No such file"):
        Sealer(tmp_path / "seal.p12")


def test_a_certificate_without_its_key_is_refused(tmp_path):
    with pytest.raises(SealError, match="private key"):
        Sealer(issue(tmp_path / "seal.p12", (-1, 1), with_key=False))


def test_a_new_certificate_is_private_and_carries_the_whole_name(certificate):
    key, issued, _ = pkcs12.load_key_and_certificates(certificate.read_bytes(), None)
    assert certificate.stat().st_mode & 0o777 == 0o600
    assert key.curve.name == "secp256r1"
    assert issued.subject.rfc4514_string() == f"CN={LABORATORY[:21]},O={LABORATORY}"


def test_a_certificate_is_never_overwritten(certificate):
    before = certificate.read_bytes()
    with pytest.raises(SealError, match="already exists"):
        create_certificate(certificate, "另一個實驗室")
    assert certificate.read_bytes() == before
