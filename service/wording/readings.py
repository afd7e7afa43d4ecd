"""Formats readings and computed figures for display."""

from datetime import datetime
from fractions import Fraction

from domain.rules.formula import Unknown
from domain.rules.formula_values import Row
from domain.rules.logger_table import log_name
from domain.rules.numbers.exact import shown
from domain.rules.sheets import Cell, Column, ColumnType, answer_words
from service.wording.language import _, say, typed_day

ABSENT = "—"


def yes_or_no(answer: bool) -> str:
    return _("yes") if answer else _("no")


def answer_text(answer: bool, by_inspection: bool) -> str:
    return say(answer_words(answer, by_inspection))


def options_of(column: Column) -> dict[str, str]:
    """What can be chosen in a column: each stored value with its wording."""
    if column.type is ColumnType.BOOLEAN:
        return {str(answer).lower(): answer_text(answer, column.by_inspection) for answer in (True, False)}
    return {choice: say(label) for choice, label in column.choices.items()}


def with_unit(figure: str, unit: str) -> str:
    return f"{figure}{unit}" if unit in ("", "°", "%") else f"{figure} {unit}"


def heading(column: Column) -> str:
    return f"{say(column.label)} ({column.unit})" if column.unit else say(column.label)


def cell_text(column: Column, cell: Cell | None) -> str:
    """A number keeps every digit that was entered, padded to its column's usual places."""
    if cell is None:
        return ABSENT
    if isinstance(cell, bool):
        return answer_text(cell, column.by_inspection)
    if column.log:
        return say(log_name(cell))
    if column.is_numeric:
        return shown(Fraction(cell), max(column.places, len(cell.partition(".")[2])))
    if column.type is ColumnType.TIME:
        return say(datetime.fromisoformat(cell))
    return say(column.choices[cell]) if column.type is ColumnType.CHOICE else cell


def typed_moment(cell: str) -> str:
    """Formats a stored time as it would be typed, so that reading it back gives the same time."""
    moment = datetime.fromisoformat(cell)
    return cell if moment.microsecond else f"{typed_day(moment)} {moment:%H:%M:%S}".removesuffix(":00")


def derived_figure(row: Row, column: Column) -> Cell | None:
    """Returns a computed number rounded for display, or a computed choice or yes-or-no in its stored form."""
    value = row[column.id]
    if isinstance(value, Unknown):
        return None
    return value if isinstance(value, str | bool) else shown(value, row.places(column))


def value_text(row: Row, column: Column) -> str:
    if not column.formula:
        return cell_text(column, row.cells.get(column.id))
    if not column.is_numeric:
        return cell_text(column, derived_figure(row, column))
    figure = str(derived_figure(row, column) or "")
    if figure and column.unit == "min" and figure.isdigit() and int(figure) >= 60:
        hours, minutes = divmod(int(figure), 60)
        return _(
            "{total} ({hours} h {minutes} min)", total=figure, hours=hours, minutes=format(minutes, "02")
        )
    return figure or ABSENT
