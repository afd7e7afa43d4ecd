"""Reads readings out of any file that we take: a JSON or YAML dossier, a workbook, or one sheet as text."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePath

from domain.case.sheet_record import Observation
from domain.rules.dossier import HEADINGS, read_dossier, read_sheets
from domain.rules.headings import named, sheet_named, squeezed
from domain.rules.problems import InvalidInput, Problem
from domain.rules.sheets import Cells, Sheet
from domain.rules.spelling import folded, quoted
from domain.rules.standard import Standard
from domain.text import message
from service.files.definitions import bundled_codes, bundled_editions
from service.files.delimited import delimited_lines, read_decimal_commas
from service.files.documents import (
    JSON,
    YAML,
    decode,
    parse_document,
    read_bytes,
    suffix_of,
    unreadable,
    within_limit,
    wrong_suffix,
)
from service.files.headers import likeness
from service.files.lines import Line
from service.files.tables import Table, read_table

WORKBOOK, ONE_SHEET = (".xlsx", ".xlsm", ".xls"), (".csv", ".tsv", ".txt")
# Gives the edition that a file's own headings name: `standard`, `edition` and `case`, where it has them.
Chooser = Callable[[Mapping[str, str]], Standard]


@dataclass(frozen=True)
class Contents:
    standard: Standard
    rows: dict[str, list[Cells]]
    observations: dict[str, Observation] = field(default_factory=dict)


def standard_code(typed: str) -> str:
    return re.sub(r"[-_ ]", "", folded(typed)).upper()


def read_dossier_file(path: Path, definition: Standard | None = None) -> Contents:
    """Reads a dossier against `definition`, or else against the bundled edition that it names."""
    if suffix_of(path.name) not in JSON + YAML + WORKBOOK:
        raise wrong_suffix((*JSON, *YAML, WORKBOOK[0]))
    return read_contents(path.name, read_bytes(path), only(definition) if definition else _bundled)


def read_contents(name: str, content: bytes, choose: Chooser, sheet: Sheet | None = None) -> Contents:
    """`sheet` says which sheet a lone table is, where its title and headings do not."""
    suffix = suffix_of(name)
    if suffix in JSON + YAML:
        return _from_document(parse_document(name, content), choose)
    if suffix in WORKBOOK:
        return _from_workbook(within_limit(content), choose, sheet)
    if suffix not in ONE_SHEET:
        raise wrong_suffix((WORKBOOK[0], *ONE_SHEET, *JSON, *YAML))
    standard = choose({})
    lines, delimiter = delimited_lines(
        decode(within_limit(content)), [sheet] if sheet else standard.entered_sheets
    )
    sheet = _lone_sheet(standard, PurePath(name).stem, lines, sheet)
    table = read_table(sheet, lines)
    if delimiter == ";":
        read_decimal_commas(sheet, table.rows)
    return _from_tables(standard, [(sheet, table)], [])


def only(standard: Standard, case_number: str = "") -> Chooser:
    def choose(headings: Mapping[str, str]) -> Standard:
        wanted = {"standard": standard.code, "edition": standard.edition, "case": case_number}
        for name, value in wanted.items():
            if value and headings.get(name) and standard_code(headings[name]) != standard_code(value):
                given = quoted(headings[name])
                raise unreadable(
                    message("the file is for {given}, not for {wanted}", given=given, wanted=value)
                )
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
    standard = choose(
        {squeezed(key): str(value or "") for key, value in document.items() if squeezed(key) in HEADINGS}
    )
    return Contents(standard, read_dossier(standard, document))


def _from_workbook(content: bytes, choose: Chooser, chosen: Sheet | None) -> Contents:
    # Imported here, since openpyxl takes longer to load than a dossier takes to judge.
    from service.files.workbook_reader import workbook_tabs
    from service.files.workbook_writer import COVER, COVER_LABELS

    tabs = {
        title: lines for title, lines in workbook_tabs(content).items() if lines and title[0] not in "#＃"
    }
    cover = [line for title in list(tabs) if named(title, {"about": COVER}) for line in tabs.pop(title)]
    pairs = [list(map(str, line.cells.values())) for line in cover if len(line.cells) > 1]
    standard = choose({named(pair[0], COVER_LABELS) or "": pair[1] for pair in pairs})
    tables, problems = [], []
    for title, lines in tabs.items():
        sheet = (
            _lone_sheet(standard, title, lines, chosen) if len(tabs) == 1 else _titled(standard, title, lines)
        )
        if sheet:
            tables.append((sheet, read_table(sheet, lines)))
        else:
            cause = message(
                "is not a sheet of {standard}; put # before its name to pass it over", standard=standard.code
            )
            problems.append(Problem(cause, quoted(title)))
    return _from_tables(standard, tables, problems)


def _from_tables(standard: Standard, tables: list[tuple[Sheet, Table]], problems: list[Problem]) -> Contents:
    problems += [problem for _, table in tables for problem in table.problems]
    rows = read_sheets([(sheet, table.rows) for sheet, table in tables], problems)
    seen = {sheet.id: table.observation for sheet, table in tables if table.observation != Observation()}
    return Contents(standard, rows, seen)


def _titled(standard: Standard, title: str, lines: list[Line]) -> Sheet | None:
    own_titles = [line.first[:200] for line in lines[:1] if len(line.cells) == 1]
    found = (sheet_named(name, standard.entered_sheets) for name in (title, *own_titles))
    return next(filter(None, found), None)


def _lone_sheet(standard: Standard, title: str, lines: list[Line], chosen: Sheet | None) -> Sheet:
    titled = _titled(standard, title, lines)
    if chosen and titled and chosen.id != titled.id:
        raise unreadable(
            message("the file is for {given}, not for {wanted}", given=titled.label, wanted=chosen.label)
        )
    if sheet := chosen or titled:
        return sheet
    scores = {sheet: likeness(sheet, lines) for sheet in standard.entered_sheets}
    best = [sheet for sheet, score in scores.items() if score == max(scores.values())]
    if len(best) > 1 or not scores[best[0]]:
        raise unreadable(
            message("the headings do not tell which sheet this is; include them, or choose the sheet")
        )
    return best[0]
