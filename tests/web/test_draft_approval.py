"""Comments on a draft, the committee's papers, and the list of every standard."""

from io import BytesIO
from zipfile import ZipFile

import pytest
from bs4 import BeautifulSoup

from service.editions import definition_check
from service.editions.committee_papers import committee_odt
from service.operations.rebuild import rebuild
from tests.support.odts import opened_in_libreoffice
from tests.support.past_reports import as_csv, importing
from tests.support.past_reports import own as own_report
from tests.support.waiting import apply_early
from tests.web.test_proposed_examples import amended, stored

SAID = "<b>淋水量</b>未規定"
WIDER = ("build.width_cm <= 152", "build.width_cm <= 160")


def table_of(api, draft):
    return {
        each["point"]: each
        for each in api("reviewer").get(f"/editions/drafts/{draft.id}/amendment").json["items"]
    }


def changed(api, draft):
    return {point: each["remarks"] for point, each in table_of(api, draft).items() if each["is_changed"]}


def test_a_comment_reaches_the_approver_and_outlives_the_draft(desk, visit, api):
    draft, admin = amended(desk, "example/seeder"), visit("admin")
    page = visit("reviewer").open(f"/standards/drafts/{draft.id}/comments")
    for _twice in range(2):
        page.submit({"criterion": "lid", "text": SAID})
    assert stored(desk, draft).version == draft.version
    proposal = (
        visit("officer").open(f"/standards/drafts/{draft.id}/publish").submit(button="Propose for approval")
    )
    page = admin.open(proposal.response.request.path)
    assert (SAID in page.text, "Comments that are not settled: 1" in page.text) == (True, True)
    own = visit("officer").open(f"/standards/drafts/{draft.id}/comments")
    own.client.post(own.soup.select_one(".comment form")["action"], data={**own.fields(), "note": "已補列"})
    page.press("Approve and publish")
    assert admin.open(f"/standards/drafts/{draft.id}/discard").submit().status == 200
    with desk.lab.store.writing() as work:
        rebuild(work.db)
    (kept,) = api("director").get("/standards/TS900/1/comments").json["items"]
    assert (kept["text"], kept["note"], kept["settled_by"]) == (SAID, "已補列", desk.people["officer"].name)
    assert [SAID in visit(who).open("/standards/TS900/1").text for who in ("officer", "applicant")] == [
        True,
        False,
    ]
    assert SAID in visit("auditor").open("/audit/events?type=clause_commented").text


def test_a_comment_stays_when_its_criterion_goes_or_the_draft_is_published_directly(desk, api, visit):
    draft, admin = amended(desk, "example/seeder", examples=""), api("admin")
    path = f"/editions/drafts/{draft.id}"
    made = admin.post(f"{path}/comments", {"criterion": "lid", "text": SAID}).json
    assert (made["number"], made["settled_by"]) == (1, None)
    files = {"definition.yaml": draft.files["definition.yaml"].replace("  lid:", "  cover:")}
    version = admin.put(path, {"version": draft.version, "files": files}).json["version"]
    page = visit("officer").open(f"/standards/drafts/{draft.id}/comments")
    assert SAID in page.text
    refused = page.client.post(
        page.response.request.path, data={**page.fields(), "criterion": "lid", "text": "遲到"}
    )
    assert (refused.status_code, "遲到</textarea>" in refused.text) == (422, True)
    assert [admin.post(f"{path}/comments/{n}/settle", {}).status_code for n in (1, 1, 2)] == [200, 422, 404]
    admin.post(f"{path}/publish", {"version": version})
    assert [each["text"] for each in admin.get("/standards/TS900/1/comments").json["items"]] == [SAID]


def test_a_changed_limit_shows_though_the_words_are_unchanged(desk, api, visit):
    draft = amended(desk, "TS11/2023-06", WIDER)
    assert changed(api, draft) == {
        "criteria.body_size": [
            "The wording is unchanged, but how it is recorded or judged is amended.",
            "The figure 152 becomes 160.",
        ]
    }
    page = visit("officer").open(f"/standards/drafts/{draft.id}/committee")
    assert [each.text for each in page.soup.select(".amendment u")] == ["160", "152"]


def test_the_approver_reads_the_change_in_words_with_its_explanation(desk, api, visit):
    draft = amended(desk, "TS11/2023-06", WIDER, ("edition: 2023-06", "edition: 2023-07"), examples="")
    path, officer = f"/editions/drafts/{draft.id}", api("officer")
    officer.post(f"{path}/amendment", {"explanations": [{"point": "criteria.body_size", "text": "放寬上限"}]})
    digest = officer.post(f"{path}/propose", {"version": draft.version}).json["digest"]
    page = visit("admin").open(f"/standards/proposals/{digest}")
    assert ([each.text for each in page.soup.select(".amendment u")], "放寬上限" in page.text) == (
        ["160", "152"],
        True,
    )


def test_a_change_that_no_sentence_shows_is_not_called_unchanged(desk, api):
    draft = amended(desk, "TS118/2023-05", ("* 3600", "* 360"))
    assert any("The figure 3600 becomes 360." in remarks for remarks in changed(api, draft).values())


