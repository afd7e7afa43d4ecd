from io import BytesIO

import pytest

from service.editions import drafts
from service.files.documents import parse_yaml
from tests.support.editions import yaml_page

DEFINITION = "file:definition.yaml"
STATED = {"criterion": "spacing", "name": "24.10 cm: <b>too far</b>"}


@pytest.fixture
def admin(visit):
    return visit("admin")


@pytest.fixture
def page(admin):
    return yaml_page(admin, "example/seeder")


def edit(page, old, new, button="Save and check"):
    text = page.fields()[DEFINITION]
    assert old in text
    return page.submit({DEFINITION: text.replace(old, new)}, button)


def stored(desk, name="definition.yaml"):
    return [each.files[name] for each in drafts.all_drafts(desk.lab, desk.people["admin"])]


def outcome(page, criterion="spacing"):
    return page.soup.select_one(f"#criterion-{criterion} .badge")["class"][1]


def filled(page, first="24.10"):
    page = page.submit({"load_from": "seeder-dossier.yaml"}, "Fill in from this file")
    return page.submit({"spacings.0.spacing_cm": first}, "Judge these figures")


@pytest.mark.parametrize(
    "slip", [("rain.stayed_dry", "rain.dry"), ("rain.stayed_dry", "a: b"), ("spacing_cm", "gap_cm")]
)
def test_a_slip_is_saved_and_the_readings_return_when_it_is_mended(desk, page, slip):
    sound = page.fields()[DEFINITION]
    page = edit(filled(page), *slip)
    assert slip[1] in stored(desk)[0]
    assert page.soup.select("#faults .error")
    page = page.submit({DEFINITION: sound})
    assert (page.fields()["spacings.0.spacing_cm"], outcome(page)) == ("24.10", "fail")


@pytest.mark.parametrize("wrong", ["rain.dry", "a: b"])
def test_a_fault_is_shown_with_its_line(page, wrong):
    line = page.fields()[DEFINITION].splitlines().index("      - holds: rain.stayed_dry") + 1
    fault = edit(page, "rain.stayed_dry", wrong).soup.select_one(".by-line li")
    assert (fault.a["data-line"], fault.code.text) == (str(line), f"- holds: {wrong}")


def test_the_tables_follow_the_definition_and_only_the_report_holds_readings(page):
    page = edit(filled(page), "count: 5", "count: 7")
    blank, report = (page.soup.select(f"#{part} table.readings tbody tr") for part in ("blank", "tables"))
    assert [row.get_text(" ").split() for row in blank] == [[str(gap)] for gap in range(1, 8)]
    assert report[0].get_text(" ").split() == ["1", "24.10", "4.1"]


def test_the_author_states_the_outcome_of_an_example(desk, page):
    page = filled(page)
    assert (outcome(page), page.fields()["outcome"]) == ("fail", "")
    page = page.submit(STATED, "Keep as an example")
    assert (page.status, page.fields()["name"], page.fields()["outcome"]) == (422, STATED["name"], "")
    page = page.submit({"outcome": "fail"}, "Keep as an example")
    assert "the definition agrees with it" in page.text
    assert page.fields()["outcome"] == ""
    assert "spacing_cm: 24.10" in stored(desk, "readings-1.yaml")[0]
    page = page.submit({**STATED, "outcome": "pass"}, "Keep as an example")
    assert f"“{STATED['name']}” expects pass but gives fail" in page.text
    assert parse_yaml(stored(desk, "examples.yaml")[0])["examples"]["spacing"][-2:] == [
        {"name": STATED["name"], "from": "readings-1", "outcome": each} for each in ("fail", "pass")
    ]
    assert "This cannot be published yet." in page.submit(button="Compare and publish").text


def test_readings_that_cannot_be_read_are_not_kept(desk, page):
    before = stored(desk, "examples.yaml")
    page = filled(page, "2o").submit({**STATED, "outcome": "incomplete"}, "Keep as an example")
    assert (page.status, page.fields()["spacings.0.spacing_cm"]) == (409, "2o")
    assert stored(desk, "examples.yaml") == before


def test_the_second_to_save_sees_both_texts_and_chooses(desk, page):
    edit(page, "<= 10", "<= 11")
    assert "<= 11" in page.submit().fields()[DEFINITION]
    clash = edit(page, "<= 10", "<= 12").submit()
    assert (clash.status, "<= 12" in clash.fields()[DEFINITION]) == (409, True)
    assert [line.text[-2:] for line in clash.soup.select(".clash .old, .clash .new")] == ["11", "12"]
    assert "<= 11" in stored(desk)[0]
    clash.submit(button="Save mine as a new draft")
    assert sorted("<= 12" in text for text in stored(desk)) == [False, True]
    assert clash.submit(button="Save mine in place of theirs").status == 200
    assert ["<= 12" in text for text in stored(desk)] == [True, True]


def test_typing_outlives_a_draft_that_someone_discarded(desk, admin, page):
    admin.open(page.response.request.path + "/discard").submit()
    page = edit(page, "<= 10", "<= 12")
    assert (page.status, stored(desk)) == (404, [])
    page.submit(button="Save mine as a new draft")
    assert "<= 12" in stored(desk)[0]


def test_the_author_and_the_approver_see_what_differs(desk, admin):
    page = yaml_page(admin, "TS11/2023-06")
    assert "TS11 already has an edition 2023-06" in page.text
    page = edit(page, "edition: 2023-06", "edition: 2023-07")
    page = edit(page, "width_cm <= 152", "width_cm <= 152.0", "Compare and publish")
    assert page.fields()["effective"] == "2023-06-05"
    for each in (page, page.submit(button="Propose for approval")):
        for side, limit in ((".old", "152"), (".new", "152.0")):
            assert [code.text.split()[-1] for code in each.soup.select(f"#differences {side}")] == [limit] * 2
    assert "TS11 2023-07 is published." in page.submit(button="Publish").text
    assert desk.case(desk.file()).edition == "2023-07"


@pytest.mark.parametrize(
    "origin", ["TS11/2023-06", "TS23/2023-05", "TS31/2023-05", "TS101/2023-05", "TS118/2023-05"]
)
def test_every_bundled_form_gives_back_the_readings_that_fill_it(admin, origin):
    page = yaml_page(admin, origin)
    loaded = page.submit(
        {"load_from": page.soup.select_one("[name=load_from] option")["value"]}, "Fill in from this file"
    )
    shown = [each.soup.select_one("#outcome").text for each in (loaded, loaded.submit())]
    assert shown[0] == shown[1]
    assert "pass" in loaded.soup.select_one("#outcome .badge")["class"]


def test_warnings_are_shown_and_stop_nothing(desk, admin, page):
    page, warning = edit(page, "places: 1, formula", "formula"), "0.4 would be printed as 0"
    assert warning in page.text
    upload = (BytesIO(stored(desk)[0].encode()), "seeder.yaml")
    assert warning in admin.open("/standards/new").submit({"definition": upload}).text
    page = page.submit(button="Compare and publish")
    assert warning in page.text
    assert "TS900 1 is published." in page.submit(button="Publish").text
