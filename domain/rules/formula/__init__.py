"""A small, closed expression language. Python's parser reads it; Python never runs it."""

from domain.rules.formula.compiler import Comparison, Formula, Loop, compile_formula, compile_loop
from domain.rules.formula.kinds import BOOLEAN, NUMBER, ROWS, TIME, FormulaError, Kind, Scope, Shape
from domain.rules.formula.unknown import Gap, Unknown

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
