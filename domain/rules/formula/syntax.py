"""Parses a formula's text into a tree of bounded size whose numbers are exact."""

import ast
import operator
import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from domain.rules.formula.hints import NO_TRUTH_VALUES, malformed
from domain.rules.formula.maths import power
from domain.rules.formula.value_types import FormulaError
from domain.text import message

LONGEST_FORMULA = 1000
DEEPEST_TREE = 24
DEEPEST_LOOPS = 3

ARITHMETIC: dict[type[ast.operator], Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: power,
}
SIGNS: dict[type[ast.cmpop], str] = {
    ast.LtE: "<=",
    ast.GtE: ">=",
    ast.Lt: "<",
    ast.Gt: ">",
    ast.Eq: "==",
    ast.NotEq: "!=",
}
RELATIONS: dict[str, Callable[[Any, Any], bool]] = {
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
    "==": operator.eq,
    "!=": operator.ne,
}


class Exact(ast.expr):
    """A number as it was written; Python's own constant would be a float."""

    _fields = ("number",)
    number: Fraction


def parse(source: str) -> ast.expr:
    text = " ".join(source.split())
    if len(text) > LONGEST_FORMULA:
        raise FormulaError(message("is longer than {limit} characters", limit=LONGEST_FORMULA))
    if "#" in text:
        raise FormulaError(message("'{part}' is not part of the formula language", part="#"))
    try:
        tree = ast.parse(text, mode="eval")
    except (SyntaxError, ValueError) as error:
        raise FormulaError(malformed(text, getattr(error, "offset", None))) from None
    except (RecursionError, MemoryError):
        raise FormulaError(message("nested too deeply")) from None
    _limit_depth(tree, depth=0, loops=0)
    exact: ast.Expression = _ExactNumbers(text).visit(tree)
    return exact.body


def key_parts(key: ast.expr) -> list[ast.expr]:
    return key.elts if isinstance(key, ast.Tuple) else [key]


def depth_of(node: ast.AST) -> int:
    return 1 + max(map(depth_of, ast.iter_child_nodes(node)), default=0)


def _limit_depth(node: ast.AST, depth: int, loops: int) -> None:
    loops += len(getattr(node, "generators", ()))
    if depth > DEEPEST_TREE or loops > DEEPEST_LOOPS:
        raise FormulaError(message("nested too deeply"))
    for child in ast.iter_child_nodes(node):
        _limit_depth(child, depth + 1, loops)


class _ExactNumbers(ast.NodeTransformer):
    def __init__(self, text: str) -> None:
        self.text = text

    def visit_Constant(self, node: ast.Constant) -> ast.expr:
        if isinstance(node.value, str):
            return node
        written = ast.get_source_segment(self.text, node) or ""
        if isinstance(node.value, bool):
            raise FormulaError(NO_TRUTH_VALUES)
        if not re.fullmatch(r"\d+(\.\d+)?", written):
            raise FormulaError(message("{value} is not a plain decimal number", value=written))
        literal = Exact()
        literal.number = Fraction(written)
        return literal


def free_names(node: ast.AST) -> set[str]:
    """The names that a part of a formula reads, apart from those of its own loops."""
    match node:
        case ast.Name(id=name):
            return {name}
        case ast.GeneratorExp(elt=item, generators=loops) | ast.ListComp(elt=item, generators=loops):
            names = free_names(item)
            for loop in reversed(loops):
                inside = names.union(*map(free_names, loop.ifs)) - free_names(loop.target)
                names = inside | free_names(loop.iter)
            return names
    parts = node.args if isinstance(node, ast.Call) else ast.iter_child_nodes(node)
    return set[str]().union(*map(free_names, parts))
