import pytest

from service.letters.commands import edit_letter
from service.letters.queries import Correspondence

ONWARD = "Save, and open the next step"


def sent(desk, case):
    letters = Correspondence(desk.lab, desk.people["officer"]).letters(case)
    return {each.kind: [one.reference for one in each.sendings] for each in letters if each.sendings}


def registering(visit, desk):
    case = desk.case_at("accepted")
    desk.do(case, "attach", contract=[{"name": "合約.pdf", "content_base64": "eA=="}])
    return case, visit().open(f"/cases/{case}/register")


def test_a_step_sends_its_letter_once_and_opens_the_next_form(visit, desk):
    case, form = registering(visit, desk)
    for _pressed_twice in range(2):
        page = form.submit({"paid_on": "112/06/01", "reference": "測字第1號"}, ONWARD)
        assert page.response.request.path == f"/cases/{case}/draw"
    assert (sent(desk, case).keys(), sent(desk, case)["registration"]) == (
        {"registration", "receipt"},
        ["測字第1號"],
    )


@pytest.mark.parametrize(("reference", "status"), [("", "registered"), ("字" * 121, "accepted")])
def test_no_letter_goes_without_a_sound_reference(visit, desk, reference, status):
    case, form = registering(visit, desk)
    page = form.submit({"paid_on": "112/06/01", "reference": reference})
    assert (desk.case(case).status, sent(desk, case)) == (status, {})
    assert not reference or page.fields()["reference"] == reference


def test_the_covering_letter_is_the_officers_next_step_until_it_is_sent(visit, desk):
    case = desk.case_at("stamped")
    assert not visit("director").open(f"/cases/{case}").soup.select(".next")
    page = visit().open(f"/cases/{case}")
    typed = {**page.fields().to_dict(), "reference": "測字第2號", "send": "1"}
    page.client.post(page.soup.select_one(".next form")["action"], data=typed)
    assert sent(desk, case) == {"report": ["測字第2號"]}
    assert not visit().open(f"/cases/{case}").soup.select(".next")


def test_a_letter_that_was_changed_is_sent_from_its_own_page(visit, desk):
    case, officer = desk.case_at("stamped"), desk.people["officer"]
    letter = Correspondence(desk.lab, officer).letters(case)[-1]
    edit_letter(desk.lab, officer, case, letter.id, {"copies": "農糧署"})
    step = visit().open(f"/cases/{case}").soup.select_one(".next")
    assert (step.form, step.a["href"]) == (None, f"/cases/{case}/letters/{letter.id}")
