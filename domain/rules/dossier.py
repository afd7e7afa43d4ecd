"""A dossier: one machine's facts and readings, as the nested document that files hold."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from domain.rules.formula_values import SheetRows
from domain.rules.logger_table import at_hand
from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.headings import sheet_named, squeezed
from domain.rules.readers.rows import read_rows
from domain.rules.readers.typed_text import quoted
from domain.rules.sheets import Cells, Section, Sheet
from domain.rules.standard import Standard
from domain.text import message

HEADINGS = ("standard", "edition")


def read_dossier(
    standard: Standard, document: Mapping[str, object], notes: list[Problem] | None = None
) -> dict[str, list[Cells]]:
    problems: list[Problem] = []
    return read_sheets(list(_sheets_in(standard, document, problems)), problems, notes)


def read_sheets(
    given: Iterable[tuple[Sheet, object]], problems: list[Problem], notes: list[Problem] | None = None
) -> dict[str, list[Cells]]:
    """Reads each sheet's rows, or raises InvalidInput with `problems` and every further problem found."""
    recorded: dict[str, list[Cells]] = {}
    for sheet, raw in given:
        if sheet.id in recorded:
            problems.append(Problem(message("is given twice"), sheet.id, sheet_label=sheet.label))
        try:
            recorded[sheet.id] = read_rows(sheet, raw, notes=notes)
        except InvalidInput as error:
            problems.extend(error.problems)
    if problems:
        raise InvalidInput(problems)
    return {name: rows for name, rows in recorded.items() if rows}


def _sheets_in(
    standard: Standard, document: Mapping[str, object], problems: list[Problem]
) -> Iterator[tuple[Sheet, object]]:
    for heading, content in document.items():
        section = squeezed(heading)
        if section in HEADINGS or (content is None and section in list(Section)):
            continue
        if section not in list(Section):
            cause = message("is not a part of a dossier; these are: {names}", names=[*HEADINGS, *Section])
            problems.append(Problem(cause, quoted(heading)))
        elif not isinstance(content, Mapping):
            problems.append(Problem(message("must hold named values"), section))
        else:
            # A section's own values stand beside its tables, as `materials` does in `declared`.
            inner = [sheet for sheet in standard.entered_sheets if sheet.section == section != sheet.id]
            found = {name: sheet_named(name, inner) for name in content}
            yield from ((sheet, content[name]) for name, sheet in found.items() if sheet)
            rest = {name: content[name] for name, sheet in found.items() if not sheet}
            if section in standard.sheets:
                yield standard.sheets[section], rest
                continue
            cause = message("is not a sheet of {standard}", standard=standard.code)
            problems.extend(Problem(cause, quoted(name)) for name in rest)


def dossier_document(standard: Standard, recorded: SheetRows) -> dict[str, Any]:
    document: dict[str, Any] = {"standard": standard.code, "edition": standard.edition}
    for sheet in standard.sheets.values():
        if rows := [_with_log_text(sheet, row) for row in recorded.get(sheet.id, ())]:
            section = document.setdefault(sheet.section.value, {})
            if sheet.id == sheet.section:
                section.update(rows[0])
            else:
                section[sheet.id] = rows if sheet.is_table else rows[0]
    return document


def _with_log_text(sheet: Sheet, row: Cells) -> Cells:
    """Replaces each log's digest with its CSV text, so that the dossier can be judged by itself."""
    logs = {name: at_hand(cell) for name, cell in row.items() if sheet.columns[name].log}
    return {**row, **{name: log.content.decode() for name, log in logs.items() if log}}
