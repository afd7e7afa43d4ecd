"""Turns a checked formula into a function of its names. Whatever rests on an unknown value is unknown."""

import ast
import operator
from collections.abc import Callable, Iterator
from typing import Any

from domain.rules.formula.functions import FUNCTIONS
from domain.rules.formula.syntax import ARITHMETIC, RELATIONS, SIGNS, Exact, key_parts
from domain.rules.formula.unknown import Unknown, every, some, unknown_among

# Gives a name's value. A row is subscripted by column; a table is a list of rows with `find(key)`.
Names = Callable[[str], Any]
Compute = Callable[[Names], Any]


def bind(names: Names, variable: str, value: object) -> Names:
    return lambda name: value if name == variable else names(name)


def computing(node: ast.expr) -> Compute:
    match node:
        case ast.Attribute(value=row, attr=column):
            return _strict(operator.itemgetter(column), row)
        case ast.Name(id=name):
            return lambda names: names(name)
        case Exact(number=number):
            return lambda _: number
        case ast.Constant(value=text):
            return lambda _: text
        case ast.Compare(left=left, ops=[ast.In() | ast.NotIn() as op], comparators=[right]):
            found = _strict(_contains, left, right)
            return found if isinstance(op, ast.In) else lambda names: _negated(found(names))
        case ast.Compare(left=left, ops=[op], comparators=[right]):
            return _strict(RELATIONS[SIGNS[type(op)]], left, right)
        case ast.BinOp(left=left, op=arithmetic, right=right):
            return _strict(ARITHMETIC[type(arithmetic)], left, right)
        case ast.BoolOp(op=connective, values=operands):
            combine, answers = every if isinstance(connective, ast.And) else some, _each(operands)
            return lambda names: combine(answers(names))
        case ast.UnaryOp(op=sign, operand=operand):
            return _strict(operator.not_ if isinstance(sign, ast.Not) else operator.neg, operand)
        case ast.Subscript(value=table, slice=key):
            return _strict(lambda rows, *values: rows.find(values), table, *key_parts(key))
        case ast.IfExp(test=test, body=then, orelse=otherwise):
            return _choosing(computing(test), computing(then), computing(otherwise))
        case ast.List(elts=items):
            return _each(items)
        case ast.GeneratorExp(elt=item, generators=loops) | ast.ListComp(elt=item, generators=loops):
            looping = _looping(item, loops)
            return lambda names: list(looping(names))
        case ast.Call(func=ast.Name(id=name), args=arguments):
            return _strict(FUNCTIONS[name], *arguments)
    raise AssertionError(f"the checker let {type(node).__name__} through")


def as_list(value: Any) -> list[Any]:
    """An unknown in a list stands for any number of items that cannot be told."""
    return [value] if isinstance(value, Unknown) else value


def _each(nodes: list[ast.expr]) -> Callable[[Names], list[Any]]:
    parts = [computing(node) for node in nodes]
    return lambda names: [part(names) for part in parts]


def _strict(operation: Callable[..., Any], *operands: ast.expr) -> Compute:
    parts = [computing(operand) for operand in operands]

    def compute(names: Names) -> Any:
        values = [part(names) for part in parts]
        if Unknown in map(type, values):
            return unknown_among(values)
        try:
            return operation(*values)
        except ArithmeticError:
            return Unknown()

    return compute


def _choosing(test: Compute, then: Compute, otherwise: Compute) -> Compute:
    def compute(names: Names) -> Any:
        holds = test(names)
        return holds if isinstance(holds, Unknown) else (then if holds else otherwise)(names)

    return compute


def _negated(value: bool | Unknown) -> bool | Unknown:
    return value if isinstance(value, Unknown) else not value


def _contains(value: object, items: list[object]) -> bool | Unknown:
    return some([item if isinstance(item, Unknown) else item == value for item in items])


def _looping(item: ast.expr, loops: list[ast.comprehension]) -> Callable[[Names], Iterator[Any]]:
    loop, *inner_loops = loops
    assert isinstance(loop.target, ast.Name)
    variable, source, tests = loop.target.id, computing(loop.iter), _each(loop.ifs)
    inside = _looping(item, inner_loops) if inner_loops else _each([item])

    def items(names: Names) -> Iterator[Any]:
        for value in as_list(source(names)):
            inner = bind(names, variable, value)
            wanted = value if isinstance(value, Unknown) else not loop.ifs or every(tests(inner))
            if isinstance(wanted, Unknown):
                yield wanted
            elif wanted:
                yield from inside(inner)

    return items
