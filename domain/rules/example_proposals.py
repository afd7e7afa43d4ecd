"""Examples that an author can confirm against a clause: on each limit, just inside it and just past it.

An example's outcome follows from the sign of its comparison. It is offered only if the judge agrees.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial
from typing import Any

from domain.rules.example_search import edges, moves, names
from domain.rules.example_search.readings import Effort, Readings, TooMuchWork, Watched
from domain.rules.example_search.scenes import Scene, scene_for
from domain.rules.example_search.statements import statements
from domain.rules.examples import changed
from domain.rules.formula import Comparison
from domain.rules.formula.syntax import RELATIONS
from domain.rules.judging import judge_one
from domain.rules.problems import InvalidInput
from domain.rules.results import Outcome
from domain.rules.sheets import Cell
from domain.rules.standard import Check, Criterion, Standard
from domain.text import Message, Text, message

# The empty dossier from which every proposed example starts.
BLANK = "blank"
# Stock values, tried in turn. A count needs a large total, and 36 cancels the 3.6 and 60 of a rate.
_USUAL = (100, 1000, 36, 3600)
_OUTCOMES = {Outcome.PASS: Text("符合", "passes"), Outcome.FAIL: Text("不符合", "fails")}
_MIRRORED = str.maketrans("<>", "><")


@dataclass(frozen=True)
class ProposedExample:
    criterion: str
    # The readings in words, as in 作業時間 45 秒.
    situation: Text
    # Every cell that the criterion reads, as under an example's `with`.
    changes: Mapping[str, Cell]
    outcome: Outcome

    @property
    def name(self) -> Text:
        outcome = _OUTCOMES[self.outcome]
        return Text(f"{self.situation.zh}：{outcome.zh}", f"{self.situation.en}: {outcome.en}")

    @property
    def opposite(self) -> "ProposedExample":
        return replace(self, outcome=Outcome.FAIL if self.outcome is Outcome.PASS else Outcome.PASS)

    @property
    def entry(self) -> dict[str, object]:
        """The example as it stands in an examples file."""
        return {
            "name": self.name.zh,
            "from": BLANK,
            "with": dict(self.changes),
            "outcome": self.outcome.value,
        }


@dataclass(frozen=True)
class Proposed:
    examples: list[ProposedExample]
    # Says, for each example that could not be made, which one it is.
    left_out: list[Message]


def propose_examples(standard: Standard) -> list[ProposedExample]:
    return [each for name in standard.criteria for each in propose_for(standard, name).examples]


def examples_document(examples: Iterable[ProposedExample]) -> dict[str, dict[str, Any]]:
    """An examples file that needs no other file."""
    grouped: dict[str, list[object]] = {}
    for each in examples:
        grouped.setdefault(each.criterion, []).append(each.entry)
    return {"dossiers": {BLANK: {}}, "examples": grouped}


def propose_for(standard: Standard, criterion: str) -> Proposed:
    examples: dict[Text, ProposedExample] = {}
    left_out = []
    for check in standard.criteria[criterion].checks:
        try:
            for found in _Proposer(standard, standard.criteria[criterion], check).attempts():
                if isinstance(found, Message):
                    left_out.append(found)
                else:
                    examples |= {each.name: each for each in found}
        except TooMuchWork:
            left_out.append(message("{check}: the search for examples was cut short.", check=check.label))
    return Proposed(list(examples.values()), list(dict.fromkeys(left_out)))


class _Proposer:
    def __init__(self, standard: Standard, criterion: Criterion, check: Check) -> None:
        self.standard, self.criterion, self.check = standard, criterion, check
        stock = partial(Readings, standard, effort=Effort())
        self.scene = cache(lambda usual: scene_for(criterion, check, stock(Fraction(usual))))

    def scenes(self) -> Iterator[Scene]:
        return filter(None, map(self.scene, _USUAL))

    def attempts(self) -> Iterator[Sequence[ProposedExample] | Message]:
        """Yields the examples for each place about the limit, or else why there are none."""
        label, comparison = self.check.label, self.check.holds.comparison
        none_at_all = message("{check}: no example could be made.", check=label)
        if not any(self.scenes()):
            yield none_at_all
        elif comparison is None:
            yield self.yes_and_no() or none_at_all
        else:
            if comparison.value.is_literal:
                comparison = Comparison(
                    comparison.limit, comparison.sign.translate(_MIRRORED), comparison.value
                )
            inside = edges.BELOW if "<" in comparison.sign else edges.ABOVE
            for side, none_here in (
                (edges.ON, message("{check}: no readings were found on the limit.", check=label)),
                (inside, message("{check}: no readings were found just inside the limit.", check=label)),
                (-inside, message("{check}: no readings were found just past the limit.", check=label)),
            ):
                yield self.at(comparison, side) or none_here

    def at(self, comparison: Comparison, side: int) -> list[ProposedExample]:
        passes = RELATIONS[comparison.sign](side, 0)
        is_count = edges.calls(next(self.scenes()), comparison.value, "share", "count_yes", "count")
        for search in (edges.counted, edges.solved) if is_count else (edges.solved, edges.counted):
            for scene in self.scenes():
                found = search(scene, comparison, side, passes)
                made = [self.example(each, names.of_a_figure(each, comparison), passes) for each in found]
                if any(made):
                    return list(filter(None, made))
        return []

    def yes_and_no(self) -> list[ProposedExample]:
        """Finds one cell whose change makes the check false, and gives an example with each of its values."""
        scene, holds = next(self.scenes()), self.check.holds
        near = moves.literals(scene.readings, [holds])
        for cell in scene.target.watch(holds, scene.readings)[1].entered:
            for value in moves.other_values(scene.readings, cell, near):
                no = edges.alone(scene, {cell: value}, passes=False)
                if no and no.target.value(holds, no.readings) is False:
                    both = ((scene, True), (no, False))
                    made = [
                        self.example(each, names.of_an_answer(each, cell), passes) for each, passes in both
                    ]
                    if all(made):
                        return list(filter(None, made))
        return []

    def example(self, scene: Scene, situation: Text, passes: bool) -> ProposedExample | None:
        facts = Watched(scene.readings)
        facts.holds(self.criterion.when)
        list(statements(self.criterion, facts))
        cells = dict.fromkeys([*scene.kind, *facts.entered])
        changes = {cell.path: scene.readings.as_stored(cell) for cell in cells}
        outcome = Outcome.PASS if passes else Outcome.FAIL
        try:
            found = judge_one(self.standard, changed(self.standard, {}, changes), self.criterion.id).outcome
        except (InvalidInput, KeyError):
            return None
        return ProposedExample(self.criterion.id, situation, changes, outcome) if found is outcome else None
