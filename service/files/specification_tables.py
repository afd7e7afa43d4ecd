"""Reads what a maker states in a specification table: the document that we give out, or a workbook."""

from collections.abc import Iterator, Sequence

from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.headings import column_and_unit, sheet_named
from domain.rules.readers.rows import read_rows
from domain.rules.readers.typed_text import quoted
from domain.rules.sheets import Cell, Cells, Sheet
from domain.rules.standard import Standard
from domain.text import message
from service.files.documents import suffix_of, unreadable, wrong_suffix
from service.files.dossiers import WORKBOOK, only, read_contents
from service.files.official_texts import tables_in
from service.files.sheet_tables.contents import Contents

READABLE = (".odt", ".docx", *WORKBOOK)
# What the blank table prints where a value is wanted.
_UNFILLED = ("", "—")


def read_specification(name: str, content: bytes, standard: Standard, case_number: str) -> Contents:
    """Gives only the sheets that describe the machine. A workbook's readings are the maker's own."""
    sheets = [sheet for sheet in standard.entered_sheets if sheet.describes_the_machine]
    if suffix_of(name) not in READABLE:
        raise wrong_suffix(READABLE)
    if suffix_of(name) in WORKBOOK:
        whole = read_contents(name, content, only(standard, case_number))
        rows, notes = whole.rows, whole.notes
    else:
        reader = _Reader(sheets)
        for table in tables_in(content):
            reader.take(table)
        rows, notes = reader.rows, reader.notes
    if not (stated := {sheet.id: rows[sheet.id] for sheet in sheets if rows.get(sheet.id)}):
        raise unreadable(message("no item of the specification table is filled in"))
    return Contents(standard, stated, notes=notes)


class _Reader:
    """Takes a form's values one at a time, so that one which cannot be read leaves the others."""

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self.sheets = sheets
        self.rows: dict[str, list[Cells]] = {}
        self.notes: list[Problem] = []
        self._seen: dict[tuple[str, str], Cell] = {}

    def take(self, table: list[list[str]]) -> None:
        title = table[0][0].partition("－")[0].removesuffix("（廠商標稱）") if table and table[0] else ""
        sheet = sheet_named(title, self.sheets) if title and not any(table[0][1:]) else None
        if sheet and sheet.is_table:
            self._take_lines(sheet, table[1:])
            return
        forms = [sheet] if sheet else [each for each in self.sheets if not each.is_table]
        # Another table, such as the boxes for the company's seals, names no item at all.
        if not any(column_and_unit(each, cell)[0] for each in forms for line in table for cell in line[::2]):
            return
        for label, value in _pairs(table):
            if owner := next((each for each in forms if column_and_unit(each, label)[0]), None):
                self._take_value(owner, label, value)
            else:
                self.notes.append(Problem(message("is not a column of this sheet"), column=quoted(label)))

    def _take_value(self, sheet: Sheet, label: str, value: str) -> None:
        column = column_and_unit(sheet, label)[0]
        if column is None or column.formula or column.from_draw or column.log:
            return
        for cell in (row[column.id] for row in self._read(sheet, [{label: value}])):
            if self._seen.setdefault((sheet.id, column.id), cell) != cell:
                twice = Problem(
                    message("is given twice"), sheet.id, None, column.id, sheet.label, column.label
                )
                raise InvalidInput([twice])
            self.rows[sheet.id] = [{**self.rows.get(sheet.id, [{}])[0], column.id: cell}]

    def _take_lines(self, sheet: Sheet, lines: list[list[str]]) -> None:
        def is_typed(heading: str) -> bool:
            column = column_and_unit(sheet, heading)[0]
            return not (column and column.formula)

        given = [
            {
                name: cell
                for name, cell in zip(lines[0], line, strict=False)
                if cell not in _UNFILLED and is_typed(name)
            }
            for line in lines[1:]
        ]
        self.rows.setdefault(sheet.id, []).extend(self._read(sheet, given))

    def _read(self, sheet: Sheet, given: list[dict[str, str]]) -> list[Cells]:
        try:
            return read_rows(sheet, given, notes=self.notes)
        except InvalidInput as error:
            self.notes += error.problems
            return []


def _pairs(table: list[list[str]]) -> Iterator[tuple[str, str]]:
    for line in table:
        for label, value in zip(line[::2], line[1::2], strict=False):
            if value not in _UNFILLED:
                yield label, value
