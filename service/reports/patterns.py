"""Fills a layout's sentence patterns from a case's record.

A blank is `{sheet.column}`, or `{sheet.key.column}` for a keyed row. `{sheet.column=value}` prints nothing,
and is filled only where the cell has that value. A phrase is left out if one of its blanks is not filled.
"""

import re

from domain.rules.formula_values import Facts, Row
from domain.rules.sheets import Column, Section
from domain.rules.standard import Standard
from service.wording.outcomes import DECLARED_MARK
from service.wording.readings import ABSENT, value_text, with_unit
from service.wording.sheets import is_shown

_BLANK = re.compile(r"\{([^{}=]*)(?:=([^{}]*))?\}")
_ITEM_NUMBER = re.compile(
    r"^(?:[0-9]{1,2}[.、)](?![0-9])|[(（][0-9一二三四五六七八九十]{1,2}[)）]|[-•・‧] )\s*"
)
_HAN = "\u4e00-\u9fff"


def filled(pattern: str, standard: Standard, facts: Facts, marks_declared: bool = False) -> str:
    def phrase(words: str) -> str:
        values = [_value(each, standard, facts, marks_declared) for each in _BLANK.finditer(words)]
        if None in values:
            return ""
        remaining = iter(values)
        return _BLANK.sub(lambda _: next(remaining) or "", words)

    sentences = (
        "".join(map(phrase, re.findall("[^，；]+[，；]?", sentence))).rstrip("，；")
        for sentence in pattern.split("。")
    )
    return spaced("".join(f"{each}。" for each in sentences if each.strip()))


def in_running_text(row: Row, column: Column) -> str:
    """A value with its unit. A list that was typed on several lines becomes one, without its numbering."""
    lines = value_text(row, column).splitlines()
    if len(lines) > 1:
        lines = [_ITEM_NUMBER.sub("", each.strip()) for each in lines]
    items = [item for each in lines if (item := each.rstrip("。；，、; "))]
    is_complex = any(re.search("[，：、]", each) for each in items)
    return with_unit(("；" if is_complex else "、").join(items), column.unit)


def spaced(text: str) -> str:
    """Puts a space between Chinese and a Latin letter or a digit."""
    return re.sub(f"(?<=[{_HAN}])(?=[A-Za-z0-9])|(?<=[A-Za-z0-9])(?=[{_HAN}])", " ", text)


def _value(blank: re.Match[str], standard: Standard, facts: Facts, marks_declared: bool) -> str | None:
    name, *path = blank[1].strip().split(".")
    sheet = standard.sheets.get(name)
    if not (sheet and path and path[-1] in sheet.columns and facts.is_relevant(sheet)):
        return None
    column = sheet.columns[path[-1]]
    row = next((each for each in facts.rows(sheet) if list(each.key) == path[:-1]), None)
    if row is None or not is_shown(row, column):
        return None
    if blank[2] is not None:
        return "" if str(row[column.id]).lower() == blank[2].strip().lower() else None
    if value_text(row, column) in (ABSENT, "無"):
        return None
    return in_running_text(row, column) + DECLARED_MARK * (
        marks_declared and sheet.section is Section.DECLARED
    )
