"""Recorded values as messages, so that a disclosure can be read in either language."""

from datetime import datetime

from domain.disclosures.checks import quantity
from domain.disclosures.model import NOTHING
from domain.rules.logger_table import log_name
from domain.rules.sheets import Cell, Cells, ColumnType, Sheet, answer_words
from domain.text import Message, Text, message


def cell_words(sheet: Sheet, name: Text, column: str, cell: Cell | None) -> Message:
    return message("{name}: {value}", name=name, value=_value(sheet, column, cell))


def row_words(sheet: Sheet, row: Cells) -> list[object]:
    columns = [column for column in sheet.entered_columns if column.id in row]
    return [
        message("{name} {value}", name=each.label, value=_value(sheet, each.id, row[each.id]))
        for each in columns
    ]


def _value(sheet: Sheet, name: str, cell: Cell | None) -> object:
    column = sheet.columns[name]
    if cell is None:
        return NOTHING
    if isinstance(cell, bool):
        return answer_words(cell, column.by_inspection)
    if column.log:
        return log_name(cell)
    if column.type is ColumnType.TIME:
        return datetime.fromisoformat(cell)
    return column.choices.get(cell, quantity(cell, column.unit))
