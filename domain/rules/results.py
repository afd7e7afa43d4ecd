"""The results of judging: outcomes of checks and criteria, advisories, and the whole evaluation."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from domain.rules.formula import Gap
from domain.rules.formula.evaluator import Names
from domain.rules.formula.unknown import all_gaps
from domain.rules.formula_values import Facts
from domain.rules.standard import Check, Criterion, Standard
from domain.text import Message, Text


class Outcome(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    INCOMPLETE = "incomplete"
    NOT_APPLICABLE = "not_applicable"


def worst(outcomes: Iterable[Outcome]) -> Outcome:
    """Combines outcomes: any failure fails, and a pass needs at least one pass and nothing incomplete."""
    found = set(outcomes) - {Outcome.NOT_APPLICABLE}
    if Outcome.FAIL in found:
        return Outcome.FAIL
    return Outcome.PASS if found == {Outcome.PASS} else Outcome.INCOMPLETE


@dataclass(frozen=True)
class Figures:
    """A comparison, rounded for display. The margin is negative past the limit."""

    value: str | None
    sign: str
    limit: str | None
    margin: str | None
    unit: str
    value_declared: bool
    limit_declared: bool
    # A limit that the clause itself states, rather than one that depends on the machine.
    limit_fixed: bool


@dataclass(frozen=True)
class CheckResult:
    label: Text
    outcome: Outcome
    # Whether the check's formula is true, ignoring its test conditions; None if unknown.
    holds: bool | None
    figures: Figures | None
    gaps: frozenset[Gap]
    conditions: tuple["CheckResult", ...] = ()
    # What was checked, and the names with which its formula was computed.
    check: Check | None = field(default=None, compare=False)
    names: Names | None = field(default=None, compare=False)


@dataclass(frozen=True)
class CriterionResult:
    criterion: Criterion
    outcome: Outcome
    checks: tuple[CheckResult, ...] = ()
    conditions: tuple[CheckResult, ...] = ()

    @property
    def all_conditions(self) -> list[CheckResult]:
        nested = (condition for check in self.checks for condition in check.conditions)
        return list(dict.fromkeys([*self.conditions, *nested]))

    @property
    def unmet(self) -> list[CheckResult]:
        return [condition for condition in self.all_conditions if condition.holds is False]

    @property
    def gaps(self) -> frozenset[Gap]:
        return all_gaps(result.gaps for result in (*self.checks, *self.all_conditions))


@dataclass(frozen=True)
class RaisedAdvisory:
    id: str
    # Distinguishes repeats of one advisory: the path of a row or a cell, or blank.
    subject: str
    message: Text | Message
    # No verdict is issued until the reviewer has answered it.
    needs_answer: bool = False

    @property
    def key(self) -> str:
        return f"{self.id}:{self.subject}" if self.subject else self.id


@dataclass(frozen=True)
class Evaluation:
    standard: Standard
    facts: Facts
    criteria: Mapping[str, CriterionResult]
    advisories: tuple[RaisedAdvisory, ...]
    # Everything the standard asks for that is absent, whether or not a criterion reads it.
    missing: tuple[Gap, ...]

    @property
    def verdict(self) -> Outcome:
        return worst(result.outcome for result in self.criteria.values())

    def with_outcome(self, outcome: Outcome) -> list[CriterionResult]:
        return [result for result in self.criteria.values() if result.outcome == outcome]
