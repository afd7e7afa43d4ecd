from datetime import timedelta
from urllib.parse import urlsplit

from tests.accounts.test_signing_in import NEW, is_in, sign_in

NEWCOMER = {"username": "New", "name": "新人", "roles": ["officer"]}


def test_an_administrator_adds_a_person_who_sets_their_own_password(visit, desk):
    admin, newcomer = visit("admin"), visit(None)
    for wrong, cause in (
        ({"username": "officer"}, "is taken"),
        ({"roles": ["applicant"]}, "unified business number"),
    ):
        assert cause in admin.open("/accounts/new").submit({**NEWCOMER, **wrong}).text
    link = urlsplit(admin.open("/accounts/new").submit(NEWCOMER).soup.select_one(".secret").text).path
    assert sign_in(newcomer, "new", "").status == 401
    assert "at least 10" in newcomer.open(link).submit({"password": "short", "again": "short"}).text
    newcomer.open(link).submit(NEW)
    assert "New application" in sign_in(newcomer, "new", NEW["password"]).text
    link = urlsplit(
        admin.open("/accounts/of/new").press("Make a password link").soup.select_one(".secret").text
    ).path
    desk.now += timedelta(3)
    assert newcomer.open(link).status == 404


def test_a_role_change_takes_effect_at_once_and_is_in_the_trail(visit, api):
    officer, token, admin = visit(), api(), visit("admin")
    admin.open("/accounts/of/officer").submit({"roles": ["reviewer"]})
    assert (officer.open("/cases/new").status, token.get("/cases").status_code) == (403, 401)
    assert "Changed the roles of 承辦甲 from Case officer to Reviewer" in admin.open("/audit/events").text


def test_disabling_ends_sessions_and_tokens_and_enabling_revives_neither(visit, api):
    officer, token = visit(), api()
    page = visit("admin").open("/accounts/of/officer").press("Disable")
    assert sign_in(visit(None)).status == 401
    page.press("Enable")
    assert (is_in(officer), token.get("/cases").status_code, sign_in(officer).status) == (False, 401, 200)


def test_an_administrator_cannot_lock_the_installation_out(visit):
    page = visit("admin").open("/accounts/of/admin").submit({"roles": ["auditor"]})
    assert (page.status, "Another administrator" in page.text) == (422, True)
