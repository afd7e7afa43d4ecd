"""The resolver and the dialler are fakes: nothing here opens a connection."""

import pytest

from domain.rules.problems import InvalidInput
from service.notifications.endpoints import Webhooks
from service.notifications.transport import Transport
from tests.support.desk import NOW
from tests.support.receivers import LOOPBACK

PUBLIC = "93.184.215.14"


def attempt(addresses, url="https://maker.example/hook", allowed=()):
    dialled = []

    def connect(address, _timeout):
        dialled.append(address)
        raise ConnectionRefusedError

    result = Transport(allowed, resolve=lambda *_: addresses, connect=connect).post(url, {}, b"", NOW)
    return result.error, dialled


@pytest.mark.parametrize(
    "address",
    [
        "127.0.0.1",
        "0.0.0.0",
        "10.1.2.3",
        "172.16.0.1",
        "192.168.1.1",
        "169.254.0.7",
        "100.64.0.1",
        "224.0.0.1",
        "::1",
        "::",
        "fe80::1%eth0",
        "fd00::1",
        "fec0::1",
        "::ffff:10.0.0.1",
        "64:ff9b::a00:1",
        "2002:a00:1::",
    ],
)
def test_an_address_that_is_not_public_is_never_dialled(address):
    assert attempt([address]) == ("address_refused", [])
    assert attempt([PUBLIC, address]) == ("address_refused", [])


def test_the_address_that_was_checked_is_the_one_dialled():
    assert attempt([PUBLIC]) == ("connection", [(PUBLIC, 443)])


def test_a_setting_allows_just_its_own_networks_and_only_they_may_be_plain_http():
    assert attempt(["127.0.0.1"], "http://maker.example:81/", LOOPBACK) == ("connection", [("127.0.0.1", 81)])
    assert attempt(["10.0.0.1"], allowed=LOOPBACK) == ("address_refused", [])
    assert attempt([PUBLIC], "http://maker.example/", LOOPBACK) == ("address_refused", [])


@pytest.mark.parametrize(
    "url",
    ["ftp://a.example", "https://", "https://u:p@a.example", "https://a.example:x", "https://a.example/a b"],
)
def test_an_unusable_address_is_refused_when_it_is_given(desk, url):
    with pytest.raises(InvalidInput):
        Webhooks(desk.lab, desk.people["applicant"]).add({"url": url})
