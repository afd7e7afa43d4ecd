"""A `when` as boxes to tick: which kinds of machine something is for."""

import ast
from collections.abc import Sequence
from dataclasses import dataclass

from domain.builder.recognition import FormulaReader
from domain.builder.statements import Cell
from domain.rules.formula import Loop
from domain.rules.sheets import Column, ColumnType, Section
from domain.rules.standard import Standard
from domain.text import Message, Text, message

_YES, _NO = "yes", "no"


@dataclass(frozen=True)
class Applicability:
    # Each is `column=value` for a kind of machine, or the formula of any other condition.
    ticks: tuple[str, ...] = ()
    # One condition is enough. Ticks on one column are alternatives in any case.
    is_any: bool = False


def kinds_of_machine(standard: Standard) -> dict[str, dict[str, Message | Text]]:
    """The ticks on offer, under each column's name."""
    return {
        column.id: {f"{column.id}={value}": _value_name(column, value) for value in values_of(column)}
        for column in standard.sheets[Section.MACHINE].columns.values()
        if values_of(column)
    }


def values_of(column: Column) -> list[str]:
    return [_YES, _NO] if column.type is ColumnType.BOOLEAN else list(column.choices)


def applicability_of(standard: Standard, source: str | None, own_sheet: str = "") -> Applicability:
    if not source:
        return Applicability()
    reader = FormulaReader(standard, source)
    tree, ticks = reader.tree, list[str]()
    is_any = isinstance(tree, ast.BoolOp) and isinstance(tree.op, ast.Or)
    seen: set[str] = set()
    for part in tree.values if isinstance(tree, ast.BoolOp) else [tree]:
        cell, values = _test(reader, part, own_sheet)
        if cell and values and cell.sheet == Section.MACHINE and (is_any or cell.column not in seen):
            seen.add(cell.column)
            ticks += [f"{cell.column}={value}" for value in values]
        else:
            ticks.append(f"({reader.source(part)})")
    return Applicability(tuple(dict.fromkeys(ticks)), is_any)


def when_of(standard: Standard, ticks: Sequence[str], is_any: bool) -> str | None:
    ticked: dict[str, list[str]] = {}
    for tick in (each for each in ticks if not is_formula(each)):
        name, _, value = tick.partition("=")
        ticked.setdefault(name, []).append(value)
    parts = []
    for name, values in ticked.items():
        column, cell = standard.sheets[Section.MACHINE].columns[name], f"machine.{name}"
        if set(values) == set(values_of(column)):
            if is_any:
                return None
        elif column.type is ColumnType.BOOLEAN:
            parts.append(cell if values == [_YES] else f"not {cell}")
        else:
            parts.append(f"{cell} == {values[0]!r}" if len(values) == 1 else f"{cell} in {values!r}")
    for tick in filter(is_formula, ticks):
        is_loose = isinstance(ast.parse(tick, mode="eval").body, ast.BoolOp | ast.IfExp)
        parts.append(tick if is_loose else tick[1:-1])
    return (" or " if is_any else " and ").join(parts) or None


def is_formula(tick: str) -> bool:
    return tick.startswith("(")


def condition_words(
    standard: Standard, source: str, loop: Loop | None = None, own_sheet: str = ""
) -> Message | Text:
    reader = FormulaReader(standard, source, loop)
    return words_for(reader, reader.tree, own_sheet)


def words_for(reader: FormulaReader, node: ast.expr, own_sheet: str = "") -> Message | Text:
    if isinstance(node, ast.BoolOp):
        words, *rest = (
            message("({words})", words=said) if isinstance(each, ast.BoolOp) else said
            for each in node.values
            for said in [words_for(reader, each, own_sheet)]
        )
        for more in rest:
            is_any = isinstance(node.op, ast.Or)
            both = message("{one} or {other}") if is_any else message("{one} and {other}")
            words = Message(both.template, {"one": words, "other": more})
        return words
    cell, values = _test(reader, node, own_sheet)
    if cell and values:
        column = cell.column_in(reader.standard)
        if not column.choices:
            # The sentence around a condition adds its own 者.
            name = Text(column.label.zh.removesuffix("者"), column.label.en)
            return name if values == [_YES] else message("not “{name}”", name=name)
        names = [column.choices[value] for value in values]
        either = Text("或".join(each.zh for each in names), " or ".join(each.en for each in names))
        return message("{name} is {value}", name=column.label, value=either)
    match node:
        case ast.Compare(left, [op], [right]) if (cell := _cell(reader, left, own_sheet)) and reader.number(
            right
        ):
            column = cell.column_in(reader.standard)
            sign = {ast.Eq: "=", ast.NotEq: "≠", ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥"}[
                type(op)
            ]
            figure = f"{sign} {reader.number(right)} {column.unit}".strip()
            return Text(f"{column.label.zh} {figure}", f"{column.label.en} {figure}")
    return message("a condition written as a formula")


def _value_name(column: Column, value: str) -> Message | Text:
    return column.choices.get(value) or (message("yes") if value == _YES else message("no"))


def _cell(reader: FormulaReader, node: ast.expr, own_sheet: str) -> Cell | None:
    if isinstance(node, ast.Name) and own_sheet and node.id in reader.standard.sheets[own_sheet].columns:
        return Cell(own_sheet, node.id)
    return reader.cell(node)


def _test(reader: FormulaReader, node: ast.expr, own_sheet: str) -> tuple[Cell | None, list[str]]:
    """The answer or the choice that a condition tests, and the values that meet it."""
    match node:
        case ast.UnaryOp(ast.Not(), operand):
            return _cell(reader, operand, own_sheet), [_NO]
        case ast.Compare(left, [op], [right]) if cell := _cell(reader, left, own_sheet):
            items = right.elts if isinstance(right, ast.List) else [right]
            named = [each.value for each in items if isinstance(each, ast.Constant)]
            is_positive, choices = isinstance(op, ast.Eq | ast.In), cell.column_in(reader.standard).choices
            values = [each for each in choices if (each in named) == is_positive]
            return cell, values if len(named) == len(items) else []
    return _cell(reader, node, own_sheet), [_YES]
