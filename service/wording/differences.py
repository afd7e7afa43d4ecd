"""Wording for the differences between two editions."""

from collections.abc import Iterator
from dataclasses import dataclass

from domain.edition_differences import GENERAL, ORDER, Change, Difference, Kind, differences
from domain.rules.standard import Standard
from service.wording.language import N_, _, say

_KIND_NAMES = {Kind.ADDED: N_("Added"), Kind.REMOVED: N_("Removed"), Kind.CHANGED: N_("Changed")}
# A key that is not here is shown as it is written.
_WORDS = {
    GENERAL: N_("General"),
    ORDER: N_("Order of items"),
    "criteria": N_("Criteria"),
    "sheets": N_("Record sheets"),
    "advisories": N_("Advisory"),
    "charts": N_("Chart"),
    "title": N_("Title"),
    "label": N_("Label"),
    "clause": N_("Clause cited"),
    "rule": N_("The rule in words"),
    "reading": N_("Reading of the clause"),
    "method": N_("How it is measured"),
    "checks": N_("Check"),
    "holds": N_("Must hold"),
    "when": N_("Applies when"),
    "needs": N_("Test condition"),
    "pass_needs": N_("Condition for a pass"),
    "fail_needs": N_("Condition for a failure"),
    "columns": N_("Column"),
    "unit": N_("Unit of measure"),
    "formula": N_("Formula"),
    "zh": N_("Chinese wording"),
    "en": N_("English wording"),
}


@dataclass(frozen=True)
class _Line:
    where: str
    change: Change


@dataclass(frozen=True)
class Clause:
    difference: Difference
    part: str
    name: str
    kind: str
    lines: list[_Line]


def clauses_that_differ(old: Standard, new: Standard) -> list[Clause]:
    return [
        Clause(
            each,
            _(_WORDS[each.part]),
            _name(old if each.kind is Kind.REMOVED else new, each),
            _(_KIND_NAMES[each.kind]),
            [_Line(" › ".join(_where(each, change, (new, old))), change) for change in each.changes],
        )
        for each in differences(old, new)
    ]


def _name(standard: Standard, difference: Difference) -> str:
    if difference.part == "criteria":
        criterion = standard.criteria[difference.key]
        return f"{say(criterion.label)} · {say(criterion.clause)}"
    return say(standard.sheets[difference.key].label) if difference.part == "sheets" else difference.key


def _where(difference: Difference, change: Change, editions: tuple[Standard, ...]) -> Iterator[str]:
    steps = list(map(str, change.steps))
    if difference.part == "sheets" and steps[0] == "columns" and steps[1:] and steps[1] != ORDER:
        sheets = (each.sheets[difference.key] for each in editions if difference.key in each.sheets)
        yield next(
            (say(each.columns[steps[1]].label) for each in sheets if steps[1] in each.columns), steps[1]
        )
        steps = steps[2:]
    yield from (_(_WORDS[step]) if step in _WORDS else step for step in steps)
