"""How many places a computed cell is shown with, so that its digits never contradict a comparison.

Each comparison is made again on the cells as they would be shown. If an answer changes, they get more places.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, partial
from itertools import zip_longest
from typing import Any

from domain.rules.formula import ROWS, Formula, Gap, Unknown
from domain.rules.formula.comparisons import comparisons_in
from domain.rules.formula.evaluator import Compute, Names
from domain.rules.formula_values import Facts, Row, SheetRows, rounds
from domain.rules.numbers.exact import rounded
from domain.rules.results import CriterionResult
from domain.rules.sheets import Cells, Column, Key, Sheet
from domain.rules.standard import Check, Standard

# No number of places settles a tie between recurring decimals, so the search must end.
_MOST_PLACES = 24
# More places for one limit can carry a figure over another, so all are tried again.
_MOST_PASSES = 4
_Decision = tuple[Formula | None, Names]


class Precision:
    def __init__(
        self, standard: Standard, recorded: SheetRows, results: Iterable[CriterionResult] = ()
    ) -> None:
        self._standard, self._recorded, self._results = standard, recorded, results

    def places(self, row: Row, column: Column) -> int:
        if rounded(value := row[column.id], column.places) == value:
            return column.places
        return self._raised.get(Gap(row.sheet.id, row.key, column.id), column.places)

    def limits(self) -> set[Fraction]:
        """Lists every limit that the criteria show."""
        checks = (each for result in self._results for each in (*result.checks, *result.all_conditions))
        return {Fraction(each.figures.limit) for each in checks if each.figures and each.figures.limit}

    @cached_property
    def _raised(self) -> Mapping[Gap, int]:
        facts = _RoundingFacts(self._standard.sheets, self._recorded)
        made = [
            (compare, names, compare(names))
            for formula, names in self._decisions(facts)
            if formula and self._reads_a_figure(formula)
            for compare in comparisons_in(formula)
        ]
        for _ in range(_MOST_PASSES):
            before = dict(facts.raised)
            for each in made:
                facts.settle(*each)
            if facts.raised == before:
                break
        return facts.raised

    def _decisions(self, facts: Facts) -> Iterator[_Decision]:
        for sheet in self._standard.sheets.values():
            yield sheet.when, facts.names
            formulas = [each for column in sheet.value_columns for each in (column.when, column.formula)]
            for formula in formulas:
                if formula and comparisons_in(formula) and not formula.reads_a_log:
                    yield from ((formula, row.names) for row in facts.rows(sheet))
        for criterion in self._standard.criteria.values():
            yield criterion.when, facts.names
            if facts.holds(criterion.when) is True:
                yield from _of_checks(
                    (*criterion.needs, *criterion.pass_needs, *criterion.checks), facts.names
                )
        for advisory in self._standard.advisories:
            yield from ((advisory.when, names) for _, names in rounds(advisory.each, facts.names))

    def _reads_a_figure(self, formula: Formula) -> bool:
        sheets = self._standard.sheets
        return any(
            name != ROWS and _is_figure(sheets[sheet].columns[name]) for sheet, name in formula.references
        )


def _of_checks(checks: Sequence[Check], outer: Names) -> Iterator[_Decision]:
    for check in checks:
        for _, names in rounds(check.each, outer):
            yield check.when, names
            if check.when is None or check.when(names) is True:
                yield check.holds, names
                yield from _of_checks((*check.needs, *check.pass_needs, *check.fail_needs), names)


def _is_figure(column: Column) -> bool:
    return bool(column.formula) and column.is_numeric


class _RoundingFacts(Facts):
    """Facts whose computed cells can be read as they would be shown."""

    def __init__(self, sheets: Mapping[str, Sheet], recorded: SheetRows) -> None:
        super().__init__(sheets, recorded)
        self.raised: dict[Gap, int] = {}
        # The cells that were read with more than their usual places. None while cells are read exactly.
        self.read: dict[Gap, int] | None = None
        self.fewest = 0

    def new_row(self, sheet: Sheet, key: Key, cells: Cells | None) -> Row:
        return _RoundingRow(self, sheet, key, cells)

    def names(self, name: str) -> Any:
        return self.exactly(partial(super().names, name))

    def exactly(self, compute: partial[Any]) -> Any:
        read, self.read = self.read, None
        value, self.read = compute(), read
        return value

    def settle(self, compare: Compute, names: Names, answers: list[object]) -> None:
        """Gives the cells of one comparison the fewest places with which the most of its answers stand."""
        tried = []
        for fewest in range(_MOST_PLACES):
            read: dict[Gap, int] = {}
            self.read, self.fewest = read, fewest
            wrong = sum(shown != exact for shown, exact in zip_longest(compare(names), answers))
            tried.append((wrong, read))
            if not wrong:
                break
        self.read = None
        self.raised |= min(tried, key=lambda each: each[0])[1]


class _RoundingRow(Row):
    _facts: _RoundingFacts

    def __getitem__(self, name: str) -> Any:
        facts, column = self._facts, self.sheet.columns[name]
        value = facts.exactly(partial(super().__getitem__, name))
        if facts.read is None or not _is_figure(column) or isinstance(value, Unknown):
            return value
        cell = Gap(self.sheet.id, self.key, name)
        places = max(facts.fewest, facts.raised.get(cell, column.places))
        if places > column.places:
            facts.read[cell] = places
        return rounded(value, places)
