"""The types of a review: a disclosure, and the review context that comes from outside the case's events."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto

from domain.case import Case, Status
from domain.case.draw import Draw
from domain.case.outcome import Report
from domain.case.rulebooks import RULEBOOKS, newest_rulebook
from domain.edition_endings import Ending
from domain.events import Act
from domain.instrument import Instrument
from domain.past_report import PastReport
from domain.rules.results import Evaluation, RaisedAdvisory
from domain.rules.standard import Standard
from domain.run import Run
from domain.text import Clauses, Message, message

NOTHING = "—"


class Kind(StrEnum):
    """Never change a value: it starts the key under which the reviewer's answers are stored."""

    CHECK_LIFTED = auto()
    PARTICULARS_CHANGED = auto()
    LEFT_OUT = auto()
    EDITION_MOVED = auto()
    RETESTED = auto()
    CHARGES_KEPT = auto()
    RENAMED = auto()
    DRAW_CORRECTED = auto()
    INSTRUMENT_EDITED = auto()
    RUN_CHANGED = auto()
    RUN_ABANDONED = auto()
    RUN_NOT_COUNTED = auto()
    RUNS_OVERLAP = auto()
    OTHER_CASE = auto()
    ATTACHMENT_WITHDRAWN = auto()
    VALUE_NOT_TAKEN = auto()
    STANDARD_MOVED = auto()
    EARLIER_REPORT = auto()
    PASSED_AS_ANOTHER = auto()
    DRAW_ABANDONED = auto()


@dataclass(frozen=True)
class Disclosure:
    kind: Kind
    # Distinguishes disclosures of one kind. Usually the version of the event that is disclosed.
    subject: str
    what: Message
    made: Act
    reason: str = ""
    # The state before the event: the checks that failed, and any other old values.
    failed: Sequence[Message] = ()
    old: Sequence[object] = ()
    new: Sequence[object] = ()
    # An entry that is still on its way could undo it, so it is not yet noted in the log.
    is_provisional: bool = False

    @property
    def key(self) -> str:
        return self.advisory.key

    @property
    def before(self) -> Clauses:
        return Clauses((*self.failed, *self.old) or (NOTHING,))

    @property
    def after(self) -> Clauses:
        return Clauses(self.new or (NOTHING,))

    @property
    def advisory(self) -> RaisedAdvisory:
        wording = message(
            "{what} ({person}, {time}). Before: {before}. After: {after}. Reason: {reason}",
            what=self.what,
            person=self.made.actor.name,
            time=self.made.at,
            before=self.before,
            after=self.after,
            reason=self.reason or NOTHING,
        )
        return RaisedAdvisory(self.kind.value, self.subject, wording, needs_answer=True)


@dataclass(frozen=True)
class OtherCase:
    """Another case for the same model or serial number."""

    number: str
    tax_id: str
    status: Status
    status_reason: str
    last: Act
    # The checks that are or were false there.
    failed: Sequence[Message]
    reports: Sequence[Report] = ()
    draw: Draw | None = None
    # The `loose_key` of every chassis number that was offered for its draw.
    chassis: Collection[str] = ()

    def shares_maker_with(self, case: Case) -> bool:
        """If it does not, the case's report may cite this one's number and status, and nothing in it."""
        return self.tax_id == case.application.tax_id


@dataclass(frozen=True)
class ReviewContext:
    # The editions that the case was pinned to before its present one, by name.
    editions: Mapping[str, Standard] = field(default_factory=dict)
    runs: Sequence[Run] = ()
    # The instruments that the case's entries name, by code.
    instruments: Mapping[str, Instrument] = field(default_factory=dict)
    # The related cases in which a check was false, and which have no valid pass.
    other_cases: Sequence[OtherCase] = ()
    # The ids of the maker's accounts that wrote on the case's sheets.
    makers: Collection[str] = ()
    # Set if the case is open and its edition has been withdrawn or abolished.
    ending: Ending | None = None
    # The editions that the case left when it was moved to other standards, in order.
    former_standards: Sequence[Standard] = ()
    # Every related case with no valid pass, and each that passed with the drawn chassis as another model.
    related: Sequence[OtherCase] = ()
    # Each past report that has named the model: as it stood at the draw, and after each event since.
    past_reports: Sequence[Sequence[PastReport]] = ()
    is_strict: bool = False


@dataclass(frozen=True)
class Review:
    """All that the reviewer reads and the report prints."""

    # Its advisories include the oddities and the disclosures.
    evaluation: Evaluation
    disclosures: Sequence[Disclosure]
    # The oddities that the annex prints after the disclosures. Only the strict policy needs them answered.
    annexed: Sequence[RaisedAdvisory] = ()

    @property
    def other_advisories(self) -> list[RaisedAdvisory]:
        disclosed = {each.key for each in self.disclosures}
        return [each for each in self.evaluation.advisories if each.key not in disclosed]


def covers_the_past(case: Case) -> bool:
    """A case with a verdict is reviewed by that verdict's rulebook, and any other by the newest."""
    return RULEBOOKS[case.verdict.rulebook if case.verdict else newest_rulebook()].covers_the_machines_past
