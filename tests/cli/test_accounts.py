import re
from datetime import UTC, datetime

import pytest

from service.accounts import directory, passwords, tokens
from service.operations.wiring import open_laboratory
from service.settings import Settings
from tests.support.processes import invoked


@pytest.fixture
def home(new_home):
    invoked("init", AGRICERT_HOME=(home := new_home()))
    return home


def output(home, *arguments):
    done = invoked(*arguments, AGRICERT_HOME=home)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def is_accepted(home, token):
    with open_laboratory(Settings(home)).store.reading() as work:
        return tokens.bearer_of(work.db, token, datetime.now(UTC)) is not None


def test_a_listed_token_is_revoked_by_its_id(home):
    token = output(home, "token", "create", "--role", "admin", "--user", "admin")
    token_id, username, role, _ = output(home, "token", "list").split("\t")
    assert (username, role, is_accepted(home, token)) == ("admin", "admin", True)
    output(home, "token", "revoke", token_id)
    assert (output(home, "token", "list"), is_accepted(home, token)) == ("", False)


def test_enabling_an_account_again_revives_none_of_its_tokens(home):
    token = output(home, "token", "create", "--role", "admin", "--user", "admin")
    output(home, "user", "disable", "admin")
    assert output(home, "user", "list") == ""
    output(home, "user", "enable", "admin")
    assert output(home, "user", "list").startswith("admin\t")
    assert not is_accepted(home, token)


def test_a_new_password_replaces_the_old_one(home):
    old, new = (re.search(r"admin is (\S+)", output(home, "user", "password", "admin"))[1] for _ in range(2))
    with open_laboratory(Settings(home)).store.reading() as work:
        stored = directory.account(work.db, "admin").password_hash
    assert (passwords.matches(stored, old), passwords.matches(stored, new)) == (False, True)
