"""Takes a sheet's rows out of a table as people lay it out. The values are read later, by the one reader."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from domain.case.sheet_record import Observation
from domain.rules.cells import read_cell
from domain.rules.headings import column_and_unit, column_named, named
from domain.rules.problems import Problem
from domain.rules.rows import PlacedRow
from domain.rules.sheets import Sheet
from domain.rules.spelling import Unreadable, folded, is_unit, quoted, read_day, read_text
from domain.text import Message, Text, message
from service.files.headers import header_of, heading_of, labelled_lines
from service.files.lines import Line

OBSERVATION_LABELS = {
    "observed_on": Text("測定日期", "Date of the test"),
    "place": Text("測定地點", "Place of the test"),
    "conditions": Text("地面與天候", "Ground and weather"),
    "note": Text("偏離或觀察事項", "Deviation or observation"),
}
SIDE_HEADER = {"item": Text("項目", "Item"), "value": Text("數值", "Value")}
# In place of a value, this keeps a row that would otherwise be taken as not filled in.
TO_BE_MEASURED = Text("待測", "to be measured")
LONGEST_NOTE, LONGEST_PLACE = 2000, 120


@dataclass
class Table:
    rows: list[PlacedRow] = field(default_factory=list)
    observation: Observation = field(default_factory=Observation)
    problems: list[Problem] = field(default_factory=list)


def read_table(sheet: Sheet, lines: list[Line]) -> Table:
    return _TableReader(sheet).read(lines)


class _TableReader:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.table = sheet, Table()

    def read(self, lines: list[Line]) -> Table:
        lines = self.without_observation(lines[1:] if lines and self.is_title(lines[0]) else lines)
        start, headings = header_of(self.sheet, lines)
        labelled = labelled_lines(self.sheet, lines)
        if labelled > headings or (labelled == headings == 1 and self.is_on_its_side(lines[start:])):
            self.read_on_its_side(lines)
        elif headings:
            self.read_under(lines[start], lines[start + 1 :])
        elif lines:
            wanted = [column.label for column in self.sheet.columns.values() if not column.formula]
            cause = message("has no row of headings, such as {headings}", headings=wanted[:8])
            self.table.problems.append(Problem(cause, self.sheet.id, sheet_label=self.sheet.label))
        return self.table

    def is_title(self, line: Line) -> bool:
        """A sheet may bear the name of a figure that it computes."""
        column, _unit = column_and_unit(self.sheet, line.first)
        return len(line.cells) == 1 and bool(column and column.formula)

    @staticmethod
    def is_on_its_side(lines: list[Line]) -> bool:
        return len(lines) == 1 and len(lines[0].cells) > 1

    def without_observation(self, lines: list[Line]) -> list[Line]:
        seen: dict[str, Any] = {}
        rest = []
        for line in lines:
            name = named(line.first[:200].rstrip(":： "), OBSERVATION_LABELS)
            if name is None or heading_of(self.sheet, line.first):
                rest.append(line)
                continue
            for position, cell in list(line.cells.items())[1:]:
                try:
                    if name in seen:
                        raise Unreadable(message("is given twice"))
                    seen[name] = _observed(name, cell)
                except Unreadable as error:
                    self.refuse(error.cause, line, position, line.first)
        self.table.observation = Observation(**seen)
        return rest

    def read_on_its_side(self, lines: list[Line]) -> None:
        row, begun = PlacedRow(), False
        for line in lines:
            (at, label), *beside = line.cells.items()
            is_title = not begun and (
                not beside or named(str(label), SIDE_HEADER) or folded(str(label)) == "key"
            )
            if is_title and not heading_of(self.sheet, label):
                continue
            begun = True
            try:
                column = column_named(self.sheet, str(label))
                if column.id in row.places:
                    raise Unreadable(message("is given twice"))
            except Unreadable as error:
                self.refuse(error.cause, line, at, label)
                continue
            values = [(position, cell) for position, cell in beside if not is_unit(str(cell), column.unit)]
            position, row[column.id] = values[0] if values else (at + 1, None)
            row.places[column.id] = line.number, line.address(position)
            for position, _cell in values[1:]:
                self.refuse(message("stands beside the item's value"), line, position, label)
        self.table.rows.append(row)

    def read_under(self, header: Line, lines: list[Line]) -> None:
        slots = self.slots(header)
        numbers = list(dict.fromkeys(across for _, across in slots.values() if across)) or [""]
        for line in lines:
            for position in sorted(line.cells.keys() - header.cells.keys()):
                self.refuse(message("stands under no heading"), line, position)
            for number in numbers:
                row = PlacedRow()
                for position, (name, across) in slots.items():
                    if across in ("", number):
                        row[name] = line.cells.get(position)
                        row.places[name] = line.number, line.address(position)
                if self.is_filled(row):
                    if number:
                        row[self.sheet.across], row.places[self.sheet.across] = number, (line.number, "")
                    self.table.rows.append(_without_marks(row))

    def slots(self, header: Line) -> dict[int, tuple[str, str]]:
        """By position: the column, and in a matrix the value of the key across."""
        slots: dict[int, tuple[str, str]] = {}
        for position, cell in header.cells.items():
            heading = heading_of(self.sheet, cell)
            try:
                name = column_named(self.sheet, heading.text if heading else str(cell)[:200]).id
                across = heading.across if heading else ""
                if any(
                    name == other and (across == at or not (across and at)) for other, at in slots.values()
                ):
                    raise Unreadable(message("is given twice"))
                slots[position] = name, across
            except Unreadable as error:
                self.refuse(error.cause, header, position, cell)
        if any(across for _, across in slots.values()):
            for position, (name, across) in slots.items():
                if not across and (name == self.sheet.across or name not in self.sheet.key_ids):
                    self.refuse(message("cannot stand beside numbered headings"), header, position, name)
        return slots

    def is_filled(self, row: PlacedRow) -> bool:
        """A row of readings with only its key is not filled in. A declared row is a declaration."""
        given = {name: cell for name, cell in row.items() if cell is not None}
        if given.keys() <= set(self.sheet.key_ids) and self.sheet.is_measured:
            with suppress(Unreadable):
                for name, cell in given.items():
                    read_cell(self.sheet.columns[name], cell)
                return False
        return bool(given)

    def refuse(self, cause: Message, line: Line, position: int, heading: object = "") -> None:
        sheet = self.sheet
        self.table.problems.append(
            Problem(cause, sheet.id, line.number, quoted(heading), sheet.label, cell=line.address(position))
        )


def _without_marks(row: PlacedRow) -> PlacedRow:
    for name, cell in row.items():
        if isinstance(cell, str) and folded(cell) in (TO_BE_MEASURED.zh, TO_BE_MEASURED.en):
            row[name] = None
    return row


def _observed(name: str, cell: object) -> object:
    if isinstance(cell, Unreadable):
        raise cell
    if name == "observed_on":
        return read_day(str(cell))
    return read_text(str(cell), LONGEST_NOTE if name == "note" else LONGEST_PLACE)
