"""Moves a scene's value onto its limit, or one step to either side of it."""

import ast
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from math import ceil, floor

from domain.rules.example_search import moves
from domain.rules.example_search.readings import Changes, Value, is_decimal
from domain.rules.example_search.scenes import Scene
from domain.rules.formula import Comparison, Formula, Gap
from domain.rules.formula_inputs import formulas_reached
from domain.rules.numbers.exact import places_of

BELOW, ON, ABOVE = -1, 0, 1
_MOST_RETRIES = 4


def solved(scene: Scene, comparison: Comparison, side: int, passes: bool) -> list[Scene]:
    """Solves for one column. An absolute value gives two scenes, one for each direction."""
    limit = scene.target.value(comparison.limit, scene.readings)
    if not isinstance(limit, Fraction):
        return []
    is_two_sided = calls(scene, comparison.value, "abs")
    for step in (_step(scene, comparison, limit), Fraction(1))[: 2 if side else 1]:
        wanted = {BELOW: (ceil(limit / step) - 1) * step, ON: limit, ABOVE: (floor(limit / step) + 1) * step}
        for cells in _columns_to_turn(scene, comparison):
            for dial in moves.dials(scene.readings, cells):
                aim = _Aim(comparison, wanted[side], limit, passes, dial)
                if found := aim.reached(scene, 0):
                    return list(filter(None, [found, aim.reached(scene, 1) if is_two_sided else None]))
    return []


class _Aim:
    def __init__(
        self, comparison: Comparison, wanted: Fraction, limit: Fraction, passes: bool, dial: moves.Dial
    ) -> None:
        self.comparison, self.wanted, self.limit = comparison, wanted, limit
        self.passes, self.dial = passes, dial

    def reached(self, scene: Scene, direction: int) -> Scene | None:
        """Repairing another statement may move the value again, so the two take turns."""
        for _ in range(_MOST_RETRIES):
            changes = next(islice(self._solutions(scene), direction, None), None)
            if changes is None or not (after := alone(scene, changes, self.passes)):
                return None
            scene, sides = after, (self.comparison.value, self.comparison.limit)
            if [scene.target.value(side, scene.readings) for side in sides] == [self.wanted, self.limit]:
                return scene
        return None

    def _solutions(self, scene: Scene) -> Iterator[Changes]:
        def miss(number: Fraction) -> object:
            value = scene.target.value(self.comparison.value, scene.readings.changed(self.dial(number)))
            return value - self.wanted if isinstance(value, Fraction) else None

        return filter(scene.readings.allows, map(self.dial, moves.roots(miss, scene.readings.usual)))


def alone(scene: Scene, changes: Changes, passes: bool) -> Scene | None:
    """Makes the changes and repairs all else, so that only the scene's check decides the outcome."""
    scene = scene.changed(changes)
    pinned = [*changes]
    if comparison := scene.target.check.holds.comparison:
        pinned += scene.target.watch(comparison.limit, scene.readings)[1].entered
    # Rows that share a mean cannot always fail one at a time.
    same_check = [] if passes else [each for each in scene.broken() if each.check is scene.target.check]
    return scene.repaired(pinned, [scene.target, *same_check])


def counted(scene: Scene, comparison: Comparison, side: int, passes: bool) -> list[Scene]:
    """For a share or count of rows: spoils one row after another, and takes the value nearest the limit."""
    for cells in _columns_to_turn(scene, comparison):
        for good, bad in _good_and_bad(scene, comparison, cells[0]):
            found = dict(_spoiled(scene, comparison, cells, good, bad))
            misses = [each for each in found if (each > 0) - (each < 0) == side]
            if len(found) > 1 and misses and (after := alone(scene, found[min(misses, key=abs)], passes)):
                return [after]
    return []


def _spoiled(
    scene: Scene, comparison: Comparison, cells: list[Gap], good: Value, bad: Value
) -> Iterator[tuple[Fraction, Changes]]:
    """Yields how far the value is from its limit, until it has crossed it or stops moving."""
    limit = scene.target.value(comparison.limit, scene.readings)
    misses: list[Fraction] = []
    for count in range(len(cells) + 1):
        changes = {cell: bad if at < count else good for at, cell in enumerate(cells)}
        value = scene.target.value(comparison.value, scene.readings.changed(changes))
        if not (
            isinstance(value, Fraction) and isinstance(limit, Fraction) and scene.readings.allows(changes)
        ):
            return
        if value - limit in misses:
            return
        misses.append(value - limit)
        yield misses[-1], changes
        if min(misses) < 0 < max(misses):
            return


def calls(scene: Scene, formula: Formula, *functions: str) -> bool:
    reached = formulas_reached(scene.readings.standard.sheets, [formula])
    nodes = (node for each in reached for node in ast.walk(each.tree))
    return any(isinstance(node, ast.Name) and node.id in functions for node in nodes)


def _good_and_bad(scene: Scene, comparison: Comparison, cell: Gap) -> Iterator[tuple[Value, Value]]:
    """Pairs of values that a count may tell apart. Those on and just past its own limit come first."""
    now = scene.readings[cell]
    if not isinstance(now, Fraction):
        yield from ((now, each) for each in moves.other_values(scene.readings, cell, []))
        return
    for number in moves.literals(scene.readings, [comparison.value]):
        for step in (Fraction(1, 10) ** max(1, places_of(number)), Fraction(1)):
            yield from ((number, number + step), (number, number - step))
    yield from ((now, now * each) for each in (Fraction(6, 5), Fraction(1, 2), Fraction(2), Fraction(0)))


def _columns_to_turn(scene: Scene, comparison: Comparison) -> list[list[Gap]]:
    value, limit = (
        scene.target.watch(side, scene.readings)[1] for side in (comparison.value, comparison.limit)
    )
    cells = [cell for cell in value.entered if cell not in limit.read]
    return moves.by_column(scene.readings, [cell for cell in cells if cell not in scene.kind] or cells)


def _step(scene: Scene, comparison: Comparison, limit: Fraction) -> Fraction:
    """One in the last place of the limit or its column, and at most a tenth of the limit."""
    places = [1, places_of(limit) if is_decimal(limit) else 0]
    if reference := comparison.value.column:
        places.append(scene.readings.standard.sheets[reference[0]].columns[reference[1]].places)
    step = Fraction(1, 10) ** max(places)
    return step / 10 if 0 < abs(limit) < step * 10 else step
