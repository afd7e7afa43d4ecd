import pytest

from service.editions import drafts


@pytest.fixture
def draft(author):
    return author("example/seeder")


@pytest.fixture
def opened(draft, visit):
    officer = visit("officer")
    return lambda path="": officer.open(f"/standards/drafts/{draft.draft.id}/builder{path}")


def test_a_draft_starts_in_the_builder_and_a_blank_one_at_its_heading(visit):
    start = visit("officer").open("/standards/drafts/new")
    page = start.submit({"origin": "TS11/2023-06"})
    assert "Top speed for each load must not exceed 20 km/h" in page.text
    assert "top_speed_kmh" not in page.text
    assert page.soup.find("a", string="YAML")
    assert start.submit({"origin": "blank"}).fields()["standard"] == "TS0"


def test_a_fault_stands_beside_its_field_and_all_that_was_typed_is_kept(draft, opened):
    typed = {
        "label": "<b>均勻</b>",
        "checks.0:limit": "十",
        "new.check:kind": "limit",
        "new.check:new_reading": "深度",
    }
    page = opened("/criteria/evenness").submit(typed)
    assert (page.status, draft.diff) == (422, [])
    assert {name: page.fields()[name] for name in typed} == typed
    assert "is not a number" in page.soup.find(id="checks.0:limit-fault").text
    assert page.soup.find(id="new.check:sign-fault").find_parent("details").has_attr("open")


def test_a_changed_limit_shows_the_examples_that_it_leaves_behind(opened):
    page = opened("/criteria/evenness").submit({"checks.0:limit": "12"})
    assert "Evenness" in page.soup.select_one("#stale").text
    assert page.client.get(page.soup.select_one("#stale a")["href"]).status_code == 200


def test_a_colleagues_save_clashes_only_if_it_is_in_the_same_part(draft, opened):
    first, second = opened("/criteria/evenness"), opened("/criteria/lid")
    draft.amend("evenness", limit="11")
    assert "Saved." in second.submit({"label": "防水"}).text
    page = first.submit({"checks.0:limit": "12"})
    assert (page.status, page.fields()["checks.0:limit"]) == (409, "12")
    assert "<= 11" in draft.text
    page.submit()
    assert ("<= 12" in draft.text, "防水" in draft.text) == (True, True)


def test_removing_a_used_column_names_what_uses_it(opened):
    page = opened("/columns/rain.stayed_dry/remove").submit()
    assert (page.status, "remove them first: Rain." in page.text) == (409, True)


def test_a_definition_with_a_fault_is_sent_to_the_yaml_page(draft, opened):
    drafts.save_draft(*draft.who, draft.draft.id, {"version": 1, "files": {"definition.yaml": "a: ["}})
    assert "The forms open once" in opened().text
    assert opened("/criteria/lid").status == 409


@pytest.mark.parametrize(
    "path", ["/criteria/none", "/things/all", "/columns/none.a", "/charts/_new", "/groups/_new/remove"]
)
def test_an_unknown_part_is_not_found(opened, path):
    assert opened(path).status == 404


def test_a_program_reads_changes_moves_and_removes_a_part(draft, api):
    officer, parts = api("officer"), f"/editions/drafts/{draft.draft.id}/parts"
    assert {"part": "columns", "name": "rain.stayed_dry"}.items() <= officer.get(parts).json["items"][
        -5
    ].items()
    [check] = officer.get(f"{parts}/criteria/spacing").json["values"]["checks"]
    assert (check["kind"], check["percent"]) == ("declared", "20")
    saved = officer.post(
        f"{parts}/criteria/spacing", {"version": 1, "checks": [{"id": check["id"], "percent": 12.5}]}
    )
    assert (saved.json["version"], "<= 0.125 * declared.spacing_cm" in draft.text) == (2, True)
    officer.post(f"{parts}/criteria/lid/move", {"version": 2, "position": 1})
    officer.post(f"{parts}/criteria/evenness/remove", {"version": 3})
    assert list(draft.standard.criteria) == ["lid", "spacing"]
    assert (
        officer.post(f"{parts}/criteria/lid", {"version": 4, "lable": "a"}).json["errors"][0]["column"]
        == "lable"
    )
