"""The reports that a fault affects. They are found afresh each time, so one that is issued later counts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from uuid import UUID

from domain.case.decision import ReportStamped
from domain.case.fault_decisions import Decision, FaultDecided
from domain.instrument import Fault, Instrument
from domain.instrument_faults import FaultRecorded
from projections import instruments, trail
from projections.rows import TrailRow, UseRow
from service.store import UnitOfWork


@dataclass(frozen=True)
class AffectedReport:
    number: int
    case_id: UUID
    case_number: str
    sheets: list[str]
    # The latest decision's row in the trail.
    decided: TrailRow | None

    @property
    def decision(self) -> Decision | None:
        return Decision(self.decided.details["decision"]) if self.decided else None


@dataclass(frozen=True)
class FaultList:
    instrument: Instrument
    fault: Fault
    reports: list[AffectedReport]
    # The numbers of the cases that used it in the period but have no such report, by id.
    unreported: dict[UUID, str]

    @property
    def undecided(self) -> list[AffectedReport]:
        return [] if self.fault.withdrawn else [each for each in self.reports if not each.decided]


def fault_lists(work: UnitOfWork, instrument: Instrument | None = None) -> list[FaultList]:
    """Lists the faults of one instrument or of all, oldest first."""
    decisions, found = trail.of_types(work.db, FaultDecided), []
    for row in trail.of_types(work.db, FaultRecorded):
        if instrument is None or instrument.id == row.stream_id:
            own = instrument or work.instrument(row.stream_id)
            found.append(_listed(work, own, own.faults[row.details["fault"] - 1], row.position, decisions))
    return found


def _listed(
    work: UnitOfWork, instrument: Instrument, fault: Fault, position: int, decisions: Sequence[TrailRow]
) -> FaultList:
    decided = {
        row.details["number"]: row
        for row in decisions
        if (UUID(row.details["instrument_id"]), row.details["fault"]) == (instrument.id, fault.number)
    }
    by_case: dict[UUID, list[UseRow]] = {}
    for use in instruments.uses(work.db, instrument.code, fault.began_on, fault.ended_on):
        by_case.setdefault(use.case_id, []).append(use)
    reports, unreported = list[AffectedReport](), dict[UUID, str]()
    for case_id, uses in by_case.items():
        own = [
            AffectedReport(number, case_id, uses[0].number, sheets, decided.get(number))
            for number, sheets in _affected(
                uses, trail.of_types(work.db, ReportStamped, case_id=case_id), position
            )
        ]
        reports += own
        unreported |= {} if own else {case_id: uses[0].number}
    return FaultList(instrument, fault, sorted(reports, key=lambda each: each.number), unreported)


def _affected(
    uses: Sequence[UseRow], stamps: Sequence[TrailRow], position: int
) -> Iterator[tuple[int, list[str]]]:
    """The report that stood when the fault was recorded, and any later one that adds a use in the period."""
    standing = max((each.position for each in stamps if each.position < position), default=0)
    known = set[object]()
    for stamp in (each for each in stamps if each.position >= standing):
        held = [(each.sheet, each.used_on) for each in uses if each.position < stamp.position]
        if new := [each for each in held if each not in known]:
            yield stamp.details["number"], list(dict.fromkeys(sheet for sheet, _day in new))
        known.update(held)
