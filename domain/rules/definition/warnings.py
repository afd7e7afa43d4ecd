"""Warnings about a definition that is valid but probably wrong. They do not affect judging."""

import ast
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass

from domain.rules.definition.errors import Fault, Place
from domain.rules.formula import Formula
from domain.rules.formula.syntax import Exact
from domain.rules.readers.typed_text import is_unit
from domain.rules.sheets import Column, ColumnType, Section, Sheet
from domain.rules.standard import Standard
from domain.text import message

# Each of these gives a figure in the unit of its first argument.
_KEEP_THE_UNIT = {"abs", "first", "highest", "known", "last", "lowest", "max", "mean", "median", "min"}
_KEEP_THE_UNIT |= {"round", "round_even", "stdev", "sum", "cumulative"}


def doubts_about(standard: Standard) -> Iterator[Fault]:
    written, placed = json.loads(standard.definition)["sheets"], list(_placed_formulas(standard))
    read = {reference for _, formula in placed for reference in formula.references}
    read |= {(chart.sheet, column.id) for chart in standard.charts for column in (chart.x, *chart.series)}
    for sheet in standard.sheets.values():
        for part in sheet.key if sheet.is_measured and sheet.entered_columns else ():
            if not (part.values or part.count):
                cause = message("has neither values nor count, so a row that is left out would not be missed")
                yield Fault(("sheets", sheet.id, "rows", part.column.id), cause)
        for column in sheet.value_columns:
            place: Place = ("sheets", sheet.id, "columns", column.id)
            is_figure = column.formula and column.type is ColumnType.NUMBER and not column.hidden
            if is_figure and "places" not in written[sheet.id]["columns"][column.id]:
                yield Fault(place, message("has no places, so 0.4 would be printed as 0"))
            if (sheet.id, column.id) not in read and _is_only_for_formulas(sheet, column):
                yield Fault(place, message("no formula, check or chart uses this column"))
    for place, formula in placed:
        if formula.counts_answers:
            yield Fault(place, message("count also counts the noes; to count the yeses, write count_yes"))
        for left, right in _mismatched_units(standard, formula):
            yield Fault(
                place, message("sets {left} against {right}; convert one of them", left=left, right=right)
            )
    for name in _unknown_in_layout(standard):
        yield Fault(("report",), message("names {name}, which is no sheet or column here", name=name))


def _unknown_in_layout(standard: Standard) -> Iterator[str]:
    layout = json.loads(standard.definition).get("report") or {}
    blanks = re.findall(r"\{([^{}=]*)", "".join(layout.get("summary") or ()))
    for name in (*blanks, *(layout.get("first") or ())):
        sheet = standard.sheets.get(name.strip().partition(".")[0])
        if not sheet or name.strip().rpartition(".")[2] not in sheet.columns:
            yield name
    parts = (part for table in (layout.get("tables") or {}).values() for part in table["parts"])
    yield from (
        name for part in parts for name in part["sheets"] if name.split(".")[0] not in standard.sheets
    )


def _is_only_for_formulas(sheet: Sheet, column: Column) -> bool:
    """Whether a column is pointless unless a formula reads it, unlike one that is there to be printed."""
    if column.formula or sheet.fixed:
        return column.hidden
    is_judged = sheet.section is Section.DECLARED or (sheet.is_measured and sheet.table != "specification")
    return is_judged and not (column.optional or column.meter or column.type is ColumnType.TEXT)


def _placed_formulas(standard: Standard) -> Iterator[tuple[Place, Formula]]:
    yield from _formulas_in(standard.sheets, ("sheets",))
    yield from _formulas_in(standard.criteria, ("criteria",))
    yield from _formulas_in({each.id: each for each in standard.advisories}, ("advisories",))
    yield from _formulas_in(standard.charts, ("charts",))


def _formulas_in(part: object, place: Place) -> Iterator[tuple[Place, Formula]]:
    """Yields each formula with its place. Attribute names match the definition's keys, so they give it."""
    if isinstance(part, Formula):
        yield place, part
    elif isinstance(part, Mapping):
        for name, inner in part.items():
            yield from _formulas_in(inner, (*place, name))
    elif isinstance(part, tuple):
        for index, inner in enumerate(part):
            yield from _formulas_in(inner, (*place, index))
    elif is_dataclass(part):
        for each in fields(part):
            if each.name not in ("scope", "column", "x", "y", "series"):
                yield from _formulas_in(getattr(part, each.name), (*place, each.name))


def _mismatched_units(standard: Standard, formula: Formula) -> Iterator[Sequence[str]]:
    units: dict[str, set[str]] = {}
    for sheet, name in formula.references:
        if column := standard.sheets[sheet].columns.get(name):
            units.setdefault(name, set()).add(column.unit)
    known = {name: min(own) for name, own in units.items() if len(own) == 1}
    for node in ast.walk(formula.tree):
        match node:
            case ast.Compare(left=left, comparators=[right]) | ast.BinOp(left, ast.Add() | ast.Sub(), right):
                pair = [_unit_of(each, known) for each in (left, right)]
                if all(pair) and not is_unit(*pair):
                    yield pair


def _unit_of(node: ast.expr, known: Mapping[str, str]) -> str:
    """Returns an expression's unit, or blank if unsure: a factor far from 1 may be a conversion."""
    match node:
        case ast.Name(id=name) | ast.Attribute(attr=name):
            return known.get(name, "")
        case ast.Call(func=ast.Name(id=name), args=[first, *_]) if name in _KEEP_THE_UNIT:
            return _unit_of(first, known)
        case ast.GeneratorExp(elt=inner) | ast.ListComp(elt=inner) | ast.BinOp(inner, ast.Add() | ast.Sub()):
            return _unit_of(inner, known)
        case ast.BinOp(Exact(number=share), ast.Mult(), inner) if 1 < 2 * share < 3:
            return _unit_of(inner, known)
    return ""
