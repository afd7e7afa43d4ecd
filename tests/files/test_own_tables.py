"""An engineer's own table in a case: its mapping, what is passed over, and what was struck out."""

import json
from io import BytesIO

import pytest

from domain.rules.problems import InvalidInput
from service.cases.file_import import preview_import
from service.operations.rebuild import rebuild
from service.store.files import File
from tests.support.desk import OBSERVED
from tests.support.workbooks import Hidden, book, struck, struck_over, told

OWN = "狀態\t左邊 (cm)\t右邊 (cm)\t胎壓\n沒載\t221\t210\t30\n滿載\t178\t182\t32"
MAPPING = {
    "狀態": "braking.load",
    "沒載": "braking.load.empty",
    "滿載": "braking.load.full",
    "左邊 (cm)": "braking.left_m",
    "右邊 (cm)": "braking.right_m",
}
DRAGS = [
    {"load": "empty", "left_m": "2.21", "right_m": "2.1"},
    {"load": "full", "left_m": "1.78", "right_m": "1.82"},
]
CHARGES = ["charge", "distance_km", "emptied"]


def preview(desk, case, **payload):
    return preview_import(desk.lab, desk.people["officer"], case, payload)


def test_a_mapping_is_chosen_on_the_page_previewed_and_recorded(visit, desk):
    case = desk.case_at("sampled")
    file = (BytesIO(OWN.encode()), "我的表.txt")
    asked = visit().open(f"/cases/{case}/import").submit({"file": file})
    words = [each["value"] for each in asked.soup.select("[name=word]")]
    assert set(words) == {*MAPPING, "胎壓"}
    shown = asked.submit({"target": [MAPPING.get(word, "") for word in words]})
    assert "“左邊 (cm)” is read as Left drag" in shown.text
    assert "this column is passed over: 30, 32" in shown.text
    assert "braking" not in desk.case(case).sheets
    shown.submit({"confirm": "1", **OBSERVED})
    assert desk.case(case).entered()["braking"] == DRAGS


def test_a_mapping_changed_after_the_preview_is_previewed_again(visit, desk):
    case = desk.case_at("sampled")
    shown = visit().open(f"/cases/{case}/import").submit({"text": "load\tleft_m\t右邊\nfull\t1\t2"})
    again = shown.submit({"confirm": "1", "target": ["braking.right_m"], **OBSERVED})
    assert ("is read as Right drag" in again.text, "braking" in desk.case(case).sheets) == (True, False)


def test_a_mapping_is_remembered_for_other_cases_and_after_a_rebuild(desk):
    desk.do(desk.case_at("sampled"), "import", text=OWN, mapping=MAPPING, **OBSERVED)
    with desk.lab.store.writing() as work:
        rebuild(work.db)
    other = desk.case_at("sampled", model="SH-200")
    assert "as in an earlier import" in told(preview(desk, other, text=OWN).notes)
    desk.do(other, "import", text=OWN, **OBSERVED)
    assert desk.case(other).entered()["braking"] == DRAGS


@pytest.mark.parametrize(
    ("mapping", "cause"),
    [
        ({"狀態": "braking.lod"}, "“braking.lod” is no column or choice of TS11"),
        (MAPPING | {"右邊 (cm)": "braking.left_m"}, "is given twice"),
        (["狀態"], "must hold named values"),
    ],
)
def test_a_mapping_that_cannot_hold_is_refused(desk, mapping, cause):
    with pytest.raises(InvalidInput) as caught:
        preview(desk, desk.case_at("sampled"), text=OWN, mapping=mapping)
    assert cause in told(caught.value.problems)


def test_the_api_takes_a_mapping_and_lists_the_notes(api, desk):
    answer = api().post(f"/cases/{desk.case_at('sampled')}/import/preview", {"text": OWN, "mapping": MAPPING})
    assert "“221 cm” is read as 2.21 m" in json.dumps(answer.json["notes"], ensure_ascii=False)


@pytest.mark.parametrize(
    "rows",
    [
        [[1, 36.5, "是"], struck(2, 29.8, "是")],
        [[1, 36.5, "是"], Hidden([2, 29.8, "是"])],
        [[1, struck_over("29.8", "36.5"), "是"]],
    ],
)
def test_a_reading_that_is_left_out_and_would_have_failed_is_disclosed_once(desk, refused, rows):
    """No.668's machine is declared to go 36 km on a charge."""
    case = desk.case_at("sampled")
    for more in ([], [[3, 37, "是"]]):
        file = File("紀錄.xlsx", "", book(battery=[CHARGES, *rows, *more]))
        desk.do(case, "import", file=file, **OBSERVED)
    desk.advance(case, "testing")
    (disclosure,) = desk.queries().case(case).review.disclosures
    assert (disclosure.kind, "29.8" in str(disclosure.advisory.message)) == ("left_out", True)


def test_a_reading_that_is_left_out_and_would_have_passed_is_no_disclosure(desk):
    case = desk.case_at("sampled")
    file = File("紀錄.xlsx", "", book(battery=[CHARGES, [1, struck_over("36.0", "36.5"), "是"]]))
    desk.do(case, "import", file=file, **OBSERVED)
    assert list(desk.queries().case(case).review.disclosures) == []


def test_a_file_that_adds_only_a_struck_failure_is_still_kept_and_disclosed(desk):
    case = desk.case_at("testing")
    file = File("紀錄.xlsx", "", book(battery=[CHARGES, struck(2, 29.8, "是")]))
    desk.do(case, "import", file=file, **OBSERVED)
    assert [each.kind for each in desk.queries().case(case).review.disclosures] == ["left_out"]


def test_a_form_says_what_it_converted_and_takes_a_time_on_its_day(visit, desk):
    case, officer = desk.case_at("sampled"), visit()
    saved = officer.open(f"/cases/{case}/sheets/turning").submit({"turning.0.left_m": "251 cm", **OBSERVED})
    assert "“251 cm” is read as 2.51 m" in saved.text
    officer.open(f"/cases/{case}/sheets/run").submit({"run.0.started": "9:00 AM", **OBSERVED})
    assert desk.case(case).entered()["run"] == [{"started": "2023-05-12T09:00:00+08:00"}]
