from dataclasses import replace

import pytest

from domain.events import SYSTEM
from domain.roles import Role
from service.accounts import changes
from service.editions import drafts, proposals
from service.files.definitions import example_files
from service.operations.rebuild import rebuild
from tests.support.editions import publish_lenient_edition


@pytest.fixture
def admin(api):
    return api("admin")


def start(admin, origin="example/seeder"):
    return admin.post("/editions/drafts", {"origin": origin}).json


def save(admin, draft, old, new):
    files = {**draft["files"], "definition.yaml": draft["files"]["definition.yaml"].replace(old, new)}
    return admin.put(f"/editions/drafts/{draft['id']}", {"version": draft["version"], "files": files})


def act(admin, draft, name, /, **payload):
    return admin.post(f"/editions/drafts/{draft['id']}/{name}", {"version": draft["version"], **payload})


def test_a_draft_of_any_example_or_edition_is_sound_and_differs_in_nothing(desk, admin):
    publish_lenient_edition(desk)
    names = [each["origin"] for each in admin.get("/editions/origins").json["items"]]
    assert {f"example/{name}" for name in example_files()} | {"example/seeder", "TS23/2023-05"} <= set(names)
    for name in names:
        checked = start(admin, name)["checked"]
        differing = [each["key"] for each in checked["differences"]]
        assert (checked["findings"], differing) == (
            [],
            ["body_size", "bed_size"] if name == "TS11/2023-06" else [],
        ), name
        assert bool(checked["examples"]) is (name != "TS11/lenient")
    assert admin.post("/editions/drafts", {"origin": "example/../seeder"}).status_code == 422


def test_a_draft_with_faults_is_saved_to_the_letter_and_cannot_be_published(desk, admin):
    draft = save(admin, start(admin), "rain.stayed_dry", "rain.dry  \n\n#\t\0").json
    with desk.lab.store.writing() as work:
        rebuild(work.db)
    assert (
        "rain.dry  \n\n#\t\0" in admin.get(f"/editions/drafts/{draft['id']}").json["files"]["definition.yaml"]
    )
    draft = save(admin, draft, "\0", "").json
    assert [each["path"] for each in draft["checked"]["findings"]] == ["criteria.lid.checks.0.holds"]
    assert act(admin, draft, "publish").status_code == 422


def test_nothing_is_done_to_a_draft_that_was_saved_since_it_was_seen(admin):
    seen = start(admin)
    assert save(admin, seen, "<= 10", "<= 10.0").json["version"] == 2
    example = {"criterion": "lid", "name": "n", "outcome": "pass", "dossier": {}}
    answers = [
        save(admin, seen, "<= 10", "<= 12"),
        act(admin, seen, "examples", **example),
        *(act(admin, seen, name) for name in ("publish", "propose", "discard")),
    ]
    assert {(each.status_code, each.json["code"]) for each in answers} == {(409, "version_conflict")}
    assert save(admin, seen, "<= 10", "<= 10.0").json["version"] == 2


@pytest.mark.parametrize(
    "files", [[], {"a/b.yaml": "a"}, {"definition.yaml": 1}, {"a.yaml": "a" * 2_000_001}]
)
def test_files_are_text_under_plain_names(admin, files):
    answer = admin.put(f"/editions/drafts/{start(admin)['id']}", {"version": 1, "files": files})
    assert (answer.status_code, answer.json["errors"][0]["column"]) == (422, "files")


def test_a_published_draft_goes_and_its_text_starts_the_next(admin):
    draft = save(admin, start(admin), "criteria:", "# 依第 3 次修正\ncriteria:").json
    assert act(admin, draft, "publish", effective="2023-06-05").json["effective"] == "2023-06-05"
    assert admin.get("/editions/drafts").json["items"] == []
    again = start(admin, "TS900/1")
    assert again["files"] == draft["files"]
    assert act(admin, again, "publish", effective="2023-06-05").json["code"] == "edition_exists"
    assert act(admin, again, "discard").status_code == 204
    assert [each["summary"] for each in admin.get("/audit/events?limit=500").json["items"]][-5:] == [
        "Started a draft from TS900 1",
        "Saved revision 2 of the draft TS900 1",
        "Published TS900, edition 1",
        "Started a draft from TS900 1",
        "Discarded the draft TS900 1",
    ]


def test_under_the_strict_policy_a_second_administrator_publishes_what_was_proposed(desk, refused):
    lab = replace(desk.lab, settings=replace(desk.lab.settings, strict_separation=True))
    with lab.store.writing() as work:
        second = changes.add_account(work, lab.act(SYSTEM), "second", "管理乙", [Role.ADMIN], None, None)
    author, seen = desk.people["admin"], {"version": 1, "effective": "2023-06-05"}
    draft = drafts.start_draft(lab, author, {"origin": "example/seeder"})
    with refused("second_person_required"):
        drafts.publish_draft(lab, author, draft.id, seen)
    digest = drafts.propose_draft(lab, author, draft.id, seen).digest
    drafts.save_draft(lab, author, draft.id, {"version": 1, "files": {"definition.yaml": "changed"}})
    with refused("second_person_required"):
        proposals.approve(lab, author, digest)
    assert proposals.approve(lab, second, digest).digest == digest


def test_an_officer_drafts_and_proposes_and_only_an_administrator_publishes(api, admin):
    officer = api("officer")
    draft = save(officer, start(officer), "<= 10", "<= 10.0").json
    assert act(officer, draft, "publish", effective="2023-06-05").status_code == 403
    approval = f"/editions/proposals/{act(officer, draft, 'propose').json['digest']}/approve"
    assert [each.post(approval, {}).status_code for each in (officer, admin)] == [403, 201]


def test_an_officer_drops_only_their_own_proposal(api, admin):
    officer = api("officer")
    for proposer, status in ((admin, 409), (officer, 204)):
        digest = act(proposer, start(proposer), "propose").json["digest"]
        assert officer.send("DELETE", f"/editions/proposals/{digest}").status_code == status


def test_an_officer_must_say_so_to_discard_a_colleagues_work(api, admin):
    officer = api("officer")
    own, shared = start(officer), save(admin, start(officer), "<= 10", "<= 10.0").json
    assert act(officer, own, "discard").status_code == 204
    assert shared["saved_by"] in act(officer, shared, "discard").json["detail"]
    assert act(officer, shared, "discard", with_others_work=True).status_code == 204
