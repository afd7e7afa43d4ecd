"""A criterion as a flat list of statements: each check and test condition, once for each of its rows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from domain.rules.example_search.readings import Readings, Watched
from domain.rules.formula import Formula, Unknown
from domain.rules.formula.evaluator import Names
from domain.rules.formula_values import Row, rounds
from domain.rules.standard import Check, Criterion


@dataclass(frozen=True)
class Statement:
    check: Check
    # Which round of the check's loop, from 0.
    turn: int
    # The check whose test condition this is.
    outer: "Statement | None" = None

    def place_in(self, facts: Watched) -> tuple[Row | None, Names]:
        outer = self.outer.place_in(facts)[1] if self.outer else facts.names
        turns = islice(rounds(self.check.each, outer), self.turn, None)
        return next(turns, (None, lambda name: Unknown()))

    def watch(self, formula: Formula, readings: Readings) -> tuple[Any, Watched]:
        """Computes a formula in this statement's row. The facts tell which cells that read."""
        names = self.place_in(facts := Watched(readings))[1]
        facts.read.clear()
        return formula(names), facts

    def value(self, formula: Formula, readings: Readings) -> Any:
        return self.watch(formula, readings)[0]


def statements(criterion: Criterion, facts: Watched) -> Iterator[tuple[Statement, bool]]:
    """Yields each statement that applies, and whether it is true."""
    return _statements([*criterion.needs, *criterion.pass_needs, *criterion.checks], facts.names, None)


def _statements(
    checks: Sequence[Check], outer_names: Names, outer: Statement | None
) -> Iterator[tuple[Statement, bool]]:
    for check in checks:
        for turn, (_, names) in enumerate(rounds(check.each, outer_names)):
            if check.when is None or check.when(names) is True:
                statement = Statement(check, turn, outer)
                yield from _statements([*check.needs, *check.pass_needs, *check.fail_needs], names, statement)
                yield statement, check.holds(names) is True
