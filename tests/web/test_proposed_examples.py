import pytest

from service.editions import drafts
from service.editions.clause_examples import with_confirmed_examples
from service.editions.clause_review import sound_definition
from service.editions.draft_files import check_texts

STALE = "Remove all that do not agree"


@pytest.fixture
def officer(visit):
    return visit("officer", language="en")


def amended(desk, origin, *changes, examples=None):
    lab, person = desk.lab, desk.people["officer"]
    draft = drafts.start_draft(lab, person, {"origin": origin})
    files = dict(draft.files) if examples is None else {**draft.files, "examples.yaml": examples}
    for old, new in changes:
        assert old in files["definition.yaml"]
        files["definition.yaml"] = files["definition.yaml"].replace(old, new)
    return drafts.save_draft(lab, person, draft.id, {"version": 1, "files": files})


def stored(desk, draft):
    return drafts.one_draft(desk.lab, desk.people["officer"], draft.id)


def listed(api, draft):
    found = api("officer").get(f"/editions/drafts/{draft.id}/examples").json
    return {each["criterion"]: each for each in found["items"]}


def answer(api, draft, **answers):
    path = f"/editions/drafts/{draft.id}/examples/answers"
    return api("officer").post(path, {"version": draft.version, **answers})


def test_an_amended_limit_is_published_in_forms_alone(desk, officer, visit):
    draft = amended(desk, "TS11/2023-06")
    builder = f"/standards/drafts/{draft.id}/builder"
    officer.open(f"{builder}/criteria/body_size").submit({"checks.1:limit": "160"})
    officer.open(f"{builder}/heading/all").submit({"edition": "2023-07"})
    release = f"/standards/drafts/{draft.id}/publish"
    assert "Replace or remove them" in officer.open(release).text
    page = officer.open(f"/standards/drafts/{draft.id}/examples")
    (stale,) = page.soup.select("#clause-body_size .stale")
    assert "152.1 cm Fail A millimetre too wide The draft now gives “Pass”." in " ".join(
        stale.get_text(" ").split()
    )
    assert "160.1 cm Fail" in page.text
    page.submit(button=STALE).submit(button=f"Confirm all {count(page)} proposed examples")
    text = stored(desk, draft).files["examples.yaml"]
    assert text.startswith("# Each example starts")
    assert ("build.width_cm: 152.1" in text, "build.length_cm: 350.1" in text) == (False, True)
    assert "全寬 160.1 cm：不符合" in text
    proposal = officer.open(release).submit(button="Propose for approval").response.request.path
    visit("admin").open(proposal).press("Approve and publish")
    assert desk.case(desk.file()).edition == "2023-07"


def count(page):
    return str(len(page.soup.select("[name=proposed]")))


def test_a_button_confirms_only_its_own_clause(desk, officer):
    draft = amended(desk, "example/seeder", examples="")
    officer.open(f"/standards/drafts/{draft.id}/examples").submit(button="Confirm this clause's examples")
    checked = check_texts(stored(desk, draft).files)
    assert (checked.findings, {each.criterion for each in checked.examples}) == ([], {"spacing"})


def test_a_disputed_example_stops_publishing_until_the_check_is_mended(desk, api):
    draft = amended(desk, "example/seeder", examples="")
    on_the_limit = listed(api, draft)["evenness"]["proposed"][0]
    assert answer(api, draft, dispute=[on_the_limit["key"]]).status_code == 200
    files = stored(desk, draft).files
    assert [str(each.cause)[-28:] for each in check_texts(files).findings] == [" expects fail but gives pass"]
    assert on_the_limit not in listed(api, draft)["evenness"]["proposed"]
    assert (
        with_confirmed_examples(files, sound_definition(draft), ["evenness"])["examples.yaml"].count("fail")
        == 2
    )
    mended = {**files, "definition.yaml": files["definition.yaml"].replace("<= 10", "< 10")}
    assert check_texts(mended).findings == []


def test_an_unknown_key_or_an_old_version_is_refused(desk, api):
    draft = amended(desk, "example/seeder")
    assert answer(api, draft, confirm=["lid:0"]).json["code"] == "unknown_entry"
    assert answer(api, draft, remove=["lid:0"]).status_code == 200
    assert answer(api, draft, remove=["lid:0"]).json["code"] == "version_conflict"


def test_examples_of_a_removed_criterion_or_column_can_be_cleared(desk, officer):
    changes = ("  lid:", "  cover:"), ("stayed_dry", "is_dry")
    draft = amended(desk, "example/seeder", *changes)
    page = officer.open(f"/standards/drafts/{draft.id}/examples")
    assert page.soup.select("#clause-spacing .stale")
    page = page.submit(button="Take out the readings that no longer have a place")
    assert (page.soup.select("#clause-spacing .stale"), "A criterion that was removed" in page.text) == (
        [],
        True,
    )
    page.submit(button=STALE)
    checked = check_texts(stored(desk, draft).files)
    assert (checked.findings, [each.id for each in checked.untried]) == ([], ["cover"])


def test_confirming_a_clause_again_replaces_its_outdated_proposals(desk):
    first = amended(desk, "example/seeder", examples="")
    files = with_confirmed_examples(first.files, sound_definition(first), ["evenness"])
    second = amended(desk, "example/seeder", ("<= 10", "<= 5"), examples=files["examples.yaml"])
    checked = check_texts(with_confirmed_examples(second.files, sound_definition(second), ["evenness"]))
    assert (checked.findings, [each.name.split("（")[0][5:] for each in checked.examples]) == (
        [],
        ["10.1%", "5%", "4.9%", "5.1%"],
    )


@pytest.mark.parametrize("text", ["[", "examples: 3", "dossiers: {a: lost.json}", "examples: {lid: [3, {}]}"])
def test_examples_that_were_mistyped_are_said_to_be_so(desk, officer, text):
    page = officer.open(f"/standards/drafts/{amended(desk, 'example/seeder', examples=text).id}/examples")
    assert (page.status, bool(page.soup.select(".notice.error"))) == (200, True)
