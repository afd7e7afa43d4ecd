"""A report's running text: the description of the machine, and a standard's official text."""

import re
from dataclasses import dataclass

from domain.case import Case
from domain.rules.facts import Facts
from domain.rules.sheets import ColumnType, Section
from domain.rules.spelling import folded
from domain.rules.standard import Standard
from service.wording.language import CHINESE, say, speaking
from service.wording.readings import value_text, with_unit
from service.wording.sheets import is_shown

# How official texts number their levels, from the outermost.
_LEVELS = (
    r"\([一二三四五六七八九十]+\)|[一二三四五六七八九十]+、",
    r"[0-9]+[.、](?![0-9])",
    r"\([0-9]+\)",
    r"[a-z]\.|\([a-z]\)",
)
_PLAIN = (ColumnType.NUMBER, ColumnType.INTEGER, ColumnType.CHOICE, ColumnType.TEXT)


@dataclass(frozen=True)
class Chapter:
    # Blank for the first, which stands under the standard's own title.
    title: str
    # Each line with its level, which is 0 if it has no number.
    lines: list[tuple[int, str]]


def chapters_of(official_text: str) -> list[Chapter]:
    """A line that starts with # is the title of a further chapter."""
    chapters = [Chapter("", [])]
    for line in filter(None, map(str.strip, official_text.splitlines())):
        if line.startswith(("#", "＃")):
            chapters.append(Chapter(line.lstrip("#＃ "), []))
        else:
            level = next((n for n, mark in enumerate(_LEVELS, 1) if re.match(mark, folded(line))), 0)
            chapters[-1].lines.append((level, line))
    return chapters if official_text else []


def description(case: Case, standard: Standard) -> str:
    """Tells the survey in a sentence for each part of the machine."""
    facts, parts = Facts(standard.sheets, case.recorded(standard)), dict[str, list[str]]()
    with speaking(CHINESE):
        for sheet in standard.entered_sheets:
            if sheet.section is Section.SURVEY and not sheet.is_table and facts.has(sheet):
                (row,) = facts.rows(sheet)
                for column in sheet.entered_columns:
                    if (
                        column.id in row.cells
                        and column.type in _PLAIN
                        and not column.from_draw
                        and is_shown(row, column)
                    ):
                        value = with_unit(" ".join(value_text(row, column).split()).rstrip("。"), column.unit)
                        part = say(standard.groups.get(column.group, ""))
                        parts.setdefault(part, []).append(
                            f"{say(column.label)}為{' ' * value[0].isascii()}{value}"
                        )
    return "\n".join(f"{part and f'{part}部分，'}{'；'.join(said)}。" for part, said in parts.items())
