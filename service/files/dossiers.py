"""Reads the readings in any supported file: a JSON or YAML dossier, a workbook, or one sheet as text."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path, PurePath

from domain.rules.dossier import HEADINGS, read_dossier
from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.headings import named, squeezed
from domain.rules.readers.logger_export import LINES_OF_PREAMBLE
from domain.rules.readers.typed_text import folded, quoted
from domain.rules.sheets import Section, Sheet
from domain.rules.standard import Standard
from domain.text import message
from service.files import documents
from service.files.definitions import bundled_codes, bundled_editions
from service.files.delimited import delimited_lines, read_decimal_commas
from service.files.documents import JSON, YAML, suffix_of, unreadable, within_limit, wrong_suffix
from service.files.lines import Line
from service.files.sheet_tables.contents import Contents, Gatherer, Hints
from service.files.sheet_tables.covers import COVER, COVER_LABELS, passed_over
from service.files.sheet_tables.logger_files import LARGEST_LOG_MB, read_logger_file
from service.files.sheet_tables.mappings import unknown_words
from service.files.sheet_tables.sheet_match import by_headings, titled
from service.files.workbooks.tabs import Tab, read_tabs

WORKBOOK, ONE_SHEET = (".xlsx", ".xlsm", ".xls", ".ods"), (".csv", ".tsv", ".txt")
# Picks the edition to read a file against, from the `standard`, `edition` and `case` that the file names.
Chooser = Callable[[Mapping[str, str]], Standard]


def standard_code(typed: str) -> str:
    return re.sub(r"[-_ ]", "", folded(typed)).upper()


def read_dossier_file(path: Path, definition: Standard | None = None) -> Contents:
    """Reads a dossier against `definition`, or else against the bundled edition that it names."""
    if suffix_of(path.name) not in JSON + YAML + WORKBOOK:
        raise wrong_suffix((*JSON, *YAML, *WORKBOOK))
    return read_contents(path.name, documents.read_bytes(path), only(definition) if definition else _bundled)


def read_contents(
    name: str, content: bytes, choose: Chooser, sheet: Sheet | None = None, hints: Hints | None = None
) -> Contents:
    """Reads a file of any kind. If it holds one table, `sheet` can say which sheet that is."""
    suffix, hints = suffix_of(name), hints or Hints()
    if suffix in JSON + YAML:
        return _from_document(documents.parse_document(name, content), choose)
    if suffix in WORKBOOK:
        tabs, headings, notes = _without_cover(content)
        gatherer = Gatherer(choose(headings), sheet, hints)
        gatherer.notes += notes
        gatherer.take_tabs(tabs)
        return gatherer.contents()
    if suffix not in ONE_SHEET:
        raise wrong_suffix((*WORKBOOK, *ONE_SHEET, *JSON, *YAML))
    gatherer = Gatherer(choose({}), sheet, hints)
    takes_logs = any(
        column.log for each in gatherer.standard.entered_sheets for column in each.entered_columns
    )
    largest_mb = LARGEST_LOG_MB if takes_logs else documents.LARGEST_FILE_MB
    text, encoding = documents.decoded_as(within_limit(content, largest_mb))
    if logged := read_logger_file(gatherer.standard, text, sheet, hints):
        return logged
    lines, delimiter = delimited_lines(text, [sheet] if sheet else gatherer.standard.entered_sheets)
    sheet, table = gatherer.take_lone(PurePath(name).stem, lines)
    if delimiter == ";":
        read_decimal_commas(sheet, table.rows)
    if encoding:
        gatherer.notes.append(Problem(message("the file is read as {encoding}", encoding=encoding)))
    return gatherer.contents()


def words_to_map(name: str, content: bytes, standard: Standard, chosen: Sheet | None) -> list[str]:
    """Lists the words in a file's tables that the standard does not know. An unreadable file gives none."""
    tables: list[tuple[str, list[Line]]] = []
    with suppress(InvalidInput):
        if suffix_of(name) in WORKBOOK:
            tabs = _without_cover(content)[0]
            tables = [(tab.title, tab.peek()) for tab in tabs if not (tab.is_hidden or tab.is_marked)]
        elif suffix_of(name) in ONE_SHEET:
            text = documents.decode(within_limit(content, LARGEST_LOG_MB))
            start = "".join(text[:100_000].splitlines(True)[:LINES_OF_PREAMBLE])
            tables = [(PurePath(name).stem, delimited_lines(start, standard.entered_sheets)[0])]
    words = []
    for title, lines in tables:
        sheet = titled(standard, title, lines) or chosen or by_headings(standard, lines, must_be_sure=False)
        # A survey's values are free text, so its unknown words need no mapping.
        if not (sheet and sheet.section is Section.SURVEY):
            words += unknown_words(sheet, lines)
    return list(dict.fromkeys(words))


def only(standard: Standard, case_number: str = "") -> Chooser:
    def choose(headings: Mapping[str, str]) -> Standard:
        wanted = {"standard": standard.code, "edition": standard.edition, "case": case_number}
        for name, value in wanted.items():
            if value and headings.get(name) and standard_code(headings[name]) != standard_code(value):
                cause = message(
                    "the file is for {given}, not for {wanted}", given=quoted(headings[name]), wanted=value
                )
                raise unreadable(cause)
        return standard

    return choose


def _bundled(headings: Mapping[str, str]) -> Standard:
    typed = headings.get("standard", "")
    if standard_code(typed) not in bundled_codes():
        cause = message("“{value}” is not one of {choices}", value=quoted(typed), choices=bundled_codes())
        raise InvalidInput([Problem(cause, "standard")])
    editions = {standard.edition: standard for standard in bundled_editions(standard_code(typed))}
    wanted = folded(headings.get("edition") or list(editions)[-1])
    if wanted not in editions:
        cause = message("“{value}” is not one of {choices}", value=quoted(wanted), choices=list(editions))
        raise InvalidInput([Problem(cause, "edition")])
    return editions[wanted]


def _from_document(document: object, choose: Chooser) -> Contents:
    if not isinstance(document, Mapping):
        raise unreadable(message("a dossier holds named values: standard, machine, declared and readings"))
    headings = {
        squeezed(key): str(value or "") for key, value in document.items() if squeezed(key) in HEADINGS
    }
    standard = choose(headings)
    notes: list[Problem] = []
    return Contents(standard, read_dossier(standard, document, notes), notes=notes)


def _without_cover(content: bytes) -> tuple[list[Tab], dict[str, str], list[Problem]]:
    """Returns the other tabs, the standard, edition and case that the cover names, and what else it holds."""
    # Imported here, since openpyxl takes longer to load than a dossier takes to judge.
    from service.files.workbooks.reader import open_workbook

    tabs = open_workbook(within_limit(content))
    others = [tab for tab in tabs if not named(tab.title, {"about": COVER})]
    covers = [tab for tab in tabs if named(tab.title, {"about": COVER})]
    read = list(zip(covers, read_tabs(covers), strict=True))
    lines = [line for _, own in read for line in own]
    notes = [note for tab, own in read for note in passed_over(tab.title, own)]
    pairs = [list(map(str, line.cells.values())) for line in lines if len(line.cells) > 1]
    return others, {named(pair[0], COVER_LABELS) or "": pair[1] for pair in pairs}, notes
