"""Reads the text around a table: the date and place, and any value or unit in a title or note."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import date
from itertools import pairwise

from domain.rules.numbers.units import UNIT_SPELLINGS, factor
from domain.rules.readers.cells import is_blank, is_unfilled, read_cell
from domain.rules.readers.headings import column_and_unit, named, spellings, squeezed
from domain.rules.readers.rows import PlacedRow
from domain.rules.readers.typed_text import Unreadable, folded, quoted, read_day, read_text
from domain.rules.sheets import Cell, Column, ColumnType, Sheet
from domain.text import Text, message
from service.files.lines import Formatted, Line
from service.files.sheet_tables.cell_ledger import Ledger
from service.files.sheet_tables.headers import heading_of
from service.files.sheet_tables.near_names import is_foreign, is_number, nearly_named

OBSERVATION_LABELS = {
    "observed_on": Text("測定日期", "Date of the test"),
    "place": Text("測定地點", "Place of the test"),
    "conditions": Text("地面與天候", "Ground and weather"),
    "note": Text("偏離或觀察事項", "Deviation or observation"),
}
LONGEST_NOTE, LONGEST_PLACE = 2000, 120
_ANY_DAY = date(2000, 1, 1)
_CLAUSE_END = r"[;。、\n]|,(?![0-9])"
# Separates a label from its value. A colon between digits belongs to a time or a ratio.
_LABEL_END = r"=|(?<![0-9]):|:(?![0-9]{2})"
_UNITS = "|".join(map(re.escape, sorted(UNIT_SPELLINGS, key=len, reverse=True)))
_STATED_UNIT = re.compile(
    r"(?:(?P<marked>以|單位[:為是 ]*|\bunits?[: ]+(?:is |in )?|\bin |[(\[])"
    r"|(?<![0-9a-z/.一二兩三四五六七八九十百千每平方]))"
    rf"(?<![0-9] )(?P<unit>{_UNITS})(?![a-z0-9/])(?P<closed>[計)\]]|為單位|表示|記| *$)?"
)
_FILLERS = ("備註", "註", "note", "數值", "均", "皆", "一律", "all", "values", "are")
_ONLY_IF_MARKED = re.compile(r".|cc|ha|ft|分鐘|小時|(second|minute|hour)s?")


def take_observation(ledger: Ledger, lines: list[Line]) -> list[Line]:
    """Reads the date, place, conditions and note, and returns the lines without them."""
    return [_without_observation(ledger, line) for line in lines]


def _without_observation(ledger: Ledger, line: Line) -> Line:
    label, typed = _observation_label(line.first)
    if label is None or heading_of(ledger.sheet, line.first):
        return line
    # A line with several column headings is a header with a date column, so leave it to the table.
    if sum(bool(heading_of(ledger.sheet, cell)) and not is_number(cell) for cell in line.cells.values()) > 1:
        return line
    name: str | None = None
    rest = {}
    for position, cell in line.cells.items():
        label, typed = _observation_label(cell)
        if label:
            name = label if not typed else None
            if typed:
                _observe(ledger, label, typed, line, position)
        elif name:
            _observe(ledger, name, cell, line, position)
            name = None
        else:
            rest[position] = cell
    outside(ledger, replace(line, cells=rest))
    return replace(line, cells={})


def _observation_label(cell: object) -> tuple[str | None, str]:
    """Returns the observation field that a cell names, if any, and the value typed after its colon."""
    label, *typed = re.split("[:：]", str(cell), maxsplit=1)
    return named(label[:200].strip(), OBSERVATION_LABELS), "".join(typed).strip()


def _observe(ledger: Ledger, name: str, cell: object, line: Line, position: int) -> None:
    try:
        if isinstance(cell, Unreadable):
            raise cell
        if getattr(ledger.table.observation, name):
            raise Unreadable(message("is given twice"))
        text, seen = cell.shown if isinstance(cell, Formatted) else str(cell), ledger.table.observation
        if name == "observed_on":
            seen = replace(seen, observed_on=read_day(str(cell)))
        elif name == "note":
            seen = replace(seen, note=read_text(text, LONGEST_NOTE))
            ledger.texts.append((line, position, text, False))
        elif name == "place":
            seen = replace(seen, place=read_text(text, LONGEST_PLACE))
        else:
            seen = replace(seen, conditions=read_text(text, LONGEST_PLACE))
        ledger.table.observation = seen
    except Unreadable as error:
        ledger.refuse(error.cause, line, position, line.first)


def outside(ledger: Ledger, line: Line, under: Mapping[int, Column] | None = None) -> None:
    """Passes over a line outside the table, but refuses any cell in it that could be a reading."""
    sheet, label, words = ledger.sheet, "", []
    own = spellings(sheet.id, sheet.label)
    for position, cell in line.cells.items():
        is_reading = looks_like_reading(sheet, (under or {}).get(position), cell)
        is_labelled = is_foreign(label) or (
            folded(label).endswith(":") and not nearly_named(label, labels_of(sheet))
        )
        if is_reading and not (label and is_labelled):
            ledger.refuse(message("could be a reading, but stands outside the table"), line, position)
        elif squeezed(str(cell)) not in own:
            words.append(position)
        label = "" if is_reading else str(cell)
    ledger.pass_over(line, words, is_title=True)


def labels_of(sheet: Sheet) -> dict[str, Text]:
    return {name: column.label for name, column in sheet.columns.items() if not column.formula}


def looks_like_reading(sheet: Sheet, column: Column | None, cell: object) -> bool:
    """Whether a cell is a number, is not text, or is a valid value for `column`."""
    return is_number(cell) or not isinstance(cell, str) or bool(column and could_be_read(sheet, column, cell))


def could_be_read(sheet: Sheet, column: Column, cell: object) -> bool:
    return column.id not in sheet.key_ids and _value_in(column, cell) is not None


def _value_in(column: Column, cell: object) -> Cell | None:
    """Returns the cell's value in that column, or None. Text columns give None, since anything would fit."""
    with suppress(Unreadable):
        return None if column.type is ColumnType.TEXT else read_cell(column, cell, day=_ANY_DAY)
    return None


