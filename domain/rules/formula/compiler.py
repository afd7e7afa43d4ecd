"""A compiled formula: parsed and checked once, with its type and the columns that it reads."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from domain.rules.formula.checker import Checker, Reference
from domain.rules.formula.evaluator import Compute, Names, as_list, bind, computing
from domain.rules.formula.syntax import SIGNS, Exact, parse
from domain.rules.formula.value_types import NUMBER, FormulaError, Kind, Scope
from domain.text import message


@dataclass(frozen=True, eq=False)
class Formula:
    source: str
    tree: ast.expr
    compute: Compute
    kind: Kind
    references: frozenset[Reference]
    # Set if the whole formula is one column, or one comparison of two numbers by <, <=, > or >=.
    column: Reference | None
    comparison: "Comparison | None"
    # Whether it calls `count` on a list of yes/no answers, a likely mistake for `count_yes`.
    counts_answers: bool = False
    reads_a_log: bool = False

    @property
    def is_literal(self) -> bool:
        return isinstance(self.tree, Exact)

    def __call__(self, names: Names) -> Any:
        return self.compute(names)


@dataclass(frozen=True)
class Comparison:
    value: Formula
    sign: str
    limit: Formula


@dataclass(frozen=True)
class Loop:
    """`NAME in TABLE`: what follows is judged once for each row."""

    variable: str
    rows: Formula
    scope: Scope

    def __call__(self, names: Names) -> Iterator[tuple[Any, Names]]:
        for row in as_list(self.rows(names)):
            yield row, bind(names, self.variable, row)


def compile_formula(source: str, scope: Scope, wanted: Kind | None = None) -> Formula:
    return _formula(source, parse(source), scope, wanted)


def compile_loop(source: str, scope: Scope) -> Loop:
    match parse(source):
        case ast.Compare(left=ast.Name(id=variable), ops=[ast.In()], comparators=[table]):
            rows = _formula(source, table, scope, Kind("list", Kind("row")))
            assert rows.kind.item is not None
            return Loop(variable, rows, scope.with_variable(variable, rows.kind.item))
    raise FormulaError(message("expected 'NAME in TABLE'"))


def _formula(source: str, tree: ast.expr, scope: Scope, wanted: Kind | None = None) -> Formula:
    checker = Checker()
    kind = checker.expect(tree, scope, wanted) if wanted else checker.kind_of(tree, scope)
    column = checker.last_cell if isinstance(tree, ast.Attribute) and not kind.item else None
    return Formula(
        source,
        tree,
        computing(tree),
        kind,
        frozenset(checker.references),
        column,
        _comparison(source, tree, scope),
        checker.counts_answers,
        checker.reads_a_log,
    )


def _comparison(source: str, tree: ast.expr, scope: Scope) -> Comparison | None:
    match tree:
        case ast.Compare(left=left, ops=[ast.LtE() | ast.GtE() | ast.Lt() | ast.Gt() as op]):
            value = _formula(source, left, scope)
            if value.kind.fits(NUMBER):
                return Comparison(value, SIGNS[type(op)], _formula(source, tree.comparators[0], scope))
    return None
