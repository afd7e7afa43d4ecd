import pytest
from joserfc.jwk import RSAKey

from service.app import create_app
from tests.accounts.test_signing_in import is_in
from tests.support.clients import Visitor
from tests.support.identity_provider import with_provider

OFFICER = {"sub": "42", "email": "A@lab.example", "email_verified": True}


@pytest.fixture
def desk(desk, provider):
    return with_provider(desk, provider)


@pytest.fixture
def gets_in(visit, provider):
    def attempt(claims, alter=lambda address: address):
        visitor = visit(None)
        assert provider.follow(visitor.open("/login"), "Single sign-on", claims, alter).status in (200, 401)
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


@pytest.mark.parametrize(
    ("claims", "is_taken"),
    [
        ({"aud": ["agricert"]}, True),
        ({"azp": "agricert"}, True),
        ({"azp": "other"}, False),
        ({"aud": "other", "azp": "agricert"}, False),
        ({"aud": [], "azp": "agricert"}, False),
        ({"aud": ["agricert", "other"], "azp": "agricert"}, False),
        ({"sub": ""}, False),
    ],
)
def test_the_audience_and_the_party_are_checked_as_section_3_1_3_7_says(gets_in, claims, is_taken):
    assert gets_in({**OFFICER, **claims}) is is_taken


def test_a_trusted_audience_may_stand_beside_ours_but_not_in_its_place(desk, provider):
    app = create_app(with_provider(desk, provider, oidc_audiences=("other",)).lab)
    both, outcomes = ["agricert", "other"], []
    for claims in ({"aud": both, "azp": "agricert"}, {"aud": both}, {"aud": "other", "azp": "agricert"}):
        visitor = Visitor(app, None, "en")
        provider.follow(visitor.open("/login"), "Single sign-on", {**OFFICER, **claims})
        outcomes.append(is_in(visitor))
    assert outcomes == [True, False, False]


def test_the_address_may_come_from_userinfo_if_that_vouches_for_it_and_names_the_same_subject(
    gets_in, provider
):
    for provider.user_info in (None, {**OFFICER, "sub": "43"}, {"sub": "42", "email": OFFICER["email"]}):
        assert not gets_in({"sub": "42", "email_verified": True})
    provider.user_info = {**OFFICER, "email": "b@lab.example"}
    assert not gets_in({"sub": "42", "email": OFFICER["email"]})
    provider.user_info = OFFICER
    assert gets_in({"sub": "42"})
    provider.user_info = None
    assert gets_in({"sub": "42"})


@pytest.mark.parametrize(
    "announced", [["client_secret_post"], ["client_secret_basic", "client_secret_post"], None]
)
def test_a_provider_may_take_the_secret_only_in_the_form(gets_in, provider, announced):
    provider.takes = ["client_secret_post"]
    provider.announces = {"token_endpoint_auth_methods_supported": announced} if announced else {}
    assert gets_in(OFFICER)
    provider.takes = []
    assert not gets_in(OFFICER)
