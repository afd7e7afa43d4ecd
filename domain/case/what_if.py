"""What a past verdict would have been under another edition."""

from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum, auto

from domain.case.aggregate import Case
from domain.case.edition_change import means_the_same
from domain.rules.judging import judge
from domain.rules.problems import InvalidInput
from domain.rules.readers.rows import read_rows
from domain.rules.results import CriterionResult, Outcome
from domain.rules.sheets import Cells
from domain.rules.standard import Standard


class Effect(StrEnum):
    CHANGED = auto()
    CANNOT_JUDGE = auto()
    UNCHANGED = auto()


@dataclass(frozen=True)
class Rejudged:
    was: Outcome
    would_be: Outcome
    # The criteria that would come out otherwise than they did, or are new and not simply met.
    differing: list[CriterionResult]

    @property
    def effect(self) -> Effect:
        if self.would_be is Outcome.INCOMPLETE:
            return Effect.CANNOT_JUDGE
        return Effect.UNCHANGED if self.would_be is self.was else Effect.CHANGED


def rejudge(case: Case, old: Standard, new: Standard) -> Rejudged:
    assert case.verdict
    evaluation, outcomes = judge(new, _carried_over(case, old, new)), case.verdict.outcomes
    differing = [
        result
        for name, result in evaluation.criteria.items()
        if result.outcome != outcomes.get(name, Outcome.PASS)
        and (name in outcomes or result.outcome is not Outcome.NOT_APPLICABLE)
    ]
    return Rejudged(case.verdict.outcome, evaluation.verdict, differing)


def _carried_over(case: Case, old: Standard, new: Standard) -> dict[str, list[Cells]]:
    """Returns the readings that mean the same under the new edition. The rest count as missing."""
    carried = {}
    for name, rows in case.recorded(old).items():
        was, now = old.sheets[name], new.sheets.get(name)
        if rows and now and not now.is_computed and was.key_ids == now.key_ids:
            kept = [
                each for each, column in was.columns.items() if means_the_same(column, now.columns.get(each))
            ]
            with suppress(InvalidInput):
                carried[name] = read_rows(
                    now, [{each: row[each] for each in kept if each in row} for row in rows]
                )
    return carried