def take_stated_values(ledger: Ledger) -> None:
    """Finds `label：value` in titles, notes and comments. A one-row sheet takes it; a table refuses."""
    sheet = ledger.sheet
    for line, position, text, _ in ledger.texts:
        for column, unit, value in _stated_values(sheet, text):
            if sheet.is_table:
                cause = message("gives {name} outside the table; put it in its row", name=column.label)
                ledger.refuse(cause, line, position)
                continue
            if not ledger.table.rows:
                ledger.table.rows.append(PlacedRow())
            row = ledger.table.rows[0]
            if is_blank(given := row.get(column.id)):
                row[column.id], row.places[column.id] = value, (line.number, line.address(position))
                row.units |= {column.id: unit} if unit else {}
                ledger.note(message("{name} is read from this note", name=column.label), line, position)
            elif _value_in(column, given) != _value_in(column, f"{value} {unit}"):
                cause = message(
                    "gives {name} as {value}, but its own cell differs",
                    name=column.label,
                    value=quoted(value),
                )
                ledger.refuse(cause, line, position)


def _stated_values(sheet: Sheet, text: str) -> Iterator[tuple[Column, str, str]]:
    """Yields (column, unit in its label, value) for each `label：value` in a text."""
    label, *rest = re.split("[:：]", text, maxsplit=1)
    column = column_and_unit(sheet, label[:200].strip())[0]
    if column and column.type is ColumnType.TEXT and not sheet.is_table and "".join(rest).strip():
        yield column, "", rest[0].strip()
        return
    for clause in _clauses(text):
        for before, after in pairwise(re.split(_LABEL_END, clause)):
            column, unit = _column_ending(sheet, before.strip())
            words = after.strip(" )").split(" ")
            tries = [" ".join(words[:count]) for count in range(min(len(words), 3), 0, -1)]
            value = next((each for each in tries if column and _value_in(column, each) is not None), words[0])
            if not column or is_unfilled(column, value):
                continue
            if value[0].isdigit() or _value_in(column, value) is not None:
                yield column, unit, value


def _clauses(text: str) -> list[str]:
    return re.split(_CLAUSE_END, folded(text[:LONGEST_NOTE].replace("\n", ";")))


def _column_ending(sheet: Sheet, text: str) -> tuple[Column | None, str]:
    """Returns the column whose name ends a text, with any unit in brackets after that name."""
    found = re.fullmatch(r"(.*?) ?(?:\(([^()]*)\))?", text)
    assert found
    endings = [
        (len(each), column)
        for column in sheet.entered_columns
        for each in spellings(column.id, column.label)
        if column.type is not ColumnType.TEXT and squeezed(found[1]).endswith(each)
    ]
    return max(endings, key=lambda pair: pair[0], default=(0, None))[1], found[2] or ""


def take_stated_units(ledger: Ledger) -> None:
    """Applies a unit that a title gives, as in 拖動距離以公分計, and refuses one that is unclear."""
    sheet = ledger.sheet
    rows = [*ledger.table.rows, *ledger.set_aside]
    filled = [each for each in sheet.entered_columns if not all(is_blank(row.get(each.id)) for row in rows)]
    for line, position, text, is_title in ledger.texts:
        for subject, unit in _stated_units(text) if is_title else ():
            alike = [each for each in filled if each.is_numeric and each.unit and factor(unit, each.unit)]
            if all(factor(unit, each.unit) == 1 for each in alike):
                continue
            meant = _meant_by(sheet, subject, alike)
            bare_ones = [each for each in meant if each.id not in ledger.headed]
            agreeing = [
                each
                for each in meant
                if factor(unit, each.unit) == factor(ledger.headed.get(each.id, unit), each.unit)
            ]
            if not agreeing or (meant is not alike and agreeing != meant):
                cause = message(
                    "gives the unit {unit}, but not clearly; put each unit in its heading", unit=unit
                )
                ledger.refuse(cause, line, position)
                continue
            for column in bare_ones:
                ledger.headed[column.id] = unit
                for row in rows:
                    row.units.setdefault(column.id, unit)


def _stated_units(text: str) -> Iterator[tuple[str, str]]:
    """Yields each unit that does not follow a number, with the words before it."""
    for clause in _clauses(text):
        start = 0
        for found in _STATED_UNIT.finditer(clause):
            is_marked = found["marked"] and found["closed"] is not None
            if is_marked or not _ONLY_IF_MARKED.fullmatch(found["unit"]):
                yield clause[start : found.start()], found["unit"]
                start = found.end()


def _meant_by(sheet: Sheet, subject: str, alike: list[Column]) -> list[Column]:
    """Returns the columns of `alike` that `subject` names, or all of them if it names only the sheet."""
    words = squeezed(subject)
    for own in (*spellings(sheet.id, sheet.label), *_FILLERS):
        words = words.replace(own, "")
    words = re.split(r"[(:]", words.strip("():※*-"))[-1]
    if not words:
        return alike

    def is_named(column: Column) -> bool:
        return any(
            words.removesuffix("s") in each or each in words for each in spellings(column.id, column.label)
        )

    return list(filter(is_named, alike))
