"""What differs between two editions' definitions, clause by clause."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import SequenceMatcher
from enum import StrEnum, auto
from itertools import zip_longest

from domain.rules.standard import Standard

# The keys, and a list's positions from 1, that lead to a value.
_Steps = tuple[str | int, ...]
_PARTS = ("criteria", "sheets", "advisories", "charts")
# Every new edition has its own.
_NOT_COMPARED = ("edition", "effective")
# The order of these shows on forms and reports, or keys a table's rows.
_ORDERED = (*_PARTS, "columns", "rows", "choices", "groups")
GENERAL, ORDER = "general", "(order)"


class Kind(StrEnum):
    ADDED = auto()
    REMOVED = auto()
    CHANGED = auto()


@dataclass(frozen=True)
class Change:
    """One value. It is None on the side that lacks it."""

    steps: _Steps
    old: str | None
    new: str | None


@dataclass(frozen=True)
class Difference:
    """A criterion, sheet, advisory or chart, under its key. All else is the one general part."""

    part: str
    key: str
    kind: Kind
    changes: list[Change]


def differences(old: Standard, new: Standard) -> list[Difference]:
    """Compares resolved definitions, so comments, layout and the use of templates make no difference."""
    before, after, found = json.loads(old.definition), json.loads(new.definition), []
    general: list[Change] = []
    for part in _PARTS:
        was, now = before.pop(part, None) or {}, after.pop(part, None) or {}
        general += _reordered((part,), was, now)
        for key in {**now, **was}:
            kind = Kind.ADDED if key not in was else Kind.REMOVED if key not in now else Kind.CHANGED
            if changes := list(_changes((), was.get(key), now.get(key))):
                found.append(Difference(part, key, kind, changes))
    general += (each for each in _changes((), before, after) if each.steps[0] not in _NOT_COMPARED)
    return [*found, Difference(GENERAL, "", Kind.CHANGED, general)] if general else found


def _changes(steps: _Steps, old: object, new: object) -> Iterator[Change]:
    if isinstance(old, dict) or isinstance(new, dict):
        was, now = (each if isinstance(each, dict) else {} for each in (old, new))
        for key in {**now, **was}:
            yield from _changes((*steps, key), was.get(key), now.get(key))
        if steps and steps[-1] in _ORDERED:
            yield from _reordered(steps, was, now)
        # A key of a table may be given with nothing under it.
        if not (was or now) and old != new:
            yield Change(steps, _text(old), _text(new))
    elif isinstance(old, list) or isinstance(new, list):
        yield from _in_lists(steps, *(each if isinstance(each, list) else [] for each in (old, new)))
    elif _text(old) != _text(new):
        yield Change(steps, _text(old), _text(new))


def _in_lists(steps: _Steps, old: list[object], new: list[object]) -> Iterator[Change]:
    """Pairs the items first, so that a check which is put in does not shift all that follow it."""
    was, now = ([json.dumps(each, sort_keys=True) for each in side] for side in (old, new))
    for _, start, end, new_start, new_end in SequenceMatcher(None, was, now, autojunk=False).get_opcodes():
        for at, new_at in zip_longest(range(start, end), range(new_start, new_end)):
            yield from _changes(
                (*steps, (at if new_at is None else new_at) + 1),
                None if at is None else old[at],
                None if new_at is None else new[new_at],
            )


def _reordered(steps: _Steps, old: Mapping[str, object], new: Mapping[str, object]) -> Iterator[Change]:
    was, now = [key for key in old if key in new], [key for key in new if key in old]
    if was != now:
        yield Change((*steps, ORDER), ", ".join(was), ", ".join(now))


def _text(value: object) -> str | None:
    """YAML gives every value as text, and JSON does not."""
    return value if value is None or isinstance(value, str) else json.dumps(value)
