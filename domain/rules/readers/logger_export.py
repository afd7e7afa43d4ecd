"""Reads a logger's export: finds its headings under any preamble, and reads every row or refuses it."""

import csv
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, partial
from io import StringIO
from itertools import islice

from domain.rules.logger_table import MOST_LOGGED_ROWS, Log
from domain.rules.numbers.units import UNIT_SPELLINGS, factor
from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.headings import WITH_UNIT, column_and_unit, squeezed
from domain.rules.readers.quantities import read_bounded
from domain.rules.readers.typed_text import NOT_MEASURED, Unreadable, folded, quoted, read_moment
from domain.rules.sheets import Column, ColumnType, Sheet
from domain.text import Message, message

LINES_OF_PREAMBLE = 60
_MOST_PROBLEMS = 20
_USUAL_TIMESTAMP = re.compile(r"(\S+?)[ T]([01]?[0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9]))?(?:\+08:00)?")


@dataclass(frozen=True)
class Header:
    delimiter: str
    # The header's line number, from 0, and its cells.
    line: int
    cells: list[str]
    # The cell positions of each column found. A time may take two: date and clock.
    positions: dict[str, list[int]] = field(default_factory=dict)


def find_header(table: Sheet, text: str, mapping: Mapping[str, str] | None = None) -> Header:
    """Returns the line with the most of the table's columns. `mapping` gives a file's own words for them."""
    ours = {squeezed(word): name for word, name in (mapping or {}).items() if name in table.columns}
    found = [Header(",", 0, [])]
    for delimiter in ",\t;":
        for number, line in enumerate(islice(StringIO(text[:100_000], newline=None), LINES_OF_PREAMBLE)):
            header = Header(delimiter, number, next(csv.reader([line], delimiter=delimiter), []))
            for at, cell in enumerate(header.cells[:100]):
                column = (
                    table.columns.get(ours.get(squeezed(cell[:200]), "")) or column_and_unit(table, cell)[0]
                )
                if column:
                    header.positions.setdefault(column.id, []).append(at)
            found.append(header)
    return max(found, key=lambda header: len(header.positions))


def lacking(table: Sheet, header: Header) -> list[Column]:
    return [each for each in table.columns.values() if not each.optional and each.id not in header.positions]


def read_log(table: Sheet, text: str, header: Header, notes: list[Problem]) -> Log:
    return _LogReader(table, header, notes).read(text)


