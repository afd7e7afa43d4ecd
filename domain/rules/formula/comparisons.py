"""Takes a formula apart into the comparisons that it makes, wherever in it they stand."""

import ast
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

from domain.rules.formula.compiler import Formula
from domain.rules.formula.evaluator import Compute, computing
from domain.rules.formula.syntax import Exact

# No formula can spell this variable.
_ITEM = ast.Name("$item")


@lru_cache(maxsize=4096)
def comparisons_in(formula: Formula) -> list[Compute]:
    """Returns a function for each comparison, which lists its answers: one, or one per item of a loop."""
    return [computing(each) for each in _comparisons(formula.tree, [])]


def numbers_in(formula: Formula) -> set[Fraction]:
    return {node.number for node in ast.walk(formula.tree) if isinstance(node, Exact)}


def _comparisons(node: ast.AST, loops: list[ast.comprehension]) -> Iterator[ast.expr]:
    if isinstance(node, ast.GeneratorExp | ast.ListComp):
        for loop in node.generators:
            yield from _comparisons(loop.iter, loops)
            for test in loop.ifs:
                yield from _comparisons(test, [*loops, ast.comprehension(loop.target, loop.iter, [], 0)])
            loops = [*loops, loop]
        yield from _comparisons(node.elt, loops)
        return
    if isinstance(node, ast.Compare):
        yield ast.ListComp(node, loops) if loops else ast.List([node])
        # A limit on the least or the greatest is a limit on each.
        for side, compared in (
            (node.left, ast.Compare(_ITEM, node.ops, node.comparators)),
            (node.comparators[0], ast.Compare(node.left, node.ops, [_ITEM])),
        ):
            match side:
                case ast.Call(func=ast.Name(id="min" | "max"), args=[items]):
                    yield ast.ListComp(compared, [*loops, ast.comprehension(_ITEM, items, [], 0)])
    for child in ast.iter_child_nodes(node):
        yield from _comparisons(child, loops)
