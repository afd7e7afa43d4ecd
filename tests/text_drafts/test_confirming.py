"""Nothing that was guessed from a text takes effect until a person has checked it."""

from base64 import b64encode
from io import BytesIO

import pytest

from service.editions import drafts
from service.editions.draft_files import DEFINITION, check_texts
from tests.support.text_drafts import SPLITTER, WASHER, confirmed, new_draft

FROM_TEXT = "/standards/drafts/from-text"


def edited(desk, draft, old, new):
    assert old in draft.files[DEFINITION]
    files = {**draft.files, DEFINITION: draft.files[DEFINITION].replace(old, new)}
    return drafts.save_draft(
        desk.lab, desk.people["officer"], draft.id, {"version": draft.version, "files": files}
    )


def states(api, draft):
    return [each["state"] for each in api().get(f"/editions/drafts/{draft.id}/clauses").json["clauses"]]


def propose(api, draft):
    return api().post(f"/editions/drafts/{draft.id}/propose", {"version": draft.version})


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_a_text_is_confirmed_clause_by_clause_and_then_proposed(api, desk):
    made = api().post("/editions/drafts/from-text", {"text": WASHER})
    assert (made.status_code, made.json["title"]) == (201, "TS902 2022-06")
    path, (first, *rest) = f"/editions/drafts/{made.json['id']}", made.json["clauses"]
    assert first["number"] == "五(一)1"
    assert "百分之九十" in "".join(each["words"] for each in first["marked"] if each["mark"] == "limit")
    assert [each["by_inspection"] for each in made.json["clauses"]] == [False, False, False, True, True]

    api().post(f"{path}/clauses/confirm", {"version": 1, "clauses": [each["name"] for each in rest]})
    version = api().get(path).json["version"]
    for who, step in (("officer", "propose"), ("admin", "publish")):
        refused = api(who).post(f"{path}/{step}", {"version": version})
        assert (refused.status_code, refused.json["detail"]) == (
            409,
            "Confirm or change these clauses first: 五(一)1",
        )

    done = (
        api("colleague")
        .post(f"{path}/clauses/confirm", {"version": version, "clauses": [first["name"]]})
        .json
    )
    assert (done["unchecked"], [each["confirmed_by"] for each in done["clauses"][:2]]) == (
        None,
        ["承辦乙", "承辦甲"],
    )
    assert api().post(f"{path}/propose", {"version": done["version"]}).status_code == 201
    logged = api("auditor").get("/audit/events?type=clauses_confirmed").json["items"]
    assert sorted(len(each["details"]["clauses"]) for each in logged) == [1, 4]


def test_confirming_a_clause_keeps_its_examples_and_no_others(desk):
    draft = confirmed(desk, new_draft(desk, SPLITTER), "clause3")
    kept = [(each.criterion, each.expected, each.agrees) for each in check_texts(draft.files).examples]
    assert sorted(kept) == [("clause3", "fail", True), ("clause3", "pass", True), ("clause3", "pass", True)]


def test_a_changed_limit_counts_as_checked_and_a_new_label_does_not(api, desk):
    draft = edited(desk, new_draft(desk, SPLITTER), "<= 10}", "<= 12}")
    draft = edited(desk, draft, "label: 作業能力\n    clause", "label: 能力\n    clause")
    assert states(api, draft) == ["unconfirmed", "unconfirmed", "changed", "unconfirmed"]


def test_a_check_that_is_rewritten_with_the_same_limit_must_be_confirmed_again(api, desk):
    draft = confirmed(desk, new_draft(desk, SPLITTER), "clause2")
    assert states(api, edited(desk, draft, "holds: mean(", "holds: min("))[1] == "unconfirmed"


def test_removing_a_confirmed_clause_must_be_confirmed_again(api, desk):
    draft = confirmed(desk, new_draft(desk, SPLITTER))
    text = draft.files[DEFINITION]
    draft = edited(desk, draft, text[text.index("  clause4:") :], "")
    draft = drafts.save_draft(
        desk.lab,
        desk.people["officer"],
        draft.id,
        {"version": draft.version, "files": {DEFINITION: draft.files[DEFINITION]}},
    )
    assert states(api, draft)[-1] == "removed"
    assert propose(api, draft).status_code == 409
    assert propose(api, confirmed(desk, draft, "clause4")).status_code == 201


