"""What anyone may learn of a report by its number. It names no company, person or reason."""

from dataclasses import dataclass
from datetime import date

from domain.case.outcome import ReportStatus
from domain.rules.results import Outcome
from service.laboratory import Laboratory
from service.proof import checkpoints
from service.queries import find_report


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
    # A machine is named only where it passed, since a failure is the maker's own affair.
    machine: str | None
    # Each sealed letter's number, by the SHA-256 of its file.
    letters: dict[str, str]


def standing_of(lab: Laboratory, number: int) -> Standing:
    # Read first: one kept after the database was read would be ahead of it.
    kept = checkpoints.kept_note(lab.settings)
    with lab.store.reading() as work:
        case, report = find_report(work, number)
        checkpoints.require_intact(work.db, lab.settings, kept, case.id)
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
    )
