"""A small, closed expression language. Python's parser reads it; Python never runs it."""

from domain.rules.formula.compiler import Comparison, Formula, Loop, compile_formula, compile_loop
from domain.rules.formula.unknown import Gap, Unknown
from domain.rules.formula.value_types import BOOLEAN, NUMBER, ROWS, TIME, FormulaError, Kind, Scope, Shape

__all__ = [
    "BOOLEAN",
    "NUMBER",
    "ROWS",
    "TIME",
    "Comparison",
    "Formula",
    "FormulaError",
    "Gap",
    "Kind",
    "Loop",
    "Scope",
    "Shape",
    "Unknown",
    "compile_formula",
    "compile_loop",
]