def test_nobody_confirms_what_a_colleague_has_changed_since(api, desk):
    draft = new_draft(desk, SPLITTER)
    edited(desk, draft, "<= 10}", "<= 100}")
    late = api().post(f"/editions/drafts/{draft.id}/clauses/confirm", {"version": 1, "clauses": ["clause3"]})
    assert late.json["code"] == "version_conflict"


def test_an_unknown_clause_confirms_none(api, desk):
    draft = new_draft(desk)
    sent = api().post(
        f"/editions/drafts/{draft.id}/clauses/confirm", {"version": 1, "clauses": ["clause1", "x"]}
    )
    assert (sent.status_code, set(states(api, draft))) == (422, {"unconfirmed"})


def test_a_copy_of_the_draft_must_be_confirmed_too(api, desk):
    draft = new_draft(desk)
    copy = drafts.start_draft(
        desk.lab, desk.people["officer"], {"origin": draft.origin, "files": draft.files}
    )
    assert propose(api, copy).status_code == 409


def test_a_standard_with_no_number_cannot_be_proposed(api, desk):
    draft = confirmed(desk, new_draft(desk, SPLITTER.replace("(TS903)", "")))
    assert "no number" in propose(api, draft).json["detail"]
    assert propose(api, edited(desk, draft, "standard: TS0", "standard: TS903")).status_code == 201


def test_the_same_text_again_gives_the_same_draft(api):
    first = api().post("/editions/drafts/from-text", {"text": WASHER})
    file = {
        "name": "甘藷.txt",
        "content_base64": b64encode(WASHER.replace("\n", "\r\n").encode("cp950")).decode(),
    }
    again = api().post("/editions/drafts/from-text", {"file": file})
    assert (again.status_code, again.json["id"]) == (200, first.json["id"])


def test_the_page_marks_the_words_and_keeps_ticks_on_the_way_to_a_change(visit):
    page = visit().open(FROM_TEXT).submit({"text": WASHER.replace("- 1 -", "\f") + "(五) 不得有<img>銳角。"})
    clause = page.soup.select_one("#clause2")
    marked = {
        kind: "".join(each.text for each in clause.select(f"mark.{kind}")) for kind in ("limit", "condition")
    }
    assert ("95%" in marked["limit"], "5%" in marked["condition"]) == (True, True)
    assert "must be at least 95%" in " ".join(clause.text.split())
    assert "<img>銳角" in page.soup.select_one("#clause6").text
    assert not page.soup.select("input[name=clauses][checked]")

    address = page.response.request.path
    data = {**page.fields(), "clauses": ["clause1", "clause3"], "change": "clause2"}
    assert "clause2" in page.client.post(address, data=data).location
    assert len(visit("reviewer").open(address).soup.select(".state .badge.pass")) == 2


def test_what_is_no_standard_is_refused_and_stays_in_the_form(visit):
    page = visit().open(FROM_TEXT).submit({"text": "親愛的同仁：明天開會。"})
    assert (page.status, page.soup.select_one("textarea").text) == (422, "親愛的同仁：明天開會。")
    assert visit().open(FROM_TEXT).submit().status == 422


def test_one_bad_file_does_not_stop_the_others(visit, desk):
    files = {"a.txt": WASHER.encode(), "empty.txt": b"", "b.pdf": b"%PDF-1.4 cut", "c.txt": SPLITTER.encode()}
    for _ in range(2):
        page = (
            visit().open(FROM_TEXT).submit({"files": [(BytesIO(each), name) for name, each in files.items()]})
        )
        assert [bool(row.select(".fault")) for row in page.soup.select(".file")] == [False, True, True, False]
        assert [bar["value"] for bar in page.soup.select("progress")] == ["0", "1", "2", "3"]
        assert "empty.txt is empty" in page.text
        assert "2 of 4 files have a draft" in page.text
    assert len(drafts.all_drafts(desk.lab, desk.people["officer"])) == 2
