"""A maker's request for an account, taken as far as a test needs."""

from service.accounts import account_requests
from service.accounts.account_requests import RequestStatus
from service.administration import account_requests as enrolling
from tests.support.desk import PASSWORD

ASKED = {
    "company": "新進農機有限公司",
    "tax_id": "00000037",
    "address": "測試縣農機路3號",
    "contact": "窗口丙",
    "phone": "049-0000003",
    "email": "new@example.com",
}


def asked_for(lab, **changes):
    """Gives the request's id, and the secret that its mail would hold."""
    asked = ASKED | changes
    enrolling.ask_for_account(lab, asked, "192.0.2.1")
    with lab.store.writing() as work:
        waiting = account_requests.in_status(work.db, RequestStatus.UNCONFIRMED)
        request = [each for each in waiting if each.email == asked["email"]][-1]
        return request.id, account_requests.new_secret(work.db, request.id, lab.clock())


def confirmed_request(lab, **changes):
    request_id, secret = asked_for(lab, **changes)
    enrolling.confirm_request(lab, secret, {"password": PASSWORD, "again": PASSWORD})
    return request_id
