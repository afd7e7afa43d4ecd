"""Linking an account to a provider's subject, where no verified address does it."""

import re

import pytest

from domain.events import SYSTEM
from projections import trail
from projections.trail import TrailFilter
from service.accounts import changes, directory
from service.administration.accounts import Administration
from service.app import create_app
from tests.accounts.test_signing_in import is_in
from tests.support.clients import Visitor
from tests.support.desk import PASSWORD
from tests.support.identity_provider import with_provider
from tests.support.processes import invoked, settings_of
from tests.support.receivers import mail_server
from tests.webhooks.test_delivery import deliver

# As Microsoft Entra ID sends it: an opaque subject, and an address that it does not vouch for.
ENTRA = {"sub": "AAAAAq7-Zk_3xYw", "email": "a@lab.example"}
LINK = "Link single sign-on"


@pytest.fixture
def desk(desk, provider):
    return with_provider(desk, provider)


@pytest.fixture
def arrives(visit, provider):
    """Whose account single sign-on opens, if any."""

    def attempt(claims=ENTRA):
        provider.follow((visitor := visit(None)).open("/login"), "Single sign-on", claims)
        return visitor.open("/me").soup.select_one("h1 code").text if is_in(visitor) else None

    return attempt


def told(desk, **wanted):
    with desk.lab.store.reading() as work:
        rows = trail.search(work.db, TrailFilter(**wanted), None, 99, newest_first=False).items
    return [(row.type, row.actor, row.details["account"]["name"]) for row in rows]


def link_as_admin(admin, username, subject=ENTRA["sub"]):
    return admin.open(f"/accounts/of/{username}/single-sign-on").submit({"subject": subject})


def test_a_signed_in_person_links_their_own_sign_in_with_their_password(visit, provider, arrives, desk):
    assert arrives() is None
    officer = visit()
    asking = provider.follow(officer.open("/me"), LINK, ENTRA)
    assert ENTRA["email"] in asking.text
    assert (asking.submit({"current": "not-the-password"}).status, arrives()) == (401, None)
    asking.submit({"current": PASSWORD})
    assert (arrives(), arrives({**ENTRA, "sub": ENTRA["sub"].lower()})) == ("officer", None)
    assert told(desk, type="subject_linked") == [("subject_linked", "承辦甲", "承辦甲")]
    officer.open("/me/single-sign-on/remove").submit({"current": PASSWORD})
    assert (arrives(), is_in(officer)) == (None, True)
    assert "Unlinked single sign-on from the account of 承辦甲" in visit("auditor").open("/audit/events").text


def test_only_what_the_provider_answered_in_this_session_can_be_linked(visit, provider, arrives):
    officer = visit()
    asking = provider.follow(officer.open("/me"), LINK, ENTRA)
    assert provider.follow(officer.open("/me"), LINK, {**ENTRA, "aud": "other"}).status == 401
    asking.submit({"current": PASSWORD})
    assert arrives() is None
    assert visit(None).open("/login/oidc/link").response.request.path == "/login"


def test_an_administrator_links_the_identifier_that_the_refused_person_was_shown(
    visit, provider, arrives, desk
):
    provider.announces, claims = {"issuer": f"{provider.issuer}/"}, {**ENTRA, "iss": f"{provider.issuer}/"}
    refusal = provider.follow(visit(None).open("/login"), "Single sign-on", claims)
    admin = visit("admin")
    link_as_admin(admin, "officer", re.search(r"identifier: (\S+)", refusal.text)[1])
    assert arrives(claims) == "officer"
    assert told(desk, type="subject_linked") == [("subject_linked", "管理甲", "承辦甲")]
    assert told(desk, finding="signer_account_opened") == []
    provider.follow((linked := visit(None)).open("/login"), "Single sign-on", claims)
    admin.open("/accounts/of/officer").press("Unlink single sign-on")
    assert (is_in(linked), arrives(claims)) == (False, None)


def test_a_subject_opens_one_account_and_only_an_administrator_links_anothers(visit, provider, arrives):
    admin = visit("admin")
    assert link_as_admin(admin, "officer", "主體").status == 422
    link_as_admin(admin, "officer")
    assert "another account" in link_as_admin(admin, "auditor").text
    assert (
        provider.follow(visit("auditor").open("/me"), LINK, ENTRA).submit({"current": PASSWORD}).status == 422
    )
    assert visit("auditor").open("/accounts/of/officer/single-sign-on").status == 403
    assert arrives() == "officer"


def test_linking_a_signer_is_a_finding_and_the_holder_is_mailed(desk, provider):
    with mail_server() as (mailbox, settings):
        lab = with_provider(desk, provider, **settings).lab
        with lab.store.writing() as work:
            reviewer = directory.account(work.db, "reviewer")
            changes.edit_profile(work, lab.act(SYSTEM), reviewer, reviewer.name, "r@lab.example")
        Administration(lab, desk.people["admin"]).link_subject("reviewer", {"subject": "7"})
        deliver(desk)
    assert told(desk, finding="signer_account_opened") == [("subject_linked", "管理甲", "審核甲")]
    assert [mail["To"] for mail in mailbox] == ["r@lab.example"]


def test_under_strict_separation_a_signer_links_only_their_own(desk, provider, refused):
    lab = with_provider(desk, provider, strict_separation=True).lab
    with refused("second_person_required"):
        Administration(lab, desk.people["admin"]).link_subject("director", {"subject": "7"})
    director = Visitor(create_app(lab), "director", "en")
    provider.follow(director.open("/me"), LINK, ENTRA).submit({"current": PASSWORD})
    assert told(desk, type="subject_linked") == [("subject_linked", "主任甲", "主任甲")]
    assert told(desk, finding="signer_account_opened") == []


def test_the_command_line_links_too(desk, provider, arrives):
    settings = {**settings_of(desk), "AGRICERT_OIDC_CLIENT_ID": "a", "AGRICERT_OIDC_CLIENT_SECRET": "b"}
    assert "not set up" in invoked("user", "link", "director", ENTRA["sub"], **settings).stderr
    invoked("user", "link", "director", ENTRA["sub"], **settings, AGRICERT_OIDC_ISSUER=provider.issuer)
    assert (arrives(), len(told(desk, finding="signer_account_opened"))) == ("director", 1)


def test_someone_with_no_password_cannot_lock_themselves_out(desk, visit, provider, arrives):
    Administration(desk.lab, desk.people["admin"]).add(
        {"username": "new", "name": "新進", "roles": ["officer"]}
    )
    link_as_admin(visit("admin"), "new")
    provider.follow((visitor := visit(None)).open("/login"), "Single sign-on", ENTRA)
    assert visitor.open("/me/single-sign-on/remove").submit({"current": PASSWORD}).status == 401
    assert arrives() == "new"


def test_a_link_made_by_a_verified_address_or_ended_by_a_new_address_is_in_the_trail(desk, arrives):
    assert arrives({**ENTRA, "email_verified": True}) == arrives() == "officer"
    profile = {"name": "承辦甲", "email": "b@lab.example", "roles": ["officer"]}
    Administration(desk.lab, desk.people["admin"]).edit("officer", profile)
    assert (len(told(desk, type="subject_linked")), len(told(desk, type="subject_unlinked"))) == (1, 1)
    assert arrives() is None
