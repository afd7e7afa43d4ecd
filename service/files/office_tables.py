"""Reads a list that an office keeps: titles above, named columns in any order, and a line for each item."""

import csv
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date

from domain.report_numbers import report_number
from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.typed_text import DAY, Unreadable, folded, quoted, read_day, read_text
from domain.taiwan import MINGUO_OFFSET
from domain.text import Message, message
from service.files.delimited import split_lines
from service.files.dittos import Dittos
from service.files.documents import decode, suffix_of, unreadable, within_limit, wrong_suffix
from service.files.dossiers import ONE_SHEET, WORKBOOK
from service.files.lines import Formatted, Line
from service.files.sheet_tables.near_names import bare
from service.files.table_headings import Columns, Heading, positions_of, read_as_headings
from service.files.workbooks.reader import open_workbook
from service.files.workbooks.tabs import read_tabs

NUMBER_NAMES = (
    "報告編號",
    "報告號碼",
    "報告號",
    "測定報告編號",
    "性能測定報告編號",
    "report",
    "reportnumber",
)
BRAND_NAMES, MODEL_NAMES = ("廠牌", "品牌", "brand"), ("型式", "型號", "機型", "形式", "model")
_EARLIEST_MINGUO = 50


@dataclass(frozen=True)
class Item:
    tab: str
    line: Line
    # Every heading of its table by position, and the positions of the columns that were asked for.
    headings: Mapping[int, str]
    positions: Mapping[str, int]
    # Hidden cells are included. Merged cells and ditto marks are replaced by the values that they repeat.
    cells: Mapping[int, object]

    @property
    def place(self) -> str:
        return f"{self.tab}!{self.line.number}" if self.tab else str(self.line.number)

    def cell(self, column: str) -> object:
        if isinstance(value := self.cells.get(self.positions.get(column, -1), ""), Unreadable):
            raise value
        return value

    def text(self, column: str, longest: int = 120) -> str:
        return " ".join(read_text(shown(self.cell(column)), longest).split())

    def problem(self, cause: Message, column: str = "") -> Problem:
        at = self.positions.get(column)
        heading, cell = ("", "") if at is None else (self.headings[at], self.line.address(at))
        return Problem(cause, self.tab, self.line.number, quoted(heading), cell=cell)


@dataclass
class _OfficeTable:
    items: list[Item] = field(default_factory=list)
    notes: list[Problem] = field(default_factory=list)
    # Each tab's name and the cells above its first heading, by `Item.tab`.
    titles: dict[str, list[str]] = field(default_factory=dict)


def read_office_table(
    name: str, content: bytes, columns: Columns, needed: Sequence[Sequence[str]]
) -> _OfficeTable:
    """Reads each tab that has the headings. They must include all of one of the sets in `needed`."""
    table, best = _OfficeTable(), set[str]()
    tabs = _tabs(name, content, columns, table.notes)
    for title, lines in tabs.items():
        found = list(read_as_headings(lines, columns))
        best = max([best, *(set(each.positions) for each in found)], key=len)
        if headings := [each for each in found if each.has(needed)]:
            tab = title if len(tabs) > 1 else ""
            above = (shown(cell) for line in lines[: headings[0].start] for cell in line.cells.values())
            table.titles[tab] = [title, *above]
            table.items += _items(tab, lines, headings, min(3, *map(len, needed)))
        elif lines:
            table.notes.append(Problem(message("has no such headings, and is passed over"), quoted(title)))
    if not table.items:
        lacking = min(([columns[each][0] for each in one if each not in best] for one in needed), key=len)
        cause = message("the table has no column named {names}", names=lacking)
        raise unreadable(cause if lacking else message("the table has no rows"))
    return table


def _tabs(name: str, content: bytes, columns: Columns, notes: list[Problem]) -> dict[str, list[Line]]:
    if suffix_of(name) in WORKBOOK:
        every = [tab for tab in open_workbook(within_limit(content)) if not tab.is_marked]
        cause = message("is hidden, and is passed over")
        notes += [Problem(cause, quoted(tab.title)) for tab in every if tab.is_hidden]
        tabs = [tab for tab in every if not tab.is_hidden]
        return {tab.title: lines for tab, lines in zip(tabs, read_tabs(tabs), strict=True) if lines}
    if suffix_of(name) not in ONE_SHEET:
        raise wrong_suffix((*WORKBOOK, *ONE_SHEET))
    text = re.sub(r'^"?sep=."?(?=[\r\n])', "", decode(within_limit(content)))

    def headings_under(delimiter: str) -> int:
        top = csv.reader(text[:20_000].splitlines()[:40], delimiter=delimiter, skipinitialspace=True)
        return max((len(positions_of(dict(enumerate(row)), columns)) for row in top), default=0)

    return {"": split_lines(text, max(",\t;", key=headings_under))}


def _items(tab: str, lines: list[Line], found: list[Heading], fewest: int) -> Iterator[Item]:
    """A line with fewer than `fewest` of the columns is a subtitle or a total, to the marks below it."""
    dittos, before = Dittos((), fewest), None
    for heading, end in zip(found, [*(each.start for each in found[1:]), len(lines)], strict=True):
        headings = {at: " ".join(shown(cell).split()) for at, cell in sorted(heading.names.items())}
        for at in heading.positions.values():
            if sum(bare(each) == bare(headings[at]) for each in headings.values()) > 1:
                raise InvalidInput(
                    [Problem(message("is given twice"), tab, lines[heading.start].number, headings[at])]
                )
        if heading.positions != before:
            dittos, before = Dittos(list(heading.positions.values()), fewest), heading.positions
        above: dict[int, object] = {}
        for line in lines[heading.end : end]:
            if line.cells or line.hidden or line.struck:
                # Repeat only values merged down a column. One merged across a row is a title or a remark.
                merged = {at: value for at, value in line.merged.items() if above.get(at) == value}
                above = {**merged, **line.hidden, **line.cells}
                yield Item(tab, line, headings, heading.positions, dittos.filled_in(line, above))


def shown(cell: object) -> str:
    return cell.shown if isinstance(cell, Formatted) else "" if isinstance(cell, Unreadable) else str(cell)


def read_report_number(text: str) -> int:
    if (number := report_number(text)) is None:
        raise Unreadable(
            message("“{value}” is not a report number such as No.668 or 668", value=quoted(text))
        )
    return number


def read_past_day(cell: object, today: date) -> date:
    if (day := read_minguo_day(cell)) > today:
        raise Unreadable(message("{day} is still to come.", day=day))
    return day


def read_minguo_day(cell: object) -> date:
    """Like `read_day`, but a year of two digits is a Minguo year."""
    text = re.sub(r"[ t][0-9]{1,2}:[0-9:]+$", "", folded(str(cell)))
    if (
        isinstance(cell, Formatted)
        and (year := text[2:4]) >= str(_EARLIEST_MINGUO)
        and re.match(f"{year}[-/.]", cell.shown)
    ):
        cause = message(
            "“{value}” is stored as {stored}; type the year in full", value=quoted(cell.shown), stored=text
        )
        raise Unreadable(cause)
    found = DAY.fullmatch(text) or re.fullmatch(r"(0?[0-9]{2})([0-9]{2})([0-9]{2})()", text)
    if found and not found[4] and len(found[1]) < 4 and _EARLIEST_MINGUO <= int(found[1]) < 100:
        with suppress(ValueError):
            return date(int(found[1]) + MINGUO_OFFSET, int(found[2]), int(found[3]))
    return read_day(text)
