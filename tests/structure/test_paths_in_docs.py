"""What the manual says about the tree is true of the tree."""

import re
import tomllib

import pytest

from tests.support.catalogue import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FOLDERS = ("domain", "projections", "service", "tests", "deploy", "docs", ".ci")
FILES = [f"/{path.relative_to(ROOT).as_posix()}" for name in FOLDERS for path in (ROOT / name).rglob("*.*")]
# A path from the top of the tree, or the end of a source file's path.
PATH = re.compile(
    rf"(?<![\w./-])(?:(?:{'|'.join(map(re.escape, FOLDERS))})/[\w./*@-]*|[\w/]+\.(?:py|js|css|po)\b)",
    re.ASCII,
)
MODULE = re.compile(r"python -m ((?:service|tests)[\w.]*\w)")
LINK = re.compile(r"\]\(([\w./-]+)[#)]")


def exists(path):
    """A name in capitals, such as CODE, stands for any name."""
    pattern = re.sub(r"\b[A-Z]{4,}\b", "*", path.rstrip("/"))
    return any(ROOT.glob(pattern)) or any(each.endswith(f"/{path}") for each in FILES)


def stale_in(text):
    paths = [each.rstrip(".") for each in PATH.findall(text)]
    modules = [each.replace(".", "/") for each in MODULE.findall(text)]
    return [
        *(each for each in paths if not exists(each)),
        *(each for each in modules if not (exists(f"{each}.py") or exists(f"{each}/__main__.py"))),
    ]


@pytest.mark.parametrize(
    ("text", "stale"),
    [
        ("See `domain/dates.py`, `web/menu.py`, `service/cases/` and tests/*/test_guards.py.", []),
        (
            "See `domain/gone.py`, `web/gone.py` and service/gone/.",
            ["domain/gone.py", "web/gone.py", "service/gone/"],
        ),
        ("`python -m tests.benchmark` and `python -m tests.gone`", ["tests/gone"]),
        ("`GET /api/v1/docs/gone` and `dossier.json`", []),
    ],
)
def test_a_stale_path_is_found(text, stale):
    assert stale_in(text) == stale


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_path_and_link_leads_to_a_file(page):
    text = page.read_text("utf-8")
    assert stale_in(text) == []
    assert [link for link in LINK.findall(text) if not (page.parent / link).exists()] == []


def test_the_architecture_lists_the_parts_of_the_service_in_their_order():
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["importlinter"][
        "contracts"
    ]
    (layers,) = (each["layers"] for each in contracts if each.get("containers") == ["service"])
    table = (ROOT / "docs/architecture.md").read_text("utf-8").partition("| Parts |")[2].partition("\n\n")[0]
    rows = [row for line in table.splitlines()[2:] for row in line.split("|")[1].split("then")]
    assert [re.findall(r"`(\w+)`", row) for row in rows] == [layer.split(" | ") for layer in layers]
