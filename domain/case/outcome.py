"""What a case ends in: a verdict, its reports, and the letters attached to them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum, auto

from domain.case.application import Application
from domain.case.draw import Unit
from domain.events import Act, Attachment
from domain.rules.results import Outcome
from domain.text import Text, message


@dataclass(frozen=True)
class ReviewedAdvisory:
    """An advisory as the reviewer read it, with the answer, which is empty if none was given."""

    key: str
    words: Text
    answer: str


@dataclass(frozen=True)
class CloseCall:
    criterion: str
    label: Text
    value: str
    sign: str
    limit: str
    unit: str


@dataclass(frozen=True)
class Verdict:
    issued: Act
    outcome: Outcome
    outcomes: dict[str, str]
    advisories: list[ReviewedAdvisory]
    remarks: str
    rulebook: int = 1

    def answer_to(self, key: str) -> str:
        return next((each.answer for each in self.advisories if each.key == key), "")


@dataclass(frozen=True)
class Narrative:
    """What the officer wrote for the report. With no summary, the report describes the survey itself."""

    summary: str = ""
    discussion: str = ""
    # Each chosen photo's caption, by the photo's SHA-256.
    captions: dict[str, str] = field(default_factory=dict)
    # What the maker calls the machine, if not as the standard does.
    machine_name: str = ""
    # Each remark in the table of criteria, by the criterion's key.
    row_remarks: dict[str, str] = field(default_factory=dict)
    # Further rows of the specification table, each with a `name` and a `value`.
    extra_rows: list[dict[str, str]] = field(default_factory=list)


class ReportStatus(StrEnum):
    VALID = auto()
    SUPERSEDED = auto()
    REVOKED = auto()


@dataclass(frozen=True)
class Report:
    stamped: Act
    number: int
    file: Attachment
    # The case as it was printed: its version once stamped, its application, unit and verdict.
    version: int
    application: Application
    unit: Unit
    verdict: Verdict
    supersedes: int | None
    status: ReportStatus = ReportStatus.VALID
    ended: Act | None = None
    superseded_by: int | None = None
    data_digest: str = ""
    # Whether the person who stamped it had also tested or reviewed.
    without_second_person: bool = False
    # Its pages as markup, without the seal, from which an editable copy is made.
    source: Attachment | None = None

    @property
    def short_digest(self) -> str:
        return shortened(self.data_digest)


def shortened(data_digest: str) -> str:
    """Returns as much of a digest as a QR code carries."""
    return data_digest[:32]


@dataclass(frozen=True)
class Letter:
    answered: Act
    # As in `668-1`: the report, and the request's number within the case.
    number: str
    recognised: bool
    reason: str
    file: Attachment


@dataclass(frozen=True)
class Substitution:
    """A maker's request that another engine or motor be recognised in place of a discontinued one."""

    requested: Act
    original: str
    substitute: str
    comparison: str
    proofs: list[Attachment]
    letter: Letter | None = None
    # The revocation that closed it unanswered, and so as not recognised.
    closed: Act | None = None


# Why a request or its answer is refused, for a case's report and a past report alike.
ONLY_FOR_A_PASS = message("A substitute is recognised only for a machine that passed.")
ONE_IS_WAITING = message("An earlier request is still waiting for its answer.")
NONE_IS_WAITING = message("No request is waiting for an answer.")


def unanswered(substitutions: Iterable[Substitution]) -> Substitution | None:
    return next((each for each in substitutions if not (each.letter or each.closed)), None)
