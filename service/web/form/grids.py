"""A sheet's entry grid, generated from the standard."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from domain.rules.formula_values import Facts, Row
from domain.rules.layout import Layout
from domain.rules.problems import Problem
from domain.rules.readers.headings import spellings
from domain.rules.readers.typed_text import NO, YES
from domain.rules.sheets import Cell, Column, ColumnType, Key, Sheet
from service.web.form.typed_rows import Typed, is_filled, typed_key
from service.wording.language import _, say
from service.wording.readings import ABSENT, cell_text, heading, options_of, typed_moment, value_text
from service.wording.sheets import form_columns, is_turned, slot_heading

SPARE_ROWS = 2


@dataclass
class GridCell:
    column: Column
    value: str
    # Set where the cell is read and not typed: a derived figure, a serial number, a recorded row's key.
    text: str | None = None
    # What someone else has recorded here since the form was opened.
    meanwhile: str | None = None
    errors: list[str] = field(default_factory=list)

    @property
    def options(self) -> Mapping[str, str] | None:
        return options_of(self.column) or None


@dataclass
class GridLine:
    cells: dict[str, GridCell]
    name: str = ""


@dataclass(frozen=True)
class Slot:
    """A cell with the name and label of its input."""

    id: str
    cell: GridCell
    label: str


class Grid:
    """A sheet's inputs. `room` holds how many extra rows the user has asked for, by key column."""

    def __init__(
        self,
        sheet: Sheet,
        facts: Facts,
        room: Mapping[str, int] | None = None,
        only: list[Column] | None = None,
    ) -> None:
        self.sheet = sheet
        rows = facts.rows_to_fill(sheet, room)
        self.columns = form_columns(sheet, rows) if only is None else only
        self.lines = [self._line(row) for row in rows]
        self._unnamed = facts.unnamed_rows(sheet)
        self._lines_as_sent: list[GridLine | None] = []

    def keep(self, typed: Sequence[Typed], opened_on: "Grid") -> None:
        """Lays what the user changed over the sheet as it is now, so that nobody's values are lost."""
        before = {self._key(_texts(line)): _texts(line) for line in opened_on.lines}
        unused = {self._key(_texts(line)): line for line in self.lines}
        for row in typed:
            old, line = before.pop(self._key(row), {}), unused.pop(self._key(row), None)
            if line is None and is_filled(self.sheet, row):
                line, old = self._spare_line(), {}
                self.lines.append(line)
            self._lines_as_sent.append(line)
            for name, cell in line.cells.items() if line else ():
                if cell.text is None and name in row and row[name] != old.get(name, ""):
                    if cell.value not in (old.get(name, ""), row[name]):
                        cell.meanwhile = (cell.options or {}).get(cell.value, cell.value) or ABSENT
                    cell.value = row[name]

    @property
    def typed(self) -> list[Typed]:
        """The rows as a browser would send them from this grid."""
        return [
            {
                name: cell.value
                for name, cell in line.cells.items()
                if not (cell.column.formula or cell.column.from_draw)
            }
            for line in self.lines
        ]

    def show_figures(self, facts: Facts) -> None:
        """Replaces the recorded rows' computed figures with those of `facts`."""
        rows = {row.key: row for row in facts.rows(self.sheet)}
        for line, typed in zip(self.lines, self.typed, strict=True):
            row = rows.get(typed_key(self.sheet, typed))
            for cell in [cell for cell in line.cells.values() if cell.column.formula]:
                cell.text = value_text(row, cell.column) if row else ABSENT

    def point_at(self, problems: Sequence[Problem]) -> None:
        for problem in problems:
            if problem.sheet == self.sheet.id and len(self._lines_as_sent) >= (problem.row or 1):
                line = self._lines_as_sent[(problem.row or 1) - 1]
                if line and problem.column in line.cells:
                    line.cells[problem.column].errors.append(say(problem.cause))

    @property
    def faults(self) -> Iterator[tuple[str, str]]:
        for index, line in enumerate(self.lines):
            for name, cell in line.cells.items():
                where = [part for part in (line.name, say(cell.column.label)) if part]
                for error in cell.errors:
                    yield self._name(index, name), _("{name}: {value}", name=where, value=error)

    @property
    def accepted(self) -> dict[str, object]:
        """The spellings that the server takes for each option, so that a paste selects the same one."""
        return {
            "answers": {"true": sorted(YES), "false": sorted(NO)},
            "choices": {
                column.id: {key: sorted(spellings(key, label)) for key, label in column.choices.items()}
                for column in self.columns
                if column.choices
            },
        }

    def table(self) -> tuple[list[str], list[list[Slot | str]]]:
        """The headings and the lines as the page lays them out. Text stands where there is no input."""
        if self.sheet.across:
            return self._matrix()
        is_open = any(part.is_open for part in self.sheet.key)
        lines = self.lines + [
            self._spare_line() for _count in range(max(SPARE_ROWS, self._unnamed) * is_open)
        ]
        headings = [heading(column) for column in self.columns]
        slots: list[list[Slot | str]] = [
            [self._slot(at, line, c) for c in self.columns] for at, line in enumerate(lines)
        ]
        if is_turned(self.sheet, len(headings), len(lines)):
            return [], [list(line) for line in zip(headings, *slots, strict=True)]
        return headings, slots

    def matrix_keys(self) -> dict[str, str]:
        """The hidden inputs of a matrix, which shows each key once but must send it with every row."""
        lines = enumerate(self.lines if self.sheet.across else ())
        return {
            self._name(at, key): line.cells[key].value for at, line in lines for key in self.sheet.key_ids
        }

    def _matrix(self) -> tuple[list[str], list[list[Slot | str]]]:
        layout = Layout(
            self.sheet, ((self._key(_texts(line)), (at, line)) for at, line in enumerate(self.lines))
        )
        values = [column for column in self.columns if column.id not in self.sheet.key_ids]
        slots = [(across, column) for across in layout.across for column in values]
        headings = [*map(heading, layout.down), *(slot_heading(self.sheet, *slot) for slot in slots)]
        return headings, [
            [
                *(
                    say(column.choices.get(value, value))
                    for column, value in zip(layout.down, key, strict=True)
                ),
                *(self._slot(*line[across], column) if across in line else "" for across, column in slots),
            ]
            for key, line in layout.lines.items()
        ]

    def _slot(self, index: int, line: GridLine, column: Column) -> Slot:
        return Slot(self._name(index, column.id), line.cells[column.id], f"{line.name} {heading(column)}")

    def _name(self, index: int, column: str) -> str:
        return f"{self.sheet.id}.{index}.{column}"

    def _line(self, row: Row) -> GridLine:
        cells = {
            column.id: GridCell(column, _typed(column, row.cells.get(column.id))) for column in self.columns
        }
        fixed = [part.column.id for part in self.sheet.key if row.recorded or not part.is_open]
        for name, cell in cells.items():
            if name in fixed:
                cell.text = cell_text(cell.column, row.cells[name])
            elif cell.column.formula or cell.column.from_draw or cell.column.log:
                cell.text = value_text(row, cell.column)
        return GridLine(cells, say(row.name))

    def _spare_line(self) -> GridLine:
        return GridLine(
            {c.id: GridCell(c, "", ABSENT if c.formula else None) for c in self.columns}, _("New row")
        )

    def _key(self, row: Typed) -> Key:
        return tuple(row.get(name, "").strip() for name in self.sheet.key_ids)


def _texts(line: GridLine) -> Typed:
    return {name: cell.value for name, cell in line.cells.items()}


def _typed(column: Column, cell: Cell | None) -> str:
    """A cell as it stands in its input. Reading this back gives the same cell."""
    if isinstance(cell, bool):
        return str(cell).lower()
    if cell and column.type is ColumnType.TIME:
        return typed_moment(cell)
    return cell or ""