def test_points_are_added_deleted_and_renumbered(desk, api):
    draft = amended(desk, "TS11/2023-06", ("\n  view:", "\n  sight:"))
    assert changed(api, draft) == {
        "criteria.view": ["This point is deleted."],
        "criteria.sight": ["This point is added."],
    }
    text = draft.files["definition.yaml"]
    gone = text[text.index("\n  tipping_lift:") : text.index("\n  tipping_hold:")]
    assert list(changed(api, amended(desk, "TS11/2023-06", (gone, ""))).items()) == [
        ("criteria.tipping_lift", ["This point is deleted."]),
        ("criteria.tipping_hold", ["This point is renumbered."]),
    ]


def test_an_explanation_is_not_overwritten_from_a_page_opened_before_it(desk, api, visit):
    draft = amended(desk, "TS11/2023-06", WIDER)
    page = visit("officer").open(f"/standards/drafts/{draft.id}/committee")
    page.submit({"text:criteria.body_size": "放寬"})
    page.submit({"text:scope": "維持"})
    table = table_of(api, draft)
    assert (table["criteria.body_size"]["explanation"], table["scope"]["explanation"]) == ("放寬", "維持")
    unknown = {"explanations": [{"point": "x", "text": "y"}]}
    assert (
        api("officer").post(f"/editions/drafts/{draft.id}/amendment", unknown).json["code"] == "unknown_entry"
    )


@pytest.mark.parametrize("origin", ["TS11/2023-06", "TS31/2023-05", "TS101/2023-05", "example/chain-saw"])
def test_the_papers_hold_no_formula(desk, origin):
    odt = committee_odt(desk.lab, desk.people["reviewer"], amended(desk, origin).id)
    text = BeautifulSoup(ZipFile(BytesIO(odt.content)).read("content.xml").decode()[40:], "html.parser").text
    assert [each for each in ("row.", "machine.", "<=", ">=", "_") if each in text] == []
    assert ("對照表" in text, "五、暫行基準" in text) == (origin.startswith("TS"), True)


def test_the_papers_open_in_libreoffice(desk, api, tmp_path):
    draft = amended(desk, "TS11/2023-06", WIDER)
    reason = {"explanations": [{"point": "criteria.body_size", "text": "放寬<全寬>&上限"}]}
    api("officer").post(f"/editions/drafts/{draft.id}/amendment", reason)
    content = api("officer").get(f"/editions/drafts/{draft.id}/odt").data
    assert b'"underlined">160<' in ZipFile(BytesIO(content)).read("content.xml")
    text = opened_in_libreoffice(tmp_path, {"papers": content})["papers"]
    assert [each for each in ("修正規定", "現行規定", "本點未修正", "放寬<全寬>") if each not in text] == []


def test_every_standard_is_listed_by_what_waits_on_it_and_no_draft_is_compiled(desk, api, visit, monkeypatch):
    cited = ["TS7", "TS900", "TS900", "TS11"]
    importing(desk, as_csv([own_report(n, 暫行基準=code) for n, code in enumerate(cited, 1)])).run()
    amended(desk, "example/seeder")
    proposed, officer = amended(desk, "example/dryer"), api("officer")
    digest = officer.post(f"/editions/drafts/{proposed.id}/propose", {"version": 1}).json["digest"]
    with monkeypatch.context() as patch:
        patch.setattr(definition_check, "standard_from", None)
        items = officer.get("/audit/standards").json["items"]
        page = visit("officer").open("/standards/progress")
        assert visit("officer").open("/standards").status == 200
    assert [(each["standard"], each["stage"], each["past_reports"]) for each in [*items[:4], items[-1]]] == [
        ("TS900", "drafted", 2),
        ("TS7", "not_started", 1),
        ("TS11", "in_force", 1),
        ("TS23", "in_force", 0),
        ("TS901", "awaiting_approval", 0),
    ]
    steps = [each.text for each in page.soup.select("td:last-child a")]
    assert steps[:3] == ["Open the draft", "Draft from the official text", "Draft an amendment"]
    api("admin").post(f"/editions/proposals/{digest}/approve", {})
    assert officer.get("/audit/standards").json["items"][-1]["draft_id"] is None
    assert "TS7" in officer.get("/audit/standards/export").text


def test_waiting_applications_outrank_past_reports(desk, api, visit):
    importing(desk, as_csv([own_report(n, 暫行基準="TS7") for n in (1, 2, 3)])).run()
    for number, code in enumerate(("TS56", "TS56", "")):
        apply_early(desk, standard=code, model=f"A-{number}")
    items = api("auditor").get("/audit/standards?limit=3").json["items"]
    assert [(each["standard"], each["waiting"]) for each in items] == [("TS56", 2), (None, 1), ("TS7", 0)]
    page = visit("officer").open("/standards/progress")
    links = [each["href"] for each in page.soup.select("tbody tr:nth-child(-n+2) a")]
    assert [visit("officer").open(each).status for each in links] == [200] * 4
