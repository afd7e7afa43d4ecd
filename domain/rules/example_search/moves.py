"""Ways to change some cells, and solving one of them for the value that a formula must take."""

import ast
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction

from domain.rules.example_search.readings import Changes, Readings, Value
from domain.rules.formula import Formula, Gap
from domain.rules.formula.syntax import Exact
from domain.rules.formula_inputs import formulas_reached
from domain.rules.sheets import ColumnType, Section

# Sets some cells from one number.
Dial = Callable[[Fraction], Changes]
_FEW_TRIALS = 6
_ROUND_NUMBERS = [Fraction(each) * Fraction(10) ** power for power in range(-2, 6) for each in (1, 2, 5)]


def by_column(readings: Readings, cells: Iterable[Gap]) -> list[list[Gap]]:
    """Groups cells by column. What the laboratory measures comes before what the maker states."""
    groups: dict[tuple[str, str], list[Gap]] = {}
    for cell in cells:
        groups.setdefault((cell.sheet, cell.column), []).append(cell)
    sheets = readings.standard.sheets
    return sorted(groups.values(), key=lambda group: sheets[group[0].sheet].section is not Section.READINGS)


def literals(readings: Readings, formulas: Iterable[Formula]) -> list[Fraction]:
    reached = formulas_reached(readings.standard.sheets, formulas)
    nodes = (node for each in reached for node in ast.walk(each.tree))
    return sorted({node.number for node in nodes if isinstance(node, Exact)})


def other_values(readings: Readings, cell: Gap, near: Sequence[Fraction]) -> list[Value]:
    """The other answers or choices for a cell. For a number: those `near`, and their neighbours."""
    column, now = readings.column(cell), readings[cell]
    values: list[Value] = [*column.choices] or [each + step for step in (0, 1, -1) for each in near]
    if column.type in (ColumnType.BOOLEAN, ColumnType.TEXT):
        values = [not now] if column.type is ColumnType.BOOLEAN else []
    return [each for each in dict.fromkeys(values) if each != now]


def round_numbers(now: Fraction) -> list[Fraction]:
    """1, 2 and 5 times each power of ten, the nearest first, and then 0."""
    size = abs(now) or Fraction(1)
    return [*sorted(_ROUND_NUMBERS, key=lambda each: max(each / size, size / each)), Fraction(0)]


def all_alike(cells: Sequence[Gap]) -> Dial:
    return lambda number: dict.fromkeys(cells, number)


def dials(readings: Readings, cells: Sequence[Gap]) -> Iterator[Dial]:
    """The ways to turn one column's cells: together, apart about their mean, or only the first."""
    if not isinstance(middle := readings[cells[0]], Fraction):
        return
    offsets = dict(zip(cells, _unit_spread(len(cells)), strict=True))
    if 1 < len(cells) <= _FEW_TRIALS:
        # Readings that differ show whether the mean or the worst is judged.
        yield lambda number: {cell: number + offset for cell, offset in offsets.items()}
    yield all_alike(cells)
    if len(cells) > 1:
        yield lambda number: {cell: middle + number * offset for cell, offset in offsets.items()}
        yield all_alike(cells[:1])


def _unit_spread(count: int) -> list[Fraction]:
    """Offsets that sum to 0. From three on, their sample standard deviation is exactly 1."""
    half = Fraction(1, 2)
    uneven = [Fraction(0)] if count % 2 else [3 * half, -half, -half, -half] if count > 2 else []
    pairs = [Fraction(1), Fraction(-1)] * ((count - len(uneven)) // 2)
    return [*pairs, *uneven] if count % 2 else [*uneven, *pairs]


def roots(miss: Callable[[Fraction], object], now: Fraction) -> Iterator[Fraction]:
    """Yields numbers at which `miss` is exactly 0.

    Sums, means and ratios have the form (ax + b) / (cx + d), which three points fix. An absolute value has
    one such form on each side, so points are taken far out on both sides, and then close by.
    """
    size, found = abs(now) or Fraction(1), set()
    for stride in (size * 100, size * -100, size / 100, size / -100):
        points = [now + stride * each for each in (1, 2, 3)]
        misses = [each for each in map(miss, points) if isinstance(each, Fraction)]
        if len(set(misses)) < 3:
            continue
        (x1, x2, x3), (y1, y2, y3) = points, misses
        # Such a form keeps cross-ratios.
        above, below = y1 * (y2 - y3) * (x2 - x1), y3 * (y2 - y1) * (x2 - x3)
        if above != below and (root := (x1 * below - x3 * above) / (below - above)) not in found:
            found.add(root)
            if isinstance(left := miss(root), Fraction) and left == 0:
                yield root
