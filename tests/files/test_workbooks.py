import json
import zipfile
from datetime import date, datetime
from io import BytesIO
from itertools import pairwise

import pytest
from click.testing import CliRunner
from openpyxl import Workbook, load_workbook

from domain.rules.problems import InvalidInput
from service.cli import main
from service.files.definitions import BUNDLED
from service.files.dossiers import only, read_contents, read_dossier_file
from service.files.spreadsheets import saved
from service.files.workbooks.writer import write_workbook
from service.wording.language import speaking
from service.wording.problems import describe_problem
from tests.benchmark.limits import xlsx
from tests.support.samples import DOSSIERS, EXPECTED, TS11, example


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def read(content, standard=TS11, case=""):
    return read_contents("a.xlsx", content, only(standard, case))


def refusal(content, **options):
    with pytest.raises(InvalidInput) as caught, speaking("en"):
        read(content, **options)
    with speaking("en"):
        return "\n".join(map(describe_problem, caught.value.problems))


def own_workbook(title, *rows, formats=None):
    workbook = Workbook()
    workbook.active.title = title
    for row in rows:
        workbook.active.append(row)
    for address, style in (formats or {}).items():
        workbook.active[address].number_format = style
    return saved(workbook)


@pytest.mark.parametrize("name", DOSSIERS)
def test_each_dossier_gives_its_outcomes_as_json_yaml_and_workbook(name, tmp_path):
    files = [BUNDLED / f"{name}.json", *(tmp_path / each for each in ("a.xlsx", "b.yaml", "c.json"))]
    for source, target in pairwise(files):
        assert run("convert", source, target).exit_code == 0
    done = run("evaluate", "--json", *files)
    results = [{**json.loads(line), "file": None} for line in done.stdout.splitlines()]
    assert {each["id"]: each["outcome"] for each in results[0]["criteria"]} == EXPECTED[
        name.replace("/", "-")
    ]
    assert (done.exit_code, results[1:]) == (0, [results[0]] * 3)
    assert json.loads(files[-1].read_text())["machine"] == json.loads(files[0].read_text())["machine"]


@pytest.mark.parametrize("language", ["zh-TW", "en"])
@pytest.mark.parametrize("name", ["ts11/report-668", "ts101/autonomous", "ts118/unmanned", "ts23/weeder"])
def test_a_workbook_reads_back_digit_for_digit(name, language):
    standard, rows = example(name, {"run.repair_min": "0.12345678901234567890", "battery.7.emptied": None})
    with speaking(language):
        assert read(write_workbook(standard, rows), standard).rows == rows


def test_a_blank_workbook_has_just_this_machines_sheets_rows_and_drop_downs():
    standard, rows = example("ts31/spot")
    particulars = {name: rows[name] for name in ("machine", "materials")}
    content = write_workbook(standard, particulars, {"case": "112-001"})
    workbook = load_workbook(BytesIO(content))
    assert "撒佈分布" not in workbook.sheetnames
    doses = [[cell for cell in row if cell is not None] for row in workbook["各段點施量"].values]
    assert ["供試材料", "段位", *(f"次別 {n} (g)" for n in range(1, 11))] in doses
    assert [row for row in doses if row[:1] == ["肥料"]] == [["肥料", step] for step in range(1, 11)]
    assert '"是,否"' in [each.formula1 for each in workbook["連續作業試驗"].data_validations.dataValidation]
    assert read(content, standard, "112-001").rows == particulars
    assert "is for 112-001, not for 112-002" in refusal(content, standard=standard, case="112-002")
    assert "is for TS31, not for TS11" in refusal(content)


def test_a_blank_workbook_declares_no_material():
    standard, rows = example("ts31/spot")
    assert list(read(write_workbook(standard, {"machine": rows["machine"]}), standard).rows) == ["machine"]


