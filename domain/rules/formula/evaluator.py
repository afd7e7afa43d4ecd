"""Computes a checked formula. Whatever rests on an unknown value is unknown."""

import ast
from collections.abc import Callable, Iterator
from typing import Any

from domain.rules.formula.functions import FUNCTIONS
from domain.rules.formula.syntax import ARITHMETIC, RELATIONS, SIGNS, Exact
from domain.rules.formula.unknown import Unknown, every, some, unknown_among

# Gives a name's value. A row is subscripted by column; a table is a list of rows with `find(key)`.
Names = Callable[[str], Any]


def bind(names: Names, variable: str, value: object) -> Names:
    return lambda name: value if name == variable else names(name)


def evaluate(node: ast.expr, names: Names) -> Any:
    def strict(operation: Callable[..., Any], *operands: ast.expr) -> Any:
        return _unless_unknown(operation, [evaluate(operand, names) for operand in operands])

    match node:
        case ast.Attribute(value=row, attr=column):
            return strict(lambda found: found[column], row)
        case ast.Name(id=name):
            return names(name)
        case Exact(number=number):
            return number
        case ast.Constant(value=text):
            return text
        case ast.Compare(left=left, ops=[ast.In() | ast.NotIn() as op], comparators=[right]):
            found = strict(_contains, left, right)
            return found if isinstance(op, ast.In) else _negated(found)
        case ast.Compare(left=left, ops=[op], comparators=[right]):
            return strict(RELATIONS[SIGNS[type(op)]], left, right)
        case ast.BinOp(left=left, op=arithmetic, right=right):
            return strict(ARITHMETIC[type(arithmetic)], left, right)
        case ast.BoolOp(op=connective, values=operands):
            combine = every if isinstance(connective, ast.And) else some
            return combine([evaluate(operand, names) for operand in operands])
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            return _negated(evaluate(operand, names))
        case ast.UnaryOp(operand=operand):
            return strict(lambda number: -number, operand)
        case ast.Subscript(value=table, slice=key):
            parts = key.elts if isinstance(key, ast.Tuple) else [key]
            return strict(lambda rows, *values: rows.find(values), table, *parts)
        case ast.IfExp(test=test, body=then, orelse=otherwise):
            return strict(lambda holds: evaluate(then if holds else otherwise, names), test)
        case ast.List(elts=items):
            return [evaluate(item, names) for item in items]
        case ast.GeneratorExp(elt=item, generators=loops) | ast.ListComp(elt=item, generators=loops):
            return list(_items(item, loops, names))
        case ast.Call(func=ast.Name(id=name), args=arguments):
            return strict(lambda *values: _call(name, values), *arguments)
    raise AssertionError(f"the checker let {type(node).__name__} through")


def as_list(value: Any) -> list[Any]:
    """An unknown in a list stands for any number of items that cannot be told."""
    return [value] if isinstance(value, Unknown) else value


def _unless_unknown(operation: Callable[..., Any], values: list[Any]) -> Any:
    unknown = unknown_among(values)
    if unknown is not None:
        return unknown
    try:
        return operation(*values)
    except ZeroDivisionError:
        return Unknown()


def _negated(value: bool | Unknown) -> bool | Unknown:
    return value if isinstance(value, Unknown) else not value


def _contains(value: object, items: list[object]) -> bool | Unknown:
    return some([item if isinstance(item, Unknown) else item == value for item in items])


def _call(name: str, values: tuple[Any, ...]) -> Any:
    function = FUNCTIONS[name]
    unknown = unknown_among(item for value in values if isinstance(value, list) for item in value)
    return function.run(*values) if unknown is None or function.sees_unknowns else unknown


def _items(item: ast.expr, loops: list[ast.comprehension], names: Names) -> Iterator[Any]:
    if not loops:
        yield evaluate(item, names)
        return
    loop, *inner_loops = loops
    assert isinstance(loop.target, ast.Name)
    for value in as_list(evaluate(loop.iter, names)):
        inner = bind(names, loop.target.id, value)
        wanted = value if isinstance(value, Unknown) else every([evaluate(test, inner) for test in loop.ifs])
        if isinstance(wanted, Unknown):
            yield wanted
        elif wanted:
            yield from _items(item, inner_loops, inner)
