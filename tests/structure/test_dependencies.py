"""A library that arrives only through another can go with that one's next release."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions

from tests.support.catalogue import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
OURS = ("domain", "projections", "service")


def name_in(requirement):
    return re.sub(r"[-_.]+", "-", re.match(r"[\w.-]+", requirement)[0]).lower()


def imports_in(file):
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (each.name.partition(".")[0] for each in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def undeclared(folders, requirements):
    """Each such import, with a file that makes it."""
    declared = set(map(name_in, requirements))
    given = {module for module, by in packages_distributions().items() if declared & set(map(name_in, by))}
    known = {*sys.stdlib_module_names, *OURS, *folders, *given}
    return {
        module: str(file.relative_to(ROOT))
        for folder in folders
        for file in (ROOT / folder).rglob("*.py")
        for module in imports_in(file)
        if module not in known
    }


def test_the_program_imports_only_what_it_declares():
    assert undeclared(OURS, PROJECT["dependencies"]) == {}, "add it to dependencies in pyproject.toml"


def test_the_tests_import_only_what_is_declared_for_them():
    requirements = PROJECT["dependencies"] + PROJECT["optional-dependencies"]["dev"]
    assert undeclared(["tests"], requirements) == {}, "add it to dev in pyproject.toml"
