"""The end of an edition, by its withdrawal or its standard's abolition, and what that means for a case."""

from dataclasses import dataclass, replace
from enum import StrEnum, auto

from domain.case import Case, Status
from domain.case.stages import ISSUED
from domain.disclosures import Review
from domain.events import Act
from domain.rules.results import RaisedAdvisory
from domain.text import Message, message

UNDECIDED = frozenset(Status) - ISSUED - {Status.WITHDRAWN, Status.REJECTED}


class Cause(StrEnum):
    WITHDRAWN = auto()
    ABOLISHED = auto()


@dataclass(frozen=True)
class Ending:
    standard: str
    edition: str
    cause: Cause
    made: Act
    reason: str

    @property
    def sentence(self) -> Message:
        told = {"standard": self.standard, "day": self.made.today, "reason": self.reason}
        if self.cause is Cause.ABOLISHED:
            return message("{standard} was abolished on {day}. Reason: {reason}", **told)
        return message(
            "Edition {edition} of {standard} was withdrawn on {day}. Reason: {reason}",
            edition=self.edition,
            **told,
        )


def is_open(case: Case) -> bool:
    """A report stands whatever becomes of its edition, even while it is being corrected."""
    return case.status in UNDECIDED and not case.reports


def flagged(review: Review, ending: Ending | None) -> Review:
    """Adds an advisory, so that no verdict is issued or stamped under an ended edition unawares."""
    if ending is None:
        return review
    advisory = RaisedAdvisory(f"edition_{ending.cause}", ending.edition, ending.sentence, needs_answer=True)
    evaluation = replace(review.evaluation, advisories=(advisory, *review.evaluation.advisories))
    return replace(review, evaluation=evaluation)
