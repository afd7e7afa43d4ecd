"""The end of an edition, by its withdrawal or its standard's abolition, and what that means for a case."""

from dataclasses import dataclass
from enum import StrEnum, auto

from domain.case import Case, Status
from domain.case.stages import ISSUED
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

    @property
    def advisory(self) -> RaisedAdvisory:
        """So that no verdict is issued or stamped under an ended edition unawares."""
        return RaisedAdvisory(f"edition_{self.cause}", self.edition, self.sentence, needs_answer=True)


def is_open(case: Case) -> bool:
    """A report stands whatever becomes of its edition, even while it is being corrected."""
    return case.status in UNDECIDED and not case.reports
