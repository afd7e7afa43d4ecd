"""Reads a report's translations and certified copies, and the phrases that await an officer's English."""

from dataclasses import dataclass
from uuid import UUID

from domain.case import Case, Step
from domain.case.report_copies import Copy, CopyKind, copies_of, english_of, next_serial
from domain.text import message
from service.accounts import permissions
from service.cases.queries import Queries
from service.errors import NotFound
from service.reports.copies.original import Original, original_of
from service.reports.copies.phrases import phrase_key
from service.reports.copies.translation import phrases_of, translation_document
from service.reports.printer import PDF
from service.store.files import File, fetch


@dataclass(frozen=True)
class Phrase:
    key: str
    chinese: str
    english: str


class CopyQueries(Queries):
    def copies(self, number: int) -> list[Copy]:
        with self.reading() as work:
            return copies_of(*self._own_report(work, number))

    def translation(self, number: int) -> File:
        """The latest translation. Like the report itself, it can be fetched after the report has ended."""
        issued = [each for each in self.copies(number) if each.kind is CopyKind.TRANSLATION]
        if not issued:
            raise NotFound(message("No English translation of this report has been issued."))
        with self.reading() as work:
            return fetch(work.db, issued[-1].file)

    def phrases(self, case_id: UUID) -> list[Phrase]:
        case, original = self._to_translate(case_id)
        english, found = english_of(case), phrases_of(self.lab.printing, original)
        return [Phrase(phrase_key(each), each, english.get(each, "")) for each in found]

    def translation_draft(self, case_id: UUID) -> File:
        case, original = self._to_translate(case_id)
        printer, serial = self.lab.printing, next_serial(case, original.report, CopyKind.TRANSLATION)
        document = translation_document(printer, original, english_of(case), serial, None)
        return File(f"No.{serial}-draft.pdf", PDF, printer.unsealed(document))

    def _to_translate(self, case_id: UUID) -> tuple[Case, Original]:
        self.person.require(permissions.READ_OFFICE_RECORDS)
        with self.reading() as work:
            case = work.case(case_id)
            case.require(Step.TRANSLATE)
            return case, original_of(work, self.lab.settings, case, case.reports[-1])
