import re
from datetime import timedelta

import pytest

from service.administration import account_requests
from service.administration.settings import change_settings
from service.app import create_app
from service.errors import NotFound
from tests.support.clients import Api, Visitor
from tests.support.desk import PASSWORD
from tests.support.enrolling import ASKED, asked_for, confirmed_request

CHOSEN = {"password": PASSWORD, "again": PASSWORD}


def test_the_start_page_is_open_and_lists_each_standard_with_its_machine_and_fee(visit, settle):
    settle(fees=[{"standard": "ts11", "fee": "32,000"}])
    text = visit(None, "zh-TW").open("/apply").text
    assert all(each in text for each in ("TS11 農地搬運車", "TS118", "32,000", "組合圖", "錄案"))


def test_requests_are_off_without_mail_and_when_turned_off(visit, mailing):
    desk, _ = mailing
    assert visit(None).open("/apply/account").status == 403
    stranger = Visitor(create_app(desk.lab), None, "en")
    assert stranger.open("/apply/account").status == 200
    change_settings(desk.lab, desk.people["admin"], {"account_requests": False})
    assert stranger.open("/apply/account").status == 403
    assert "For an account, contact the laboratory" in stranger.open("/apply").text


def test_a_public_number_opens_nothing_until_an_officer_approves_and_the_company_is_told(mailing):
    desk, delivered = mailing
    case, app = desk.file(email="boss@example.com"), create_app(desk.lab)
    delivered()
    stranger, officer = Visitor(app, None, "en"), Api(app, desk.token("officer"))
    sign_in = lambda: stranger.open("/login").submit({"username": ASKED["email"], "password": PASSWORD})  # noqa: E731

    asked = stranger.open("/apply/account").submit(ASKED | {"tax_id": "00000016"})
    assert "/password/" not in asked.response.text
    assert officer.get("/account-requests").json["items"] == []
    mail = delivered()[ASKED["email"]]
    assert ASKED["company"] not in mail
    link = re.search(r"https://lab.example(/\S+)", mail)[1]
    assert "Your address is confirmed" in stranger.open(link).submit(CHOSEN).text
    assert (stranger.open(link).status, sign_in().status) == (404, 401)

    (waiting,) = officer.get("/account-requests").json["items"]
    assert (waiting["cases"][0]["email"], "password_hash" in waiting) == ("boss@example.com", False)
    assert officer.post(f"/account-requests/{waiting['id']}/approve", {}).status_code == 422
    assert (
        officer.post(f"/account-requests/{waiting['id']}/approve", {"checked": "電詢負責人"}).status_code
        == 201
    )
    assert (sign_in().status, stranger.open(f"/cases/{case}").status) == (200, 200)
    told = delivered()
    assert ASKED["email"] in told["boss@example.com"]
    assert "/login" in told[ASKED["email"]]


def test_a_declined_request_makes_no_account_and_says_why(mailing):
    desk, delivered = mailing
    request_id = confirmed_request(desk.lab)
    account_requests.decline_request(desk.lab, desk.people["officer"], request_id, {"reason": "查無此人"})
    assert "查無此人" in delivered()[ASKED["email"]]
    with pytest.raises(NotFound):
        account_requests.approve_request(desk.lab, desk.people["officer"], request_id, {"checked": "x"})


def test_a_link_lasts_a_day_and_an_address_has_one_request(mailing, refused):
    desk, _ = mailing
    confirmed_request(desk.lab)
    with refused("name_taken"):
        confirmed_request(desk.lab)
    secret = asked_for(desk.lab, email="late@example.com")[1]
    desk.now += timedelta(hours=24)
    with pytest.raises(NotFound):
        account_requests.confirm_request(desk.lab, secret, CHOSEN)


@pytest.mark.parametrize(("email", "allowed"), [("same@example.com", 3), ("n{}@example.com", 10)])
def test_requests_are_limited_by_mailbox_and_by_address(mailing, refused, email, allowed):
    desk, _ = mailing
    for number in range(allowed):
        asked_for(desk.lab, email=email.format(number))
    with refused("too_many_attempts"):
        asked_for(desk.lab, email=email.format("last"))


def test_accounts_have_an_api_that_gives_no_secret(api, visit):
    admin = api("admin")
    added = admin.post("/accounts", {"username": "New", "name": "承辦丙", "roles": ["officer"]}).json
    assert (
        visit(None).open(added["password_link"].removeprefix("https://lab.example")).submit(CHOSEN).status
        == 200
    )
    edited = admin.put("/accounts/new", {"name": "承辦丙", "roles": ["officer", "reviewer"]}).json
    assert (edited["roles"], edited["has_password"]) == (["officer", "reviewer"], True)
    assert admin.post("/accounts/new/disable", {}).json["active"] is False
    assert "argon2" not in admin.get("/accounts").text
    assert admin.post("/accounts/admin/disable", {}).json["code"] == "account_refused"
