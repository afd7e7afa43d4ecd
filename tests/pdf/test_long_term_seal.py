import sqlite3
from contextlib import closing
from datetime import UTC, datetime, timedelta
from io import BytesIO

import pytest
from asn1crypto import tsp
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko_certvalidator import ValidationContext
from werkzeug import Response

from service.demo.contents import demo_settings
from service.errors import SetupError, Unavailable
from service.reports.pdf import SealError, create_certificate
from service.reports.pdf.seal import Sealer
from service.settings import Settings
from service.timestamps import Authority, TimestampError, read_roots
from tests.support.authority import SEAL_ENDS, TSA_ENDS
from tests.support.desk import Desk
from tests.support.pdfs import attached, is_sealed
from tests.support.processes import free_port, invoked, settings_of
from tests.support.sealing import blank_pdf, is_valid_as_of_its_time_stamp, signature_kinds, validation

YEAR = timedelta(days=365)


def authority(pki, name="tsa", root="root"):
    return Authority(pki.url(name), [pki.certificate(root)])


def sealed(pki, name="seal", with_authority=True):
    return Sealer(pki.pkcs12(name), None, authority(pki) if with_authority else None).seal(
        blank_pdf(), {}, "核發"
    )


def renew(pki, folder, pdf, name="tsa"):
    (source := folder / "source.pdf").write_bytes(pdf)
    (out := folder / "renewed.pdf").unlink(missing_ok=True)
    done = invoked(
        "seal", "renew", source, out, **pki.variables() | {"AGRICERT_TIMESTAMP_URL": pki.url(name)}
    )
    return out.read_bytes() if out.exists() else done.stderr


def test_a_report_uses_no_number_while_the_authority_is_down_and_then_outlives_its_certificate(
    pki, new_home, tmp_path
):
    with Desk(home := new_home(), **pki.settings()) as desk:
        case, lock_was_free = desk.case_at("verdict_issued"), []
        pki.meddle = lambda request, answer: Response(status=503) if "/tsa/" in request.path else answer
        with pytest.raises(Unavailable, match=r"time-stamp authority at 127\.0\.0\.1:\d+ .*status 503"):
            desk.advance(case, "stamped")
        assert desk.case(case).status == "verdict_issued"

        def take_the_write_lock(request, answer):
            with closing(sqlite3.connect(home / "agricert.sqlite3", timeout=0)) as db:
                lock_was_free.append(False)
                lock_was_free[-1] = bool(db.execute("BEGIN IMMEDIATE"))
            return answer

        pki.meddle = take_the_write_lock
        assert desk.case(desk.advance(case, "stamped")).report.number == 1
        assert set(lock_was_free) == {True}
        pki.meddle, issued = None, desk.queries().report_pdf(1).content
        done = invoked(
            "seal", "renew", 1, copy := tmp_path / "copy.pdf", **settings_of(desk), **pki.variables()
        )
        assert (done.returncode, desk.queries().report_pdf(1).content) == (0, issued)
        assert (
            "no such report"
            in invoked("seal", "renew", 2, tmp_path / "b", **settings_of(desk), **pki.variables()).stderr
        )
    assert validation(issued, pki, SEAL_ENDS + YEAR) == "OK"
    assert signature_kinds(issued) == ["/Sig", "/DocTimeStamp"]
    assert copy.read_bytes().startswith(issued)
    assert signature_kinds(copy.read_bytes()) == ["/Sig", "/DocTimeStamp", "/DocTimeStamp"]
    assert attached(copy, "result.json")["verdict"] == "pass"
    assert is_sealed(copy)


def test_without_an_authority_a_seal_asks_nobody_and_ends_with_its_certificate(pki):
    asked = []
    pki.meddle = lambda request, answer: asked.append(request.path) or answer
    pdf = sealed(pki, with_authority=False)
    assert (signature_kinds(pdf), asked) == (["/Sig"], [])
    seal = PdfFileReader(BytesIO(pdf)).embedded_signatures[0]
    for days, is_trusted in ((-1, True), (1, False)):
        then = ValidationContext([pki.certificate("root")], moment=SEAL_ENDS + timedelta(days))
        assert validate_pdf_signature(seal, then).trusted is is_trusted


def test_a_renewed_copy_outlives_the_first_authority_and_can_be_renewed_again(pki, tmp_path):
    issued, later = sealed(pki), TSA_ENDS + YEAR
    copy = renew(pki, tmp_path, issued, "later-tsa")
    assert validation(issued, pki, later) != "OK"
    assert validation(copy, pki, later) == "OK"
    assert validation(renew(pki, tmp_path, copy, "later-tsa"), pki, later) == "OK"


def test_renewing_gives_a_report_that_had_no_time_stamp_one(pki, tmp_path):
    copy = renew(pki, tmp_path, sealed(pki, with_authority=False))
    assert is_valid_as_of_its_time_stamp(copy, pki.certificate("root"))


