"""Every function that a formula can call."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from fractions import Fraction
from math import floor
from typing import Any

from domain.rules.formula import maths, series
from domain.rules.formula.unknown import Unknown, every, some, unknown_among
from domain.rules.formula.value_types import ANY_LIST, BOOLEAN, NUMBER, TIME, Kind, list_of
from domain.rules.numbers.exact import Number, magnitude

NUMBERS, ANSWERS = list_of(NUMBER), list_of(BOOLEAN)
# The result type of a function that returns one item of its list.
AN_ITEM = Kind("item")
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


def _extreme(pick: Callable[[list[Number]], Number]) -> Callable[[list[Number]], Number | Unknown]:
    return lambda values: pick(values) if values else Unknown()


def _known(values: list[Number | Unknown]) -> list[Number] | list[Number | Unknown]:
    """Drops the unknowns. If every value is unknown they are kept, so that the result names the gaps."""
    return [value for value in values if not isinstance(value, Unknown)] or values


def _minutes(start: datetime, end: datetime) -> Fraction:
    return Fraction((end - start) // timedelta(microseconds=1), 60_000_000)


def _range(first: Number, last: Number) -> list[Fraction] | Unknown:
    if last - first >= LONGEST_RANGE:
        return Unknown()
    return [Fraction(number) for number in range(-floor(-first), floor(last) + 1)]


def _first(items: list[object]) -> object:
    return items[0] if items else Unknown()


FUNCTIONS = {
    "abs": Function((NUMBER,), NUMBER, magnitude),
    "all": Function((ANSWERS,), BOOLEAN, every, sees_unknowns=True),
    "any": Function((ANSWERS,), BOOLEAN, some, sees_unknowns=True),
    "atan_deg": Function((NUMBER,), NUMBER, maths.atan_deg),
    "cos_deg": Function((NUMBER,), NUMBER, maths.cos_deg),
    "count": Function((ANY_LIST,), NUMBER, lambda items: Fraction(len(items))),
    "count_yes": Function((ANSWERS,), NUMBER, lambda answers: Fraction(sum(answers))),
    "cumulative": Function((NUMBERS,), NUMBERS, series.cumulative),
    "cv": Function((NUMBERS,), NUMBER, series.cv),
    "exp": Function((NUMBER,), NUMBER, maths.exp),
    "first": Function((ANY_LIST,), AN_ITEM, _first, sees_unknowns=True),
    "fit_intercept": Function((NUMBERS, NUMBERS), NUMBER, series.fit_intercept),
    "fit_r2": Function((NUMBERS, NUMBERS), NUMBER, series.fit_r2),
    "fit_slope": Function((NUMBERS, NUMBERS), NUMBER, series.fit_slope),
    "fluctuation": Function((NUMBERS,), NUMBER, series.fluctuation),
    "highest": Function((NUMBERS, NUMBER), NUMBERS, series.highest),
    "interpolate": Function((NUMBER, NUMBERS, NUMBERS), NUMBER, series.interpolate),
    "known": Function((NUMBERS,), NUMBERS, _known, sees_unknowns=True),
    "last": Function((ANY_LIST,), AN_ITEM, lambda items: _first(items[-1:]), sees_unknowns=True),
    "ln": Function((NUMBER,), NUMBER, maths.ln),
    "log10": Function((NUMBER,), NUMBER, maths.log10),
    "lowest": Function((NUMBERS, NUMBER), NUMBERS, series.lowest),
    "max": Function((NUMBERS,), NUMBER, _extreme(max)),
    "mean": Function((NUMBERS,), NUMBER, series.mean),
    "median": Function((NUMBERS,), NUMBER, series.median),
    "min": Function((NUMBERS,), NUMBER, _extreme(min)),
    "minutes": Function((TIME, TIME), NUMBER, _minutes),
    "range": Function((NUMBER, NUMBER), NUMBERS, _range),
    "recorded": Function((Kind("row"),), BOOLEAN, lambda row: row.presence),
    "round": Function((NUMBER, NUMBER), NUMBER, maths.round_half_away),
    "round_even": Function((NUMBER, NUMBER), NUMBER, maths.round_half_even),
    "share": Function((ANSWERS,), NUMBER, lambda answers: Fraction(100 * sum(answers), len(answers))),
    "sin_deg": Function((NUMBER,), NUMBER, maths.sin_deg),
    "sqrt": Function((NUMBER,), NUMBER, maths.square_root),
    "stdev": Function((NUMBERS,), NUMBER, series.stdev),
    "sum": Function((NUMBERS,), NUMBER, series.total),
    "tan_deg": Function((NUMBER,), NUMBER, maths.tan_deg),
}
