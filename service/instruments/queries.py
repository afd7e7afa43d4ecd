"""Reads an instrument, its certificates and its faults. Only staff may."""

from uuid import UUID

from domain.case.fault_decisions import Decision, what_was_done
from domain.instrument import Instrument
from domain.text import Text, message
from service.accounts import Person, permissions
from service.errors import NotFound
from service.instruments.faults import AffectedReport, FaultList, fault_lists
from service.laboratory import Laboratory
from service.store.files import File, fetch


class Instruments:
    def __init__(self, lab: Laboratory, person: Person) -> None:
        person.require(permissions.READ_OFFICE_RECORDS)
        self.reading = lab.store.reading

    def one(self, instrument_id: UUID) -> Instrument:
        with self.reading() as work:
            return work.instrument(instrument_id)

    def certificate(self, instrument_id: UUID, sha256: str) -> File:
        with self.reading() as work:
            for file in work.instrument(instrument_id).certificate_files:
                if file.sha256 == sha256:
                    return fetch(work.db, file)
        raise NotFound(message("There is no such file."))

    def faults(self, instrument: Instrument | None = None) -> list[FaultList]:
        with self.reading() as work:
            return fault_lists(work, instrument)

    def state_of(self, report: AffectedReport) -> tuple[list[Text | str], Decision | None]:
        """The names of the affected sheets, and what has been done about them."""
        with self.reading() as work:
            case = work.case(report.case_id)
            known = work.standard_of(case).sheets
        names = [known[each].label if each in known else each for each in report.sheets]
        return names, what_was_done(case, report.number, report.sheets)
