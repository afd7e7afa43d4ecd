from io import BytesIO

from openpyxl import load_workbook

from service.files.spreadsheets import saved
from tests.support.catalogue import ROOT
from tests.support.desk import OBSERVED
from tests.support.pdfs import is_sealed, text_of
from tests.support.samples import example

EXAMPLE = ROOT / "docs/example"


def upload(name, old="", new=""):
    return BytesIO((EXAMPLE / name).read_text().replace(old, new).encode()), name


def edition_files(old="", new=""):
    names = {
        "definition": "seeder.yaml",
        "examples": "seeder.examples.yaml",
        "dossiers": "seeder-dossier.yaml",
    }
    return {field: upload(name, old, new) for field, name in names.items()}


def line_of(name, words):
    return next(n for n, line in enumerate((EXAMPLE / name).read_text().splitlines(), 1) if words in line)


def test_a_sixth_standard_goes_from_upload_to_a_sealed_report(visit, desk, tmp_path):
    checked = visit("admin").open("/standards/new").submit(edition_files())
    assert "Criteria: 3. Examples that agree: 10." in checked.text
    assert "TS900 1 is published." in checked.submit({"publish": "1"}).text
    case = desk.advance(
        desk.file(standard="TS900", machine={"has_hopper_lid": "是"}, declared={"spacing_cm": 20}), "sampled"
    )
    preview = visit().open(f"/cases/{case}/import").submit({"file": upload("seeder-dossier.yaml")})
    assert "Seed spacings New values: 5" in preview.text
    preview.submit({"confirm": "1", **OBSERVED})
    desk.advance(case, "stamped")
    (report := tmp_path / "report.pdf").write_bytes(desk.queries().report_pdf(1).content)
    assert is_sealed(report)
    # 19.5, 20.5, 20, 21 and 19 deviate by √0.625.
    assert all(
        words in text_of(report) for words in ("手推式播種機", "變異係數：3.95%", "各間隔的株距", "判定符合")
    )


def test_a_faulty_definition_is_told_by_line_and_cannot_be_published(visit):
    page = visit("admin").open("/standards/new")
    misspelt = page.submit(edition_files("rain.stayed_dry\n", "rain.stayed_wet\n"))
    line = line_of("seeder.yaml", "holds: rain.stayed_dry")
    assert (
        f"seeder.yaml {line} criteria.lid.checks.0.holds 'rain' has no column 'stayed_wet'" in misspelt.text
    )
    stricter = page.submit(edition_files("<= 10", "< 10"))
    line = line_of("seeder.examples.yaml", "deviate by 2")
    assert f"seeder.examples.yaml {line} evenness" in stricter.text
    assert not stricter.soup.select("[name=publish]")
    assert "was not uploaded" in page.submit({**edition_files(), "dossiers": []}).text


def test_a_workbook_goes_to_the_field_and_comes_back(visit, desk):
    case, officer = desk.case_of("ts31/spot"), visit(language="zh-TW")
    workbook = load_workbook(BytesIO(officer.client.get(f"/cases/{case}/workbook").data))
    tab = workbook["扭力"]
    tab["B3"], tab["B4"], tab["B9"], tab["B10"] = "112.5.12", "霧峰", 24.6, "十四"
    refused = officer.open(f"/cases/{case}/import").submit({"file": (BytesIO(saved(workbook)), "a.xlsx")})
    assert (refused.status, "重心離背距離、儲存格 B10" in refused.text) == (422, True)
    tab["B10"] = 0.14
    preview = refused.submit({"file": (BytesIO(saved(workbook)), "a.xlsx")})
    assert ("3.44" in preview.text, "torque" in desk.case(case).sheets) == (True, False)
    for _ in range(2):
        assert "a.xlsx" in preview.submit({"confirm": "1"}).text
    assert desk.case(case).entered()["torque"] == [{"loaded_mass_kg": "24.6", "offset_m": "0.14"}]
    assert len(desk.case(case).imports) == 1


def test_a_preview_that_is_out_of_date_is_shown_afresh_and_not_recorded(visit, desk):
    case = desk.case_at("sampled")
    preview = visit().open(f"/cases/{case}/import").submit({"text": "left_m\tright_m\r\n2.5\t2.6"})
    desk.record(case, "turning", {"left_m": "2.4"})
    again = preview.submit({"confirm": "1", **OBSERVED})
    assert (again.status, "Radius to the left: 2.40 → 2.50" in again.text) == (409, True)
    again.submit({"confirm": "1", "reason": "重量"})
    assert desk.case(case).entered()["turning"] == [{"left_m": "2.5", "right_m": "2.6"}]


def test_a_matrix_is_filled_as_on_paper_and_grows_without_losing_what_was_typed(visit, desk):
    case = desk.case_of("ts31/broadcast")
    page = visit().open(f"/cases/{case}/sheets/pattern")
    assert len(page.soup.select("table.matrix tbody tr")) == 38
    first = page.soup.find(attrs={"aria-label": "pesticide, collector 2, repeat 3 Mass (g)"})["name"]
    grown = page.submit({first: "0.11", **OBSERVED}, button="More: Collector")
    last = grown.soup.find(attrs={"aria-label": "pesticide, collector 24, repeat 1 Mass (g)"})["name"]
    grown.submit({last: "0"})
    assert desk.case(case).entered()["pattern"] == [
        {"material": "pesticide", "collector": "2", "repeat": "3", "mass_g": "0.11"},
        {"material": "pesticide", "collector": "24", "repeat": "1", "mass_g": "0"},
    ]


def test_every_sheet_of_every_standard_sent_back_untouched_changes_nothing(visit, desk):
    officer = visit()
    for name in ("ts31/broadcast", "ts31/spot", "ts101/autonomous", "ts118/unmanned", "ts23/cultivator"):
        case = desk.case_of(name, "testing")
        for sheet in example(name)[1]:
            assert "Nothing has been added" in officer.open(f"/cases/{case}/sheets/{sheet}").submit().text, (
                sheet
            )


def test_the_spread_pattern_is_drawn_with_its_swath(visit, desk):
    page = visit().open(f"/cases/{desk.case_of('ts31/broadcast', 'testing')}/sheets/pattern")
    chart = page.soup.find("svg", attrs={"aria-label": "Spread pattern (fertilizer)"})
    band, *bars, _legend = chart.find_all("rect")
    left, right = float(band["x"]), float(band["x"]) + float(band["width"])
    assert [n for n, bar in enumerate(bars, 1) if left < float(bar["x"]) < right] == list(range(5, 16))
