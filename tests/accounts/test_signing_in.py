import re
from datetime import timedelta

import pyotp

from domain.events import SYSTEM
from service.accounts import changes, directory
from service.app import create_app
from service.notifications.courier import Courier
from tests.support.clients import Api, Visitor
from tests.support.desk import PASSWORD, Desk
from tests.support.receivers import mail_server

NEW = {"password": "another-password", "again": "another-password"}


def sign_in(visitor, username="officer", password=PASSWORD):
    return visitor.open("/login").submit({"username": username, "password": password})


def is_in(visitor):
    return visitor.open("/me").response.request.path == "/me"


def test_five_wrong_passwords_close_one_name_to_one_address_for_a_quarter_of_an_hour(visit, desk):
    here, elsewhere = visit(None), visit(None)
    elsewhere.client.environ_base["REMOTE_ADDR"] = "192.0.2.7"
    assert [sign_in(here, password="wrong").status for _ in range(6)] == [401] * 5 + [429]
    assert "Try again in 15 minutes" in sign_in(here).text
    assert [sign_in(elsewhere).status, sign_in(visit(None), "reviewer").status] == [200, 200]
    desk.now += timedelta(minutes=15)
    assert sign_in(here).status == 200


def test_a_code_is_asked_for_once_it_is_turned_on_and_each_works_once(visit, desk):
    page = visit().open("/me/code")
    totp = pyotp.TOTP(page.soup.select_one("code").text)
    assert (
        "Two-step sign-in is on" in page.submit({"code": "000000"}).submit({"code": totp.at(desk.now)}).text
    )
    visitor = visit(None)
    asked = sign_in(visitor)
    assert not is_in(visitor)
    assert asked.submit({"code": totp.at(desk.now)}).status == 401
    desk.now += timedelta(seconds=30)
    asked.submit({"code": totp.at(desk.now)})
    assert is_in(visitor)
    asked = sign_in(visit(None))
    assert [asked.submit({"code": "１２３"}).status for _ in range(5)] == [401] * 4 + [429]


def test_a_session_ends_on_the_server_at_sign_out_after_16_hours_and_at_a_new_password(visit, desk):
    leaving, copy, other, changing = visit(), visit(None), visit(), visit()
    copy.client.set_cookie("agricert", leaving.client.get_cookie("agricert").value)
    assert is_in(copy)
    leaving.client.post("/logout", data={"csrf_token": leaving.open("/me/password").fields()["csrf_token"]})
    assert not is_in(copy)
    form = changing.open("/me/password")
    assert "another-password" not in form.submit({"current": "wrong", **NEW}).response.text
    form.submit({"current": PASSWORD, **NEW})
    assert (is_in(changing), is_in(other)) == (True, False)
    desk.now += timedelta(hours=16)
    assert not is_in(changing)


def test_readings_typed_before_the_session_ended_are_not_lost(visit, desk):
    case, officer = desk.case_at("sampled"), visit()
    form = officer.open(f"/cases/{case}/sheets/turning")
    desk.now += timedelta(hours=17)
    held = form.submit({"turning.0.left_m": "2.50", "observed_on": "112/06/05", "place": "試驗場"})
    assert held.status == 401
    sign_in(officer)
    held.submit()
    assert desk.case(case).entered()["turning"] == [{"left_m": "2.50"}]


def test_a_forgotten_password_is_reset_once_by_a_mailed_link_that_is_stored_nowhere(new_home):
    with mail_server() as (mailbox, settings), Desk(new_home(), **settings) as desk:
        with desk.lab.store.writing() as work:
            changes.edit_profile(
                work, desk.lab.act(SYSTEM), directory.account(work.db, "officer"), "承辦甲", "a@lab.example"
            )
        visitor = Visitor(create_app(desk.lab), None, "en")
        answers = {
            visitor.open("/password").submit({"username": name}).text for name in ("officer", "nobody")
        }
        for thread in Courier(desk.lab).dispatch():
            thread.join()
        ((path, secret),) = [
            re.search(r"https://lab.example(/password/(\S+))", mail.get_content()).groups()
            for mail in mailbox
        ]
        assert len(answers) == 1
        assert all(
            secret.encode() not in file.read_bytes() for file in desk.lab.settings.home.glob("*.sqlite3*")
        )
        assert visitor.open(path).submit({**NEW, "again": "something-else"}).status == 422
        visitor.open(path).submit(NEW)
        assert (visitor.open(path).status, is_in(visitor)) == (404, False)
        assert [sign_in(visitor, password=each).status for each in (PASSWORD, NEW["password"])] == [401, 200]


def test_a_token_expires_and_can_be_revoked(visit, app, desk):
    officer = visit()
    short, long = (
        Api(
            app,
            officer.open("/me/tokens")
            .submit({"label": "腳本", "days": days})
            .soup.select_one(".secret")
            .text,
        )
        for days in ("1", "2")
    )
    assert short.get("/cases").status_code == 200
    desk.now += timedelta(1)
    assert [each.get("/cases").status_code for each in (short, long)] == [401, 200]
    visit().open("/me").press("Revoke")
    assert long.get("/cases").status_code == 401
