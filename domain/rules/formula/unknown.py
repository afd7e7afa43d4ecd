"""What a formula gives when a value is missing: never a zero, never a no."""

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
    """With no gaps, the figure is undefined, as a share of nothing is."""

    gaps: frozenset[Gap] = frozenset()

    def __bool__(self) -> bool:
        raise TypeError("an unknown value is neither true nor false")


def unknown_among(values: Iterable[object]) -> Unknown | None:
    # One unknown figure is often met once for each row, with hundreds of gaps behind it.
    unknowns = {id(value): value for value in values if isinstance(value, Unknown)}
    if len(unknowns) <= 1:
        return next(iter(unknowns.values()), None)
    return Unknown(all_gaps(each.gaps for each in unknowns.values()))


def all_gaps(sets: Iterable[frozenset[Gap]]) -> frozenset[Gap]:
    """The union, without copying a set that holds all the others, as a mean's does for each of its rows."""
    distinct = {id(gaps): gaps for gaps in sets}.values()
    largest = max(distinct, key=len, default=frozenset())
    beyond = [gaps for gaps in distinct if gaps is not largest and not gaps <= largest]
    return largest.union(*beyond) if beyond else largest


def every(values: list[object]) -> bool | Unknown:
    """One known no settles it, whatever else is missing."""
    if any(value is False for value in values):
        return False
    unknown = unknown_among(values)
    return True if unknown is None else unknown


def some(values: list[object]) -> bool | Unknown:
    """One known yes settles it, whatever else is missing."""
    if any(value is True for value in values):
        return True
    unknown = unknown_among(values)
    return False if unknown is None else unknown
