import json

import pytest
import yaml
from click.testing import CliRunner

from service.cli import main
from service.files.definitions import BUNDLED
from tests.support.samples import REPORT_668, SLIPS_668, SPEEDS_668, WALKING_TIPPER

TEXT = REPORT_668.read_text()


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def written(folder, content, name="dossier.json"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / name


def result_of(path):
    return {**json.loads(run("evaluate", path, "--json", "--lang", "en").stdout), "file": None}


def test_the_table_shows_the_published_figures_with_limits_and_margins():
    done = run("evaluate", REPORT_668)
    text = " ".join(done.stdout.split())
    assert done.exit_code == 0
    assert all(f"{speed} {slip}" in text for speed, slip in zip(SPEEDS_668, SLIPS_668, strict=True))
    for line in (
        "2.21 m ≤ 2.64 m 0.43 m",
        "1.78 m ≤ 2.16 m 0.38 m",
        "8 小時 03 分",
        "36.2 km ≥ 36 km†",
        "run_faster_than_top_speed",
        "判定：符合",
    ):
        assert line in text


def test_json_is_a_line_for_each_file_and_the_exit_code_is_the_worst(tmp_path):
    failing = written(tmp_path, TEXT.replace('"axles": 2', '"axles": 4'))
    done = run("evaluate", "--json", REPORT_668, tmp_path / "absent.json", failing, WALKING_TIPPER)
    lines = [json.loads(line) for line in done.stdout.splitlines()]
    assert [line.get("verdict") for line in lines] == ["pass", None, "fail", "pass"]
    assert (lines[1]["file"], len(lines[0]["criteria"]), done.exit_code) == (
        str(tmp_path / "absent.json"),
        20,
        2,
    )
    assert run("evaluate", failing, REPORT_668).exit_code == 1


def test_an_incomplete_dossier_exits_1_and_says_what_is_missing(tmp_path):
    done = run("evaluate", written(tmp_path, TEXT.replace('"held_min": 10, ', "")), "--lang", "en")
    assert done.exit_code == 1
    assert "[slope_parking] Starting and parking on a slope: lacks Time held" in done.stdout


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp950"])
def test_the_encoding_makes_no_difference(tmp_path, encoding):
    text = TEXT.replace('"electric"', '"電動機"').replace("TS11", "ts-11").replace("\n", "\r\n")
    assert result_of(written(tmp_path, text.encode(encoding))) == result_of(REPORT_668)


def test_yaml_gives_the_same_result_as_json(tmp_path):
    assert result_of(written(tmp_path, yaml.safe_dump(json.loads(TEXT)), "dossier.YML")) == result_of(
        REPORT_668
    )


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.json", TEXT.replace("17.39", "NaN"), "[travel], row 3, Time [time_s]: “NaN” is not a number"),
        ("a.json", TEXT.replace('"axles": 2', '"axles": 2, "axles": 4'), "“axles” is given twice"),
        ("a.json", TEXT.replace("TS11", "TS12"), "standard: “TS12” is not one of TS11"),
        (
            "a.json",
            TEXT.replace('"TS11"', '"TS11", "edition": "1999"'),
            "edition: “1999” is not one of 2023-06",
        ),
        ("a.json", TEXT[:200], "malformed at line 4"),
        ("a.json", "[]", "a dossier holds named values"),
        ("a.json", b"\xff\xff\xff", "not text"),
        ("a.yaml", "a: &a [1]\nb: *a", "line 2: YAML aliases"),
        ("a.yaml", "a: 1\na: 2", "“a” is given twice"),
        ("a.yaml", "[" * 50 + "]" * 50, "nested more than"),
        ("a.yaml", "[" * 2000, "nest"),
        ("a.yaml", "a: 1\n---\nb: 2", "more than one document"),
        ("a.yaml", "? [a]\n: 1", "a key must be plain text"),
        ("a.doc", TEXT, "must end in"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_unreadable_file_exits_2_and_names_the_cause(tmp_path, name, content, cause):
    path = written(tmp_path, content, name)
    assert cause in result_of(path)["error"]
    done = run("evaluate", path, "--lang", "en")
    assert (done.exit_code, cause in done.stderr) == (2, True)


def test_standards_are_listed_and_checked(tmp_path):
    assert "TS11 2023-06 2023-03-31 20" in " ".join(run("standards", "list").stdout.split())
    for source in (BUNDLED / "ts11").iterdir():
        written(
            tmp_path, source.read_text().replace("top_speed_kmh <= 20", "top_speed_kmh < 20"), source.name
        )
    done = run("standards", "check", tmp_path / "2023-06.yaml")
    assert (done.exit_code, "“20 km/h is allowed” expects pass but gives fail" in done.stderr) == (1, True)
    assert run("standards", "check", BUNDLED / "ts11" / "2023-06.yaml").exit_code == 0
