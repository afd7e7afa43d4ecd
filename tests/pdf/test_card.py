import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pkcs11
import pytest
from cryptography.hazmat.primitives import serialization
from pkcs11 import Attribute
from pkcs11.util.ec import decode_ec_private_key
from pkcs11.util.rsa import decode_rsa_private_key
from pkcs11.util.x509 import decode_x509_certificate

from service.operations.checks import checks
from service.reports.pdf import SealError
from service.reports.pdf.card import Card
from service.reports.pdf.seal import Sealer
from service.timestamps import Authority
from tests.support.authority import SEAL_ENDS
from tests.support.desk import Desk
from tests.support.pdfs import is_sealed
from tests.support.processes import invoked, settings_of
from tests.support.programs import program
from tests.support.sealing import blank_pdf, validation

PIN = "648219"
LIBRARIES = ("lib/softhsm/libsofthsm2.so", "lib64/pkcs11/libsofthsm2.so")


@pytest.fixture
def card(pki, tmp_path, monkeypatch):
    """Makes a SoftHSM token that holds each certificate with the key of that name."""
    tool = program("softhsm2-util")
    module = next(file for name in LIBRARIES if (file := Path(tool).resolve().parents[1] / name).exists())
    (tokens := tmp_path / "tokens").mkdir()
    (tmp_path / "softhsm2.conf").write_text(f"directories.tokendir = {tokens}\nlog.level = ERROR\n")
    monkeypatch.setenv("SOFTHSM2_CONF", str(tmp_path / "softhsm2.conf"))

    def make(held, label="card", pin_at_each_use=False):
        start = [tool, "--init-token", "--free", "--label", label, "--pin", PIN, "--so-pin", PIN * 2]
        subprocess.run(start, check=True, capture_output=True)
        library = pkcs11.lib(str(module))
        with library.get_token(token_label=label).open(rw=True, user_pin=PIN) as session:
            for name, key in {**held, "issuer": None}.items():
                own = {Attribute.TOKEN: True, Attribute.LABEL: name, Attribute.ID: name.encode()}
                session.create_object(decode_x509_certificate(pki.certificate(name).dump()) | own)
                if key:
                    form = serialization.Encoding.DER, serialization.PrivateFormat.TraditionalOpenSSL
                    der = pki.keys[key].private_bytes(*form, serialization.NoEncryption())
                    use = {Attribute.SIGN: True, Attribute.SENSITIVE: True, Attribute.EXTRACTABLE: False}
                    use |= {Attribute.PRIVATE: True, Attribute.ALWAYS_AUTHENTICATE: pin_at_each_use}
                    decode = decode_rsa_private_key if key == "rsa" else decode_ec_private_key
                    session.create_object(decode(der) | own | use)
        library.finalize()
        return Card(module, pin=PIN)

    return make


def seal_with(card, authority=None):
    return Sealer(card, None, authority).seal(blank_pdf(), {}, "核發")


@pytest.mark.parametrize(("name", "pin_at_each_use"), [("seal", False), ("rsa", False), ("rsa", True)])
def test_a_card_seals_for_the_long_term_with_its_signing_certificate(card, pki, name, pin_at_each_use):
    held = card({"encryption": "rsa", name: name}, pin_at_each_use=pin_at_each_use)
    pdf = seal_with(held, Authority(pki.url(), [pki.certificate("root")]))
    assert validation(pdf, pki, SEAL_ENDS.replace(year=SEAL_ENDS.year + 1, day=1)) == "OK"


def test_several_stamps_share_one_card(card, tmp_path):
    with ThreadPoolExecutor(4) as pool:
        for pdf in pool.map(seal_with, [card({"seal": "seal"})] * 4):
            (tmp_path / "report.pdf").write_bytes(pdf)
            assert is_sealed(tmp_path / "report.pdf")


def test_an_installation_with_a_card_stamps_and_keeps_no_seal_on_disk(card, new_home, tmp_path):
    held = card({"seal": "seal"})
    with Desk(home := new_home(), pkcs11_module=held.module, pkcs11_pin=PIN) as desk:
        desk.case_at("stamped")
        (report := tmp_path / "report.pdf").write_bytes(desk.queries().report_pdf(1).content)
        assert (is_sealed(report), list(home.glob("*.p12"))) == (True, [])
        assert [each.state for each in checks(desk.lab) if each.name == "seal"] == ["ok"]
        variables = {**settings_of(desk), "AGRICERT_PKCS11_MODULE": held.module, "AGRICERT_PKCS11_PIN": PIN}
        done = invoked("backup", tmp_path / "backup.zip", **variables)
        assert (done.returncode, done.stderr, PIN in repr(desk.lab.settings)) == (0, "", False)


def test_a_wrong_pin_is_tried_once_so_that_the_card_is_not_locked(card):
    right = card({"seal": "seal"})
    wrong = replace(right, pin="000000")
    assert wrong.read().key_id == b"seal"
    with pytest.raises(SealError, match=r"refused AGRICERT_PKCS11_PIN$"):
        seal_with(wrong)
    with pytest.raises(SealError, match="not tried again"):
        seal_with(wrong)
    assert seal_with(right).startswith(b"%PDF")


def test_each_fault_of_a_card_is_named(card, tmp_path):
    held = card({"seal": "stranger", "rsa": None, "encryption": "rsa"})
    (tmp_path / "text.so").write_text("no library")
    for change, cause in [
        ({}, "AGRICERT_PKCS11_LABEL must name one .* 'encryption', 'issuer', 'rsa', 'seal'"),
        ({"label": "seal"}, "not the one that its certificate names"),
        ({"label": "rsa"}, "does not hold one private key"),
        ({"label": "encryption"}, "key usage"),
        ({"token": "another"}, "AGRICERT_PKCS11_TOKEN must name one .* 'card'"),
        ({"module": tmp_path / "text.so"}, "cannot load the PKCS#11 library"),
    ]:
        with pytest.raises(SealError, match=cause):
            seal_with(replace(held, **change))


def test_a_card_that_is_taken_out_and_put_back_needs_no_restart(card, tmp_path):
    held = card({"seal": "seal"})
    (token,) = (tmp_path / "tokens").iterdir()
    token.rename(tmp_path / "pocket")
    with pytest.raises(SealError, match="no card is present"):
        seal_with(held)
    (tmp_path / "pocket").rename(token)
    assert seal_with(held).startswith(b"%PDF")
