"""Keeps the import paths of earlier releases working after their code has moved.

Each top package lists its moves in its `aliases.py`, as `"old place: name old_name=new_name": "new place"`.
The new place is blank for what was only renamed.
The project's own code uses the new paths, since mypy and import-linter do not see the old ones.
"""

import sys
from collections.abc import Mapping, Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType

# By the package or module that was left, and then by the old name: the new place and the new name.
_Moves = dict[str, dict[str, tuple[str, str]]]
_MOVED_MODULES: _Moves = {}
_MOVED_ATTRIBUTES: _Moves = {}


def keep_old_paths(package: str, modules: Mapping[str, str], names: Mapping[str, str]) -> None:
    """`modules` lists the modules that have left a package, and `names` the names that have left a module."""
    for table, moves in ((_MOVED_MODULES, modules), (_MOVED_ATTRIBUTES, names)):
        for old, new_place in moves.items():
            old_place, _, listed = old.partition(": ")
            for was, _, now in (each.partition("=") for each in listed.split()):
                table.setdefault(old_place, {})[was] = new_place or old_place, now or was
    _offer_old_names(sys.modules[package])
    if _FINDER not in sys.meta_path:
        sys.meta_path.insert(0, _FINDER)


def _offer_old_names(module: ModuleType) -> None:
    vars(module)["__getattr__"] = partial(_old_name, module)
    vars(module).get("__all__", []).extend(_MOVED_ATTRIBUTES.get(module.__name__, ()))


def _old_name(module: ModuleType, name: str) -> object:
    left, path = _MOVED_ATTRIBUTES.get(module.__name__, {}), f"{module.__name__}.{name}"
    if name == "__all__":
        return [*(each for each in vars(module) if not each.startswith("_")), *left]
    if name in left:
        return getattr(import_module(left[name][0]), left[name][1])
    if name in _MOVED_MODULES.get(module.__name__, ()) or path in _MOVED_MODULES:
        return import_module(path)
    raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")


class _MovedModuleLoader(SourceFileLoader):
    """Puts the moved module itself under its old path, so that it is loaded only once."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[self.name] = import_module(self.path)


class _OldNamesLoader(SourceFileLoader):
    """Loads a module that has lost names. A package that has lost all of its modules has no file."""

    def exec_module(self, module: ModuleType) -> None:
        if self.path:
            super().exec_module(module)
        _offer_old_names(module)


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        parent, _, leaf = name.rpartition(".")
        if name.partition(".")[0] not in _MOVED_MODULES or parent not in sys.modules:
            return None
        # The parent may be a renamed package, whose modules then go by its new name.
        package = sys.modules[parent].__name__
        new = ".".join(_MOVED_MODULES.get(package, {}).get(leaf, (package, leaf)))
        if new != name:
            return find_spec(new) and ModuleSpec(name, _MovedModuleLoader(name, new))
        if name not in _MOVED_MODULES and name not in _MOVED_ATTRIBUTES:
            return None
        spec = PathFinder.find_spec(name, path) or ModuleSpec(name, None, is_package=True)
        spec.loader = _OldNamesLoader(name, spec.origin or "")
        return spec


_FINDER = _Finder()
