"""Reads a table that has a row of headings, and its rows beneath."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from domain.rules.numbers.units import factor
from domain.rules.readers.cells import is_ditto, is_unfilled, read_cell
from domain.rules.readers.headings import column_and_unit, column_headed
from domain.rules.readers.rows import NOTHING_ABOVE, PlacedRow
from domain.rules.readers.typed_text import Unreadable, folded
from domain.rules.sheets import Column, ColumnType
from domain.text import Text, message
from service.files.lines import Line
from service.files.sheet_tables.cell_ledger import Ledger, as_meant, listed
from service.files.sheet_tables.headers import heading_of
from service.files.sheet_tables.margins import labels_of, looks_like_reading, outside
from service.files.sheet_tables.near_names import REMARK, SIGNATURE, TOTAL, bare, is_number, nearly_named

# Written in place of a value, to keep a row that would otherwise be dropped as empty.
TO_BE_MEASURED = Text("待測", "to be measured")
_MOST_VALUES_LISTED = 5


class _Slot(NamedTuple):
    column: Column
    # In a matrix, the value of the key that runs across.
    across: str
    unit: str


def read_under(ledger: Ledger, above: list[Line], header: Line, lines: list[Line]) -> None:
    reader = _HeadedReader(ledger, header, lines)
    for line in above:
        outside(ledger, line, {at: slot.column for at, slot in reader.slots.items()})
    for line in lines:
        reader.read(line)
    reader.note_foreign_columns()


class _HeadedReader:
    def __init__(self, ledger: Ledger, header: Line, lines: list[Line]) -> None:
        self.ledger, self.sheet, self.header = ledger, ledger.sheet, header
        self.slots: dict[int, _Slot] = {}
        # The values under each heading that is not a column of the sheet.
        self.foreign: dict[int, list[object]] = {}
        for position, cell in header.cells.items():
            self._take_heading(position, cell)
        self._check_matrix()
        self._find_numbering(lines)
        self.keys = {at: slot for at, slot in self.slots.items() if slot.column.id in self.sheet.key_ids}
        unseen = header.struck | header.hidden
        unseen_slots = {at: slot for at, cell in unseen.items() if (slot := self._slot_or_none(cell))}
        self.every_slot = unseen_slots | self.slots
        # For ditto marks: the last visible row, and each position's last value even if struck or hidden.
        self.above: dict[int, object] = {}
        self.nearest: dict[int, object] = {}

    def _slot(self, cell: object) -> _Slot | None:
        if not (heading := heading_of(self.sheet, cell)):
            return None
        column, unit = column_headed(self.sheet, heading.text)
        if stated := column_and_unit(self.sheet, heading.text)[1]:
            self.ledger.headed.setdefault(column.id, stated)
        return None if column.formula else _Slot(column, heading.across, unit)

    def _slot_or_none(self, cell: object) -> _Slot | None:
        with suppress(Unreadable):
            return self._slot(cell)
        return None

    def _take_heading(self, position: int, cell: object) -> None:
        try:
            if slot := self._slot(cell):
                others = [each.across for each in self.slots.values() if each.column is slot.column]
                if any(slot.across == other or not (slot.across and other) for other in others):
                    raise Unreadable(message("is given twice"))
                self.slots[position] = slot
            elif heading_of(self.sheet, cell) is None and (near := nearly_named(cell, labels_of(self.sheet))):
                raise Unreadable(message("is not a column of this sheet; is it {name}?", name=near))
            elif looks_like_reading(self.sheet, None, cell):
                raise Unreadable(message("could be a reading, but stands outside the table"))
            else:
                self.foreign[position] = []
                self.ledger.texts.append((self.header, position, str(cell), False))
        except Unreadable as error:
            self.ledger.refuse(error.cause, self.header, position, cell)

    def _check_matrix(self) -> None:
        if any(slot.across for slot in self.slots.values()):
            for position, (column, across, _) in self.slots.items():
                if not across and (column.id == self.sheet.across or column.id not in self.sheet.key_ids):
                    cause = message("cannot stand beside numbered headings")
                    self.ledger.refuse(cause, self.header, position, column.id)

    def _find_numbering(self, lines: list[Line]) -> None:
        """Rows may be numbered, from 0 or 1, in a column with no heading to the left of the table."""
        position = min(self.header.cells) - 1
        counted = [str(line.cells[position]) for line in lines if is_number(line.cells.get(position))]
        if counted and any(counted == [str(start + n) for n in range(len(counted))] for start in (0, 1)):
            self.foreign[position] = []

    def note_foreign_columns(self) -> None:
        for position, values in self.foreign.items():
            shown = [*listed(values[:_MOST_VALUES_LISTED]), *["…"] * (len(values) > _MOST_VALUES_LISTED)]
            cause = message("this column is passed over: {values}", values=shown or "—")
            self.ledger.note(cause, self.header, position, self.header.cells.get(position, ""))

    def read(self, line: Line) -> None:
        if line.cells and self._take_units(line):
            return
        if line.cells and self._is_no_row(line):
            self.ledger.pass_over(line, is_title=True)
            return
        for position, cell in line.cells.items():
            if position in self.foreign:
                self.foreign[position].append(cell)
                self.ledger.texts.append((line, position, str(cell), False))
            elif position in self.header.cells:
                continue
            elif looks_like_reading(self.sheet, None, cell) or position in self.header.merged:
                self.ledger.refuse(message("stands under no heading"), line, position)
            else:
                self.ledger.pass_over(line, [position])
        standing = self._without_dittos(line) if line.cells.keys() & self.slots.keys() else {}
        self.ledger.table.rows += [
            _without_marks(row) for row in self._rows(line, standing, self.slots) if self._is_filled(row)
        ]
        for unseen in filter(None, (line.hidden, line.struck)):
            self._set_aside(line, unseen, standing)
        self.above = standing or self.above
        set_aside = {at: cell for at, cell in (line.struck | line.hidden).items() if not is_ditto(cell)}
        self.nearest |= set_aside | standing

    def _take_units(self, line: Line) -> bool:
        """Reads the line as a row of units under the headings, and returns whether it is one."""
        units = {at: str(cell).strip("()（）[] ") for at, cell in line.cells.items() if at in self.slots}
        wanted = {at: self.slots[at].column.unit for at in units}
        if self.above or not units or not all(wanted[at] and factor(units[at], wanted[at]) for at in units):
            return False
        for at, unit in units.items():
            headed = self.ledger.headed.setdefault(self.slots[at].column.id, unit)
            if factor(headed, wanted[at]) != factor(unit, wanted[at]):
                self.ledger.refuse(message("gives two different units"), line, at)
            self.slots[at] = self.every_slot[at] = self.slots[at]._replace(unit=unit)
        others = {at: cell for at, cell in line.cells.items() if at not in units}
        outside(self.ledger, replace(line, cells=others))
        return True

    def _is_no_row(self, line: Line) -> bool:
        """Whether a line is a total, a signature, a remark or the headings again."""
        if line.cells == self.header.cells:
            return True
        keys = [(slot.column, line.cells.get(at, line.merged.get(at))) for at, slot in self.keys.items()]
        # Check free-text keys first, or 平均 (average) would be read as a variety's name.
        free = [bare(cell) for column, cell in keys if cell and column.type is ColumnType.TEXT]
        if any(TOTAL.fullmatch(each) or SIGNATURE.search(each) or REMARK.fullmatch(each) for each in free):
            return True
        has_its_keys = all(is_ditto(cell) or _is_readable(column, cell) for column, cell in keys)
        if has_its_keys if keys else not self.above:
            return False
        first, words = bare(line.first), [bare(cell) for _, cell in keys if cell]
        if SIGNATURE.search(first) or any(TOTAL.fullmatch(each) for each in (first, *words)):
            return True
        values = {at: cell for at, cell in line.cells.items() if at in self.slots}
        if any(looks_like_reading(self.sheet, self.slots[at].column, cell) for at, cell in values.items()):
            return False
        is_near_a_key = any(nearly_named(cell, column.choices) for column, cell in keys if cell)
        return bool(REMARK.match(first)) or (len(values) <= 1 and not is_near_a_key)

    def _without_dittos(self, line: Line) -> dict[int, object]:
        cells = {at: cell for at, cell in (line.merged | line.cells).items() if at in self.slots}
        for position in [at for at, cell in cells.items() if is_ditto(cell)]:
            above = self.above.get(position)
            if above is None:
                self.ledger.refuse(NOTHING_ABOVE, line, position)
            elif above != self.nearest[position]:
                cause = message("is a ditto mark under a struck or hidden value; write the value itself")
                self.ledger.refuse(cause, line, position)
            cells[position] = above
        return cells

    def _rows(self, line: Line, cells: Mapping[int, object], slots: Mapping[int, _Slot]) -> list[PlacedRow]:
        """Returns the one row of a line, or in a matrix a row for each number across."""
        numbers = list(dict.fromkeys(slot.across for slot in slots.values() if slot.across)) or [""]
        rows = {number: PlacedRow() for number in numbers}
        for position, (column, across, unit) in slots.items():
            for row in [rows[across]] if across else rows.values():
                row[column.id] = as_meant(column, cells.get(position))
                row.places[column.id] = line.number, line.address(position)
                row.units |= {column.id: unit} if unit else {}
        for number, row in rows.items():
            if number:
                row[self.sheet.across], row.places[self.sheet.across] = number, (line.number, "")
        return list(rows.values())

    def _set_aside(self, line: Line, unseen: Mapping[int, object], standing: Mapping[int, object]) -> None:
        """Records struck or hidden values under their row's key, or else the key of the row above."""
        known = self.above | line.merged | line.struck | line.hidden | dict(standing)
        values = {at: cell for at, cell in unseen.items() if at not in self.keys}
        cells = {at: known.get(at) for at in self.keys} | values
        cells = {at: self.nearest.get(at) if is_ditto(cell) else cell for at, cell in cells.items()}
        slots = {at: slot for at, slot in self.every_slot.items() if at in cells}
        self.ledger.set_aside += self._rows(line, cells, slots)

    def _is_filled(self, row: PlacedRow) -> bool:
        """Whether to keep a row. A row of readings needs more than its key; a declared row does not."""
        columns = self.sheet.columns
        given = {
            name: cell
            for name, cell in row.items()
            if row.places[name][1] and not is_unfilled(columns[name], cell)
        }
        # A free key was typed by the tester, not by the template, so keep its row as still to be measured.
        is_own = any(part.is_free and not part.values and part.column.id in given for part in self.sheet.key)
        if given.keys() <= set(self.sheet.key_ids) and self.sheet.is_measured and not is_own:
            return not all(_is_readable(columns[name], cell) for name, cell in given.items())
        return bool(given)


def _is_readable(column: Column, cell: object) -> bool:
    with suppress(Unreadable):
        read_cell(column, cell)
        return True
    return False


def _without_marks(row: PlacedRow) -> PlacedRow:
    for name, cell in row.items():
        if isinstance(cell, str) and folded(cell) in (TO_BE_MEASURED.zh, TO_BE_MEASURED.en):
            row[name] = None
    return row
