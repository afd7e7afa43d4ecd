"""Summarises a logger's file as a table, which is shown instead of its rows."""

from datetime import datetime
from fractions import Fraction

from domain.rules.formula_values import Facts, Row
from domain.rules.logger_table import Spread, log_name, summary_of
from domain.rules.numbers.display import shown_against
from domain.rules.numbers.exact import in_full
from domain.rules.sheets import Column, Sheet
from service.wording.language import _
from service.wording.readings import ABSENT, heading
from service.wording.sheets import SheetTable


def with_log_summaries(table: SheetTable, facts: Facts) -> list[SheetTable]:
    """A sheet's table, if it has anything to show, and then the summary of each of its logs."""
    return [*([table] if table.is_filled else []), *log_summaries(table.sheet, facts)]


def log_summaries(sheet: Sheet, facts: Facts) -> list[SheetTable]:
    logs = [(column, column.log) for column in sheet.entered_columns if column.log]
    rows = facts.rows(sheet) if logs else []
    recorded = [(row, column, table) for row in rows for column, table in logs if column.id in row.cells]
    return [_summary(row, column, table, facts) for row, column, table in recorded]


def _summary(row: Row, column: Column, table: Sheet, facts: Facts) -> SheetTable:
    digest = row.cells[column.id]
    count, ends, spreads = facts.once((table, digest), lambda: summary_of(table, row[column.id]))
    first, last = (each if isinstance(each, datetime) else in_full(each) for each in ends)
    caption = _(
        "{name}: {count} rows, from {first} to {last}",
        name=log_name(digest),
        count=format(count, ","),
        first=first,
        last=last,
    )
    headings = [_("Item"), _("Readings logged"), _("Least"), _("Mean"), _("Greatest")]
    limits = facts.precision.limits() if facts.precision else set()
    lines = [
        [heading(table.columns[name]), *_cells(table.columns[name], each, limits)]
        for name, each in spreads.items()
    ]
    return SheetTable(table, headings, lines, names=1, caption=caption)


def _cells(column: Column, spread: Spread | None, limits: set[Fraction]) -> list[str]:
    if spread is None:
        return ["0", ABSENT, ABSENT, ABSENT]
    least, greatest = (in_full(each, column.places) for each in (spread.least, spread.greatest))
    return [f"{spread.values:,}", least, shown_against(spread.mean, limits, column.places + 1), greatest]
