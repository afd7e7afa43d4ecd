"""Turns a checked formula into a function of its names. Whatever rests on an unknown value is unknown."""

import ast
import operator
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from domain.rules.formula.functions import FUNCTIONS
from domain.rules.formula.syntax import ARITHMETIC, RELATIONS, SIGNS, Exact, free_names, key_parts
from domain.rules.formula.unknown import Unknown, every, some, unknown_among

# Gives a name's value. A row is subscripted by column; a table is a list of rows with `find(key)`.
Names = Callable[[str], Any]
Compute = Callable[[Names], Any]
# The variables of the loops around a part of a formula, outermost first.
_Looped = tuple[str, ...]
# Prefix of the variable in which a loop caches values that all its items share. No formula can spell it.
_CACHE = "$"


def bind(names: Names, variable: str, value: object) -> Names:
    return lambda name: value if name == variable else names(name)


def computing(node: ast.expr, looped: _Looped = ()) -> Compute:
    def each(*nodes: ast.expr) -> list[Compute]:
        return [computing(part, looped) for part in nodes]

    match node:
        case ast.Attribute(value=rows, attr=column):
            return _strict(partial(_cells, column), each(rows))
        case ast.Name(id=name):
            return lambda names: names(name)
        case Exact(number=number):
            return lambda _: number
        case ast.Constant(value=text):
            return lambda _: text
        case ast.Compare(left=left, ops=[ast.In() | ast.NotIn() as op], comparators=[right]):
            found = _strict(_contains, each(left, right))
            return found if isinstance(op, ast.In) else lambda names: _negated(found(names))
        case ast.Compare(left=left, ops=[op], comparators=[right]):
            return _strict(RELATIONS[SIGNS[type(op)]], each(left, right))
        case ast.BinOp(left=left, op=arithmetic, right=right):
            return _strict(ARITHMETIC[type(arithmetic)], each(left, right))
        case ast.BoolOp(op=connective, values=operands):
            combine, answers = every if isinstance(connective, ast.And) else some, _list_of(each(*operands))
            return lambda names: combine(answers(names))
        case ast.UnaryOp(op=sign, operand=operand):
            return _strict(operator.not_ if isinstance(sign, ast.Not) else operator.neg, each(operand))
        case ast.Subscript(value=table, slice=key):
            return _strict(lambda rows, *values: rows.find(values), each(table, *key_parts(key)))
        case ast.IfExp(test=test, body=then, orelse=otherwise):
            return _conditional(*each(test, then, otherwise))
        case ast.List(elts=items):
            return _list_of(each(*items))
        case ast.GeneratorExp(elt=item, generators=loops) | ast.ListComp(elt=item, generators=loops):
            looping = _comprehension(item, loops, looped)
            return lambda names: list(looping(names))
        case ast.Call(func=ast.Name(id=name), args=arguments):
            return _cached_in_loop(node, _strict(FUNCTIONS[name], each(*arguments)), looped)
    raise AssertionError(f"the checker let {type(node).__name__} through")


def _cells(column: str, rows: Any) -> object:
    if isinstance(rows, list):
        return [row if isinstance(row, Unknown) else row[column] for row in rows]
    return rows[column]


def _cached_in_loop(node: ast.expr, compute: Compute, looped: _Looped) -> Compute:
    """Computes a call only once if it does not depend on the loop, as a mean, to avoid quadratic time."""
    read = free_names(node)
    depth = max((at + 1 for at, variable in enumerate(looped) if variable in read), default=0)
    if depth == len(looped):
        return compute

    def once(names: Names) -> object:
        kept = names(f"{_CACHE}{depth}")
        if node not in kept:
            kept[node] = compute(names)
        return kept[node]

    return once


def as_list(value: Any) -> list[Any]:
    """Wraps an Unknown in a list, where it stands for any number of unknown items."""
    return [value] if isinstance(value, Unknown) else value


def _list_of(parts: list[Compute]) -> Callable[[Names], list[object]]:
    return lambda names: [part(names) for part in parts]


def _strict(operation: Callable[..., Any], parts: list[Compute]) -> Compute:
    def compute(names: Names) -> Any:
        values = [part(names) for part in parts]
        if Unknown in map(type, values):
            return unknown_among(values)
        try:
            return operation(*values)
        except ArithmeticError:
            return Unknown()

    return compute


def _conditional(test: Compute, then: Compute, otherwise: Compute) -> Compute:
    def compute(names: Names) -> Any:
        holds = test(names)
        return holds if isinstance(holds, Unknown) else (then if holds else otherwise)(names)

    return compute


def _negated(value: bool | Unknown) -> bool | Unknown:
    return value if isinstance(value, Unknown) else not value


def _contains(value: object, items: list[object]) -> bool | Unknown:
    return some([item if isinstance(item, Unknown) else item == value for item in items])


def _comprehension(
    item: ast.expr, loops: list[ast.comprehension], looped: _Looped
) -> Callable[[Names], Iterator[object]]:
    loop, *inner_loops = loops
    assert isinstance(loop.target, ast.Name)
    variable, source = loop.target.id, computing(loop.iter, looped)
    within = (*looped, variable)
    tests = _list_of([computing(test, within) for test in loop.ifs])
    inside = _comprehension(item, inner_loops, within) if inner_loops else _list_of([computing(item, within)])

    def items(outer: Names) -> Iterator[object]:
        names = bind(outer, f"{_CACHE}{len(looped)}", {})
        for value in as_list(source(outer)):
            inner = bind(names, variable, value)
            wanted = value if isinstance(value, Unknown) else not loop.ifs or every(tests(inner))
            if isinstance(wanted, Unknown):
                yield wanted
            elif wanted:
                yield from inside(inner)

    return items
