"""The demo's settings, official text, waiting request and unfiled application."""

from collections.abc import Mapping
from contextlib import suppress

from domain.refusals import Refusal
from service.accounts.people import Person
from service.administration import account_requests
from service.administration.settings import change_settings
from service.applications.drafts import Applications
from service.cases.queries import standards_in_force
from service.demo.cast import PASSWORD, SECOND_MAKER
from service.editions.official_text import give_official_text
from service.laboratory import Laboratory

_SETTINGS = {
    "issuer_address": "示範縣範例鄉試驗路 100 號",
    "issuer_contact": "示範承辦員",
    "issuer_phone": "00-0000-0000",
    "issuer_email": "lab@demo.example",
    "signer": "主任　示範主任",
    "payment_details": "示範銀行 0000-000-000000，戶名：示範農機性能測定實驗室（虛構，請勿匯款）",
    "fees": [{"standard": code, "fee": 30_000} for code in ("TS11", "TS23", "TS31", "TS101", "TS118")],
}
_OFFICIAL_TEXT = """\
以下為示範用的虛構條文，並非公告原文。
(一) 示範條文可分為多個層次：
1. 第二層以阿拉伯數字編號。
(1) 第三層再加上括號。
(二) 各層的縮排依條次自動決定。
# 示範用的規格範圍
(一) 另起一章時，報告其後各章的編號會順延。"""


def set_up_the_office(lab: Laboratory, admin: Person) -> None:
    # A resumed fill has already set these, and the commands refuse to repeat them.
    with suppress(Refusal):
        change_settings(lab, admin, _SETTINGS)
    with suppress(Refusal):
        edition = standards_in_force(lab)["TS31"].edition
        give_official_text(lab, admin, "TS31", edition, {"official_text": _OFFICIAL_TEXT})


def leave_work_for_the_office(lab: Laboratory, cast: Mapping[str, Person]) -> None:
    if not account_requests.waiting_requests(lab, cast["officer"]) and account_requests.takes_requests(lab):
        asked = {name: value for name, value in vars(SECOND_MAKER).items() if name != "brand"}
        who = {"contact": "範例乙機械廠窗口", "phone": "00-0000-0002", "email": "second@demo.example"}
        secret = account_requests.ask_for_account(lab, asked | who, "demo")
        account_requests.confirm_request(lab, secret or "", {"password": PASSWORD, "again": PASSWORD})
    if not (own := Applications(lab, cast["applicant"])).drafts():
        own.save(own.start({"standard": "TS118"}).id, {"model": "RM-90"})
