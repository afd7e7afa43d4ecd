"""Reads a one-row sheet that is laid out as labels, each with its value beside it."""

from dataclasses import replace

from domain.rules.numbers.units import UNIT_SPELLINGS, factor
from domain.rules.readers.cells import is_ditto
from domain.rules.readers.headings import column_and_unit, column_headed, named
from domain.rules.readers.rows import NOTHING_ABOVE, PlacedRow
from domain.rules.readers.typed_text import Unreadable, folded
from domain.rules.sheets import Column, ColumnType
from domain.text import Text, message
from service.files.lines import Line
from service.files.sheet_tables.cell_ledger import Ledger, as_meant
from service.files.sheet_tables.margins import labels_of, looks_like_reading, outside
from service.files.sheet_tables.near_names import UNIT, bare, is_foreign, is_number, nearly_named

SIDE_HEADER = {"item": Text("項目", "Item"), "value": Text("數值", "Value")}
_Cells = list[tuple[int, object]]


def read_on_its_side(ledger: Ledger, lines: list[Line]) -> None:
    reader = _SideReader(ledger)
    for line in lines:
        reader.set_aside(line)
        reader.read(line)
    ledger.table.rows.append(reader.row)


def is_side_header(line: Line) -> bool:
    return any(
        named(str(cell), SIDE_HEADER) == "item" or folded(str(cell)) == "key" for cell in line.cells.values()
    )


class _SideReader:
    def __init__(self, ledger: Ledger) -> None:
        self.ledger, self.sheet, self.row = ledger, ledger.sheet, PlacedRow()
        # The positions of the columns for numbering, remarks and the like.
        self.foreign: set[int] = set()
        self.above: object = None

    def read(self, line: Line) -> None:
        if not self.row and is_side_header(line) and not any(map(is_number, line.cells.values())):
            self.foreign = {
                at for at, cell in line.cells.items() if is_foreign(cell) and not UNIT.fullmatch(bare(cell))
            }
            self.ledger.texts += [(line, at, str(cell), True) for at, cell in line.cells.items()]
            return
        cells = [(at, cell) for at, cell in line.cells.items() if at not in self.foreign]
        starts = self._labels_among(cells)
        if not cells or (not starts and is_foreign(cells[0][1])):
            self.ledger.pass_over(line, is_title=True)
            return
        self.ledger.pass_over(line, self.foreign & line.cells.keys())
        if not starts:
            self._unknown(replace(line, cells=dict(cells)))
            return
        # Before the label there may be the item's number, or its group's name.
        if any(is_number(cell) and not str(cell).rstrip(".").isdigit() for _, cell in cells[: starts[0]]):
            cause = message("stands beside the item's value")
            self.ledger.refuse(cause, line, cells[0][0], cells[starts[0]][1])
        self.ledger.pass_over(line, dict(cells[: starts[0]]))
        for start, end in zip(starts, [*starts[1:], None], strict=True):
            self._item(line, cells[start], cells[start + 1 : end])

    def set_aside(self, line: Line) -> None:
        """Keeps a struck or hidden value, whether or not its label is struck or hidden too."""
        column = None
        for at in sorted({*line.cells, *line.struck, *line.hidden}) if line.struck or line.hidden else ():
            cells = [each[at] for each in (line.cells, line.hidden, line.struck) if at in each]
            if found := self._column(cells[0]):
                column, unit = found, column_and_unit(self.sheet, _label(cells[0]))[1]
            elif column:
                for cell in cells[at in line.cells :]:
                    self.ledger.set_aside.append(row := PlacedRow())
                    row[column.id] = as_meant(column, cell)
                    row.places[column.id] = line.number, line.address(at)
                    row.units = {column.id: unit} if unit else {}

    def _column(self, cell: object) -> Column | None:
        return column_and_unit(self.sheet, _label(cell))[0] if isinstance(cell, str) else None

    def _labels_among(self, cells: _Cells) -> list[int]:
        """Finds the labels on a line. The cell after a text column's label is always its value."""
        starts: list[int] = []
        for index, (_, cell) in enumerate(cells):
            last = self._column(cells[starts[-1]][1]) if starts else None
            is_value = last and last.type is ColumnType.TEXT and index == starts[-1] + 1
            if self._column(cell) and not is_value and (starts or index <= 2):
                starts.append(index)
        return starts

    def _unknown(self, line: Line) -> None:
        (at, label), *beside = line.cells.items()
        if beside and (near := nearly_named(label, labels_of(self.sheet))):
            cause = message("is not a column of this sheet; is it {name}?", name=near)
            self.ledger.refuse(cause, line, at, label)
        elif beside and isinstance(label, str) and not is_number(label):
            self.ledger.pass_over(line, is_title=True)
        else:
            outside(self.ledger, line)

    def _item(self, line: Line, labelled: tuple[int, object], beside: _Cells) -> None:
        at, label = labelled
        try:
            column, unit = column_headed(self.sheet, _label(label))
            if column.formula:
                self.ledger.pass_over(line, [at, *dict(beside)] if beside else [])
                return
            if column.id in self.row.places:
                raise Unreadable(message("is given twice"))
        except Unreadable as error:
            self.ledger.refuse(error.cause, line, at, label)
            return
        stated = column_and_unit(self.sheet, _label(label))[1]
        units = [str(cell) for _, cell in beside if column.unit and factor(str(cell), column.unit)]
        values = [(position, cell) for position, cell in beside if str(cell) not in units]
        inherited = [(other, cell) for other, cell in line.merged.items() if other > at and cell != label]
        position, value = next(iter(values or inherited), (at + 1, None))
        if len({factor(each, column.unit) for each in (*units, *filter(None, [stated]))}) > 1:
            self.ledger.refuse(message("gives two different units"), line, at, label)
        if stated or units:
            self.ledger.headed[column.id] = stated or units[0]
            self.row.units[column.id] = unit or next(iter(units), "")
        if is_ditto(value) and (value := self.above) is None:
            self.ledger.refuse(NOTHING_ABOVE, line, position, label)
        self.row[column.id], self.above = as_meant(column, value), value
        self.row.places[column.id] = line.number, line.address(position)
        for position, cell in values[1:]:
            if looks_like_reading(self.sheet, column, cell) or folded(str(cell)) in UNIT_SPELLINGS:
                self.ledger.refuse(message("stands beside the item's value"), line, position, label)
            else:
                self.ledger.pass_over(line, [position])


def _label(cell: object) -> str:
    return str(cell)[:200].rstrip(":： ")
