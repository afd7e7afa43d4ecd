"""Keeps the import paths of earlier releases working after their code has moved.

The project's own code uses the new paths: mypy and import-linter do not see these.
"""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

# An old module with its new path, or names that have left a module with the module that now holds them.
_MOVED = {
    "service.accounts.signing_in": "service.commands.signing_in",
    "service.commands.fields": "service.inputs.fields",
    "service.commands.running": "service.commands.dispatch",
    "service.commands.testing": "service.commands.measuring",
    "service.commands.uploads": "service.inputs.uploads",
    "service.installation": "service.store.installation",
    "service.keys": "service.proof.keys",
    "service.logs": "service.http.logs",
    "service.proof.bundle_export": "service.audit.bundle_export",
    "service.store.backup": "service.operations.backup",
    "service.store.rebuilding": "service.operations.rebuilding",
    "service.vitals": "service.operations.vitals",
    "service.webhooks.courier": "service.scheduler.courier",
    "service.accounts.people: ROLE_NAMES": "domain.roles",
    "service.cli.installation: LOOPBACK port_option serve worker": "service.cli.serving",
    "service.cli.installation: demo": "service.cli.demo",
    "service.commands.measuring: DrawInput LotInput SerialsInput UnitInput": "service.commands.drawing",
    "service.commands.measuring: MOST_UNITS SEED_BYTES": "service.commands.drawing",
    "service.commands.measuring: correct_serials draw record_lot": "service.commands.drawing",
    "service.commands.accounts: ChangePasswordInput CurrentPasswordInput": "service.commands.own_account",
    "service.commands.accounts: CodeInput": "service.commands.own_account",
    "service.commands.accounts: LONGEST_TOKEN_DAYS OwnAccount TokenInput": "service.commands.own_account",
    "service.files.tables: LONGEST_NOTE LONGEST_PLACE OBSERVATION_LABELS": "service.files.margins",
    "service.files.tables: SIDE_HEADER": "service.files.side_tables",
    "service.files.tables: TO_BE_MEASURED": "service.files.headed_tables",
    "service.files.workbook_reader: MOST_CELLS": "service.files.tabs",
    "service.http.listing: CaseQuery case_filter": "service.queries.filters",
    "service.http.listing: StandardCode": "service.inputs.fields",
    "service.laboratory: open_existing_store open_laboratory open_store": "service.operations.opening",
    "service.operations.backup: CODECS Codec": "service.operations.backup_rows",
    "service.operations.rebuilding: differing_tables": "service.proof.read_models",
    "service.proof.keys: create_keys": "service.operations.opening",
    "service.reports.printer: MOST_VALUES_ACROSS PAGE_LABEL templates": "service.reports.templating",
    "service.reports.pdf.pdfkit_printer: FONTCONFIG": "service.reports.pdf.fonts",
    "service.reports.pdf.engine: ENGINE_NAMES": "service.settings",
    "service.web.readiness: BACKUP_WITHIN SIGNED_WITHIN_S": "service.operations.checks",
    "service.wording.problems: describe_finding": "service.files.checking",
}


def _names_that_left(module: str) -> dict[str, str]:
    entries = ((*old.partition(": "), new) for old, new in _MOVED.items())
    return {name: new for old, _, names, new in entries if old == module for name in names.split()}


def _moved_name(module: ModuleType, name: str) -> object:
    left = _names_that_left(module.__name__)
    if name == "__all__":
        return [*(each for each in vars(module) if not each.startswith("_")), *left]
    if name in left:
        return getattr(import_module(left[name]), name)
    if (submodule := f"{module.__name__}.{name}") in _MOVED:
        return import_module(submodule)
    raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")


class _LoaderOfOldPath(SourceFileLoader):
    """Puts the moved module itself under its old path, so that the two never differ."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[self.name] = import_module(_MOVED[self.name])


class _LoaderWithOldNames(SourceFileLoader):
    """Loads a module as usual, and lets it look up the names that have left it."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = partial(_moved_name, module)


class _Finder:
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in _MOVED:
            return ModuleSpec(name, _LoaderOfOldPath(name, __file__))
        has_lost_some = any(old.startswith((f"{name}:", f"{name}.")) for old in _MOVED)
        if has_lost_some and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _LoaderWithOldNames(name, spec.origin)
            return spec
        return None


def install() -> None:
    sys.meta_path.insert(0, _Finder())
