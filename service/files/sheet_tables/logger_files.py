"""Recognises a data logger's export, and reads it into the column that takes a log."""

from collections.abc import Iterator, Mapping

from domain.rules.problems import Problem
from domain.rules.readers.logger_export import Header, find_header, lacking, read_log
from domain.rules.sheets import Column, Sheet
from domain.rules.standard import Standard
from domain.text import message
from service.files.documents import unreadable
from service.files.lines import MOST_LINES
from service.files.sheet_tables.contents import Contents, Hints
from service.files.sheet_tables.headers import heading_of

LARGEST_LOG_MB = 20
_Found = tuple[Sheet, Column, Sheet, Header]


def read_logger_file(standard: Standard, text: str, chosen: Sheet | None, hints: Hints) -> Contents | None:
    """Returns None if the text is not meant for a logger's column."""
    tried = []
    for mapping in (hints.mapping, *hints.remembered):
        tried += (found := list(_headers(standard, text, chosen, mapping)))
        if whole := [each for each in found if not lacking(*each[2:])]:
            most = max(len(each[3].positions) for each in whole)
            best, *equal = (each for each in whole if len(each[3].positions) == most)
            if equal:
                raise unreadable(message("these headings fit several loggers; choose the sheet, or map them"))
            return _contents(standard, text, best, is_remembered=mapping is not hints.mapping)
    # No log matches fully. If the file is too long for a sheet or looks like a log, say what it lacks.
    closest = max(tried, key=lambda each: len(each[3].positions), default=None)
    if closest and (text.count("\n") > MOST_LINES or _fits_log_better_than_sheets(standard, closest[3])):
        return _contents(standard, text, closest, is_remembered=False)
    return None


def _fits_log_better_than_sheets(standard: Standard, header: Header) -> bool:
    counts = (
        sum(bool(heading_of(sheet, cell)) for cell in header.cells) for sheet in standard.entered_sheets
    )
    return len(header.positions) > max(1, *counts)


def _headers(
    standard: Standard, text: str, chosen: Sheet | None, mapping: Mapping[str, str]
) -> Iterator[_Found]:
    for sheet in [chosen] if chosen else standard.entered_sheets:
        for column in sheet.entered_columns:
            if table := column.log:
                own = {word: target.removeprefix(f"{table.id}.") for word, target in mapping.items()}
                if not mapping or not table.columns.keys().isdisjoint(own.values()):
                    yield sheet, column, table, find_header(table, text, own)


def _contents(standard: Standard, text: str, found: _Found, is_remembered: bool) -> Contents:
    sheet, column, table, header = found
    cause = message("the headings are read as in an earlier import")
    notes = [Problem(cause, sheet.id, sheet_label=table.label)] * is_remembered
    return Contents(standard, {sheet.id: [{column.id: read_log(table, text, header, notes)}]}, notes=notes)
