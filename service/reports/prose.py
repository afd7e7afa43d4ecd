"""A report's running text: the description of the machine, and a standard's official text."""

import re
from dataclasses import dataclass

from domain.case import Case
from domain.rules.formula_values import Facts, Row
from domain.rules.readers.typed_text import folded
from domain.rules.sheets import Column, ColumnType, Section
from domain.rules.standard import Standard
from service.reports.layout import layout_of
from service.reports.patterns import filled, in_running_text, spaced
from service.reports.typesetting import on_one_line
from service.wording.language import CHINESE, say, speaking
from service.wording.sheets import is_shown

# How official texts number their levels, from the outermost.
_LEVELS = (
    r"\([一二三四五六七八九十]+\)|[一二三四五六七八九十]+、",
    r"[0-9]+[.、](?![0-9])",
    r"\([0-9]+\)",
    r"[a-z]\.|\([a-z]\)",
)


@dataclass(frozen=True)
class Chapter:
    # Blank for the first chapter, which is printed under the standard's own title.
    title: str
    # Each line with its level, which is 0 if it has no number.
    lines: list[tuple[int, str]]


def chapters_of(official_text: str) -> list[Chapter]:
    """Splits an official text into chapters. A line that starts with # is the title of a new one."""
    chapters = [Chapter("", [])]
    for line in filter(None, map(str.strip, on_one_line(official_text).splitlines())):
        if line.startswith(("#", "＃")):
            chapters.append(Chapter(line.lstrip("#＃ "), []))
        else:
            level = next((n for n, mark in enumerate(_LEVELS, 1) if re.match(mark, folded(line))), 0)
            chapters[-1].lines.append((level, line))
    return chapters if official_text else []


def description(case: Case, standard: Standard) -> str:
    """Describes the machine by its standard's patterns, or else in one sentence for each of its parts."""
    facts = Facts(standard.sheets, case.recorded(standard))
    with speaking(CHINESE):
        paragraphs = [filled(each, standard, facts) for each in layout_of(standard).summary]
        return "\n".join(filter(None, paragraphs)) or _by_parts(standard, facts)


def _by_parts(standard: Standard, facts: Facts) -> str:
    parts = dict[str, list[str]]()
    surveys = [each for each in standard.entered_sheets if each.section is Section.SURVEY]
    told = [each for each in surveys if each.describes_the_machine and not each.is_table and facts.has(each)]
    for row in (row for sheet in told for row in facts.rows(sheet)):
        for column in row.sheet.entered_columns:
            if column.id in row.cells and not column.from_draw and is_shown(row, column):
                parts.setdefault(column.group, []).append(_phrase(row, column))
    sentences: list[str] = []
    for group, said in parts.items():
        part = say(standard.groups.get(group, ""))
        opening = "本機" if not sentences else f"{part}方面，" if part else ""
        sentences.append(f"{opening}{('；' if any('，' in each for each in said) else '，').join(said)}。")
    return spaced("".join(sentences))


def _phrase(row: Row, column: Column) -> str:
    name, value = say(column.label), in_running_text(row, column)
    if column.type is ColumnType.BOOLEAN:
        return f"「{name}」為{value}"
    return f"無{name.removesuffix('型式')}" if value == "無" else f"{name}為{value}"
