from datetime import UTC, date, datetime

import pytest

from domain.case.application import FIRST_STAGE_DOCUMENTS, is_tax_id
from service.wording.language import say
from tests.support.desk import paper
from tests.support.samples import APPLICATION, TS11

DUE = {"fee": 30000, "due_on": "112/06/20"}


@pytest.mark.parametrize(
    ("number", "valid"),
    [
        ("00000016", True),  # 4 + 6 = 10
        ("00000011", True),  # 4 + 1 = 5, valid since 2023
        ("00000012", False),
        ("00000074", True),  # 7 × 4 = 28 counts as 1 or 0: 1 + 4 = 5
        ("00000075", True),  # 0 + 5 = 5
        ("00000076", False),
        ("00000000", False),
        ("0000016", False),
        ("0000001A", False),
    ],
)
def test_the_checksum_of_a_unified_business_number(number, valid):
    assert is_tax_id(number) is valid


def test_a_case_is_pinned_to_its_edition_and_numbered_within_the_minguo_year(desk):
    first, second = desk.file(), desk.file(standard="ts-11", tax_id="００００-００１６")
    desk.now = datetime(2023, 12, 31, 16, 0, tzinfo=UTC)  # New Year in Taipei
    assert [desk.case(each).number for each in (first, second, desk.file())] == [
        "112-001",
        "112-002",
        "113-001",
    ]
    assert (desk.case(second).digest, desk.case(second).application.tax_id) == (TS11.digest, "00000016")


def test_a_refused_application_takes_no_number(desk, refused):
    with refused("invalid_tax_id"):
        desk.file(tax_id="00000012")
    with refused("impossible_date"):
        desk.file(applied_on="112/06/06")
    with refused("no_edition_in_force"):
        desk.file(standard="TS999")
    assert desk.case(desk.file()).number == "112-001"


def test_acceptance_needs_six_documents_and_the_declared_values(desk, refused, english):
    case = desk.file(declared={"payload_kg": 600})
    desk.do(case, "attach", **{kind: [paper()] for kind in FIRST_STAGE_DOCUMENTS[:5]})
    with refused("application_incomplete", case) as caught:
        desk.do(case, "accept", **DUE)
    assert say(caught.value.explanation) == "The application still lacks: Catalogue, Declared values."
    desk.do(case, "attach", catalogue=[paper()])
    desk.record(case, "declared", {"payload_kg": 600, "slope_payload_kg": 300, "battery_range_km": 36})
    with refused("impossible_date", case):
        desk.do(case, "accept", fee=1, due_on="112/06/04")
    desk.do(case, "accept", **DUE)
    assert (desk.case(case).status, desk.case(case).fee, desk.case(case).due_on) == (
        "accepted",
        30000,
        date(2023, 6, 20),
    )


def test_a_returned_application_is_amended_and_comes_back(desk, refused):
    case = desk.file()
    desk.do(case, "return", reason="型式誤植", due_on="112/06/20")
    with refused("out_of_order", case):
        desk.do(case, "accept", **DUE)
    desk.do(case, "amend", **{**APPLICATION, "model": "SH-153"})
    assert desk.do(case, "resubmit").status == "filed"
    assert (desk.case(case).application.model, desk.case(case).due_on) == ("SH-153", None)


def test_an_accepted_application_changes_only_with_a_reason(desk, refused):
    case = desk.case_at("accepted")
    with refused("reason_required", case):
        desk.do(case, "amend", **{**APPLICATION, "model": "SH-153"})
    desk.do(case, "revise-fee", fee=20000, due_on="112/07/01", reason="減免")
    assert desk.case(case).fee == 20000


def test_registration_needs_the_contract_and_an_officer_to_lead(desk, refused):
    case = desk.case_at("accepted")
    with refused("contract_missing", case):
        desk.do(case, "register", paid_on="112/06/05", lead="officer")
    with refused("not_an_officer", case):
        desk.do(case, "register", paid_on="112/06/05", lead="auditor", contract=paper())
    desk.do(case, "register", paid_on="112/06/05", lead="officer", contract=paper())
    desk.do(case, "reassign", lead="colleague", reason="調職")
    assert (desk.case(case).status, desk.case(case).lead.name) == ("registered", "承辦乙")