class _LogReader:
    def __init__(self, table: Sheet, header: Header, notes: list[Problem]) -> None:
        self.table, self.header, self.notes = table, header, notes
        self.problems: list[Problem] = []

    def read(self, text: str) -> Log:
        header, columns = self.header, list(self.table.columns.values())
        if absent := lacking(self.table, header):
            cause = message("the logger's file has no heading for {names}", names=[c.label for c in absent])
            raise InvalidInput([self.at(cause)])
        if max(map(text.count, "\r\n")) > MOST_LOGGED_ROWS + 2 * LINES_OF_PREAMBLE:
            raise self.too_long()
        lines = list(self.lines(text))
        units = self.units(lines)
        readers = [
            (column, header.positions.get(column.id, []), self.reader(column, units.get(column.id, "")))
            for column in columns
        ]
        rows = [
            self.row(readers, number, cells) for number, cells in lines if len(self.problems) < _MOST_PROBLEMS
        ]
        if len(rows) > MOST_LOGGED_ROWS:
            raise self.too_long()
        if self.problems or not rows:
            raise InvalidInput(self.problems or [self.at(message("the logger's file has no rows"))])
        return Log.of_rows(self.table, rows)

    def lines(self, text: str) -> Iterator[tuple[int, list[str]]]:
        """Yields the data lines, and adds a note for each line and column that is skipped."""
        header, source = self.header, StringIO(text, newline=None)
        for number, line in enumerate(list(islice(source, header.line + 1))[:-1], 1):
            if line.strip():
                self.pass_over(quoted(line.strip()), number)
        taken = {at for positions in header.positions.values() for at in positions}
        others = [quoted(cell) for at, cell in enumerate(header.cells) if at not in taken and cell.strip()]
        if others:
            self.pass_over(others, header.line + 1)
        reader = csv.reader(source, delimiter=header.delimiter, skipinitialspace=True, strict=True)
        try:
            for number, cells in enumerate(reader, header.line + 2):
                if any(cells[len(header.cells) :]):
                    raise InvalidInput([self.at(message("stands under no heading"), number)])
                own = [cells[at] if at in taken else "" for at in range(min(len(cells), max(taken) + 1))]
                if any(own):
                    yield number, own
        except csv.Error:
            cause = message(
                "line {line}: a quotation mark is out of place", line=header.line + 1 + reader.line_num
            )
            raise InvalidInput([self.at(cause)]) from None

    def units(self, lines: list[tuple[int, list[str]]]) -> dict[str, str]:
        """Takes each column's unit from its heading, or from a row of units, which is then dropped."""
        first = lines[0][1] if lines and not re.search("[0-9]", "".join(lines[0][1])) else []
        if first:
            self.pass_over(quoted(" ".join(first)), lines.pop(0)[0])
        units = {}
        for name, positions in self.header.positions.items():
            column, heading = self.table.columns[name], folded(self.header.cells[positions[0]][:200])
            found, last = WITH_UNIT.fullmatch(heading), re.split("[ _,]", heading)[-1]
            said = [found[2] if found else last * (last in UNIT_SPELLINGS or last.startswith("°"))]
            said = [each for each in (*said, "".join(first[positions[0] :][:1]).strip("()[] -")) if each]
            if len(positions) > 1 + (column.type is ColumnType.TIME):
                self.problems.append(self.at(message("is given twice"), self.header.line + 1, column))
            elif column.unit and said:
                sizes = {factor(each, column.unit) for each in said}
                if None in sizes or len(sizes) > 1:
                    cause = message(
                        "is headed “{unit}”, but must be in {wanted}", unit=said, wanted=column.unit
                    )
                    self.problems.append(self.at(cause, self.header.line + 1, column))
                elif sizes != {1}:
                    units[name] = said[0]
                    cause = message("is converted from {unit} to {wanted}", unit=said[0], wanted=column.unit)
                    self.notes.append(self.at(cause, None, column))
        return units

    def reader(self, column: Column, unit: str) -> Callable[[str], str]:
        if column.type is ColumnType.TIME:
            return partial(_read_timestamp, cache(lambda day: read_moment(f"{day} 00:00").date().isoformat()))

        @cache
        def number(text: str) -> str:
            # If the delimiter is not a comma, a comma is a decimal mark, unless it could mark thousands.
            if self.header.delimiter != "," and not re.search(r"\.|[1-9][0-9]{0,2},[0-9]{3}\b", text):
                text = text.replace(",", ".")
            elif self.header.delimiter != "," and "," in text:
                raise Unreadable(message("“{value}” is not a number", value=quoted(text)))
            return "" if folded(text) in NOT_MEASURED else read_bounded(column, text, unit)

        return number

    def row(
        self, readers: list[tuple[Column, list[int], Callable[[str], str]]], number: int, cells: list[str]
    ) -> list[str]:
        row = []
        for column, positions, read in readers:
            try:
                text = " ".join([cells[at] for at in positions if at < len(cells)]).strip()
                row.append(cell := text and read(text))
                if not cell and column is readers[0][0]:
                    raise Unreadable(message("is needed to tell the rows apart"))
            except Unreadable as error:
                self.problems.append(self.at(error.cause, number, column))
        return row

    def pass_over(self, values: object, line: int) -> None:
        self.notes.append(self.at(message("passed over: {values}", values=values), line))

    def too_long(self) -> InvalidInput:
        return InvalidInput([self.at(message("a sheet has more than {limit} rows", limit=MOST_LOGGED_ROWS))])

    def at(self, cause: Message, row: int | None = None, column: Column | None = None) -> Problem:
        sheet, label = self.table.id.partition(".")[0], self.table.label
        return Problem(
            cause, sheet, row, column.id if column else "", label, column.label if column else None
        )


def _read_timestamp(day_of: Callable[[str], str], text: str) -> str:
    """Reads a timestamp. The usual form has a fast path, which parses each date only once."""
    if found := _USUAL_TIMESTAMP.fullmatch(text):
        with suppress(Unreadable):
            return f"{day_of(found[1])}T{found[2]:0>2}:{found[3]}:{found[4] or '00'}+08:00"
    return read_moment(text).isoformat()
