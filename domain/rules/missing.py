"""What a standard still asks for, and how to say so."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from domain.rules.facts import Facts
from domain.rules.formula import Gap
from domain.rules.sheets import Sheet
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
        if Gap(name) in found:
            sentences.append(message("{sheet}: not recorded", sheet=sheet))
        elif len(found) > MOST_NAMED:
            more = len(found) - MOST_NAMED
            sentences.append(
                message("{sheet}: lacks {cells} and {more} more", sheet=sheet, cells=names, more=more)
            )
        else:
            sentences.append(message("{sheet}: lacks {cells}", sheet=sheet, cells=names))
    return sentences
