"""The same certificates are taken on every Python. These can fail only from 3.13 on."""

from dataclasses import replace

import pytest

from service.app import create_app
from service.notifications import transport
from tests.support.certificates import Authority
from tests.support.desk import NOW
from tests.support.identity_provider import CLIENT, Provider
from tests.support.receivers import LOOPBACK, Receiver, mail_server
from tests.webhooks.test_mail import send


@pytest.fixture
def accepted(desk, monkeypatch):
    """Whether a webhook, an e-mail and single sign-on each get through to a server with that certificate."""

    def attempt(trusted, tls):
        for name in ("SSL_CERT_FILE", "REQUESTS_CA_BUNDLE"):
            monkeypatch.setenv(name, str(trusted.file))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        transport._tls.cache_clear()
        with Receiver(tls=tls) as receiver, mail_server(tls_context=tls) as (_, mail), Provider(tls) as idp:
            settings = replace(desk.lab.settings, oidc_issuer=idp.issuer, **CLIENT)
            client = create_app(replace(desk.lab, settings=settings)).test_client()
            return [
                not transport.Transport(LOOPBACK).post(receiver.url, {}, b"", NOW).error,
                not send(mail, "smtp+tls://")[0],
                client.get("/login/oidc").status_code == 302,
            ]

    yield attempt
    transport._tls.cache_clear()


def test_an_offices_plain_authority_is_accepted_but_only_for_the_right_host(accepted, tmp_path):
    office = Authority(tmp_path)
    assert accepted(office, office.server()) == [True] * 3
    assert accepted(office, office.server("192.0.2.1")) == [False] * 3


def test_an_intermediate_authority_is_not_enough_without_its_root(accepted, tmp_path):
    branch = Authority(tmp_path, "branch", above=Authority(tmp_path))
    assert accepted(branch, branch.server()) == [False] * 3
