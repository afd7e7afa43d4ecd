"""The menu, the home page and a case's next step."""

from datetime import timedelta

import pytest

from service.letters.messages import send_message
from service.web.menu import MENU
from tests.support.days import book, on_day
from tests.support.desk import ACCOUNTS, STAGES, paper
from tests.support.payloads import PAYLOADS


def labels(page, selector):
    return [each.get_text(strip=True) for each in page.soup.select(selector)]


def trays(visitor):
    """The case numbers under each heading of the home page, in order."""
    return {
        card.h2.contents[0].strip(): [
            link.text.split()[0] for link in card.select(".tray a[href^='/cases/']")
        ]
        for card in visitor.open("/").soup.select("main .card:has(h2)")
    }


@pytest.mark.parametrize(
    ("who", "items"),
    [
        (None, "Apply for a test, Public register, Verify a report"),
        ("applicant", "Home, Cases, Reports, Standards"),
        ("officer", "Home, Cases, Reports, Standards, Manage"),
        ("director", "Home, Cases, Reports, Standards, Audit, Instruments"),
        ("admin", "Home, Cases, Reports, Standards, Audit, Manage"),
    ],
)
def test_the_menu_is_short(visit, who, items):
    assert ", ".join(labels(visit(who).open("/"), "header nav a")) == items


@pytest.mark.parametrize("who", ["applicant", "officer", "reviewer", "director", "auditor", "admin"])
def test_each_page_of_the_menu_is_an_item_or_a_tab_under_one(visit, app, who):
    visitor, reached = visit(who), set()
    for item in visitor.open("/").soup.select("header nav a"):
        page = visitor.open(item["href"])
        assert labels(page, "header nav [aria-current]") == [item.text]
        reached |= {item["href"], *(tab["href"] for tab in page.soup.select(".tabs a"))}
    endpoints = {app.url_map.bind("").match(path)[0] for path in reached}
    assert endpoints == {endpoint for endpoint, _, roles in MENU if set(ACCOUNTS[who][1]) & set(roles)}


def test_a_home_page_holds_only_that_persons_work(visit, desk):
    desk.do(desk.case_at("accepted"), "revise-fee", fee=1000, due_on="112/06/06", reason="r")
    desk.start_run(desk.case_at("sampled"))
    desk.now += timedelta(days=3)
    for who in ("reviewer", "director"):
        page = visit(who).open("/")
        assert ("Nothing is waiting for you." in page.text, "112-00" in page.text) == (True, False)
    desk.case_at("submitted")
    assert trays(visit("reviewer")) == {"Waiting for your review": ["112-003"]}


def test_a_case_is_in_the_tray_of_whoever_must_act(visit, desk):
    case, officer, maker = desk.case_at("accepted"), visit(), visit("applicant")
    assert trays(officer)["Waiting for the maker"] == trays(maker)["Waiting for you"] == ["112-001"]
    desk.do(case, "report-payment", "applicant", paid_on="112/06/01", contract=paper())
    desk.do(case, "offer-units", "applicant", **PAYLOADS["offer-units"])
    assert trays(officer)["Payments to check"] == trays(maker)["Under way"] == ["112-001"]
    assert ("Waiting for the maker" in trays(officer), "Waiting for you" in trays(maker)) == (False, False)
    desk.case_at("registered")
    send_message(desk.lab, desk.people["officer"], case, {"text": "請回電"}, None)
    assert next(iter(trays(maker).items())) == ("Waiting for you", ["112-002"])


def test_the_administrator_sees_what_is_wrong_in_chinese_and_the_rest_folded(visit, desk):
    admin = visit("admin", "zh-TW")
    (desk.lab.settings.home / "seal.p12").unlink(missing_ok=True)
    card = admin.open("/").soup.select_one("#readiness")
    folded = " ".join(each.extract().text for each in card.select("details"))
    assert ("cannot read the sealing certificate" in folded, "資料庫連線正常" in folded) == (True, True)
    assert ("憑證無法讀取" in card.text, "cannot" in card.text, "已就緒" in card.text) == (True, False, False)


def test_a_case_offers_each_step_once_and_its_next_step_first(visit, desk):
    case, visitors = desk.file(), [visit(who) for who in ("applicant", "officer", "reviewer", "director")]
    for stage in STAGES:
        desk.advance(case, stage)
        if stage == "stamped":
            desk.do(case, "request-substitute", **PAYLOADS["request-substitute"])
        for visitor in visitors:
            page = visitor.open(f"/cases/{case}")
            links = [each["href"] for each in page.soup.select(".next a, .links a, .actions a, #days a")]
            assert len(links) == len(set(links)), (stage, links)
            assert len(page.soup.select(".links a")) <= 6, stage
            if step := page.soup.select_one(".next"):
                assert page.soup.select_one("main .card") is step


@pytest.mark.parametrize(
    ("stage", "who", "choices"),
    [
        ("registered", "officer", ["Draw a unit", "Record a draw made on site"]),
        ("submitted", "reviewer", ["Preview the draft report", "Issue the verdict", "Send back"]),
        ("verdict_issued", "director", ["Preview the draft report", "Stamp the report", "Send back"]),
    ],
)
def test_a_decision_shows_both_choices(visit, desk, stage, who, choices):
    assert labels(visit(who).open(f"/cases/{desk.case_at(stage)}"), ".next a") == choices


def test_a_maker_answers_a_test_day_only_until_it_is_over(visit, desk, refused):
    day = book(desk, case := desk.case_at("sampled"), "112/06/05 11:00", "112/06/05 12:00")
    maker, answers = visit("applicant"), "main a[href$=ask], main a[href$=confirm]"
    page = maker.open(maker.open(f"/cases/{case}").soup.select_one(".next a")["href"])
    assert labels(page, answers) == ["Confirm the test day", "Ask for another day"]

    desk.now += timedelta(hours=2)
    maker = visit("applicant")
    assert labels(maker.open(f"/bookings/{day}"), answers) == []
    assert "Nothing is needed from you now" in maker.open(f"/cases/{case}").text
    assert "already past" in maker.open(f"/bookings/{day}/ask").text
    for name, typed in (("ask", {"note": "下週"}), ("confirm", {})):
        with refused("out_of_order", case):
            on_day(desk, day, name, "applicant", **typed)
    assert on_day(desk, day, "confirm").status == "confirmed"


def test_no_page_is_titled_by_a_button_that_saves_or_sends(world):
    for who, path in world.pages():
        if heading := world.visitor(who).open(path).soup.h1:
            assert not heading.text.startswith(("Save", "Send the message", "Send me")), path


def test_a_makers_home_shows_a_report_for_thirty_days(visit, desk):
    desk.case_at("stamped")
    assert trays(visit("applicant"))["Reports issued lately"] == ["112-001"]
    assert "Reports issued lately" not in trays(visit("rival"))
    desk.now += timedelta(days=31)
    assert "Reports issued lately" not in trays(visit("applicant"))


def test_an_unfinished_application_leads_on_and_shows_its_date_as_other_pages_do(visit):
    maker = visit("applicant", "zh-TW")
    draft = maker.open("/applications/new").submit({"standard": "TS11"})
    path = draft.response.request.path
    assert draft.soup.select_one("main .primary")["href"] in (f"{path}/company", f"{path}/model")
    assert "申請日期 民國112年6月5日" in maker.open(f"{path}/check").text


def test_a_list_offers_to_show_everything_only_when_it_is_filtered(visit):
    offers = ["Show everything" in visit().open(f"/audit/register{query}").text for query in ("", "?q=x")]
    assert offers == [False, True]
