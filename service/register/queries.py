"""Queries for signed-in users: the register, and a past report with its files."""

from dataclasses import replace

from domain.letters import LetterKind
from domain.past_report import PastReport
from domain.past_revocation import revocation_in_force
from domain.text import message
from projections import editions, register
from projections.paging import PAGE_SIZE, Page
from projections.register import RegisterFilter
from projections.rows import RegisterRow
from projections.search_text import search_words
from service.accounts.own_cases import own_past_report
from service.accounts.people import Person
from service.errors import NotFound
from service.laboratory import Laboratory
from service.letters.storage import letter_file
from service.past_reports.letters import revocation_content
from service.reports.letters.wording import wording_in_force
from service.store.files import File, fetch
from service.store.unit_of_work import UnitOfWork
from service.wording.language import say


def found_in_register(
    work: UnitOfWork, wanted: RegisterFilter, cursor: int | None, size: int
) -> Page[RegisterRow]:
    """Searches the register, matching also every machine name that a standard has, in either language."""
    machines: dict[str, str] = {}
    for code, edition in editions.published(work.db) if wanted.words or wanted.machine else ():
        machines[code] = " ".join([machines.get(code, ""), search_words(*kinds_under(work, code, edition))])
    return register.search(work.db, replace(wanted, machines=machines), cursor, size)


def kinds_under(work: UnitOfWork, code: str, edition: str) -> tuple[str, ...]:
    """Every name that an edition has for its machine, in both languages."""
    standard = work.standard(code, edition)
    kinds = [
        each
        for sheet in standard.sheets.values()
        for column in sheet.columns.values()
        if column.names_machine
        for each in column.choices.values()
    ]
    return tuple(name for text in (standard.machine_name, *kinds) for name in (text.zh, text.en))


def machine_of(work: UnitOfWork, row: RegisterRow) -> str:
    return say(work.standard(row.standard, row.edition).machine_name) if row.edition else row.machine or ""


class Register:
    def __init__(self, lab: Laboratory, person: Person) -> None:
        self.lab, self.person = lab, person

    def reports(
        self, wanted: RegisterFilter, cursor: int | None = None, size: int = PAGE_SIZE
    ) -> Page[RegisterRow]:
        with self.lab.store.reading() as work:
            return found_in_register(
                work, replace(wanted, tax_id=self.person.tax_id, by_company_too=True), cursor, size
            )

    def paper_report(self, number: int) -> PastReport:
        with self.lab.store.reading() as work:
            return own_past_report(work, self.person, number)

    def file(self, number: int, sha256: str) -> File:
        report = self.paper_report(number)
        letters = [each.letter.file for each in report.substitutions if each.letter]
        proofs = [file for each in report.substitutions for file in each.proofs]
        # A scan that was replaced may have been another company's report.
        for each in (*(report.scans if self.person.is_staff else report.scans[-1:]), *letters, *proofs):
            if each.sha256 == sha256:
                with self.lab.store.reading() as work:
                    return fetch(work.db, each)
        raise NotFound(message("This report has no such file."))

    def revocation(self, number: int, form: str) -> File:
        report = self.paper_report(number)
        if (revoked := revocation_in_force(report)) is None:
            raise NotFound(message("This report has no such file."))
        with self.lab.store.reading() as work:
            wording, printer = wording_in_force(work)[LetterKind.REVOCATION], self.lab.printing
        letter = revocation_content(report, revoked, wording, printer.settings)
        return letter_file(printer, letter, form, "" if self.person.is_staff else "尚未發文")
