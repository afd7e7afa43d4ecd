"""What is sealed from an issued report: English translations and certified copies. Neither changes it."""

from dataclasses import dataclass
from enum import StrEnum, auto

from domain.case.aggregate import Case, nothing_changed
from domain.case.outcome import Report, ReportStatus
from domain.case.stages import Step
from domain.events import Act, Attachment
from domain.refusals import Reason, Refusal
from domain.text import message


class CopyKind(StrEnum):
    TRANSLATION = auto()
    CERTIFIED_COPY = auto()


class CopyEvent(Case.Event):
    """The base of the events below, none of which moves the case on."""

    number: int


class TranslationWritten(CopyEvent):
    TOPIC = "case.translation_written"
    HEADLINE = message("Wrote the English for report No.{number}")
    LABEL = message("English written")
    # The English for each Chinese phrase. It takes the place of all that was written before.
    english: dict[str, str]


class TranslationIssued(CopyEvent):
    TOPIC = "case.translation_issued"
    HEADLINE = message("Issued the English translation {serial}")
    LABEL = message("Translation issued")
    NOTICE = message("An English translation of your report has been issued")
    NOTICE_FIELDS = ("number", "serial")
    serial: str
    file: Attachment


class CertifiedCopyIssued(CopyEvent):
    TOPIC = "case.certified_copy_issued"
    HEADLINE = message("Issued the certified copy {serial}")
    LABEL = message("Certified copy issued")
    NOTICE = message("A certified copy of your report has been issued")
    NOTICE_FIELDS = ("number", "serial", "recipient")
    serial: str
    recipient: str
    file: Attachment


@dataclass(frozen=True)
class Copy:
    kind: CopyKind
    # As in `668-E1` for a translation and `668-C1` for a certified copy.
    serial: str
    issued: Act
    file: Attachment
    report: Report
    recipient: str = ""
    # A report has one translation at a time: its latest.
    is_replaced: bool = False

    @property
    def status(self) -> ReportStatus:
        """A copy ends with its report."""
        stands = self.report.status is ReportStatus.VALID
        return ReportStatus.SUPERSEDED if stands and self.is_replaced else self.report.status


def copies_of(case: Case, report: Report) -> list[Copy]:
    """Lists a report's translations and then its certified copies, each oldest first."""
    own = [each for each in case.history if isinstance(each, CopyEvent) and each.number == report.number]
    translations = [each for each in own if isinstance(each, TranslationIssued)]
    return [
        Copy(CopyKind.TRANSLATION, each.serial, each.act, each.file, report, "", each is not translations[-1])
        for each in translations
    ] + [
        Copy(CopyKind.CERTIFIED_COPY, each.serial, each.act, each.file, report, each.recipient)
        for each in own
        if isinstance(each, CertifiedCopyIssued)
    ]


def next_serial(case: Case, report: Report, kind: CopyKind) -> str:
    count = sum(each.kind is kind for each in copies_of(case, report))
    return f"{report.number}-{'E' if kind is CopyKind.TRANSLATION else 'C'}{count + 1}"


def english_of(case: Case) -> dict[str, str]:
    """The English as last written. It serves a corrected report too, wherever the Chinese is the same."""
    return next((each.english for each in reversed(case.history) if isinstance(each, TranslationWritten)), {})


def write_english(case: Case, act: Act, english: dict[str, str]) -> None:
    case.require(Step.TRANSLATE)
    if english == english_of(case):
        raise nothing_changed()
    case.happen(TranslationWritten, act, number=case.reports[-1].number, english=english)


def translate(case: Case, act: Act, file: Attachment) -> None:
    case.require(Step.TRANSLATE)
    report = case.reports[-1]
    serial = next_serial(case, report, CopyKind.TRANSLATION)
    case.happen(TranslationIssued, act, number=report.number, serial=serial, file=file)


def report_to_copy(case: Case, number: int | None) -> Report:
    """The case's report of that number, or else its latest."""
    case.require(Step.CERTIFY_COPY)
    for report in reversed(case.reports):
        if number in (None, report.number):
            return report
    explanation = message("This case has no report No.{number}.", number=number)
    raise Refusal(Reason.UNKNOWN_ENTRY, explanation, "report")


def certify(case: Case, act: Act, number: int | None, recipient: str, file: Attachment) -> None:
    report = report_to_copy(case, number)
    serial = next_serial(case, report, CopyKind.CERTIFIED_COPY)
    case.happen(CertifiedCopyIssued, act, number=report.number, serial=serial, recipient=recipient, file=file)
