from io import BytesIO
from types import SimpleNamespace

import pytest
from openpyxl import load_workbook

from domain.rules.judging import judge
from domain.rules.problems import Problem
from domain.text import Text
from service.files.dossier_writer import dossier_json
from service.files.spreadsheets import saved
from service.files.workbooks.writer import write_workbook
from service.store.leaves import log_size
from service.web.edition import self_test
from tests.support.samples import TS11, example, recorded


def cells(page, rows):
    return {
        name: str(value).lower() if isinstance(value, bool) else value
        for sheet, lines in rows.items()
        for index, row in enumerate(lines)
        for column, value in row.items()
        if page.soup.find(attrs={"name": (name := f"{sheet}.{index}.{column}")})
    }


def test_a_maker_tries_its_figures_and_nothing_is_stored(visit, desk):
    maker, rows = visit("applicant"), recorded()
    with desk.lab.store.reading() as work:
        size = log_size(work.db)
    page = maker.open(maker.open("/").soup.select_one("a[href$=self-test]")["href"])
    for _ in range(2):
        page = page.submit(cells(page, rows))
    assert "Computed verdict ✓ Pass" in page.text
    assert "Computed verdict ✕ Fail" in page.submit({"braking.1.left_m": "2.17"}).text
    slip = page.submit({"braking.1.left_m": "二點一"})
    assert slip.soup.select_one("[aria-invalid]")["value"] == "二點一"
    assert "Computed verdict … Incomplete" in slip.text
    with desk.lab.store.reading() as work:
        assert log_size(work.db) == size


def page_for(visit, standard):
    return visit("applicant").open(f"/standards/{standard.code}/{standard.edition}/self-test")


def upload(page, name, content, typed=None):
    return page.submit({**(typed or {}), "file": (BytesIO(content), name)})


def outcomes(page):
    return {
        each["id"]: each.select_one(".badge")["class"][1] for each in page.soup.select(".criteria details")
    }


@pytest.mark.parametrize(
    "name", ["ts11/report-668", "ts23/tiller", "ts31/spot", "ts101/autonomous", "ts118/riding"]
)
def test_a_workbook_fills_the_grids_and_is_judged(visit, desk, name):
    standard, rows = example(name)
    page = page_for(visit, standard)
    with desk.lab.store.reading() as work:
        size = log_size(work.db)
    page = upload(page, "自測.xlsx", write_workbook(standard, rows))
    results = judge(standard, rows).criteria.items()
    expected = {f"criterion-{key}": each.outcome for key, each in results if each.outcome != "not_applicable"}
    assert "Filled in from 自測.xlsx" in page.text
    assert outcomes(page) == outcomes(page.submit()) == expected
    with desk.lab.store.reading() as work:
        assert log_size(work.db) == size


def test_one_sheet_replaces_only_that_sheet(visit):
    page = upload(page_for(visit, TS11), "a.json", dossier_json(TS11, recorded()))
    table = b"load,left_deg,right_deg\nempty,20,21\n"
    page = upload(page, "rollover.csv", table, {"braking.1.left_m": "二點一"})
    assert [page.fields()[name] for name in ("rollover.0.left_deg", "braking.1.left_m")] == ["20", "二點一"]
    assert outcomes(page)["criterion-rollover"] == "fail"


def test_a_refused_file_lists_every_problem_and_loses_nothing_typed(visit):
    first_page = page_for(visit, TS11)
    page = upload(first_page, "a.json", dossier_json(TS11, recorded()))
    typed = {"braking.1.left_m": "1.23"}
    refused = upload(page, "rollover.csv", "load,left_deg,right_deg\nempty,三五,999\n".encode(), typed)
    first, second = (each.text for each in refused.soup.select("[role=alert] li"))
    assert first.startswith(f"{TS11.sheets['rollover'].label.en}, row 2")
    assert ("cell B2" in first, "cell C2" in second) == (True, True)
    assert (refused.status, outcomes(refused)) == (422, {})
    kept = {name: value for name, value in refused.fields().items() if "." in name}
    assert kept == {name: value for name, value in page.fields().items() if "." in name} | typed
    for name, content, cause in (
        ("a.pdf", b"%PDF", "must end in"),
        ("a.xlsx", b"", "was not used"),
        ("a.json", b'{"standard": "TS31"}', "is for TS31"),
        ("a.json", b'{"standard": "TS11"}', "holds none of the figures"),
    ):
        assert cause in upload(first_page, name, content).text


def test_the_readers_notes_are_shown(visit, monkeypatch):
    note = Problem(Text("已換算", "was converted"), "braking", 3, cell="C3")
    monkeypatch.setattr(self_test, "read_contents", lambda *_: SimpleNamespace(rows=recorded(), notes=[note]))
    assert "braking, row 3, cell C3: was converted" in upload(page_for(visit, TS11), "a.xlsx", b"x").text


def test_the_blank_workbook_fits_the_machine_and_comes_back(visit):
    standard, rows = example("ts101/manual", {"machine.nozzles": "2"})
    first = page_for(visit, standard)
    page = first.submit(cells(first, {"machine": rows["machine"]}))
    address = page.soup.find("button", string="Download the workbook (Excel)")["formaction"]
    book = load_workbook(BytesIO(page.client.post(address, data=page.fields()).data))
    tab = book["Nozzle flows"]
    tab.cell(tab.max_row, 4).value = 1.5
    filled = upload(first, "a.xlsx", saved(book)).fields()
    assert (filled["machine.0.nozzles"], filled["nozzles.5.flow_l_min"]) == ("2", "1.5")
