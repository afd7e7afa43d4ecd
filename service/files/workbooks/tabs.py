"""`Tab`, the base of the .xlsx, .ods and .xls readers, and the code that turns its rows into lines."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import groupby, islice
from operator import itemgetter
from typing import NamedTuple

from domain.rules.problems import InvalidInput
from domain.rules.readers.cells import is_blank
from domain.text import message
from service.files.documents import unreadable
from service.files.lines import MOST_CELLS_ON_A_LINE, MOST_LINES, Line, add_line, too_many_rows

# The limit for all tabs read. Blanks before a row's last cell count, since a tiny file can name a far column.
MOST_CELLS = 2_000_000
_LINES_PEEKED, _CELLS_PEEKED = 40, 3000
STRUCK_APART = " | "


class StoredCell(NamedTuple):
    position: int
    value: object
    # The whole value, or the part of its text, that is struck out.
    struck: object = None
    is_hidden: bool = False


class Merge(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Tab:
    """One tab. It is parsed only when asked, so a tab that is passed over costs nothing."""

    title: str
    is_hidden: bool = False
    # These two are complete only after `rows` has been read to its end.
    merges: list[Merge] = field(default_factory=list)
    comments: dict[tuple[int, int], str] = field(default_factory=dict)

    @property
    def is_marked(self) -> bool:
        """Whether the tab's name starts with #, which asks for it to be passed over."""
        return self.title.startswith(("#", "＃"))

    def rows(self) -> Iterator[tuple[int, list[StoredCell]]]:
        """Yields each row that has a value, with its number from 1."""
        raise NotImplementedError

    def count_cells(self) -> int:
        """Counts the stored cells without parsing them, where the format allows it."""
        return 0

    def peek(self) -> list[Line]:
        """Returns the first few lines, which are enough to tell which sheet the tab is."""
        lines, room = [], _CELLS_PEEKED
        with damage_as_unreadable():
            for number, cells in islice(self.rows(), _LINES_PEEKED):
                lines.append(_line(number, cells[:MOST_CELLS_ON_A_LINE]))
                if (room := room - len(cells)) < 0:
                    break
        return [line for line in lines if line.cells]


def refuse_too_many_rows(xml: bytes, cells: int, filled_row_end: bytes) -> None:
    """Counts a large tab's rows with a regular expression, because parsing up to the limit takes seconds."""
    if cells > 100_000 and len(re.findall(filled_row_end, xml)) > MOST_LINES:
        raise too_many_rows()


def read_tabs(tabs: list[Tab]) -> list[list[Line]]:
    """Returns each tab's lines. Together they must keep within the limit on cells."""
    with damage_as_unreadable():
        if sum(tab.count_cells() for tab in tabs) > MOST_CELLS:
            raise _too_many_cells()
        room, found = MOST_CELLS, []
        for tab in tabs:
            lines: list[Line] = []
            for number, cells in tab.rows():
                if (room := room - cells[-1].position - 2) < 0:
                    raise _too_many_cells()
                add_line(lines, _line(number, cells))
            lines = _with_comments(lines, tab)
            room = _spread_merges(lines, tab.merges, room)
            found.append(lines)
        return found


def split_runs(runs: Iterable[tuple[str, bool]]) -> tuple[str | None, str | None]:
    """Splits a cell's text into the normal part and the struck-out parts, which STRUCK_APART separates."""
    stretches = [
        (is_struck, "".join(text for text, _ in own)) for is_struck, own in groupby(runs, itemgetter(1))
    ]
    kept = "".join(text for is_struck, text in stretches if not is_struck)
    struck = STRUCK_APART.join(text for is_struck, text in stretches if is_struck and text.strip())
    return kept or None, struck or None


def _too_many_cells() -> InvalidInput:
    return unreadable(message("the workbook has more than {limit} cells", limit=MOST_CELLS))


@contextmanager
def damage_as_unreadable() -> Iterator[None]:
    try:
        yield
    except InvalidInput:
        raise
    # A damaged file surfaces as almost any exception, from the zip, XML or workbook layer.
    except Exception:
        cause = message("the file is not an .xlsx workbook, nor .ods or .xls, or it is damaged")
        raise unreadable(cause) from None


def _line(number: int, cells: list[StoredCell]) -> Line:
    line = Line(number, {})
    for position, value, struck, is_hidden in cells:
        if not is_blank(value):
            (line.hidden if is_hidden else line.cells)[position] = value
        if not is_blank(struck):
            line.struck[position] = struck
    return line


def _with_comments(lines: list[Line], tab: Tab) -> list[Line]:
    by_number = {line.number: line for line in lines}
    for (number, position), text in tab.comments.items():
        if text.strip():
            by_number.setdefault(number, Line(number, {})).comments[position] = text
    return [by_number[number] for number in sorted(by_number)]


def _spread_merges(lines: list[Line], merges: list[Merge], room: int) -> int:
    """Copies each merged value to the cells that it covers. Any value of their own counts as hidden."""
    numbers = [line.number for line in lines]
    for top, left, bottom, right in merges:
        covered = lines[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
        positions = range(left, min(right, left + MOST_CELLS_ON_A_LINE) + 1)
        if (room := room - len(covered) * len(positions)) < 0:
            raise _too_many_cells()
        first = covered[0] if covered and covered[0].number == top else Line(top, {})
        # A merged cell still shows when its first row is hidden.
        value = first.cells.get(left, first.hidden.get(left))
        for line in covered:
            for position in positions:
                if (line.number, position) != (top, left):
                    if position in line.cells:
                        line.hidden[position] = line.cells.pop(position)
                    line.merged.update({} if value is None else {position: value})
    return room
