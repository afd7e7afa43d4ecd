"""Every function that a formula can call."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from fractions import Fraction
from math import floor
from typing import Any

from domain.rules.exact import Number, magnitude
from domain.rules.formula.kinds import ANY_LIST, BOOLEAN, NUMBER, TIME, Kind, list_of
from domain.rules.formula.unknown import Unknown, every, some, unknown_among
from domain.rules.surd import square_root

NUMBERS, ANSWERS = list_of(NUMBER), list_of(BOOLEAN)
LONGEST_RANGE = 1000


@dataclass(frozen=True)
class Function:
    parameters: tuple[Kind, ...]
    gives: Kind
    run: Callable[..., Any]
    # Most functions are never run on a list that holds an unknown: their result is unknown.
    sees_unknowns: bool = False

    def __call__(self, *values: Any) -> Any:
        unknown = unknown_among(item for value in values if isinstance(value, list) for item in value)
        return self.run(*values) if unknown is None or self.sees_unknowns else unknown


def _sum(values: list[Number]) -> Number:
    total: Number = sum(values, Fraction(0))
    return total


def _mean(values: list[Number]) -> Number:
    return _sum(values) / len(values)


def _stdev(values: list[Number]) -> Number:
    mean = _mean(values)
    return square_root(_sum([gap * gap for gap in (value - mean for value in values)]) / (len(values) - 1))


def _cv(values: list[Number]) -> Number:
    return _stdev(values) / magnitude(_mean(values)) * 100


def _fluctuation(values: list[Number]) -> Number:
    return Fraction(100) / magnitude(_mean(values)) * (max(values) - min(values))


def _extreme(pick: Callable[[list[Number]], Number]) -> Callable[[list[Number]], Number | Unknown]:
    return lambda values: pick(values) if values else Unknown()


def _known(values: list[Number | Unknown]) -> list[Number] | list[Number | Unknown]:
    """With nothing known, the unknowns stay, to say what is missing."""
    return [value for value in values if not isinstance(value, Unknown)] or values


def _minutes(start: datetime, end: datetime) -> Fraction:
    return Fraction((end - start) // timedelta(microseconds=1), 60_000_000)


def _range(first: Number, last: Number) -> list[Fraction] | Unknown:
    if last - first >= LONGEST_RANGE:
        return Unknown()
    return [Fraction(number) for number in range(-floor(-first), floor(last) + 1)]


FUNCTIONS = {
    "abs": Function((NUMBER,), NUMBER, magnitude),
    "all": Function((ANSWERS,), BOOLEAN, every, sees_unknowns=True),
    "any": Function((ANSWERS,), BOOLEAN, some, sees_unknowns=True),
    "count": Function((ANY_LIST,), NUMBER, lambda items: Fraction(len(items))),
    "cv": Function((NUMBERS,), NUMBER, _cv),
    "fluctuation": Function((NUMBERS,), NUMBER, _fluctuation),
    "known": Function((NUMBERS,), NUMBERS, _known, sees_unknowns=True),
    "max": Function((NUMBERS,), NUMBER, _extreme(max)),
    "mean": Function((NUMBERS,), NUMBER, _mean),
    "min": Function((NUMBERS,), NUMBER, _extreme(min)),
    "minutes": Function((TIME, TIME), NUMBER, _minutes),
    "range": Function((NUMBER, NUMBER), NUMBERS, _range),
    "recorded": Function((Kind("row"),), BOOLEAN, lambda row: row.presence),
    "share": Function((ANSWERS,), NUMBER, lambda answers: Fraction(100 * sum(answers), len(answers))),
    "stdev": Function((NUMBERS,), NUMBER, _stdev),
    "sum": Function((NUMBERS,), NUMBER, _sum),
}
