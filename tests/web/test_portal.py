from io import BytesIO

import pytest

from domain.case.application import FIRST_STAGE_DOCUMENTS
from projections.cases import CaseFilter
from service.errors import Forbidden
from tests.support.desk import paper
from tests.support.samples import APPLICATION, recorded


def follow(visitor, page):
    return visitor.open(page.soup.select_one(".next a")["href"])


def test_a_maker_files_amends_and_follows_its_case(visit, desk):
    maker = visit("applicant")
    machine = {f"machine.0.{name}": str(value).lower() for name, value in recorded()["machine"][0].items()}
    papers = {kind: (BytesIO(b"paper"), f"{kind}.pdf") for kind in FIRST_STAGE_DOCUMENTS}
    page = maker.open("/cases/new?standard=TS11").submit({**APPLICATION, **machine, **papers})
    follow(maker, page).submit(
        {f"declared.0.{name}": value for name, value in recorded()["declared"][0].items()}
    )
    (row,) = desk.queries().cases(CaseFilter()).items
    assert "Nothing is needed from you now" in maker.open(f"/cases/{row.id}").text

    desk.do(row.id, "return", reason="型式誤植", due_on="112/06/20")
    assert "Waiting for you 112-001" in maker.open("/").text
    page = maker.open(f"/cases/{row.id}/amend").submit({"model": "SH-153"})
    assert "型式誤植" in page.text
    follow(maker, page).submit()
    desk.do(row.id, "accept", fee=30000, due_on="112/06/20")
    assert "Please pay NT$30,000" in maker.open(f"/cases/{row.id}").text
    assert maker.open("/cases/new?standard=TS31").fields()["company"] == APPLICATION["company"]


def test_a_maker_acts_only_for_its_own_company_and_only_during_intake(visit, desk, refused):
    page = visit("rival").open("/cases/new?standard=TS11").submit(APPLICATION)
    assert (page.status, desk.queries().cases(CaseFilter()).items) == (422, [])
    case = desk.file()
    with refused("invalid_tax_id", case):
        desk.do(case, "amend", by="applicant", **{**APPLICATION, "tax_id": "00000022"})
    with refused("out_of_order", case):
        desk.record(case, "turning", {"left_m": 1}, by="applicant")
    desk.advance(case, "sampled")
    with pytest.raises(Forbidden):
        desk.record(case, "declared", {"payload_kg": 1}, by="applicant", reason="r")
    with pytest.raises(Forbidden):
        desk.do(case, "attach", by="applicant", other=[paper()])


def test_the_laboratorys_notes_to_itself_stay_inside(visit, desk):
    case = desk.case_at("verdict_issued", {"build.axles": 4})
    desk.do(case, "send-back", by="director", reason="內部意見")
    text = "".join(visit("applicant").open(path).text for path in ("/", f"/cases/{case}", "/webhooks"))
    assert ("內部意見" in text, "Fail" in text) == (False, False)


def test_a_secret_is_shown_once(visit):
    maker = visit("applicant")
    secret = (
        maker.open("/webhooks/new").submit({"url": "https://maker.example/a"}).soup.select_one(".secret").text
    )
    assert secret.startswith("whsec_")
    assert (
        "https://maker.example/a" in maker.open("/webhooks").text,
        secret in maker.open("/webhooks").text,
    ) == (True, False)
