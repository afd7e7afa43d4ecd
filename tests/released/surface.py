"""What a program can rely on: Python names, flags, routes and fields.

Run as a module with a release's name, it writes that release's snapshot. If there is one already, it
writes a supplement with whatever that lacks, so run it on the release's own code.
"""

import ast
import inspect
import json
import pkgutil
import re
import sys
from collections.abc import Mapping, Set
from enum import Enum
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Protocol

import click
from typing_extensions import is_typeddict

from service.app import create_app
from service.cli import main
from tests.support.desk import Desk

PACKAGES = ("domain", "projections", "service")
FOLDER = Path(__file__).parent
MARKS = {"POSITIONAL_ONLY": "/", "KEYWORD_ONLY": "~", "VAR_POSITIONAL": "*", "VAR_KEYWORD": "**"}


def modules():
    for package in map(import_module, PACKAGES):
        yield package
        for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            # Alembic runs these as scripts.
            if not found.name.startswith("service.store.migrations."):
                yield import_module(found.name)


def defined_in(module):
    """The public names that a module's own statements bind, and those that it lists in `__all__`."""
    names = list(vars(module).get("__all__", ()))
    for node in ast.parse(Path(module.__file__).read_text()).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.append(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            stored = (each for each in ast.walk(node) if isinstance(getattr(each, "ctx", None), ast.Store))
            names += [each.id for each in stored if isinstance(each, ast.Name) and each.id in vars(module)]
    return sorted({name for name in names if not name.startswith("_")})


def parameters(value):
    """As in `["case", "act", "reason=", "~strict=", "**values"]`, where ~ is for keyword only."""
    if inspect.isclass(value):
        return _constructor_parameters(value) if is_ours(value) else None
    if not (callable(value) and (isinstance(value, partial) or inspect.isroutine(inspect.unwrap(value)))):
        return None
    try:
        found = inspect.signature(value).parameters.values()
    except ValueError:
        return None
    return [
        MARKS.get(each.kind.name, "") + each.name + ("" if each.default is each.empty else "=")
        for each in found
    ]


def _constructor_parameters(cls):
    """Whether it is written, generated or inherited from a library."""
    if issubclass(cls, Enum) or Protocol in cls.__bases__ or is_typeddict(cls):
        return None
    for each in cls.__mro__:
        if Protocol in each.__bases__:
            continue
        for name in ("__init__", "__new__"):
            if name in vars(each) and inspect.isfunction(method := getattr(each, name)):
                return ["self", *parameters(method)[1:]]
    # Python does not say what a built-in type takes.
    built_in = next(each for each in cls.__mro__ if each.__module__ == "builtins")
    return ["self"] if built_in is object else ["self", "*args"]


def is_ours(value):
    return inspect.isclass(value) and value.__module__.partition(".")[0] in PACKAGES


@cache
def members(cls):
    """Methods, constants, fields and the attributes that methods set, inherited from our own classes too."""
    names = set(getattr(cls, "_declared_fields", ())) | set(getattr(cls, "__members__", ()))
    for each in filter(is_ours, cls.__mro__):
        names |= {*vars(each), *vars(each).get("__annotations__", ())}
        for init in map(vars(each).get, ("__init__", "__post_init__")):
            if inspect.isfunction(init) and init.__code__.co_filename[0] != "<":
                stores = re.findall(r"^ +(self\.[^=\n]+) = ", inspect.getsource(init), re.MULTILINE)
                names.update(re.findall(r"self\.(\w+)", " ".join(stores)))
    return {name for name in names if not name.startswith("_")}


def python_values():
    """Each public name's path, with what it names."""
    found = {}
    for module in modules():
        found[module.__name__] = module
        for name in defined_in(module):
            _add(found, f"{module.__name__}:{name}", getattr(module, name), module.__name__)
    return found


def _add(found, path, value, module):
    found[path] = value
    if is_ours(value) and value.__module__ == module and path.endswith(f":{value.__qualname__}"):
        for name in sorted(members(value)):
            _add(found, f"{path}.{name}", getattr(value, name, None), module)


def keys(value):
    """Those of a dict or a set that are plain strings, and then the paths of those that are enum members."""
    if not isinstance(value, Mapping | Set):
        return None
    strings = sorted(each for each in value if type(each) is str)
    enums = (each for each in value if isinstance(each, Enum))
    paths = sorted(f"{type(each).__module__}:{type(each).__qualname__}.{each.name}" for each in enums)
    return [strings, paths] if strings or paths else None


def flags(command=main, path="agricert"):
    """Each command, option and argument, with whether it is required."""
    found = {path: False}
    for parameter in command.params:
        found |= {f"{path} {name}": parameter.required for name in parameter.opts + parameter.secondary_opts}
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            found |= flags(command.get_command(context, name), f"{path} {name}")
    return found


def routes(app):
    """A part that now also takes slashes still takes all that it did."""
    return {
        f"{method} {rule.rule.replace('<path:figure>', '<figure>')}": False
        for rule in app.url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
    }


def fields(app):
    """Each parameter and each field of a request or a reply, with whether a request must have it."""
    document, found = app.test_client().get("/api/v1/openapi.json").json, {}

    def walk(path, schema, is_sent):
        if "$ref" in schema:
            schema = document["components"]["schemas"][schema["$ref"].rpartition("/")[2]]
        for name, inner in schema.get("properties", {}).items():
            found[f"{path}.{name}"] = is_sent and name in schema.get("required", ())
            walk(f"{path}.{name}", inner, is_sent)
        if "items" in schema:
            walk(path, schema["items"], is_sent)

    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            if method == "parameters":
                continue
            name = f"{method.upper()} {path}"
            for parameter in operation.get("parameters", ()):
                found[f"{name} query.{parameter['name']}"] = parameter.get("required", False)
            for part, body in {"request": operation.get("requestBody", {}), **operation["responses"]}.items():
                for content in body.get("content", {}).values():
                    walk(f"{name} {part}", content.get("schema", {}), part == "request")
    return found


def snapshot(app):
    values = python_values()
    constants = {path: keys(value) for path, value in values.items() if "." not in path.partition(":")[2]}
    return {
        "python": {path: parameters(value) for path, value in values.items()},
        "keys": {path: found for path, found in constants.items() if found},
        "flags": flags(),
        "routes": routes(app),
        "fields": fields(app),
    }


def write(name):
    with TemporaryDirectory() as home, Desk(Path(home)) as desk:
        parts = snapshot(create_app(desk.lab))
    lines = [
        json.dumps([part, *entry]) for part, entries in parts.items() for entry in sorted(entries.items())
    ]
    path, recorded = FOLDER / f"{name}.jsonl", set()
    if path.exists():
        path, recorded = FOLDER / f"{name}.supplement.jsonl", set(path.read_text().splitlines())
    with path.open("x") as file:
        file.writelines(f"{line}\n" for line in lines if line not in recorded)


if __name__ == "__main__":
    write(sys.argv[1])
