import csv
from datetime import timedelta

import pytest

from service.administration.settings import change_settings
from tests.support.past_reports import SCAN, as_csv, importing, past
from tests.support.samples import APPLICATION

BOTH = pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)


@pytest.fixture
def stranger(desk, api, app):
    """No.1 passed here and No.2 failed; 666 is revoked, 667 superseded by a failure, and 669 that failure."""
    desk.case_at("stamped")
    desk.case_at("stamped", {"braking.empty.left_m": "9"}, model="BAD-1")
    desk.file(model="OPEN-1")
    rows = [
        past(666, 撤銷日期="100/1/1"),
        past(667),
        past(668, 機種="動力噴霧機", 暫行基準="TS7", 廠牌="=臺牌"),
        past(669, 結論="不符合"),
    ]
    importing(desk, as_csv(rows), [SCAN]).run()
    api("director").post(
        "/paper-reports/667/supersede", {"successor": 669, "though_unlike": True, "reason": "重測"}
    )
    return app.test_client()


def found(client, query):
    return [each["number"] for each in client.get("/api/v1/register", query_string=query).json["items"]]


@BOTH
def test_anyone_finds_the_passes_by_kind_brand_model_standard_or_number(stranger, api):
    for words, numbers in {
        "": [668, 667, 666, 1],
        "搬運車": [667, 666, 1],
        "噴霧": [668],
        "台牌": [668],
        "測試牌 ｓｈ１５２型": [1],
        "ts7": [668],
        "No.1": [1],
        "No. 668": [668],
        "第668號": [668],
        "TS 07": [668],
        "BAD": [],
        "OPEN": [],
        "669": [],
        "%": [],
        "舊廠": [],
    }.items():
        assert found(stranger, {"q": words}) == numbers, words
    assert found(stranger, {"status": "revoked"}) == [666]
    asked = stranger.get(
        "/api/v1/register/check?number=2&number=No.668&number=666&number=667&number=669&number=x&number=1"
    )
    assert [tuple(each.values()) for each in asked.json["items"]] == [
        *(
            (2, "unknown"),
            (668, "valid"),
            (666, "revoked"),
            (667, "superseded"),
            (669, "unknown"),
            ("x", "unknown"),
            (1, "valid"),
        )
    ]
    for query, numbers in {"year=99": [668], "year=2023&machine=搬運": [1], "model=old668": [668]}.items():
        assert [
            each["number"] for each in api().get(f"/audit/register?origin=all&{query}").json["items"]
        ] == numbers


def test_companies_and_pdfs_are_public_only_if_the_laboratory_chooses(desk, stranger):
    def everything():
        return "".join(
            stranger.get(path).text
            for path in ("/register", "/register.csv", "/register.json", "/api/v1/register")
        )

    def pdfs():
        return [
            number
            for number in (1, 2, 666, 668, 669)
            if stranger.get(f"/register/{number}/pdf").status_code == 200
        ]

    assert [
        each
        for each in ("舊廠", APPLICATION["company"], APPLICATION["tax_id"], "669", "BAD-1")
        if each in everything()
    ] == []
    assert pdfs() == []
    change_settings(desk.lab, desk.people["admin"], {"public_companies": True, "public_pdfs": True})
    assert (everything().count(APPLICATION["company"]), found(stranger, {"q": "舊廠"})) == (
        4,
        [668, 667, 666],
    )
    assert pdfs() == [1, 668]
    assert list(csv.reader(stranger.get("/register.csv?q=668").text.splitlines()))[1][:4] == [
        "668",
        "有效",
        "動力噴霧機",
        "'=臺牌",
    ]


@BOTH
def test_a_company_and_a_machine_are_found_whatever_their_width_or_case(desk, api, app):
    change_settings(desk.lab, desk.people["admin"], {"public_companies": True})
    importing(
        desk, as_csv([past(1, 申請廠商="臺灣ＡＢ（股）公司", 機種="Power Tiller"), past(2, 申請廠商="A-One")])
    ).run()
    assert [found(app.test_client(), {"q": each}) for each in ("台灣ＡＢ（股）公司", "a-one")] == [[1], [2]]
    assert len(api().get("/audit/register?origin=all&machine=tiller").json["items"]) == 1


def test_the_open_routes_are_limited_for_each_address_and_minute(desk, app):
    client = app.test_client()
    assert {client.get("/register.csv").status_code for _ in range(30)} == {200}
    for path in ("/register", "/apply", "/api/v1/register/check", "/api/v1/audit/proofs/consistency/1"):
        refused = client.get(path)
        assert (refused.status_code, refused.headers["Retry-After"]) == (429, "60")
    assert client.get("/register", environ_base={"REMOTE_ADDR": "192.0.2.9"}).status_code == 200
    desk.now += timedelta(minutes=1)
    assert client.get("/register").status_code == 200
