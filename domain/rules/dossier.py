"""A dossier: one machine's facts and readings, as the nested document that files hold."""

from collections.abc import Iterator, Mapping
from typing import Any

from domain.rules.facts import SheetRows
from domain.rules.problems import InvalidInput, Problem
from domain.rules.rows import read_rows
from domain.rules.sheets import Cells, Section
from domain.rules.spelling import quoted
from domain.rules.standard import Standard
from domain.text import message

HEADINGS = ("standard", "edition")


def read_dossier(standard: Standard, document: Mapping[str, object]) -> dict[str, list[Cells]]:
    problems: list[Problem] = []
    recorded = {}
    for name, raw in _sheets_in(standard, document, problems):
        try:
            if rows := read_rows(standard.sheets[name], raw):
                recorded[name] = rows
        except InvalidInput as error:
            problems.extend(error.problems)
    if problems:
        raise InvalidInput(problems)
    return recorded


def _sheets_in(
    standard: Standard, document: Mapping[str, object], problems: list[Problem]
) -> Iterator[tuple[str, object]]:
    for section, content in document.items():
        if section in HEADINGS or (content is None and section in list(Section)):
            continue
        if section not in list(Section):
            cause = message("is not a part of a dossier; these are: {names}", names=[*HEADINGS, *Section])
            problems.append(Problem(cause, quoted(section)))
        elif not isinstance(content, Mapping):
            problems.append(Problem(message("must hold named values"), section))
        else:
            # A section's own values stand beside its tables, as `materials` does in `declared`.
            inner = [name for name, sheet in standard.sheets.items() if sheet.section == section != name]
            yield from ((name, raw) for name, raw in content.items() if name in inner)
            rest = {name: raw for name, raw in content.items() if name not in inner}
            if section in standard.sheets:
                yield section, rest
                continue
            cause = message("is not a sheet of {standard}", standard=standard.code)
            problems.extend(Problem(cause, quoted(name)) for name in rest)


def dossier_document(standard: Standard, recorded: SheetRows) -> dict[str, Any]:
    document: dict[str, Any] = {"standard": standard.code, "edition": standard.edition}
    for sheet in standard.sheets.values():
        if rows := [dict(row) for row in recorded.get(sheet.id, ())]:
            section = document.setdefault(sheet.section.value, {})
            if sheet.id == sheet.section:
                section.update(rows[0])
            else:
                section[sheet.id] = rows if sheet.is_table else rows[0]
    return document