@pytest.mark.parametrize("text", ["=1+1", '=HYPERLINK("x")', "+886", "@a", "#N/A"])
def test_a_users_text_stays_text(text):
    standard, rows = example("ts11/report-668", {"survey.tyres": text})
    content = write_workbook(standard, rows, {"machine": text})
    cells = [
        cell for tab in load_workbook(BytesIO(content)) for row in tab for cell in row if cell.value == text
    ]
    assert [cell.data_type for cell in cells] == ["s", "s"]
    assert read(content).rows["survey"][0]["tyres"] == text


def test_excels_own_dates_answers_and_noise_are_understood():
    content = own_workbook(
        "工作表1",
        ["測定日期", date(2023, 5, 12)],
        ["started", "ended", "abnormal_wear", "distance_km", "load_kg"],
        [
            datetime.fromisoformat("2023-05-12 09:00"),
            datetime.fromisoformat("2023-05-12 17:12:59.999"),
            False,
            0.1 + 0.2,
            600,
        ],
        formats={"E3": "0.0"},
    )
    contents = read(content)
    assert contents.observations["run"].observed_on == date(2023, 5, 12)
    assert contents.rows["run"] == [
        {
            "started": "2023-05-12T09:00:00+08:00",
            "ended": "2023-05-12T17:13:00+08:00",
            "abnormal_wear": False,
            "load_kg": "600.0",
            "distance_km": "0.3",
        }
    ]


def test_a_cell_shown_as_a_percentage_is_one():
    rows = [["site", "surface", "paper", "coverage_pct"], [1, "stem", 1, 0.7]]
    content = own_workbook("coverage", *rows, formats={"D2": "0%"})
    assert read(content, example("ts101/manual")[0]).rows["coverage"][0]["coverage_pct"] == "70"


@pytest.mark.parametrize(
    ("row", "formats", "cause"),
    [
        (["=1+1", 2], {}, "row 2, Radius to the left, cell A2: is a formula with no value"),
        (["#DIV/0!", 2], {}, "holds the error #DIV/0!"),
        ([0.5, 2], {"A2": "0%"}, "“50%” is not a number in m"),
        ([date(2023, 2, 5), 2], {}, "is not a number"),
    ],
)
def test_a_cell_that_does_not_hold_what_it_should_is_refused(row, formats, cause):
    assert cause in refusal(own_workbook("turning", ["left_m", "right_m"], row, formats=formats))


def test_what_is_no_workbook_or_far_too_large_is_refused_at_once():
    with zipfile.ZipFile(packed := BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", bytes(51 * 2**20))
    wide = Workbook()
    for row in range(1, 200):
        wide.active.cell(row, 16000, "x")
    for content, cause in [
        (b"left_m,right_m", "not an .xlsx workbook"),
        (own_workbook("turning")[:-200], "damaged"),
        (b"\xd0\xcf\x11\xe0....", "has a password"),
        (packed.getvalue(), "unpacks to more than 50 MB"),
        (saved(wide), "more than 2000000 cells"),
        (xlsx(1, 100_000), "a row takes more than 768 KB"),
        (xlsx(60_000, 2), "more than 5000 rows"),
        (bytes(10 * 2**20 + 1), "larger than 10 MB"),
    ]:
        assert cause in refusal(content)


def test_convert_explains_itself_and_overwrites_no_source(tmp_path):
    source = tmp_path / "a.json"
    source.write_text('{"standard": "TS11", "readings": {"turning": {"left_m": "x"}}}')
    for target, cause in (("b.doc", "must end in"), ("a.json", "the file being read"), ("b.yaml", "left_m")):
        done = run("convert", source, tmp_path / target)
        assert (done.exit_code, cause in done.stderr) == (2, True)
    assert [path.name for path in tmp_path.iterdir()] == ["a.json"]


def test_a_dossier_may_use_labels_for_its_keys(tmp_path):
    (path := tmp_path / "a.yaml").write_text(
        "Standard: ts-11\nReadings:\n  最小轉彎半徑: {左轉半徑: 2.50 m, RIGHT_M: 2}"
    )
    assert read_dossier_file(path).rows == {"turning": [{"left_m": "2.50", "right_m": "2"}]}
