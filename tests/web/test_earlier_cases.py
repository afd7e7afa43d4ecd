from uuid import UUID

import pytest

from tests.support.samples import APPLICATION, dossier, recorded

NEW = "/cases/new?standard=TS11"


def follow(visitor, words, label):
    return visitor.open(visitor.open(f"{NEW}&q={words}").soup.find("a", string=label)["href"])


@pytest.mark.parametrize("words", ["測試農機", APPLICATION["tax_id"]])
def test_a_known_company_is_found_and_fills_the_form(visit, desk, words):
    desk.file(phone="04-0000000")
    desk.file(company="另一家公司", tax_id="00000022")
    fields = follow(visit(), words, "Use the company's details").fields()
    names = ("company", "tax_id", "address")
    assert [fields[name] for name in (*names, "phone", "model")] == [
        *map(APPLICATION.get, names),
        "04-0000000",
        "",
    ]


def test_a_new_case_takes_the_survey_and_the_ticked_papers_and_no_reading(visit, desk):
    desk.case_at("testing")
    form = follow(visit(), "SH-152", "Start from this case")
    assert "application_form" not in form.fields().getlist("earlier_papers")
    page = form.submit({"model": "SH-153", "earlier_papers": ["registration", "catalogue"]})
    case = desk.case(UUID(page.response.request.path.rpartition("/")[2]))
    assert case.entered() == {name: recorded()[name] for name in ("machine", "declared", "survey")}
    assert [each.file.name for each in case.documents] == ["registration.pdf", "catalogue.pdf"]
    assert (case.application.model, case.draw, case.survey_checked) == ("SH-153", None, None)


def test_values_of_another_kind_of_machine_are_left_behind(desk):
    machine = dossier()["machine"] | {"power": "engine"}
    case = desk.file(earlier=str(desk.case_at("testing")), machine=machine, declared=None)
    (survey,) = desk.case(case).entered()["survey"]
    assert ("battery_model" in survey, survey["height_cm"]) == (False, "106")


def test_nothing_is_taken_from_another_company_or_from_after_the_draw_by_a_maker(api, desk, refused):
    earlier = str(desk.case_at("testing"))
    with refused("invalid_tax_id"):
        desk.file(earlier=earlier, tax_id="00000022")
    body = {**APPLICATION, "standard": "TS11", "earlier": earlier}
    assert api("rival").post("/cases", body | {"tax_id": "00000022"}).json["code"] == "unknown_entry"
    own = api("applicant").post("/cases", body).json["id"]
    assert desk.case(UUID(own)).entered().keys() == {"machine", "declared"}
