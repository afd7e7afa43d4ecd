import pytest
from joserfc.jwk import RSAKey

from domain.events import SYSTEM
from service.accounts import changes, directory
from tests.accounts.test_signing_in import is_in
from tests.support.desk import Desk
from tests.support.identity_provider import CLIENT, Provider

OFFICER = {"sub": "42", "email": "A@lab.example", "email_verified": True}


@pytest.fixture
def provider(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with Provider() as running:
        yield running


@pytest.fixture
def desk(new_home, provider):
    with Desk(new_home(), oidc_issuer=provider.issuer, public_url="http://localhost", **CLIENT) as opened:
        with opened.lab.store.writing() as work:
            changes.edit_profile(
                work, opened.lab.act(SYSTEM), directory.account(work.db, "officer"), "承辦甲", "a@lab.example"
            )
        yield opened


@pytest.fixture
def gets_in(visit, provider):
    def attempt(claims, alter=lambda address: address):
        visitor, provider.claims = visit(None), claims
        there = visitor.client.get(
            visitor.open("/login").soup.find("a", string="Single sign-on")["href"]
        ).location
        assert visitor.open(alter(provider.app.test_client().get(there).location)).status in (200, 401)
        return is_in(visitor)

    return attempt


def test_a_verified_address_ties_an_account_once_and_then_only_its_subject_opens_it(gets_in, desk):
    assert gets_in(OFFICER)
    assert gets_in({"sub": "42"})
    assert not gets_in({**OFFICER, "sub": "43"})
    desk.disable("officer")
    assert not gets_in(OFFICER)


def test_an_answer_that_is_not_for_us_or_not_from_the_provider_signs_nobody_in(gets_in, provider):
    wrongs = {
        "email_verified": False,
        "email": "b@lab.example",
        "aud": "x",
        "iss": "x",
        "nonce": "x",
        "exp": 1,
    }
    assert [name for name, value in wrongs.items() if gets_in({**OFFICER, name: value})] == []
    assert not gets_in(OFFICER, lambda address: address.replace("state=", "state=x"))
    provider.signing = RSAKey.generate_key(2048)
    assert not gets_in(OFFICER)
