"""Unknown: the result of a formula that reads a missing value. It is never taken as zero or as no."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, order=True)
class Gap:
    """A cell with no value. With no column, the whole row; with no key either, the whole sheet."""

    sheet: str
    key: tuple[str, ...] = ()
    column: str = ""

    @property
    def path(self) -> str:
        return ".".join(filter(None, (self.sheet, *self.key, self.column)))


@dataclass(frozen=True)
class Unknown:
    """`gaps` are the missing cells. If there are none, the figure is undefined, as in a division by zero."""

    gaps: frozenset[Gap] = frozenset()

    def __bool__(self) -> bool:
        raise TypeError("an unknown value is neither true nor false")


def unknown_among(values: Iterable[object]) -> Unknown | None:
    # Drop repeats by id: one Unknown with hundreds of gaps often appears once for each row.
    unknowns = {id(value): value for value in values if isinstance(value, Unknown)}
    if len(unknowns) <= 1:
        return next(iter(unknowns.values()), None)
    return Unknown(all_gaps(each.gaps for each in unknowns.values()))


def all_gaps(sets: Iterable[frozenset[Gap]]) -> frozenset[Gap]:
    """Returns the union. A set that contains all the others, as a mean's does, is reused and not copied."""
    distinct = {id(gaps): gaps for gaps in sets}.values()
    largest = max(distinct, key=len, default=frozenset())
    beyond = [gaps for gaps in distinct if gaps is not largest and not gaps <= largest]
    return largest.union(*beyond) if beyond else largest


def every(values: list[object]) -> bool | Unknown:
    """False if any value is false, even if others are unknown."""
    if any(value is False for value in values):
        return False
    unknown = unknown_among(values)
    return True if unknown is None else unknown


def some(values: list[object]) -> bool | Unknown:
    """True if any value is true, even if others are unknown."""
    if any(value is True for value in values):
        return True
    unknown = unknown_among(values)
    return False if unknown is None else unknown
