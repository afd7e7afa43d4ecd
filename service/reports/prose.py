"""A report's running text: the description of the machine, and a standard's official text."""

import re
from dataclasses import dataclass

from domain.case import Case
from domain.rules.formula_values import Facts, Row
from domain.rules.readers.typed_text import folded
from domain.rules.sheets import Column, ColumnType, Section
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


@dataclass(frozen=True)
class Chapter:
    # Blank for the first chapter, which is printed under the standard's own title.
    title: str
    # Each line with its level, which is 0 if it has no number.
    lines: list[tuple[int, str]]


def chapters_of(official_text: str) -> list[Chapter]:
    """Splits an official text into chapters. A line that starts with # is the title of a new one."""
    chapters = [Chapter("", [])]
    for line in filter(None, map(str.strip, official_text.splitlines())):
        if line.startswith(("#", "＃")):
            chapters.append(Chapter(line.lstrip("#＃ "), []))
        else:
            level = next((n for n, mark in enumerate(_LEVELS, 1) if re.match(mark, folded(line))), 0)
            chapters[-1].lines.append((level, line))
    return chapters if official_text else []


def description(case: Case, standard: Standard) -> str:
    """Describes the machine from its survey, in one sentence for each part."""
    facts, parts = Facts(standard.sheets, case.recorded(standard)), dict[str, list[str]]()
    surveys = [each for each in standard.entered_sheets if each.section is Section.SURVEY]
    told = [each for each in surveys if each.describes_the_machine and not each.is_table and facts.has(each)]
    rows = [row for sheet in told for row in facts.rows(sheet)]
    with speaking(CHINESE):
        for row in rows:
            for column in row.sheet.entered_columns:
                if column.id in row.cells and not column.from_draw and is_shown(row, column):
                    group = say(standard.groups.get(column.group, ""))
                    parts.setdefault(group, []).append(_phrase(row, column))
    return "\n".join(f"{part and f'{part}部分，'}{'；'.join(said)}。" for part, said in parts.items())


def _phrase(row: Row, column: Column) -> str:
    name, value = say(column.label), "、".join(value_text(row, column).splitlines()).rstrip("。")
    if column.type is ColumnType.BOOLEAN:
        return f"{name}：{value}"
    if value == "無":
        return f"無{name.removesuffix('型式')}"
    return f"{name}為{' ' * value[:1].isascii()}{with_unit(value, column.unit)}"