def test_the_self_signed_seal_takes_time_stamps_too(pki, tmp_path):
    create_certificate(file := tmp_path / "seal.p12", "測試實驗室")
    stamped = Sealer(file, None, authority(pki)).seal(blank_pdf(), {}, "核發")
    own = PdfFileReader(BytesIO(stamped)).embedded_signatures[0].signer_cert
    assert validation(stamped, pki, datetime.now(UTC) + YEAR, own) == "OK"
    copy = renew(pki, tmp_path, Sealer(file).seal(blank_pdf(), {}, "核發"))
    assert is_valid_as_of_its_time_stamp(copy, pki.certificate("root"), own)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda pdf: pdf.replace(b"595", b"596", 1), "has been altered"),
        (lambda pdf: pdf.replace(b"/DocTimeStamp\n", b"/DocTimeStamp ", 1), "has been altered"),
        (lambda pdf: pdf + pdf[pdf.rindex(b"startxref") :], "has been added"),
        (lambda pdf: blank_pdf(), "has no seal"),
        (lambda pdf: b"a text", "not a PDF"),
        (lambda pdf: b"", "not a PDF"),
    ],
)
def test_only_an_intact_sealed_file_is_renewed(pki, tmp_path, change, cause):
    assert cause in renew(pki, tmp_path, change(sealed(pki)))


def test_renewing_explains_each_mistake(pki, tmp_path):
    assert "revoked" in renew(pki, tmp_path, sealed(pki, "revoked", with_authority=False))
    source, out = tmp_path / "source.pdf", tmp_path / "out.pdf"
    assert "AGRICERT_TIMESTAMP_URL is not set" in invoked("seal", "renew", source, out).stderr
    assert "never replaces" in invoked("seal", "renew", source, source, **pki.variables()).stderr
    assert "nor a file" in invoked("seal", "renew", out, out, **pki.variables()).stderr


@pytest.mark.parametrize("name", ["seal", "signature-only"])
def test_either_signing_usage_alone_is_enough(pki, name):
    assert signature_kinds(sealed(pki, name)) == ["/Sig", "/DocTimeStamp"]


@pytest.mark.parametrize("with_authority", [False, True])
def test_a_certificate_that_is_only_for_encryption_does_not_seal(pki, with_authority):
    with pytest.raises(SealError, match="key usage"):
        sealed(pki, "encryption", with_authority)


def test_a_revoked_certificate_does_not_seal_nor_one_whose_status_cannot_be_had(pki):
    with pytest.raises(SealError, match="revoked"):
        sealed(pki, "revoked")
    pki.meddle = lambda request, answer: Response(status=500) if "/ocsp/" in request.path else answer
    with pytest.raises(SealError, match="cannot be validated"):
        sealed(pki)


def test_each_way_in_which_an_authority_fails_is_named(pki):
    kept = []
    pki.meddle = lambda request, answer: kept.append(answer.data) or answer
    authority(pki).stamp(b"earlier")
    status = tsp.PKIStatusInfo({"status": "rejection", "fail_info": {"bad_alg"}}).dump()
    for meddle, cause in [
        (lambda body: bytes([0x30, len(status)]) + status, r"refused \(rejection, bad_alg\)"),
        (lambda body: kept[0], "answers another request"),
        (lambda body: body[:-1] + bytes([body[-1] ^ 1]), "signature does not match"),
        (lambda body: b"<html>Please sign in</html>", "RFC 3161"),
        (lambda body: body[:200], "RFC 3161"),
        (lambda body: body * 1000, "too long"),
    ]:
        pki.meddle = lambda request, answer, meddle=meddle: Response(meddle(answer.data))
        with pytest.raises(TimestampError, match=cause):
            authority(pki).stamp(b"earlier")
    pki.meddle = None
    for untrusted in (authority(pki, root="stranger"), authority(pki, "seal")):
        with pytest.raises(TimestampError, match="not trusted for time stamps"):
            untrusted.stamp(b"data")


def test_an_authority_gets_its_password_and_no_message_does(pki):
    seen = []
    pki.meddle = lambda request, answer: seen.append(request.authorization.password) or answer
    Authority(pki.url().replace("//", "//lab:se%40cret@"), [pki.certificate("root")]).stamp(b"data")
    assert seen == ["se@cret"]
    with pytest.raises(
        TimestampError, match=r"^the time-stamp authority at 127\.0\.0\.1:\d+ cannot be reached$"
    ):
        Authority(f"http://lab:secret@127.0.0.1:{free_port()}/", []).stamp(b"data")


def test_the_settings_of_an_authority_are_checked_and_the_demo_takes_none(pki, tmp_path):
    with pytest.raises(SetupError, match="AGRICERT_TRUST_ROOTS must be too"):
        Settings.from_environment({"AGRICERT_TIMESTAMP_URL": pki.url()})
    variables = {
        "AGRICERT_TIMESTAMP_URL": "http://lab:secret@tsa.example/tsr/",
        "AGRICERT_TRUST_ROOTS": str(pki.pem()),
    }
    settings = Settings.from_environment(variables)
    assert (settings.timestamp_url[-5:], "secret" in repr(settings).replace(str(tmp_path), "")) == (
        "/tsr/",
        False,
    )
    assert demo_settings(settings).timestamp_url == ""
    (both := tmp_path / "both.pem").write_bytes(pki.pem().read_bytes() + pki.pem("stranger").read_bytes())
    (der := tmp_path / "root.cer").write_bytes(pki.certificate("root").dump())
    assert len(read_roots([both, der])) == 3
    for wrong in (pki.pkcs12(), pki.folder / "root.key"):
        with pytest.raises(SetupError, match="holds no certificate"):
            read_roots([wrong])
