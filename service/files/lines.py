"""What a spreadsheet, a CSV file and a pasted block have in common: numbered lines of cells."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from domain.rules.cells import is_blank
from domain.rules.rows import MOST_ROWS
from domain.text import message
from service.files.documents import unreadable

# Room for titles and notes above a sheet of the greatest length.
MOST_LINES = MOST_ROWS + 100
MOST_CELLS_ON_A_LINE = 500


@dataclass(frozen=True)
class Line:
    number: int
    # The cells that hold something, by their position from 0.
    cells: dict[int, object]

    def address(self, position: int) -> str:
        letters, rest = "", position + 1
        while rest:
            rest, letter = divmod(rest - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{letters}{self.number}"

    @property
    def first(self) -> str:
        return str(next(iter(self.cells.values())))


def lines_of(rows: Iterable[Sequence[object]]) -> list[Line]:
    lines = []
    for number, row in enumerate(rows, 1):
        cells = {position: cell for position, cell in enumerate(row) if not is_blank(cell)}
        if len(cells) > MOST_CELLS_ON_A_LINE:
            raise unreadable(
                message("row {row} has more than {limit} cells", row=number, limit=MOST_CELLS_ON_A_LINE)
            )
        if cells:
            lines.append(Line(number, cells))
        if len(lines) > MOST_LINES:
            raise unreadable(message("a sheet has more than {limit} rows", limit=MOST_ROWS))
    return lines
