"""The manual and the site's messages use the glossary's names."""

import re

import pytest

from tests.support.catalogue import ROOT, translations

GLOSSARY = ROOT / "docs/glossary.md"
# Each of these quotes a heading that a release has fixed.
FIXED = ("Applicant", "The table needs these columns", "the chapter of criteria", "the text has no chapter")


def terms():
    """Each term's Chinese name, and the names that it rules out."""
    table = GLOSSARY.read_text("utf-8").split("\n## ")[0]
    rows = [line.split("|")[1:-1] for line in table.splitlines() if line.startswith("|")][2:]
    return {chinese.strip(): re.findall(r"[^,\s][^,]*[^,\s]", others) for _, chinese, _, others in rows}


def ruled_out_in(text):
    text = " ".join(text.lower().split())
    return [
        other
        for chinese, others in TERMS.items()
        for other in others
        # A name such as 承辦人 is part of the right one, 承辦人員.
        if re.search(other.replace(" ", "s? "), text.replace(chinese, "|"))
    ]


def prose(page):
    """Fixed names are written as code."""
    return re.sub(r"```.*?```|`[^`]*`", "|", page.read_text("utf-8"), flags=re.DOTALL)


TERMS = terms()
MANUAL = [page for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))] if page != GLOSSARY]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Reports from\npaper", ["report from paper"]),
        ("An applicant's paper reports", ["applicant", "paper report"]),
        ("請洽承辦人，見暫行基準", ["承辦人", "暫行基準"]),
        ("請洽承辦人員或系統管理員", []),
    ],
)
def test_a_ruled_out_name_is_found(text, found):
    assert ruled_out_in(text) == found


def test_the_manual_uses_no_ruled_out_name():
    assert {page.name: found for page in MANUAL if (found := ruled_out_in(prose(page)))} == {}


def test_the_messages_use_no_ruled_out_name():
    assert {
        english: found
        for english, chinese in translations().items()
        if not english.startswith(FIXED) and (found := ruled_out_in(f"{english}|{chinese}"))
    } == {}


def test_the_site_uses_each_chinese_name():
    site = "|".join(translations().values())
    # No label names an oddity, so the glossary describes it in two of the site's phrases.
    assert [part for name in TERMS for part in name.split("的") if part not in site] == []


def test_the_manual_gives_menu_paths_in_the_sites_words():
    steps = {step for page in MANUAL for path in re.findall(r"(\w+) › (\w+)", prose(page)) for step in path}
    assert steps
    assert steps - set(translations().values()) == set()
