"""A scene: a machine to which one check applies, with readings that meet its whole criterion."""

from collections import deque
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from domain.rules.example_search import moves
from domain.rules.example_search.readings import Changes, Readings, Watched
from domain.rules.example_search.statements import Statement, statements
from domain.rules.formula import ROWS, Formula, Gap
from domain.rules.formula_inputs import formulas_reached
from domain.rules.formula_values import rounds
from domain.rules.standard import Check, Criterion

_MOST_MACHINES = 200
_MOST_REPAIRS = 40


@dataclass(frozen=True)
class Scene:
    criterion: Criterion
    target: Statement
    readings: Readings
    # The cells that make the check apply, such as the kind of machine. They are never changed.
    kind: tuple[Gap, ...]

    def changed(self, changes: Changes) -> "Scene":
        return replace(self, readings=self.readings.changed(changes))

    def applies_with(self, changes: Changes) -> bool:
        return _applying(self.criterion, self.target.check, self.readings.changed(changes))[0] is not None

    def broken(self) -> list[Statement]:
        return [each for each, holds in statements(self.criterion, Watched(self.readings)) if not holds]

    def repaired(self, pinned: Collection[Gap] = (), spared: Collection[Statement] = ()) -> "Scene | None":
        """Makes every statement true but those `spared`, without changing the `pinned` cells."""
        scene, made = self, []
        for _ in range(_MOST_REPAIRS):
            if not (broken := [each for each in scene.broken() if each not in spared]):
                return scene
            alike = [each for each in broken if each.check is broken[0].check]
            repairs = scene._repairs(alike, {*pinned, *self.kind})
            if (repair := next((each for each in repairs if each not in made), None)) is None:
                return None
            made.append(repair)
            scene = scene.changed(repair)
        return None

    def _repairs(self, alike: list[Statement], pinned: set[Gap]) -> Iterator[Changes]:
        """Yields changes to one column, in all the rows that break one check, that mend the first of them."""
        readings, first, holds = self.readings, alike[0], alike[0].check.holds
        facts = Watched(readings)
        for each in alike:
            holds(each.place_in(facts)[1])
        own = {(cell.sheet, cell.column) for cell in first.watch(holds, readings)[1].entered}
        free = [cell for cell in facts.entered if cell not in pinned and (cell.sheet, cell.column) in own]
        near = moves.literals(readings, [holds])
        groups = moves.by_column(readings, free)
        # One row is enough for a statement such as "some plot is a paddy field".
        singles = [] if holds.comparison or len(alike) > 1 else [[group[-1]] for group in groups]
        for cells in (*singles, *groups):
            values = moves.other_values(readings, cells[0], near)
            if isinstance(now := readings[cells[0]], Fraction):
                values = [*moves.round_numbers(now), *self._on_the_limit(first, cells, now), *values]
            for value in values:
                changes = dict.fromkeys(cells, value)
                if readings.allows(changes) and first.value(holds, readings.changed(changes)) is True:
                    yield changes
                    # If that repair was made before, another check undid it. A narrow range needs its limit.
                    if isinstance(now, Fraction):
                        limits = self._on_the_limit(first, cells, now)
                        yield from filter(readings.allows, map(moves.all_alike(cells), limits))
                    break

    def _on_the_limit(self, statement: Statement, cells: list[Gap], now: Fraction) -> list[Fraction]:
        if not (comparison := statement.check.holds.comparison):
            return []

        def miss(number: Fraction) -> Fraction | None:
            readings = self.readings.changed(dict.fromkeys(cells, number))
            value, limit = (statement.value(side, readings) for side in (comparison.value, comparison.limit))
            return value - limit if isinstance(value, Fraction) and isinstance(limit, Fraction) else None

        nudges = ["0"] if "=" in comparison.sign else ["0.01", "-0.01", "1", "-1"]
        return [root + Fraction(nudge) for root in moves.roots(miss, now) for nudge in nudges]


def scene_for(criterion: Criterion, check: Check, stock: Readings) -> Scene | None:
    """Tries the stock machine, then each that differs from it in one fact, in two, and so on."""
    waiting, seen = deque([stock]), set()
    for _ in range(_MOST_MACHINES):
        if not waiting:
            break
        target, conditions, facts = _applying(criterion, check, readings := waiting.popleft())
        deciding = {
            each
            for formula in formulas_reached(stock.standard.sheets, conditions)
            for each in formula.references
        }
        cells = [cell for cell in facts.entered if (cell.sheet, cell.column) in deciding]
        if target:
            return Scene(criterion, target, readings, tuple(cells)).repaired()
        near = moves.literals(readings, conditions)
        for group in moves.by_column(readings, (cell for cell in cells if cell not in readings.cells)):
            for value in moves.other_values(readings, group[0], near):
                other = readings.changed(changes := dict.fromkeys(group, value))
                if (mark := frozenset(other.cells.items())) not in seen and readings.allows(changes):
                    seen.add(mark)
                    waiting.append(other)
    return None


def _applying(
    criterion: Criterion, check: Check, readings: Readings
) -> tuple[Statement | None, list[Formula], Watched]:
    """Finds the first row to which the check applies, with the conditions that were asked on the way."""
    facts, sheets = Watched(readings), readings.standard.sheets
    conditions = [each for each in (criterion.when, check.when, check.each and check.each.rows) if each]
    if facts.holds(criterion.when) is not True:
        return None, conditions, facts
    for turn, (_, names) in enumerate(rounds(check.each, facts.names)):
        if check.when and check.when(names) is not True:
            continue
        check.holds(names)
        # The form must ask this machine for each cell that the check reads.
        asked = []
        for cell, (row, _) in list(facts.read.items()):
            for when in filter(None, (row.sheet.when, row.sheet.columns[cell.column].when)):
                conditions.append(when)
                asked.append(when(facts.names if when is row.sheet.when else row.names) is True)
        conditions += [
            each
            for name in {cell.sheet for cell in facts.read}
            for each in sheets[name].formulas_behind(ROWS)
        ]
        conditions = list(dict.fromkeys(conditions))
        return Statement(check, turn) if all(asked) else None, conditions, facts
    return None, conditions, facts
