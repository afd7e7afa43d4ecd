"""Finds a table's rows among lines, whether bars, tabs or spaces part their cells, and writes them alike."""

import re

from domain.official_text.layout.chapters import chapter_of
from domain.official_text.layout.markers import DOTTED, MARKER
from domain.official_text.words.characters import CELL, folded, tidied
from domain.official_text.words.units import UNIT

_BAR = re.compile("[|｜│┃]")
_ANNOUNCES = re.compile("下表|如表|表列|^表 ?[一二三四五\\d]")
# Spaces inside one cell: 5 % 以下, ≦ 3.
_WITHIN_A_CELL = re.compile(
    rf"(?<=\d) (?={UNIT}(?:\s|以|$))| (?=以[上下內])|(?<=[≦≧≤≥<>±~於過達之]) (?=\d)| (?=~)"
)


def with_rows(lines: list[str]) -> list[str]:
    tabbed = [re.split("\t+", line) for line in lines]
    written: list[str] = []
    width = 0
    for at, line in enumerate(lines):
        spaced = _spaced(line)
        if len(_BAR.findall(line)) > 1:
            cells = _BAR.split(line.strip("|｜│┃"))
        elif (
            not _is_item(line)
            and len(tabbed[at]) > 1
            and any(len(each) > 1 for each in tabbed[max(at - 1, 0) : at] + tabbed[at + 1 : at + 2])
        ):
            cells = line.split("\t")
        elif len(spaced) > 1 and (
            len(spaced) == width
            or (
                at
                and _ANNOUNCES.search(lines[at - 1])
                and [len(_spaced(each)) for each in lines[at + 1 : at + 2]] == [len(spaced)]
            )
        ):
            cells = spaced
        else:
            cells = []
        width = len(cells)
        written.append(_row(cells) if cells else line)
    return written


def _spaced(line: str) -> list[str]:
    return [] if _is_item(line) or "。" in line else _WITHIN_A_CELL.sub("", line).split()


def _is_item(line: str) -> bool:
    return bool(MARKER.match(folded(line)) or chapter_of(line)[0])


def _row(cells: list[str]) -> str:
    """A row that only lays out a numbered item, or a chapter, is an ordinary line."""
    filled = [cell.strip() for cell in cells if cell.strip()]
    first = folded("".join(filled[:1]))
    mark = MARKER.match(first) or DOTTED.match(first)
    if len(filled) == 2 and mark and mark.end() == len(first):
        return " ".join(filled)
    if len(filled) <= 2 and chapter_of(first[mark.end() if mark else 0 :])[0] and len(first) > 3:
        return "：".join(filled)
    return CELL + CELL.join(tidied(cell) or "－" for cell in cells) + CELL
