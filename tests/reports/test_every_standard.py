import pytest

from tests.support.pdfs import attached, is_sealed, pages_of, text_of
from tests.support.programs import program
from tests.support.samples import DOSSIERS, EXPECTED

PRINTED = {
    "ts31/broadcast": ["撒佈分布（肥料）", "有效撒佈寬度（肥料）：3.30m（須≥3m†）", "肥料10.000.000.00"],
    "ts31/spot": ["各段的變異係數", "施用量隨時間的變化"],
    "ts101/manual": ["各噴嘴平均出水量", "全體平均±10%"],
    "ts23/tiller": ["SH-152型耕耘機", "各測點的作業深度（試區4）"],
    "ts23/weeder": ["SH-152型鋤草專用中耕機"],
}


@pytest.mark.parametrize(
    ("name", "engine"),
    [*((name, "plutoprint") for name in DOSSIERS), *((name, "pdfkit") for name in PRINTED)],
)
def test_each_dossier_reaches_a_sealed_report(new_desk, tmp_path, name, engine):
    if engine == "pdfkit":
        program("wkhtmltopdf")
    with new_desk(pdf_engine=engine) as desk:
        desk.case_of(name, "stamped")
        (report := tmp_path / "report.pdf").write_bytes(desk.queries().report_pdf(1).content)
    outcomes = {each["id"]: each["outcome"] for each in attached(report, "result.json")["criteria"]}
    assert (is_sealed(report), outcomes) == (True, EXPECTED[name.replace("/", "-")])
    text = text_of(report)
    assert [words for words in ("判定符合", *PRINTED.get(name, ())) if words not in text] == []
    assert len(pages_of(report)) <= 14


def test_the_blank_record_has_the_method_and_only_this_machines_sheets(desk, tmp_path):
    (blank := tmp_path / "blank.pdf").write_bytes(
        desk.queries().blank_record(desk.case_of("ts23/cultivator")).content
    )
    text = text_of(blank)
    assert all(
        words in text for words in ("15至20行", "70公分以下的玉米田", "試區2深度(cm)", "□是□否", "E-01")
    )
    assert "電池續航力" not in text
