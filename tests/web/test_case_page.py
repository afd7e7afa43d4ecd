"""Where a case's page puts things."""

import pytest

from service.cases.actions import ACTIONS
from service.web.case import next_step
from tests.support.desk import STAGES
from tests.support.payloads import PAYLOADS


def card_of(page, label):
    return page.soup.find("a", string=label).find_parent(class_="card").h2.text


def test_an_action_is_on_the_card_that_shows_what_it_changes(visit, desk):
    page = visit().open(f"/cases/{desk.case_at('testing')}")
    expected = {
        "amend": "Application",
        "reassign": "Application",
        "attach": "Documents",
        "correct-serials": "Draw",
        "write-report": "Other actions",
    }
    assert {name: card_of(page, ACTIONS[name].label) for name in expected} == expected


def test_every_action_that_is_open_has_a_link(visit, desk, monkeypatch):
    listed, open_actions = [], next_step.open_actions
    monkeypatch.setattr(
        next_step, "open_actions", lambda *given: listed.append(open_actions(*given)) or listed[-1]
    )
    case, visitors = desk.file(), [visit(who) for who in ("applicant", "officer", "reviewer", "director")]
    for stage in STAGES:
        desk.advance(case, stage)
        for visitor in visitors:
            links = {each["href"] for each in visitor.open(f"/cases/{case}").soup.select("main a")}
            assert {f"/cases/{case}/{each.name}" for each in listed[-1]} - links == set(), stage


def test_the_corrections_are_listed_apart_from_the_other_events(visit, desk):
    case, auditor = desk.case_at("sampled"), visit("auditor")
    assert auditor.open(f"/cases/{case}").soup.select("#corrections") == []
    desk.do(case, "amend", **{**PAYLOADS["amend"], "reason": "型式誤植"})
    (listed,) = auditor.open(f"/cases/{case}").soup.select("#corrections li")
    assert "型式誤植" in listed.text


def test_the_footnote_on_declared_values_stands_only_beside_its_mark(visit, desk):
    page = visit().open(f"/cases/{desk.case_at('submitted')}")
    found = {
        ("†" in each.table.text, "Declared by the maker" in each.text)
        for each in page.soup.select(".criteria details:has(table)")
    }
    assert found == {(True, True), (False, False)}


@pytest.mark.parametrize(("who", "is_shown"), [("officer", True), ("director", True), ("auditor", False)])
def test_no_messages_are_a_card_only_for_someone_who_can_write(visit, desk, who, is_shown):
    page = visit(who).open(f"/cases/{desk.file()}")
    assert (bool(page.soup.select("#messages")), "All messages" in page.text) == (is_shown, False)


def test_an_application_that_lacks_a_document_can_be_returned_but_not_accepted(visit, desk):
    case = desk.file()
    page = visit().open(f"/cases/{case}")
    assert [each.text for each in page.soup.select(".next a")] == ["Attach documents", "Return for amendment"]
    assert "Accept the application" not in page.text
