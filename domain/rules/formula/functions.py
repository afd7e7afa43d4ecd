"""Every function that a formula can call."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from fractions import Fraction
from typing import Any

from domain.rules.exact import Number
from domain.rules.formula.kinds import ANY_LIST, BOOLEAN, NUMBER, TIME, Kind, list_of
from domain.rules.formula.unknown import Unknown, every, some

NUMBERS = list_of(NUMBER)
LONGEST_RANGE = 1000


@dataclass(frozen=True)
class Function:
    parameters: tuple[Kind, ...]
    gives: Kind
    run: Callable[..., Any]
    # Most functions are never called on a list that holds an unknown: their result is unknown.
    sees_unknowns: bool = False


def _mean(values: list[Number]) -> Number:
    return sum(values, Fraction(0)) / len(values)


def _extreme(pick: Callable[[list[Number]], Number]) -> Callable[[list[Number]], Number | Unknown]:
    return lambda values: pick(values) if values else Unknown()


def _minutes(start: datetime, end: datetime) -> Fraction:
    return Fraction((end - start) // timedelta(microseconds=1), 60_000_000)


def _range(first: Number, last: Number) -> list[Fraction] | Unknown:
    if last - first >= LONGEST_RANGE:
        return Unknown()
    return [Fraction(number) for number in range(int(first), int(last) + 1)]


FUNCTIONS = {
    "abs": Function((NUMBER,), NUMBER, abs),
    "all": Function((list_of(BOOLEAN),), BOOLEAN, every, sees_unknowns=True),
    "any": Function((list_of(BOOLEAN),), BOOLEAN, some, sees_unknowns=True),
    "count": Function((ANY_LIST,), NUMBER, lambda items: Fraction(len(items))),
    "max": Function((NUMBERS,), NUMBER, _extreme(max)),
    "mean": Function((NUMBERS,), NUMBER, _mean),
    "min": Function((NUMBERS,), NUMBER, _extreme(min)),
    "minutes": Function((TIME, TIME), NUMBER, _minutes),
    "range": Function((NUMBER, NUMBER), NUMBERS, _range),
    "sum": Function((NUMBERS,), NUMBER, lambda values: sum(values, Fraction(0))),
}
