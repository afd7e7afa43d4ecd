"""`Line`, a numbered row of cells. Workbooks, CSV files and pasted blocks are all read into lines."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice

from domain.rules.problems import InvalidInput
from domain.rules.readers.cells import is_blank
from domain.rules.readers.rows import MOST_ROWS
from domain.text import message
from service.files.documents import unreadable

# Room for titles and notes above a sheet of the greatest length.
MOST_LINES = MOST_ROWS + 100
MOST_CELLS_ON_A_LINE = 500


class Formatted(str):
    """A workbook's number, date or time: the text of its value, and how its format shows it."""

    shown: str
    # The words that the format puts after a number, which may be its unit.
    suffix: str

    def __new__(cls, value: str, shown: str, suffix: str = "") -> "Formatted":
        made = super().__new__(cls, value)
        made.shown, made.suffix = shown, suffix
        return made


@dataclass(frozen=True)
class Line:
    number: int
    # The cells that hold something, by their position from 0.
    cells: dict[int, object]
    # Only in workbooks: struck-out values, hidden values, the value of the merged cell that covers
    # a position, and comments.
    struck: dict[int, object] = field(default_factory=dict)
    hidden: dict[int, object] = field(default_factory=dict)
    merged: dict[int, object] = field(default_factory=dict)
    comments: dict[int, str] = field(default_factory=dict)

    def address(self, position: int) -> str:
        letters, rest = "", position + 1
        while rest:
            rest, letter = divmod(rest - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{letters}{self.number}"

    @property
    def first(self) -> str:
        return str(next(iter(self.cells.values()), ""))


def lines_of(rows: Iterable[Sequence[object]]) -> list[Line]:
    lines: list[Line] = []
    for number, row in enumerate(rows, 1):
        if row and row.count("") < len(row):
            filled = (pair for pair in enumerate(row) if not is_blank(pair[1]))
            add_line(lines, Line(number, dict(islice(filled, MOST_CELLS_ON_A_LINE + 1))))
    return lines


def add_line(lines: list[Line], line: Line) -> None:
    """Adds a line unless it is empty, and refuses one that is past a limit."""
    if len(line.cells) + len(line.struck) + len(line.hidden) > MOST_CELLS_ON_A_LINE:
        raise unreadable(
            message("row {row} has more than {limit} cells", row=line.number, limit=MOST_CELLS_ON_A_LINE)
        )
    if line.cells or line.struck or line.hidden or line.comments:
        lines.append(line)
    if len(lines) > MOST_LINES:
        raise too_many_rows()


def too_many_rows() -> InvalidInput:
    return unreadable(message("a sheet has more than {limit} rows", limit=MOST_ROWS))
