"""The specification table: its lines by part of the machine, with short ones two to a row."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from unicodedata import east_asian_width

from domain.rules.formula_values import Facts, Row
from domain.rules.sheets import Column, Section, Sheet
from domain.rules.standard import Standard
from service.reports.layout import layout_of
from service.wording.language import say
from service.wording.readings import ABSENT, value_text, with_unit
from service.wording.sheets import is_shown

SOURCES = {
    Section.MACHINE: "廠商填報",
    Section.DECLARED: "廠商標稱",
    Section.SURVEY: "廠商填報",
    Section.READINGS: "實測查驗",
}
ADDED = "測定人員補充"
# What the maker supplied has no mark.
MARKS = {"實測查驗": "＊", "廠商標稱": "†", "抽樣紀錄": "＃", "基準規定": "§", ADDED: "‡"}
# In half-width characters: the longest value that fits in half a row.
_HALF_A_ROW = 22


@dataclass(frozen=True)
class SpecificationLine:
    name: str
    value: str
    source: str

    @property
    def mark(self) -> str:
        return MARKS.get(self.source, "")

    @property
    def is_short(self) -> bool:
        width = sum(2 if east_asian_width(each) in "WF" else 1 for each in self.value)
        return "\n" not in self.value and width <= _HALF_A_ROW


def grouped_lines(
    standard: Standard, facts: Facts, sheets: Sequence[Sheet]
) -> dict[str, list[SpecificationLine]]:
    first = list(layout_of(standard).first)

    def place(cell: tuple[Row, Column]) -> tuple[int, bool]:
        name = f"{cell[0].sheet.id}.{cell[1].id}"
        return first.index(name) if name in first else len(first), not cell[0].sheet.is_measured

    rows = [row for sheet in sheets if not sheet.is_table for row in facts.rows(sheet)]
    groups: dict[str, list[SpecificationLine]] = {say(name): [] for name in standard.groups.values()}
    cells = [(row, column) for row in rows for column in _printed(row)]
    for row, column in sorted(cells, key=place):
        value, chosen = value_text(row, column), _unit_column(row, column)
        unit = value_text(row, chosen) if chosen else column.unit
        line = SpecificationLine(
            say(column.label),
            value if value == ABSENT else with_unit(value, unit),
            _source(row.sheet, column),
        )
        groups.setdefault(say(standard.groups.get(column.group, row.sheet.label)), []).append(line)
    return {name: lines for name, lines in groups.items() if lines}


def in_rows(lines: Sequence[SpecificationLine]) -> list[list[SpecificationLine]]:
    """Each short line takes the next short one beside it."""
    rows: list[list[SpecificationLine]] = []
    half_full = None
    for line in lines:
        if line.is_short and half_full:
            half_full.append(line)
            half_full = None
        else:
            rows.append([line])
            half_full = rows[-1] if line.is_short else half_full
    return rows


def _printed(row: Row) -> Iterator[Column]:
    shown = [column for column in row.sheet.value_columns if is_shown(row, column)]
    units = [_unit_column(row, column) for column in shown]
    return (column for column in shown if column not in units)


def _unit_column(row: Row, column: Column) -> Column | None:
    """The unit of a number `x` that has none of its own may be chosen in a column `x_unit`."""
    chosen = row.sheet.columns.get(f"{column.id}_unit")
    is_its_unit = chosen and chosen.choices and column.is_numeric and not column.unit
    return chosen if chosen and is_its_unit and {column.id, chosen.id} <= row.cells.keys() else None


def _source(sheet: Sheet, column: Column) -> str:
    if sheet.fixed:
        return "基準規定"
    return "抽樣紀錄" if column.from_draw else SOURCES[sheet.section]
