import json
import re
import subprocess
import sys
from importlib import import_module

import pytest

from tests.released import surface

SNAPSHOTS = sorted(surface.FOLDER.glob("*.jsonl"))
ABSENT = object()


@pytest.fixture(params=SNAPSHOTS, ids=lambda path: path.stem)
def released(request):
    entries = [json.loads(line) for line in request.param.read_text().splitlines()]
    return lambda wanted: {name: value for part, name, value in entries if part == wanted}


def resolved(path):
    module, _, names = path.partition(":")
    try:
        value = import_module(module)
    except ModuleNotFoundError:
        return ABSENT
    for name in filter(None, names.split(".")):
        is_member = surface.is_ours(value) and name in surface.members(value)
        value = getattr(value, name, None if is_member else ABSENT)
    return value


def still_takes(was, now):
    """Whether every call that fitted the old parameters fits the new ones."""

    def by_position(parameters):
        return [each.strip("/=") for each in parameters if each[0] not in "~*"]

    def takes_the_rest(parameters, stars):
        return any(re.fullmatch(rf"\*{{{stars}}}\w+", each) for each in parameters)

    old, new = ({each.strip("/~="): each for each in side if each[0] != "*"} for side in (was, now))
    return (
        by_position(now)[: len(by_position(was))] == by_position(was)
        and all(name in new and (new[name][0] != "/" or each[0] == "/") for name, each in old.items())
        and all(each.endswith("=") or not old.get(name, "=").endswith("=") for name, each in new.items())
        and all(takes_the_rest(now, stars) for stars in (1, 2) if takes_the_rest(was, stars))
    )


def broken_names(names):
    return {
        path: "gone" if value is ABSENT else f"took {was}, takes {surface.parameters(value)}"
        for path, was in names.items()
        if (value := resolved(path)) is ABSENT
        or (was is not None and (now := surface.parameters(value)) is not None and not still_takes(was, now))
        or (was is not None and not callable(value))
    }


def broken_entries(was, now):
    """Gone, or required where it was not. What is required of a new command or route breaks nothing."""
    parents = {re.sub(r"[ .][^ .]+$", "", name) for name in was} | was.keys()
    demanded = [
        name
        for name, required in now.items()
        if required and not was.get(name) and re.sub(r"[ .][^ .]+$", "", name) in parents
    ]
    return sorted([*(was.keys() - now.keys()), *demanded])


def test_every_released_name_keeps_its_path_and_its_arguments(released):
    assert broken_names(released("python")) == {}, "a name that moves takes a line in service/aliases.py"


def test_every_released_flag_route_and_field_stands_and_none_has_become_required(released, app):
    for part, now in (("flags", surface.flags()), ("routes", surface.routes(app))):
        assert broken_entries(released(part), now) == []
    assert broken_entries(released("fields"), surface.fields(app)) == []


@pytest.mark.parametrize(
    ("now", "fits"),
    [
        (["case", "reason=", "more="], True),
        (["case=", "reason=", "~more="], True),
        (["case", "reason=", "~more"], False),
        (["case", "reason"], False),
        (["case", "why="], False),
        (["reason=", "case"], False),
        (["case", "~reason="], False),
        (["/case", "reason="], False),
        (["case"], False),
    ],
)
def test_a_change_of_arguments_is_told_from_a_break(now, fits):
    assert still_takes(["case", "reason="], now) is fits


def test_a_name_or_field_that_goes_or_becomes_required_is_a_break():
    names = dict.fromkeys(
        ["service.gone", "domain.case:Gone", "domain.case:Case.gone", "domain.case:Case.fee"]
    )
    assert list(broken_names(names)) == ["service.gone", "domain.case:Gone", "domain.case:Case.gone"]
    was = {"POST /a request.x": False, "POST /a request.y": False}
    now = {"POST /a request.x": True, "POST /a request.z": True, "POST /b request.x": True}
    assert broken_entries(was, now) == [f"POST /a request.{name}" for name in "xyz"]


def test_old_paths_work_in_every_form_of_import_in_a_fresh_process():
    program = """
import service.commands.running
from service.laboratory import *
from service.store import backup
import service.keys as keys
from service.commands import dispatch
from service.operations import opening

assert service.commands.running is dispatch and dispatch.__spec__.name == dispatch.__name__
assert (open_store, backup.restore.__module__) == (opening.open_store, "service.operations.backup")
assert keys.create_keys is opening.create_keys and keys.LOG_KEY_FILE == "log.key"
assert not hasattr(keys, "absent") and Laboratory
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stderr == ""
