"""Every old path gives the very object that its new path gives, whatever a program imports first."""

import json
import subprocess
import sys
from importlib import import_module
from importlib.machinery import PathFinder
from pathlib import Path

import pytest

from domain import old_paths

PACKAGES = ("domain", "projections", "service")
for package in PACKAGES:
    import_module(package)
MODULES = {
    f"{old}.{was}": ".".join(new)
    for old, left in old_paths._MOVED_MODULES.items()
    for was, new in left.items()
}
NAMES = [(old, was, *new) for old, left in old_paths._MOVED_ATTRIBUTES.items() for was, new in left.items()]
RELEASED = {
    name
    for path in Path(__file__).parent.glob("[0-9]*.jsonl")
    for part, name, *_ in map(json.loads, path.read_text().splitlines())
    if part == "python" and ":" not in name
}
# Each path is imported in a child of a process that has imported none of ours, so it always comes first.
EACH_FIRST = """
import json, os, sys, traceback
from importlib import import_module
for old in json.load(sys.stdin):
    if not os.fork():
        try:
            module = import_module(old)
            assert module is import_module(module.__spec__.name) and module.__name__ == module.__spec__.name
            assert "service" not in sys.modules
        except BaseException:
            print(old, traceback.format_exc(), file=sys.stderr, flush=True)
        os._exit(0)
    os.wait()
"""
ALL_OLD_FIRST = """
import json, sys
from importlib import import_module
released, modules, names = json.load(sys.stdin)
old_modules = {old: import_module(old) for old in [*modules, *released]}
old_names = [getattr(import_module(old), was) for old, was, _, _ in names]
for old, new in modules.items():
    package, _, leaf = old.rpartition(".")
    assert old_modules[old] is import_module(new) is getattr(import_module(package), leaf), old
for value, (old, was, new, now) in zip(old_names, names):
    assert value is getattr(import_module(new), now), (old, was)
loaded = {}
for name, module in list(sys.modules.items()):
    if name.partition(".")[0] in ("domain", "projections", "service") and module.__spec__.origin:
        assert loaded.setdefault(module.__spec__.origin, module) is module, f"{name} was loaded twice"
"""


def faults_of(program, given=None):
    done = subprocess.run(
        [sys.executable, "-c", program], input=json.dumps(given), capture_output=True, text=True
    )
    return done.stderr or done.returncode or None


def test_every_old_module_and_name_is_the_new_one_in_a_fresh_process():
    assert faults_of(ALL_OLD_FIRST, [sorted(RELEASED), MODULES, NAMES]) is None


@pytest.mark.parametrize("package", ["domain", "projections"])
def test_an_old_path_below_the_service_works_without_it(package):
    moved = [old for old in MODULES if old.startswith(f"{package}.")]
    # One from each package that lost modules is enough here, since the test above takes them all.
    firsts = list({old.rpartition(".")[0]: old for old in moved}.values())
    assert firsts
    assert faults_of(EACH_FIRST, firsts) is None


def test_no_file_or_name_has_taken_an_old_path():
    """The table would hide the file, and the name would hide the table."""
    for old in MODULES:
        found = PathFinder.find_spec(old, import_module(old.rpartition(".")[0]).__path__)
        assert not (found and found.origin), old
    for old, was, new, now in NAMES:
        assert getattr(import_module(old), was) is getattr(import_module(new), now), (old, was)


def test_old_paths_work_in_every_form_of_import():
    program = """
from domain.disclosures import *
from domain.paper_report import PaperReport
import domain.case.withdrawing
import service.webhooks.outbox
from service.webhooks.courier import *
import service.commands.running
from service.laboratory import *
from service.queries import *
from service.store import backup
import service.keys as keys
from domain import past_report
from service import notifications
from service.commands import dispatch
from service.operations import wiring

assert Surroundings is ReviewContext and PaperReport is past_report.PastReport
assert domain.case.withdrawing is domain.case.attachments
assert service.webhooks is notifications
assert service.webhooks.outbox.__name__ == "service.notifications.outbox"
assert service.commands.running is dispatch and service.queries.reading.Queries is Queries
assert (open_store, backup.restore.__module__) == (wiring.open_store, "service.operations.backup")
assert keys.create_keys is wiring.create_keys and keys.LOG_KEY_FILE == "log.key"
assert not hasattr(keys, "absent") and Laboratory
try:
    import service.webhooks.absent
except ModuleNotFoundError as error:
    assert error.name == "service.webhooks.absent"
else:
    raise AssertionError("a module that never was has been imported")
"""
    assert faults_of(program) is None
