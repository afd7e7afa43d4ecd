"""Draws a standard's form and judges what is typed into it, with no case behind it."""

from collections.abc import Mapping
from dataclasses import dataclass

from domain.rules.formula_values import SheetRows
from domain.rules.judging import judge
from domain.rules.results import Evaluation
from domain.rules.sheets import Section, Sheet
from domain.rules.standard import Standard
from service.web.form.grids import Grid
from service.web.form.typed_rows import Typed, asked_room, typed_rows, what_can_be_read


@dataclass(frozen=True)
class Trial:
    # The rows that could be read.
    rows: SheetRows
    evaluation: Evaluation
    grids: list[Grid]
    knows_machine: bool
    has_readings: bool
    is_all_read: bool
    # Pairs of an input's id and what is wrong with it.
    faults: list[tuple[str, str]]


def try_typed(standard: Standard, sheets: Mapping[str, Sheet], given: SheetRows) -> Trial:
    """A sheet in `given` replaces what is typed for it."""
    typed = {name: [] if name in given else _typed(sheet) for name, sheet in sheets.items()}
    read = {name: what_can_be_read(sheet, typed[name]) for name, sheet in sheets.items()}
    rows = {**{name: found for name, (found, _) in read.items()}, **given}
    evaluation = judge(standard, rows)
    facts = evaluation.facts
    # The kind of machine decides the other sheets, so it is asked for first.
    knows_machine = Section.MACHINE not in sheets or facts.has(sheets[Section.MACHINE])
    grids = []
    for name, sheet in sheets.items():
        is_due = knows_machine and facts.holds(sheet.when) is not False
        if name == Section.MACHINE or is_due or facts.has(sheet) or read[name][1]:
            grids.append(grid := Grid(sheet, facts, asked_room(sheet)))
            grid.keep(typed[name], grid)
            grid.point_at(read[name][1])
    has_readings = any(facts.has(each) for each in sheets.values() if each.is_measured)
    faults = [fault for grid in grids for fault in grid.faults]
    is_all_read = not any(problems for _, problems in read.values())
    return Trial(rows, evaluation, grids, knows_machine, has_readings, is_all_read, faults)


def _typed(sheet: Sheet) -> list[Typed]:
    """Ignores cells of columns that were removed from the draft after its form was drawn."""
    asked = {name for name, column in sheet.columns.items() if not column.formula}
    return [{name: cell for name, cell in row.items() if name in asked} for row in typed_rows(sheet)]
