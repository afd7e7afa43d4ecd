"""How a sheet's rows lie on a page: a line each, or as a matrix with one of its keys across."""

from collections.abc import Iterable
from typing import Generic, TypeVar

from domain.rules.sheets import Key, Sheet

Item = TypeVar("Item")
# The one heading of `across` on a sheet that is not a matrix.
ONLY = ""


class Layout(Generic[Item]):
    def __init__(self, sheet: Sheet, keyed: Iterable[tuple[Key, Item]]) -> None:
        self.down = [part.column for part in sheet.key if part.column.id != sheet.across]
        self.lines: dict[Key, dict[str, Item]] = {}
        for key, item in keyed:
            parts = dict(zip(sheet.key_ids, key, strict=True))
            across = parts.pop(sheet.across, ONLY)
            self.lines.setdefault(tuple(parts.values()), {})[across] = item
        found = {across for line in self.lines.values() for across in line}
        self.across = sorted(found, key=lambda number: (len(number), number)) or [ONLY]
