"""TOTP and webhook secrets: unreadable in the database, and what happens when their key is lost."""

import shutil
import sqlite3
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest
from pyotp import TOTP
from sqlalchemy import select

from service.administration.own_account import OwnAccount
from service.app import create_app
from service.store.tables import accounts, endpoints
from tests.accounts.test_signing_in import is_in, sign_in
from tests.support.catalogue import ROOT
from tests.support.clients import Visitor
from tests.support.desk import Desk
from tests.support.processes import invoked
from tests.support.receivers import LOOPBACK, Receiver
from tests.webhooks.test_delivery import deliver, hooks, verified

SEED = "JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP"


def opened(home, **settings):
    """On the real day, since the reference library checks a signature's age."""
    return Desk(home, datetime.now(UTC), webhook_allow=LOOPBACK, **settings)


def turn_on_codes(desk):
    OwnAccount(desk.lab, desk.people["officer"], "").add_second_factor(
        SEED, {"code": TOTP(SEED).at(desk.now)}
    )


def give_code(desk):
    desk.now += timedelta(seconds=30)
    visitor = Visitor(create_app(desk.lab), None, "en")
    return sign_in(visitor).submit({"code": TOTP(SEED).at(desk.now)}), is_in(visitor)


def on_disk(home, *secrets):
    content = b"".join(file.read_bytes() for file in home.glob("*.sqlite3*"))
    return [secret for secret in secrets if secret.removeprefix("whsec_").encode() in content]


@pytest.fixture
def released(tmp_path):
    """The first release's files, and its endpoint's secret as it was stored."""
    shutil.unpack_archive(ROOT / "tests/stored/0.1.0.tar.xz", tmp_path)
    with closing(sqlite3.connect(tmp_path / "home/agricert.sqlite3")) as db, db:
        db.execute("UPDATE accounts SET totp_secret = ? WHERE username = 'officer'", [SEED])
        return tmp_path, db.execute("SELECT secret FROM endpoints").fetchone()[0]


def signs_with(desk, secret):
    with Receiver() as receiver:
        with desk.lab.store.writing() as work:
            work.db.execute(endpoints.update(), {"url": receiver.url, "status": "active"})
        hooks(desk).ping(hooks(desk).endpoints()[0].id)
        deliver(desk)
    return [each["type"] for each in verified(receiver, secret)] == ["ping"]


def test_new_secrets_work_and_are_not_in_the_database(new_home):
    with opened(home := new_home()) as desk:
        turn_on_codes(desk)
        first = hooks(desk).add({"url": "https://maker.example/"})
        secrets = first["secret"], hooks(desk).rotate(first["id"])["secret"]
        assert on_disk(home, SEED, *secrets) == []
        assert all(signs_with(desk, secret) for secret in secrets)
        assert give_code(desk)[1]


def test_the_first_start_encrypts_what_the_first_release_stored(released):
    folder, secret = released
    assert on_disk(folder / "home", SEED, secret) == [SEED, secret]
    with opened(folder / "home") as desk:
        assert on_disk(folder / "home", SEED, secret) == []
        assert signs_with(desk, secret)
        assert give_code(desk)[1]


def test_a_node_without_the_key_leaves_old_secrets_as_they_are(released):
    (home := released[0] / "home").joinpath("session.key").unlink()
    assert (invoked("user", "list", AGRICERT_HOME=home).returncode, on_disk(home, SEED)) == (0, [SEED])


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_an_old_backup_is_restored_encrypted(released, new_home, database_url):
    (folder, secret), home = released, new_home()
    done = invoked(
        "restore", folder / "backup.zip", AGRICERT_HOME=home, AGRICERT_DATABASE_URL=database_url or ""
    )
    assert (done.returncode, on_disk(home, secret)) == (0, [])
    with opened(home, database_url=database_url) as desk:
        with desk.lab.store.reading() as work:
            assert secret[6:] not in work.db.scalar(select(endpoints.c.secret))
        assert signs_with(desk, secret)


def test_after_the_key_is_replaced_the_cause_is_named_and_an_administrator_lets_the_person_in(desk):
    turn_on_codes(desk)
    (desk.lab.settings.home / "session.key").write_text("another key")
    page, got_in = give_code(desk)
    assert (page.status, got_in, "session.key" in page.text) == (401, False, True)
    account = Visitor(app := create_app(desk.lab), "admin", "en").open("/accounts/of/officer")
    assert "session.key" in account.text
    account.press("Turn off two-step sign-in")
    assert is_in(Visitor(app, "officer", "en"))
    with desk.lab.store.reading() as work:
        assert set(work.db.scalars(select(accounts.c.totp_secret))) == {None}


def test_after_the_key_is_replaced_notices_wait_until_the_maker_rotates_the_secret(new_home):
    with opened(home := new_home()) as desk, Receiver() as receiver:
        hooks(desk).ping(endpoint := hooks(desk).add({"url": receiver.url})["id"])
        (home / "session.key").write_text("another key")
        assert ([row.status for row in deliver(desk)], receiver.requests) == (["pending"], [])
        page = Visitor(create_app(desk.lab), "applicant", "en").open("/webhooks")
        assert "The signing secret can no longer be read" in page.text
        secret = hooks(desk).rotate(endpoint)["secret"]
        deliver(desk, timedelta(seconds=5))
    assert len(verified(receiver, secret)) == 1
