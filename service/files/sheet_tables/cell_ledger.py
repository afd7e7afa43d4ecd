"""Tracks a table's cells: each is read into a row, refused as a problem or passed over with a note."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from domain.case.sheet_record import LeftOut, Observation
from domain.rules.problems import Problem
from domain.rules.readers.rows import PlacedRow
from domain.rules.readers.typed_text import Unreadable, quoted
from domain.rules.sheets import Column, ColumnType, Sheet
from domain.text import Message, message
from service.files.lines import Formatted, Line


@dataclass
class Table:
    rows: list[PlacedRow] = field(default_factory=list)
    observation: Observation = field(default_factory=Observation)
    problems: list[Problem] = field(default_factory=list)
    notes: list[Problem] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)


class Ledger:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.table = sheet, Table()
        # The unit that each column's heading states, if it states one.
        self.headed: dict[str, str] = {}
        # Text outside the table's cells. The flag is true for a title, whose unit applies to the whole table.
        self.texts: list[tuple[Line, int, str, bool]] = []
        # Struck or hidden values, each as a row with its key.
        self.set_aside: list[PlacedRow] = []

    def refuse(self, cause: Message, line: Line, position: int, heading: object = "") -> None:
        self.table.problems.append(self._problem_at(cause, line, position, heading))

    def note(self, cause: Message, line: Line, position: int, heading: object = "") -> None:
        self.table.notes.append(self._problem_at(cause, line, position, heading))

    def pass_over(self, line: Line, positions: Iterable[int] | None = None, is_title: bool = False) -> None:
        """Notes cells that hold no reading, and keeps their text to be searched for values and units."""
        cells = {at: line.cells[at] for at in (line.cells if positions is None else positions)}
        if cells:
            cause = message("passed over: {values}", values=listed(cells.values()))
            self.note(cause, line, next(iter(cells)))
        self.texts += [(line, at, str(cell), is_title) for at, cell in cells.items()]

    def note_unseen(self, line: Line) -> None:
        for cells, cause in ((line.struck, _STRUCK), (line.hidden, _HIDDEN), (line.comments, _COMMENT)):
            if cells:
                self.note(Message(cause.template, {"values": listed(cells.values())}), line, min(cells))
        self.texts += [(line, at, text, False) for at, text in line.comments.items()]

    def _problem_at(self, cause: Message, line: Line, position: int, heading: object) -> Problem:
        sheet, cell = self.sheet, line.address(position)
        return Problem(cause, sheet.id, line.number, quoted(heading), sheet.label, cell=cell)


_STRUCK = message("left out, since it is struck out: {values}")
_HIDDEN = message("left out, since it is hidden: {values}")
_COMMENT = message("a comment is passed over: {values}")


def listed(cells: Iterable[object]) -> list[object]:
    shown = (cell.shown if isinstance(cell, Formatted) else cell for cell in cells)
    return [each.cause if isinstance(each, Unreadable) else quoted(each) for each in shown]


def as_meant(column: Column, cell: object) -> object:
    """Returns a formatted cell's displayed text for a text column, or its value and unit for a number."""
    if not isinstance(cell, Formatted):
        return cell
    if column.type is ColumnType.TEXT:
        return cell.shown
    return f"{cell} {cell.suffix}" if cell.suffix and column.unit else str(cell)
