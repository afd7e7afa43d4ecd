"""`agricert standards draft`."""

import json

import pytest
from click.testing import CliRunner

from service.cli import main
from tests.support.text_drafts import SPLITTER, WASHER


@pytest.fixture
def agricert(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in {"washer.txt": WASHER, "splitter.txt": SPLITTER, "memo.txt": "明天開會。"}.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    return lambda *arguments: CliRunner().invoke(main, ["standards", *arguments])


def test_each_file_gets_a_line_and_a_bad_one_stops_no_other(agricert):
    result = agricert("draft", "--json", "memo.txt", "absent.pdf", "washer.txt")
    memo, absent, washer = map(json.loads, result.stdout.splitlines())
    assert (result.exit_code, set(memo), set(absent)) == (2, {"file", "error"}, {"file", "error"})
    assert (washer["file"], washer["standard"], washer["effective"]) == ("washer.txt", "TS902", "2022-06-20")
    assert washer["survey"] == [
        "全長",
        "全寬",
        "全高",
        "重量",
        "毛刷材質",
        "滾筒支數",
        "噴嘴型式",
        "標稱作業能力",
    ]
    limits = [
        [(each["comparison"], each["value"], each["of_declared"]) for each in clause["limits"]]
        for clause in washer["criteria"]
    ]
    assert limits == [
        [(">=", "90", True)],
        [(">=", "95", False), ("<=", "3", False)],
        [("<=", "95", False), ("<=", "85", False)],
        [],
        [("<=", "10", False)],
    ]
    assert [clause["by_inspection"] for clause in washer["criteria"]] == [False, False, False, True, True]


def test_what_is_written_passes_the_check_with_its_examples(agricert, tmp_path):
    result = agricert("draft", "washer.txt", "splitter.txt", "--out", "new/drafts")
    assert (result.exit_code, "不得超過 10 秒" in result.stdout) == (0, True)
    assert "10.1 秒：不符合" in (tmp_path / "new/drafts/TS903.examples.yaml").read_text(encoding="utf-8")
    for code in ("TS902", "TS903"):
        checked = agricert("check", f"new/drafts/{code}.yaml")
        assert (checked.exit_code, checked.stderr) == (0, "")


def test_two_texts_of_one_standard_do_not_overwrite_each_other(agricert, tmp_path):
    (tmp_path / "other.txt").write_text(SPLITTER.replace("TS903", "TS902"), encoding="utf-8")
    result = agricert("draft", "washer.txt", "other.txt", "--out", ".", "--lang", "en")
    assert (result.exit_code, "already written from washer.txt" in result.stderr) == (2, True)
    assert "甘藷" in (tmp_path / "TS902.yaml").read_text(encoding="utf-8")
