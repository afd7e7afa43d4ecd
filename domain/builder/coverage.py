"""Finds what would keep a sound criterion from being judged rightly, such as a machine that it misses."""

from itertools import islice, product

from domain.builder.recognition import checks_in, statement_of
from domain.builder.statements import Cell, CheckKind
from domain.rules.formula import Formula
from domain.rules.formula.syntax import free_names
from domain.rules.formula_values import Facts
from domain.rules.readers.typed_text import is_unit
from domain.rules.sheets import ColumnType, Section
from domain.rules.standard import Criterion, Standard
from domain.text import Message, message

_MOST_MACHINES = 256


def cells_read(criterion: Criterion) -> set[Cell]:
    formulas = (each for check, _ in checks_in(criterion) for each in (check.holds, check.guard) if each)
    return {Cell(*reference) for formula in formulas for reference in formula.references}


def unasked_readings(standard: Standard, criterion: Criterion) -> list[Cell]:
    """Those that a check needs of a kind of machine that does not record them."""
    found: list[Cell] = []
    for facts in (each for each in _machines(standard) if _holds(each, criterion.when)):
        for check in (each for each in criterion.checks if _holds(facts, each.when)):
            for sheet, name in sorted(check.holds.references):
                column = standard.sheets[sheet].columns.get(name)
                whens = (standard.sheets[sheet].when, column.when) if column else ()
                found += [Cell(sheet, name) for when in whens if _holds(facts, when) is False]
    return list(dict.fromkeys(found))


def gap_in(standard: Standard, criterion: Criterion) -> Message | None:
    name = criterion.label
    if unasked := unasked_readings(standard, criterion):
        return message(
            "“{name}” cannot be judged for a kind of machine that does not record “{reading}”.",
            name=name,
            reading=unasked[0].column_in(standard).label,
        )
    for said in (statement_of(standard, each) for each, _ in checks_in(criterion)):
        units = [each.column_in(standard).unit for each in (said.reading, said.other) if each]
        if said.other and said.kind is not CheckKind.PERCENTAGE and all(units) and not is_unit(*units):
            return message(
                "“{name}” sets {left} against {right}. Give both one unit.",
                name=name,
                left=units[0],
                right=units[1],
            )
    machines = [each for each in _machines(standard) if _holds(each, criterion.when) is not False]
    skipped = [[_holds(facts, check.when) is False for check in criterion.checks] for facts in machines]
    if any(map(all, skipped)):
        return message(
            "“{name}” has no check for some machines, so it would stay incomplete. Tick those it is for.",
            name=name,
        )
    if any(map(all, zip(*skipped, strict=True))) and len(_machines(standard)) < _MOST_MACHINES:
        return message("“{name}” has a check for a kind of machine that the criterion leaves out.", name=name)
    return None


def _holds(facts: Facts, when: Formula | None) -> bool | None:
    """None unless the kind of machine decides it."""
    answer = None if when and free_names(when.tree) != {Section.MACHINE} else facts.holds(when)
    return answer if isinstance(answer, bool) else None


def _machines(standard: Standard) -> list[Facts]:
    kinds: dict[str, list[str | bool]] = {
        column.id: list(column.choices) or [True, False]
        for column in standard.sheets[Section.MACHINE].entered_columns
        if column.type in (ColumnType.CHOICE, ColumnType.BOOLEAN)
    }
    return [
        Facts(standard.sheets, {Section.MACHINE: [dict(zip(kinds, values, strict=True))]})
        for values in islice(product(*kinds.values()), _MOST_MACHINES)
    ]
