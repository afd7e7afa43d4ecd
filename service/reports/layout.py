"""How a standard's report is laid out: from its definition's `report`, or a file beside its edition."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

from domain.rules.standard import Standard
from service.files.definitions import LAYOUT, bundled_editions, bundled_files
from service.files.documents import read_document


@dataclass(frozen=True)
class ReportLayout:
    # One pattern for each paragraph of 概要說明.
    summary: Sequence[str] = ()
    # The cells, as `sheet.column`, that lead their groups in the specification.
    first: Sequence[str] = ()
    # For `results` or `run`: the key that runs `across` one joint table, and its `parts`.
    tables: Mapping[str, Any] = field(default_factory=dict)
    # By criterion, and only beside a bundled edition: its official words, and a pattern for what passed.
    official: Mapping[str, str] = field(default_factory=dict)
    passed: Mapping[str, str] = field(default_factory=dict)


def layout_of(standard: Standard) -> ReportLayout:
    return _layout(standard.code, standard.edition, standard.definition)


@lru_cache(maxsize=32)
def _layout(code: str, edition: str, definition: str) -> ReportLayout:
    """An amendment inherits its bundled edition's layout, less the words of each criterion it changed."""
    own, inherited = json.loads(definition), dict[str, Any]()
    if bundled := bundled_editions(code):
        base = next((each for each in bundled if each.edition == edition), bundled[-1])
        theirs, inherited = json.loads(base.definition), dict(_beside(code, base.edition))
        kept = {name for name in base.criteria if _judged(base, name, own) == _judged(base, name, theirs)}
        for key in ("official", "passed"):
            inherited[key] = {name: words for name, words in inherited.get(key, {}).items() if name in kept}
    given = {key: value for key, value in (own.get("report") or {}).items() if value}
    return ReportLayout(**inherited | given)


def _judged(base: Standard, name: str, definition: Mapping[str, Any]) -> list[object]:
    """All that decides a criterion, since a limit may stand in a computed column or a count of rows."""
    sheets = base.sheets_behind(base.criteria[name])
    return [definition["criteria"].get(name), *(definition["sheets"].get(each.id) for each in sheets)]


@cache
def _beside(code: str, edition: str) -> Mapping[str, Any]:
    paths = (each.with_suffix(LAYOUT) for each in bundled_files(code.lower()) if each.stem == edition)
    return next((json.loads(json.dumps(read_document(each))) for each in paths if each.exists()), {})
