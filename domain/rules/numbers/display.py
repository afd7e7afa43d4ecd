"""Shows a value against its limit so that the digits never contradict the outcome."""

from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from itertools import combinations, count, product

from domain.rules.formula import ROWS, Comparison, Formula, Unknown
from domain.rules.formula.syntax import RELATIONS
from domain.rules.numbers.exact import Number, places_of, rounded, shown
from domain.rules.results import Figures
from domain.rules.sheets import Section, Sheet
from domain.rules.standard import Check


def figures_of(
    check: Check,
    comparison: Comparison,
    value: Number | Unknown,
    limit: Number | Unknown,
    sheets: Mapping[str, Sheet],
) -> Figures:
    def places(side: Formula, number: Number, extra: int) -> int:
        """Returns the places to show: all of an entered or literal number; a computed one is rounded."""
        column = sheets[side.column[0]].columns[side.column[1]] if side.column else None
        if isinstance(number, Fraction) and (side.is_literal or (column and not column.formula)):
            return max(column.places if column else 0, places_of(number))
        return check.places + extra

    def as_printed(side: Formula, number: Number, digits: int) -> set[Fraction]:
        """Returns the figure here and in its sheet, whose column may show more places than the check."""
        column = sheets[side.column[0]].columns[side.column[1]] if side.column else None
        return {rounded(number, digits), rounded(number, max(digits, column.places if column else 0))}

    def show(side: Formula, number: Number | Unknown, extra: int = 0) -> str | None:
        return None if isinstance(number, Unknown) else shown(number, places(side, number, extra))

    extra, margin = 0, None
    if not isinstance(value, Unknown) and not isinstance(limit, Unknown):
        relation = RELATIONS[comparison.sign]
        for extra in count():
            digits = places(comparison.value, value, extra), places(comparison.limit, limit, extra)
            printed = (
                as_printed(comparison.value, value, digits[0]),
                as_printed(comparison.limit, limit, digits[1]),
            )
            if all(relation(*pair) == relation(value, limit) for pair in product(*printed)):
                break
        margin = _never_falsely_zero(limit - value if "<" in comparison.sign else value - limit, max(digits))
    return Figures(
        value=show(comparison.value, value, extra),
        sign=comparison.sign,
        limit=show(comparison.limit, limit, extra),
        margin=margin,
        unit=check.unit,
        value_declared=is_declared(comparison.value, sheets),
        limit_declared=is_declared(comparison.limit, sheets),
        limit_fixed=comparison.limit.is_literal,
    )


def places_in_order(figures: Collection[Number], limits: Iterable[Fraction], places: int) -> int:
    """Adds to `places` until no figure is rounded onto or past a limit, or onto another figure."""
    pairs = list(product(figures, limits))

    def side(one: Number, other: Number) -> tuple[bool, bool]:
        return one < other, one == other

    while any(side(rounded(each, places), limit) != side(each, limit) for each, limit in pairs) or any(
        one != other and rounded(one, places) == rounded(other, places)
        for one, other in combinations(figures, 2)
    ):
        places += 1
    return places


def shown_against(figure: Number, limits: Iterable[Fraction], places: int) -> str:
    """Shows a figure on its own side of each limit. The limits must be decimals that end."""
    return shown(figure, places_in_order([figure], limits, places))


def is_declared(formula: Formula, sheets: Mapping[str, Sheet]) -> bool:
    """Whether a figure depends only on values that the maker declared."""
    read = [
        (sheets[sheet], column)
        for sheet, column in formula.references
        if column not in (ROWS, *sheets[sheet].key_ids)
    ]
    return bool(read) and all(
        sheet.section is Section.DECLARED and not sheet.columns[column].formula for sheet, column in read
    )


def _never_falsely_zero(margin: Number, places: int) -> str:
    while margin != 0 and rounded(margin, places) == 0:
        places += 1
    return shown(margin, places)
