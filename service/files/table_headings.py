"""Finds the headings of an office's list. They may take two rows, as 申請廠商 above 名稱 and 統一編號."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from domain.report_numbers import report_number
from domain.rules.readers.typed_text import folded
from service.files.lines import Line
from service.files.sheet_tables.near_names import bare

# Each column's names, the usual one first.
Columns = Mapping[str, Sequence[str]]
# What a second row may add to a heading without changing its meaning.
_GLOSS = re.compile(r"名稱|\(.*\)")


@dataclass(frozen=True)
class Heading:
    """One or two lines, read as headings. `start` and `end` slice them from the tab's lines."""

    start: int
    end: int
    names: Mapping[int, object]
    positions: Mapping[str, int]

    def has(self, needed: Sequence[Sequence[str]]) -> bool:
        return any(set(each) <= self.positions.keys() for each in needed)


def positions_of(cells: Mapping[int, object], columns: Columns) -> dict[str, int]:
    names = {position: bare(cell) for position, cell in cells.items()}
    found = {
        column: [at for own in known for at in names if names[at] == own] for column, known in columns.items()
    }
    return {column: positions[0] for column, positions in found.items() if positions}


def read_as_headings(lines: Sequence[Line], columns: Columns) -> Iterator[Heading]:
    """Reads every line as headings, together with the next where that names more columns."""
    known = {name for names in columns.values() for name in names}
    alone = [positions_of(_filled(line), columns) for line in lines]
    index = 0
    while index < len(lines):
        heading = Heading(index, index + 1, _filled(lines[index]), alone[index])
        if len(pair := lines[index : index + 2]) == 2 and all(map(_has_only_words, pair)):
            names = _joined(pair[0], pair[1], known)
            positions, lower = (
                positions_of(names, columns),
                [folded(str(each)) for each in _filled(pair[1]).values()],
            )
            is_gloss = len(alone[index]) > len(alone[index + 1]) and (
                "名稱" in lower or all(_GLOSS.fullmatch(each) or bare(each) in known for each in lower)
            )
            if len(positions) + is_gloss > max(len(alone[index]), len(alone[index + 1])):
                heading = Heading(index, index + 2, names, positions)
        yield heading
        index = heading.end


def _filled(line: Line) -> dict[int, object]:
    return line.hidden | line.cells


def _has_only_words(line: Line) -> bool:
    texts = [folded(str(each)) for each in _filled(line).values()]
    return bool(texts) and not any(each[:1].isdigit() or report_number(each) for each in texts)


def _joined(upper: Line, lower: Line, known: set[str]) -> dict[int, object]:
    tops, bottoms, names = _filled(upper), _filled(lower), dict[int, object]()
    group, unknown = "", []
    for at in sorted(tops.keys() | bottoms.keys()):
        # A heading that spans columns is written only in its first.
        group, bottom = str(tops.get(at, group)), str(bottoms.get(at, ""))
        readings = [group + bottom, bottom, *[group] * bool(_GLOSS.fullmatch(folded(bottom)))]
        if name := next((each for each in readings if bare(each) in known), ""):
            names[at] = name
        else:
            names[at] = f"{tops.get(at, upper.merged.get(at, ''))}{bottom}"
            unknown.append(at)
    for at in unknown:
        if bare(top := tops.get(at, "")) in known - set(map(bare, names.values())):
            names[at] = top
    return names
