"""Reads a dossier file against the bundled edition that it names."""

import re
from collections.abc import Mapping
from pathlib import Path

from domain.rules.dossier import read_dossier
from domain.rules.problems import InvalidInput, Problem
from domain.rules.sheets import Cells
from domain.rules.spelling import folded, quoted
from domain.rules.standard import Standard
from domain.text import message
from service.files.definitions import bundled_codes, bundled_editions
from service.files.documents import read_document, unreadable


def standard_code(typed: str) -> str:
    return re.sub(r"[-_ ]", "", folded(typed)).upper()


def read_dossier_file(path: Path) -> tuple[Standard, dict[str, list[Cells]]]:
    document = read_document(path)
    if not isinstance(document, Mapping):
        raise unreadable(message("a dossier holds named values: standard, machine, declared and readings"))
    standard = _edition_named_by(document)
    return standard, read_dossier(standard, document)


def _edition_named_by(document: Mapping[str, object]) -> Standard:
    typed = str(document.get("standard") or "")
    if standard_code(typed) not in bundled_codes():
        cause = message("“{value}” is not one of {choices}", value=quoted(typed), choices=bundled_codes())
        raise InvalidInput([Problem(cause, "standard")])
    editions = {standard.edition: standard for standard in bundled_editions(standard_code(typed))}
    wanted = str(document.get("edition") or list(editions)[-1]).strip()
    if wanted not in editions:
        cause = message("“{value}” is not one of {choices}", value=quoted(wanted), choices=list(editions))
        raise InvalidInput([Problem(cause, "edition")])
    return editions[wanted]
