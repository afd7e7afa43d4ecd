"""The offline commands as an office runs them: redirected into cp950, and with nothing of POSIX."""

import json
import shutil
import subprocess
import sys

from tests.support.catalogue import ROOT
from tests.support.processes import environment
from tests.support.samples import REPORT_668


def like_windows(*arguments, encoding="cp950"):
    """Gives the exit status, standard output as bytes, and standard error as text."""
    command = [sys.executable, "-X", "warn_default_encoding", "-m", "tests.support.like_windows", *arguments]
    done = subprocess.run(command, env=environment(PYTHONIOENCODING=encoding), cwd=ROOT, capture_output=True)
    assert b"Traceback" not in done.stderr, done.stderr.decode(encoding)
    return done.returncode, done.stdout, done.stderr.decode(encoding)


def test_every_verdict_is_printed_with_signs_that_the_code_page_has(tmp_path):
    rare = shutil.copy(REPORT_668, tmp_path / "𠮷.json")
    status, out, _ = like_windows("evaluate", REPORT_668, rare)
    text = " ".join(out.decode("cp950").replace("|", " ").split())
    assert (status, text.count("判定：符合")) == (0, 2)
    for part in ("2.21 m ≦ 2.64 m", "36.2 km ≧ 36 km*", "[U+20BB7].json"):
        assert part in text
    assert text.count("[U+") == 1


def test_a_western_code_page_gets_plain_signs():
    status, out, _ = like_windows("evaluate", REPORT_668, "--lang", "en", encoding="cp1252")
    assert (status, b"<= 2.64 m" in out, b"Verdict: Pass" in out) == (0, True, True)


def test_a_converted_workbook_is_judged_and_json_stays_utf_8(tmp_path):
    book = tmp_path / "紀錄.xlsx"
    assert like_windows("convert", REPORT_668, book)[0] == 0
    status, out, _ = like_windows("evaluate", "--json", book, tmp_path / "absent.json")
    first, second = map(json.loads, out.decode("utf-8").splitlines())
    assert (status, first["file"], first["verdict"], "error" in second) == (2, str(book), "pass", True)


def test_standards_are_listed_and_checked():
    assert "農地搬運車" in like_windows("standards", "list")[1].decode("cp950")
    status, out, _ = like_windows("standards", "check", ROOT / "docs/example/chain-saw.yaml")
    assert (status, b"examples agree" in out) == (0, True)


def test_a_bundle_is_verified(tmp_path):
    shutil.unpack_archive(ROOT / "tests/stored/0.1.0.tar.xz", tmp_path)
    status, out, _ = like_windows("audit", "verify", "--bundle", tmp_path / "bundle.zip")
    assert (status, b"all in agreement: 1" in out) == (0, True)
