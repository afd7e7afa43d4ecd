"""Finds and describes the values that a standard asks for and that are not yet recorded."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from domain.rules.formula import Gap, Unknown
from domain.rules.formula.evaluator import as_list
from domain.rules.formula_values import Facts
from domain.rules.sheets import KeyColumn, Sheet
from domain.rules.standard import Standard
from domain.text import Message, Text, message, qualified

MOST_NAMED = 6


def missing_from(standard: Standard, facts: Facts) -> Iterator[Gap]:
    for sheet in standard.sheets.values():
        if facts.asks_for(sheet) and not sheet.is_computed:
            gaps = list(_gaps_in(sheet, facts))
            yield from [Gap(sheet.id)] if gaps and not facts.has(sheet) else gaps


def _gaps_in(sheet: Sheet, facts: Facts) -> Iterator[Gap]:
    for row in facts.rows(sheet):
        absent = [
            Gap(sheet.id, row.key, column.id)
            for column in sheet.entered_columns
            if column.id not in row.cells and not column.optional and row.asks_for(column)
        ]
        yield from [Gap(sheet.id, row.key)] if absent and not row.recorded else absent
    if any(part.is_free for part in sheet.key):
        owed = (each for each in as_list(facts.names(sheet.id)) if isinstance(each, Unknown))
        yield from (gap for each in owed for gap in each.gaps if gap.sheet == sheet.id and not gap.column)


def gap_name(standard: Standard, gap: Gap) -> Text:
    sheet = standard.sheets[gap.sheet]
    row = sheet.row_name(gap.key)
    return qualified(sheet.columns[gap.column].label, row) if gap.column else row


def describe_gaps(standard: Standard, gaps: Iterable[Gap]) -> list[Message]:
    """Describes the missing values, in one sentence for each sheet."""
    order = list(standard.sheets)
    sentences = []
    ordered = sorted(
        gaps, key=lambda gap: (order.index(gap.sheet), standard.sheets[gap.sheet].order_of(gap.key), gap)
    )
    for name, group in groupby(ordered, lambda gap: gap.sheet):
        sheet, found = standard.sheets[name].label, list(group)
        names = [gap_name(standard, gap) for gap in found[:MOST_NAMED]]
        if (part := _free_key_lacking_rows(standard.sheets[name], found)) is not None:
            sentences.append(
                message("{sheet}: lacks rows for further {key}", sheet=sheet, key=part.column.label)
            )
        elif Gap(name) in found:
            sentences.append(message("{sheet}: not recorded", sheet=sheet))
        elif len(found) > MOST_NAMED:
            more = len(found) - MOST_NAMED
            sentences.append(
                message("{sheet}: lacks {cells} and {more} more", sheet=sheet, cells=names, more=more)
            )
        else:
            sentences.append(message("{sheet}: lacks {cells}", sheet=sheet, cells=names))
    return sentences


def _free_key_lacking_rows(sheet: Sheet, gaps: list[Gap]) -> KeyColumn | None:
    parts = (sheet.key[len(gap.key)] for gap in gaps if len(gap.key) < len(sheet.key))
    return next((part for part in parts if part.is_free and part.count), None)
