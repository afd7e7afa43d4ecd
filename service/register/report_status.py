"""A report's public status, looked up by number. It names no company, person or reason."""

from dataclasses import dataclass, field, replace
from datetime import date

from domain.case.outcome import ReportStatus
from domain.case.report_copies import CopyKind, copies_of
from domain.past_report import PastReport
from domain.rules.results import Outcome
from domain.text import message
from projections import register
from service.cases.queries import find_report
from service.errors import NotFound
from service.inputs.fields import Input, Line, about
from service.laboratory import Laboratory
from service.proof import checkpoints
from service.wording.language import N_


@dataclass(frozen=True)
class KnownCopy:
    kind: CopyKind
    serial: str
    status: ReportStatus


@dataclass(frozen=True)
class Standing:
    number: int
    status: ReportStatus
    standard: str
    issued_on: date
    ended_on: date | None
    supersedes: int | None
    superseded_by: int | None
    sha256: str
    passed: bool
    # Set only for a pass, since a failure is confidential to the maker.
    machine: str | None
    # Each sealed letter's number, by the SHA-256 of its file.
    letters: dict[str, str]
    # True for a past report. Its `sha256` is its scan's, or blank, and it was not judged or sealed here.
    from_paper: bool = False
    # True only for a pass that stands. A failure's `status` is "valid" too, until it ends.
    certifies: bool = False
    # The first pass among the reports that superseded it.
    next_pass: int | None = None
    # Its translations and certified copies, by the SHA-256 of each file.
    copies: dict[str, KnownCopy] = field(default_factory=dict)


class DigestQuery(Input):
    digest = Line(**about(N_("Digest"), N_("From the report's QR code."), optional=""))


class AnotherReport(NotFound):
    """The number is known, but the QR code is from a different report than the one that now has it."""


def standing_of(lab: Laboratory, number: int, digest: str = "") -> Standing:
    standing = _on_record(lab, number, digest)
    with lab.store.reading() as work:
        later = register.succession(work.db, standing.superseded_by)
    return replace(
        standing,
        certifies=standing.passed and standing.status is ReportStatus.VALID,
        next_pass=next((row.number for row in later if row.verdict == Outcome.PASS), None),
    )


def _on_record(lab: Laboratory, number: int, digest: str) -> Standing:
    # Read the checkpoint before the database, or one made in between would be newer than the data.
    kept = checkpoints.kept_note(lab.settings)
    with lab.store.reading() as work:
        if (row := register.numbered(work.db, [number]).get(number)) and row.paper_id:
            checkpoints.require_intact(work.db, lab.settings, kept, row.paper_id)
            _require_digest(number, digest, "")
            return _past_report_standing(work.paper_report(number))
        case, report = find_report(work, number)
        checkpoints.require_intact(work.db, lab.settings, kept, case.id)
    _require_digest(number, digest, report.short_digest)
    passed = report.verdict.outcome is Outcome.PASS
    return Standing(
        number=number,
        status=report.status,
        standard=case.standard,
        issued_on=report.stamped.today,
        ended_on=report.ended.today if report.ended else None,
        supersedes=report.supersedes,
        superseded_by=report.superseded_by,
        sha256=report.file.sha256,
        passed=passed,
        machine=f"{report.application.brand} {report.application.model}" if passed else None,
        letters={each.letter.file.sha256: each.letter.number for each in case.substitutions if each.letter},
        copies={x.file.sha256: KnownCopy(x.kind, x.serial, x.status) for x in copies_of(case, report)},
    )


def _past_report_standing(report: PastReport) -> Standing:
    given = report.particulars
    return Standing(
        number=report.number,
        status=report.status,
        standard=given.standard,
        issued_on=given.issued_on,
        ended_on=report.ended_on,
        supersedes=None,
        superseded_by=report.superseded_by,
        sha256=report.scan.sha256 if report.scan else "",
        passed=report.passed,
        machine=f"{given.brand} {given.model}" if report.passed else None,
        letters={each.letter.file.sha256: each.letter.number for each in report.substitutions if each.letter},
        from_paper=True,
    )


def _require_digest(number: int, given: str, own: str) -> None:
    if given and given.lower() != own:
        raise AnotherReport(
            message(
                "The report that you hold is not the one on record as No.{number}. "
                "Do not rely on it; ask the laboratory.",
                number=number,
            )
        )
