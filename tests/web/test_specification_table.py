from io import BytesIO

import docx
import pytest

from domain.rules.problems import InvalidInput
from service.files.specification_tables import read_specification
from service.files.workbooks.writer import write_workbook
from service.store.files import File
from tests.support.samples import DOSSIERS, TS11, example, recorded
from tests.support.specifications import filled_table
from tests.web.test_sorting_papers import confirm

STATED = {name: recorded()[name] for name in ("machine", "declared", "survey")}


def word_table(*rows):
    document, saved = docx.Document(), BytesIO()
    table = document.add_table(0, 2)
    for row in rows:
        for cell, text in zip(table.add_row().cells, row, strict=True):
            cell.text = text
    document.save(saved)
    return saved.getvalue()


def test_the_table_that_we_give_out_is_read_back_under_every_standard(desk):
    for name in DOSSIERS:
        standard, rows = example(name)
        stated = {
            sheet.id: rows[sheet.id]
            for sheet in standard.entered_sheets
            if sheet.describes_the_machine and rows.get(sheet.id)
        }
        read = read_specification("規格表.odt", filled_table(desk, stated, standard), standard, "")
        assert (name, read.notes) == (name, [])
        assert {sheet: _plain(each) for sheet, each in read.rows.items()} == {
            sheet: _plain(each) for sheet, each in stated.items()
        }, name


def _plain(rows):
    """The table pads a number to its column's places."""

    def plain(cell):
        is_decimal = isinstance(cell, str) and cell.replace(".", "", 1).isdigit()
        return float(cell) if is_decimal else cell

    return [{name: plain(cell) for name, cell in row.items()} for row in rows]


@pytest.mark.parametrize("name", ["規格表.odt", "規格表.xlsx"])
def test_sorting_the_table_fills_the_survey_and_takes_no_reading(visit, desk, name):
    case = desk.file(declared=None)
    content = filled_table(desk, STATED) if name.endswith("odt") else write_workbook(TS11, recorded(), {})
    page = visit().open(f"/cases/{case}/attach").submit({"papers": [(BytesIO(content), name)]})
    assert "範例電機 EM-48-3000" in page.text
    confirm(page)
    assert {name: _plain(rows) for name, rows in desk.case(case).entered().items()} == {
        name: _plain(rows) for name, rows in STATED.items()
    }


def test_a_recorded_value_is_replaced_only_with_a_reason_and_a_bad_one_is_named(visit, desk):
    case = desk.file()
    label = TS11.sheets["declared"].columns["payload_kg"].label.zh
    table = word_table((label, "500"), ("全高 (m)", "1.06"), ("重量", "很重"), ("顏色", "紅"), ("軸距", "—"))
    desk.do(case, "attach", specification_table=[File("規格.docx", "", table)])
    page = visit().open(f"/cases/{case}/read-specification")
    assert all(words in page.text for words in ("600 → 500", "很重", "顏色"))
    page.submit()
    entered = desk.case(case).entered()
    assert (entered["survey"], entered["declared"]) == ([{"height_cm": "106"}], STATED["declared"])
    desk.do(case, "read-specification", reason="廠商更正")
    assert desk.case(case).entered()["declared"][0]["payload_kg"] == "500"


@pytest.mark.parametrize(
    "content",
    [b"PK broken", word_table(("全高", "1"), ("全高", "2")), word_table(("全高", "—"))],
    ids=range(3),
)
def test_a_damaged_contradictory_or_blank_table_fills_nothing(content):
    with pytest.raises(InvalidInput):
        read_specification("規格.docx", content, TS11, "")


def test_the_check_of_the_survey_is_suggested_before_submitting_and_blocks_nothing(visit, desk):
    case = desk.case_at("testing")

    def suggested():
        return visit().open(f"/cases/{case}").soup.select_one(".next .primary")["href"]

    assert "The survey is not checked" in visit().open(f"/cases/{case}/submit").text
    check = visit().open(suggested())
    assert "範例電機 EM-48-3000" in check.text
    check.submit()
    assert suggested() == f"/cases/{case}/submit"
    assert desk.case(desk.case_at("submitted")).survey_checked is None
