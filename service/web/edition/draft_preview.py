"""What a draft's page shows beside its text: where each fault is, and the tables that would be printed."""

from collections.abc import Iterable
from dataclasses import dataclass

from domain.rules.charts import plots
from domain.rules.formula_values import Facts
from domain.rules.sheets import ReportTable, Section
from domain.rules.standard import Standard
from service.editions.definition_check import Finding
from service.editions.draft_files import Texts
from service.wording.charts import Drawing, drawing_of
from service.wording.language import N_, _
from service.wording.logs import with_log_summaries
from service.wording.sheets import SheetTable, blank_table, sheet_table

_TABLES = {
    ReportTable.SPECIFICATION: N_("Table 1: specification"),
    ReportTable.RESULTS: N_("Table 2: results"),
    ReportTable.RUN: N_("Table 3: continuous run"),
}


@dataclass(frozen=True)
class _Placed:
    finding: Finding
    line: int | None
    excerpt: str


def placed(findings: Iterable[Finding], files: Texts) -> list[_Placed]:
    found = []
    for each in findings:
        line = each.line
        lines = files.get(each.file, "").split("\n")[line - 1 : line] if line else []
        found.append(_Placed(each, line, "".join(lines).strip()))
    return found


def blank_record(standard: Standard, facts: Facts) -> list[SheetTable]:
    """As for a case that is not measured yet: only what the maker states decides its sheets and rows."""
    stated = {
        sheet.id: [row.cells for row in facts.rows(sheet) if row.recorded]
        for sheet in standard.entered_sheets
        if sheet.section in (Section.MACHINE, Section.DECLARED)
    }
    blank = Facts(standard.sheets, stated)
    return [
        blank_table(sheet, blank)
        for sheet in standard.entered_sheets
        if sheet.id not in stated and blank.holds(sheet.when) is not False
    ]


def report_tables(standard: Standard, facts: Facts) -> dict[str, list[tuple[SheetTable, list[Drawing]]]]:
    relevant = [sheet for sheet in standard.sheets.values() if facts.is_relevant(sheet)]
    return {
        _(title): [
            (each, [drawing_of(plot) for plot in plots(standard, facts, each.sheet)])
            for sheet in relevant
            if sheet.table is table
            for each in with_log_summaries(sheet_table(sheet, facts), facts)
        ]
        for table, title in _TABLES.items()
    }
