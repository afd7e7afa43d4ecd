"""The manual's invented standards, from a draft to a sealed report, with no code that names them."""

import json

import pytest

from domain.rules.judging import judge
from domain.rules.problems import InvalidInput
from domain.rules.readers.rows import read_rows
from service.audit.figure_trace import Tracer
from service.audit.what_if import effects_of
from service.errors import NotFound
from service.files.workbooks.writer import write_workbook
from service.proof.bundle_check import check_bundle
from tests.proof.test_bundles import export
from tests.support import pdfs
from tests.support.desk import OBSERVED
from tests.support.editions import yaml_page
from tests.support.invented import case_under, invented
from tests.support.workbooks import read, told

PRINTED = {
    # The moisture falls 3.9 in 5 by least squares, and a tonne keeps 75 / 77.4 of its weight.
    "dryer": ["乾燥速率：0.78%/h", "969", "10列", "範例No.2", "乾燥曲線"],
    # Eight of the sixteen cans are 1 mm off the mean of 10, and the flow is midway between 9.0 and 11.2.
    "sprinkler": ["均勻係數：95.0%", "低四分位均勻度：90.0%", "10.10", "附圖一"],
    "chain-saw": ["級別小型", "須≤98.5dB(A)", "保護帶為1.5dB(A)", "八小時等效振動：依基準先四捨五入再比較"],
}
HIDDEN = ["經過時間", "平均流量"]


@pytest.mark.parametrize("name", PRINTED)
def test_it_reaches_the_pages_the_report_the_what_if_and_the_bundle(desk, visit, tmp_path, name):
    case, standard, officer = case_under(desk, name), invented(name)[0], visit(language="zh-TW")
    version = desk.case(case).version
    for sheet in standard.entered_sheets:
        page = officer.open(f"/cases/{case}/sheets/{sheet.id}")
        assert (page.status, [each for each in HIDDEN if each in page.text]) == (200, [])
        assert len(page.soup.select("figure img")) == len(sheet.pictures)
        assert not page.submit().soup.select("[aria-invalid]")
    assert desk.case(case).version == version, "sent back untouched, a form changes nothing"
    assert officer.client.get(f"/cases/{case}/blank-record").status_code == 200
    auditor = visit("auditor")
    links = [each["href"] for each in auditor.open(f"/cases/{case}/history").soup.select("td a")]
    assert {auditor.open(each).status for each in links[:: 1 + len(links) // 12]} == {200}
    number = desk.case(desk.advance(case, "stamped")).report.number
    (path := tmp_path / "report.pdf").write_bytes(desk.queries().report_pdf(number).content)
    text = pdfs.text_of(path)
    assert [each for each in PRINTED[name] if each not in text] + [
        each for each in HIDDEN if each in text
    ] == []
    assert read(json.dumps(pdfs.attached(path, "dossier.json")), standard, "a.json").rows == invented(name)[1]
    assert [
        (each["was"], each["would_be"]) for each in effects_of(desk.lab, desk.people["auditor"], standard)
    ] == [("pass", "pass")]
    export(desk, case, tmp_path / "case.zip")
    assert check_bundle(tmp_path / "case.zip", [], [])[0].verdicts == 1


@pytest.mark.parametrize("name", PRINTED)
def test_its_workbook_reads_back(name):
    standard, rows = invented(name)
    found = read(write_workbook(standard, rows), standard)
    assert (found.rows, found.notes) == ({sheet: own for sheet, own in rows.items() if sheet != "heat"}, [])


def test_rows_under_decimals_stand_in_order_and_one_number_is_one_row():
    flows = invented("sprinkler")[0].sheets["flows"]
    rows = read_rows(flows, [{"pressure_mpa": each, "rising": "1"} for each in ("10", "0.50", "2")])
    assert [row["pressure_mpa"] for row in rows] == ["0.5", "2", "10"]
    with pytest.raises(InvalidInput) as caught:
        read_rows(flows, [{"pressure_mpa": each, "rising": "1"} for each in ("0.5", "0.50")])
    assert "repeats row 1" in told(caught.value.problems)


def test_rows_that_are_owed_under_free_keys_are_missing_and_have_room_on_the_form(desk, visit):
    standard, rows = invented("dryer")
    assert [gap.path for gap in judge(standard, rows | {"cracks": rows["cracks"][:1]}).missing] == ["cracks"]
    case = case_under(desk, "dryer", without="moisture")
    page = visit().open(f"/cases/{case}/sheets/moisture")
    assert len(page.soup.select("table.grid tbody tr")) == 8
    page.submit({"moisture.7.at": "9:30", "moisture.7.moisture_pct": "25", **OBSERVED})
    assert desk.case(case).entered()["moisture"] == [
        {"at": "2023-05-12T09:30:00+08:00", "moisture_pct": "25"}
    ]


def test_an_average_under_a_table_of_varieties_is_no_variety():
    found = read("品種,胴裂增加率\n甲,3\n乙,4\n平均,3.5", invented("dryer")[0])
    assert [row["variety"] for row in found.rows["cracks"]] == ["乙", "甲"]


def test_a_variety_that_is_named_but_not_measured_is_still_owed():
    standard, rows = invented("dryer")
    found = read("品種,胴裂增加率\n甲,3\n乙,4\n丙,", standard)
    assert judge(standard, rows | found.rows).verdict == "incomplete"


def test_a_figure_is_traced_through_a_key_that_holds_a_point(desk):
    view = desk.queries().case(case_under(desk, "sprinkler"))
    found = Tracer(view.case, view.standard).trace("flows.0.15.flow")
    assert [each.value for each in found.readings] == ["7.6 L/min", "7.9 L/min"]


@pytest.mark.parametrize("name", PRINTED)
def test_a_draft_of_its_published_edition_opens_with_no_fault_and_judges_its_dossier(desk, visit, name):
    case_under(desk, name)
    admin, code = visit("admin"), invented(name)[0].code
    page = yaml_page(admin, f"{code}/1")
    page = page.submit({"load_from": f"{name}-dossier.yaml"}, "Fill in from this file")
    assert (page.status, page.soup.select("#faults .error")) == (200, [])
    assert {each["class"][1] for each in page.soup.select(".criteria summary .badge")} == {"pass"}


def test_a_class_on_the_machine_sheet_does_not_stand_in_the_way_of_filing_and_is_not_entered(desk, visit):
    case = case_under(desk, "chain-saw")
    page = visit().open("/cases/new?standard=TS903")
    assert (page.status, "machine.0.displacement_ml" in page.fields(), "machine.0.size" in page.fields()) == (
        200,
        True,
        False,
    )
    with pytest.raises(NotFound):
        desk.record(case, "limits", [{"size": "small", "noise_db": "200"}])
