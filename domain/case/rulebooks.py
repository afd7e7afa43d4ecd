"""The rules that a verdict and its stamp must meet, as each release has had them.

A verdict names the rulebook that it was issued under, and an audit holds it to that one. So a released
rulebook never changes: to make a rule stricter, add the next one.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum, auto

from domain.case.stages import Status
from domain.rules.results import Evaluation, Outcome


class Part(StrEnum):
    """A part that someone has had in a case. Its meaning is fixed once released; add another instead."""

    LEADS = auto()
    # After the draw: any entry, note or correction on a sheet, or on a run that has ended.
    RECORDED = auto()
    OPENED_A_RETEST = auto()
    MOVED_THE_EDITION = auto()
    SUBMITTED = auto()
    ONCE_LED = auto()
    # After the draw: its serials, date, place or witness, or the machine's brand, model or maker.
    CHANGED_THE_IDENTITY = auto()
    CHECKED_THE_SURVEY = auto()
    # After the draw: a document or a photo.
    WITHDREW_AN_ATTACHMENT = auto()
    WROTE_THE_REPORT = auto()


@dataclass(frozen=True)
class Rulebook:
    # Someone who has had one of these parts cannot review the case.
    barred: frozenset[Part]
    is_decidable: Callable[[Evaluation], bool]
    verdict_in: frozenset[Status] = frozenset({Status.SUBMITTED})
    stamp_in: frozenset[Status] = frozenset({Status.VERDICT_ISSUED})
    # Whether a pass is stamped only if its verdict answers every disclosure.
    needs_every_answer: bool = False
    # Whether the review covers the machine's past reports, revocations, other names and abandoned draws,
    # and treats readings from before the draw as one oddity.
    covers_the_machines_past: bool = False
    # Whether a run's disclosures follow from its entries' times, rather than from their order of arrival.
    judges_runs_by_their_times: bool = False


def _fails_or_is_complete(evaluation: Evaluation) -> bool:
    """A failure stands whatever is missing; a pass needs everything, the reported-only items too."""
    return evaluation.verdict is Outcome.FAIL or (
        evaluation.verdict is Outcome.PASS and not evaluation.missing
    )


_FIRST = Rulebook(
    frozenset({Part.LEADS, Part.RECORDED, Part.OPENED_A_RETEST, Part.MOVED_THE_EDITION, Part.SUBMITTED}),
    _fails_or_is_complete,
)
_SECOND = Rulebook(
    _FIRST.barred
    | {Part.ONCE_LED, Part.CHANGED_THE_IDENTITY, Part.CHECKED_THE_SURVEY, Part.WITHDREW_AN_ATTACHMENT}
    | {Part.WROTE_THE_REPORT},
    _fails_or_is_complete,
    needs_every_answer=True,
)
_THIRD = replace(_SECOND, covers_the_machines_past=True, judges_runs_by_their_times=True)
RULEBOOKS: Mapping[int, Rulebook] = {1: _FIRST, 2: _SECOND, 3: _THIRD}


def newest_rulebook() -> int:
    return max(RULEBOOKS)
