"""Against aiosmtpd. RFC 5321 says which replies are lasting, and RFC 4954 which of those to AUTH."""

from pathlib import Path
from urllib.parse import quote

import pytest
from aiosmtpd.smtp import AuthResult

from service.notifications.mail import send_mail, try_server
from service.settings import Settings
from service.wording.notices import ERRORS
from tests.support.certificates import Authority
from tests.support.desk import NOW, Desk
from tests.support.receivers import mail_server
from tests.webhooks.test_delivery import deliver

ENCODED = "=?utf-8?q?A=0D=0AReply-To:_x@other.example?="
HEADERS = {"From", "To", "Subject", "Date", "Message-ID", "Auto-Submitted", "MIME-Version"} | {
    "Content-Type",
    "Content-Transfer-Encoding",
}
pytestmark = pytest.mark.filterwarnings("ignore:Session.login_data")


def send(settings, start="smtp://", to="maker@maker.example", subject="主旨", **more):
    url = settings["smtp_url"].replace("smtp://", start)
    given = {"public_url": "https://lab.example", **settings, "smtp_url": url, **more}
    result = send_mail(Settings(Path(), **given), to, "msg_1", subject, "內文", NOW)
    assert result.error in {"", *ERRORS}
    return result.error, result.is_final


@pytest.fixture
def tls(tmp_path, monkeypatch):
    authority = Authority(tmp_path)
    monkeypatch.setenv("SSL_CERT_FILE", str(authority.file))
    return authority.server()


def test_a_brand_written_as_an_encoded_word_is_taken_and_stays_text(new_home):
    with mail_server() as (mailbox, settings), Desk(new_home(), **settings) as desk:
        desk.file(email="maker@maker.example", brand=ENCODED)
        assert [row.status for row in deliver(desk)] == ["delivered"]
    (mail,) = mailbox
    assert set(mail.keys()) == HEADERS
    assert ENCODED in mail["Subject"]
    assert ENCODED in mail.get_content()


def test_no_other_header_can_be_added_to_either():
    subject, address = f"{'長' * 80} {ENCODED} end", "=?utf-8?q?a=0D=0AX-Added=3A_b?=@maker.example"
    with mail_server() as (mailbox, settings):
        assert send(settings, subject=subject, issuer_name="某某實驗室") == ("", False)
        assert send(settings, to=address, issuer_name=ENCODED) == ("", False)
    assert [set(mail.keys()) for mail in mailbox] == [HEADERS] * 2
    assert (mailbox[0]["Subject"], mailbox[0]["From"]) == (subject, "某某實驗室 <lab@lab.example>")


def test_ehlo_gives_the_host_of_the_public_address():
    names = {
        "https://lab.example:8443/agricert": "lab.example",
        "https://bücher.example": "xn--bcher-kva.example",
        "http://192.0.2.1": "[192.0.2.1]",
        "http://[2001:db8::1]": "[IPv6:2001:db8::1]",
    }
    with mail_server() as (mailbox, settings):
        greetings = {url: send(settings, public_url=url) and mailbox.greeted_as for url in names}
    assert greetings == names


def test_a_server_that_is_down_is_tried_again_and_a_tls_fault_is_not(tmp_path, tls):
    with mail_server() as (mailbox, settings):
        assert [send(settings, start) for start in ("smtps://", "smtp+tls://")] == [("tls", True)] * 2
    assert (send(settings), mailbox) == (("connection", False), [])
    with mail_server(tls_context=Authority(tmp_path, "stranger").server()) as (_, settings):
        assert send(settings, "smtp+tls://") == ("certificate", True)
    with mail_server(ssl_context=tls) as (_, settings):
        assert send(settings, "smtps://") == ("", False)
    with mail_server(tls_context=tls, require_starttls=True) as (_, settings):
        assert send(settings) == ("mail_needs_more", True)


def test_a_wrong_password_is_named_and_not_tried_again(tls, caplog):
    def check(_server, _session, _envelope, _mechanism, given):
        if given.login == b"busy":
            return AuthResult(success=False, handled=False, message="454 4.7.0 Try later")
        return AuthResult(success=given.password.decode() in ("right", "密碼"), handled=False)

    with mail_server(tls_context=tls, authenticator=check, auth_required=True) as (mailbox, settings):
        for password in ("right", "密碼"):
            assert send(settings, f"smtp+tls://lab:{quote(password)}@") == ("", False)
        for password in ("mistyped", "錯"):
            assert send(settings, f"smtp+tls://lab:{quote(password)}@") == ("mail_password", True)
        urls = [settings["smtp_url"].replace("://", f"+tls://lab:{each}@") for each in ("right", "mistyped")]
        assert [try_server(Settings(Path(), smtp_url=url)).code for url in urls] == [250, 535]
        assert send(settings, "smtp+tls://busy:right@") == ("status", False)
        assert send(settings, "smtp+tls://") == ("mail_needs_more", True)
    with mail_server() as (_, settings):
        assert send(settings, "smtp://lab:right@") == ("mail_takes_no_password", True)
    assert len(mailbox) == 2
    # A password link is in no delivery log, so the operator learns the cause here.
    assert "password" in " ".join(each.getMessage() for each in caplog.records if "service" in each.name)
    assert "mistyped" not in caplog.text


def test_a_message_that_is_refused_for_good_is_not_sent_again():
    with mail_server(data_size_limit=10) as (_, settings):
        assert send(settings) == ("status", True)


def test_a_message_that_was_taken_counts_though_the_goodbye_fails():
    with mail_server() as (mailbox, settings):
        mailbox.farewell = "421 closing"
        assert (send(settings), len(mailbox)) == (("", False), 1)


def test_an_address_in_chinese_needs_a_server_that_takes_it():
    with mail_server(enable_SMTPUTF8=True) as (mailbox, settings):
        assert (send(settings, to="廠商@maker.example"), len(mailbox)) == (("", False), 1)
    with mail_server(enable_SMTPUTF8=False) as (_, settings):
        assert send(settings, to="廠商@maker.example") == ("mailbox", True)
