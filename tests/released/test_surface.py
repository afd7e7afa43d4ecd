import inspect
import json
import re
import sys
from collections.abc import Container
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module
from types import ModuleType
from typing import NamedTuple

import pytest
from marshmallow import fields

from domain.roles import Role
from tests.released import surface

RELEASES = sorted(path.stem for path in surface.FOLDER.glob("*[0-9].jsonl"))
ABSENT = object()


@cache
def recorded(release):
    """The release's snapshot by part, with its supplement laid over it."""
    parts = {}
    for path in (surface.FOLDER / f"{release}{end}" for end in (".jsonl", ".supplement.jsonl")):
        for part, name, value in map(json.loads, path.read_text().splitlines() if path.exists() else ()):
            parts.setdefault(part, {})[name] = value
    return parts


@pytest.fixture(params=RELEASES)
def released(request):
    return recorded(request.param)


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


def fault_of(was, value):
    if value is ABSENT:
        return "gone"
    if was is None:
        return "was a value, is a function" if inspect.isfunction(value) else None
    if not callable(value):
        return "cannot be called"
    now = surface.parameters(value) or surface.parameters(value.__call__)
    return None if now is not None and still_takes(was, now) else f"took {was}, takes {now}"


def broken_names(names):
    return {path: fault for path, was in names.items() if (fault := fault_of(was, resolved(path)))}


def lost_keys(constants):
    lost = {}
    for path, (strings, members) in constants.items():
        value, wanted = (
            resolved(path),
            {each: each for each in strings} | {each: resolved(each) for each in members},
        )
        if gone := [
            name for name, key in wanted.items() if not (isinstance(value, Container) and key in value)
        ]:
            lost[path] = gone
    return lost


def spelt_out(routes):
    """Gives a route with `<any(a, b):name>` once for each alternative."""
    spelt = {}
    for route, required in routes.items():
        if choice := re.search(r"<any\((.*?)\):\w+>", route):
            for word in re.findall(r"[^\s,'\"]+", choice[1]):
                spelt |= spelt_out({route.replace(choice[0], word, 1): required})
        else:
            spelt[route] = required
    return spelt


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
    assert broken_names(released["python"]) == {}, (
        "a name that moves takes a line in its package's aliases.py"
    )


def test_every_released_dict_and_set_keeps_its_keys(released):
    assert lost_keys(released["keys"]) == {}


def test_every_released_flag_route_and_field_stands_and_none_has_become_required(released, app):
    assert broken_entries(released["flags"], surface.flags()) == []
    assert broken_entries(spelt_out(released["routes"]), spelt_out(surface.routes(app))) == []
    assert broken_entries(released["fields"], surface.fields(app)) == []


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


@pytest.mark.parametrize(
    ("now", "lost"),
    [
        (["GET /<any(en, zh):code>/<any(odt, 'pdf', di):form>"], []),
        (["GET /<any(en, zh):code>/pdf", "GET /<any(zh, en):code>/odt"], []),
        (["GET /<any(en, zh):code>/<any(pdf, di):form>"], ["GET /en/odt", "GET /zh/odt"]),
    ],
)
def test_a_route_may_gain_an_alternative_but_not_lose_one(now, lost):
    was = {"GET /<any(en, zh):code>/<any(pdf, odt):form>": False}
    assert broken_entries(spelt_out(was), spelt_out(dict.fromkeys(now, False))) == lost


@pytest.fixture
def becomes(monkeypatch):
    """Records a value as a release would, puts another in its place, and gives the paths that broke."""
    monkeypatch.setitem(sys.modules, "domain.sample", module := ModuleType("domain.sample"))
    monkeypatch.setattr(surface, "PACKAGES", (*surface.PACKAGES, __name__.partition(".")[0]))

    def change(was, now):
        module.Sample, path = now, "domain.sample:Sample"
        names = {path: surface.parameters(was)}
        for name in surface.members(was) if inspect.isclass(was) else ():
            names[f"{path}.{name}"] = surface.parameters(getattr(was, name, None))
        constants = {path: found} if (found := surface.keys(was)) else {}
        return sorted(each.partition(":")[2] for each in broken_names(names) | lost_keys(constants))

    return change


def test_a_constructor_that_was_inherited_or_generated_may_not_take_less(becomes):
    class Inheriting(fields.Dict):
        pass

    class Narrower(fields.Dict):
        def __init__(self, **options):
            super().__init__(**options)

    class Pair(NamedTuple):
        left: int
        right: int

    class Swapped(NamedTuple):
        right: int
        left: int

    class Own:
        def __init__(self, keys=None, values=None, **options):
            pass

    class Bare:
        pass

    assert becomes(Inheriting, Own) == becomes(Own, Inheriting) == []
    assert becomes(Inheriting, Narrower) == becomes(Pair, Swapped) == becomes(Own, Bare) == ["Sample"]


def test_an_attribute_may_become_a_property_or_be_inherited_but_not_go_or_need_calling(becomes):
    class Was:
        def __init__(self):
            self.fee, self.lead, self.due = 1, 2, 3

    class Base:
        def __init__(self):
            self.due = 3

    class Grouped(Base):
        fee = property(lambda self: 1)
        lead = cached_property(lambda self: 2)

    class Broken(Base):
        def fee(self):
            return 1

    assert becomes(Was, Grouped) == []
    assert becomes(Was, Broken) == ["Sample.fee", "Sample.lead"]


def test_a_field_may_move_to_a_base_class_if_it_keeps_its_position(becomes):
    @dataclass
    class Was:
        sheet: str
        reason: str

    @dataclass
    class OnSheet:
        sheet: str

    @dataclass
    class InOrder(OnSheet):
        reason: str

    @dataclass
    class Reasoned:
        reason: str

    @dataclass
    class Reordered(Reasoned):
        sheet: str

    assert (becomes(Was, InOrder), becomes(Was, Reordered)) == ([], ["Sample"])


@pytest.mark.parametrize(
    ("now", "fits"),
    [
        ({"filed": 2, Role.OFFICER: 2, Role.ADMIN: 2}, True),
        ({"filed": 1, Role.ADMIN: 1}, False),
        ({int: 1, Role.OFFICER: 1}, False),
        (None, False),
    ],
)
def test_a_constant_may_gain_keys_but_not_lose_one(becomes, now, fits):
    assert (becomes({"filed": 1, Role.OFFICER: 1}, now) == []) is fits
