"""A register of past reports, and sheets of claims to check against it."""

from service.app import create_app
from tests.support.clients import Api
from tests.support.past_reports import as_csv, importing, past
from tests.support.payloads import as_json

HEADINGS = ("報告編號", "廠牌", "型式", "購買日期")
DAY = "110/01/01"
# Issued on 99/05/12, unless the row says otherwise.
REPORTS = [
    past(1, 廠牌="臺農牌", 型式="TN-100型"),
    past(2, 廠牌="Green Field", 型式="GF 2500"),
    past(3, 廠牌="大地", 型式="ZX-77", 結論="不符合"),
    past(4, 廠牌="金龍農業機械", 型式="KOLI-8800"),
    # One machine with a report in each state.
    past(10, 型式="MANY", 撤銷日期="101/01/01"),
    past(11, 型式="MANY", 撤銷日期="103/01/01"),
    past(12, 型式="MANY", 核發日期="105/01/01"),
    past(13, 型式="MANY", 結論="不符合"),
    past(14, 型式="MANY", 核發日期="107/01/01"),
    past(15, 型式="MANY", 核發日期="107/01/01", 撤銷日期="111/01/01"),
    # No.20 is superseded by No.21.
    past(20, 型式="TWICE"),
    past(21, 型式="TWICE", 核發日期="104/06/01"),
    past(30, 型式="SOON", 核發日期="111/01/01"),
    past(31, 型式="SOON", 結論="不符合"),
    past(40, 廠牌="範甲牌", 型式="EV-152"),
    past(41, 廠牌="範甲牌", 型式="E-5、E-5A"),
    past(42, 廠牌="範甲牌", 型式="K9型農地搬運車"),
]


def auditor_of(desk):
    importing(desk, as_csv(REPORTS)).run()
    app = create_app(desk.lab)
    Api(app, desk.token("director")).post("/paper-reports/20/supersede", {"successor": 21, "reason": "重測"})
    return Api(app, desk.token("auditor"))


def sheet_of(claims):
    """A claim without a day is for `DAY`."""
    return as_csv([dict(zip(HEADINGS, (*claim, DAY), strict=False)) for claim in claims], "utf-8")


def answers(auditor, sheet):
    return auditor.post("/audit/claims", {"file": as_json(sheet)}).json["items"]


def assert_answers(auditor, expected):
    found = dict(zip(expected, answers(auditor, sheet_of(expected)), strict=True))
    assert {claim: (each["answer"], each["number"]) for claim, each in found.items()} == expected
    for each in found.values():
        assert (each["is_valid"], each["is_near"]) == (
            each["answer"] == "valid",
            each["answer"] == "near_match",
        )
