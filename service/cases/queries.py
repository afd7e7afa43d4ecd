"""Reads cases, runs, reports and editions for one person, and refuses what that person may not see."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from uuid import UUID

from domain.case import Case, attachments
from domain.case.application import Document
from domain.case.outcome import Report
from domain.case.report_copies import copies_of
from domain.disclosures import ReviewContext
from domain.edition_endings import Ending
from domain.events import Attachment
from domain.roles import Role
from domain.rules.standard import Standard
from domain.text import message
from projections import cases, editions, instruments, reports, runs, trail
from projections.cases import CaseFilter
from projections.findings import Finding
from projections.paging import PAGE_SIZE, Page
from projections.rows import CaseRow, InstrumentRow, ReportRow, TrailRow
from projections.trail import TrailFilter
from service.accounts import Person, directory, permissions
from service.accounts.own_cases import own_case
from service.cases.thumbnails import Preview, preview_of
from service.cases.views import CaseView, RunView
from service.errors import NotFound
from service.files.pictures import PICTURE_TYPES
from service.files.spreadsheets import XLSX
from service.files.workbooks.writer import write_workbook
from service.inputs.filters import LARGEST_PAGE
from service.laboratory import Laboratory
from service.notifications.notices import TOLD
from service.reports.loading import editable_copy, report_content
from service.store import UnitOfWork
from service.store.files import File, fetch
from service.store.review_context import former_standards, own_review_context, review_context
from service.store.unit_of_work import no_such_report
from service.wording.cases import machine_title


class Queries:
    def __init__(self, lab: Laboratory, person: Person) -> None:
        self.lab, self.person = lab, person
        self.reading = lab.store.reading

    def cases(self, wanted: CaseFilter, cursor: int | None = None, size: int = PAGE_SIZE) -> Page[CaseRow]:
        with self.reading() as work:
            return cases.search(work.db, replace(wanted, tax_id=self.person.tax_id), cursor, size)

    def progress(self, case_id: UUID, version: int | None = None) -> CaseView:
        """Reads a case for staff or its own maker. Another company's maker gets NotFound."""
        with self.reading() as work:
            case = own_case(work, self.person, case_id)
            if version is not None and version < case.version:
                case = work.case(case_id, version)
                # Other streams are read as they are now, so a past view takes only the runs that had ended.
                own = own_review_context(work, case)
                around = replace(own, runs=[run for run in own.runs if run.id != case.open_run])
                return CaseView(case, work.standard_of(case), around=around)
            # A maker must not learn of another company's case by filing for the same model.
            around = (
                review_context(work, case, self.lab.chosen.strict_separation)
                if self.person.is_staff
                else ReviewContext(
                    ending=editions.ending_over(work.db, case), former_standards=former_standards(work, case)
                )
            )
            return CaseView(case, work.standard_of(case), around=around)

    def case(self, case_id: UUID, version: int | None = None) -> CaseView:
        """Reads a case for a page that shows readings. After the draw, only staff may."""
        view = self.progress(case_id, version)
        if view.case.draw:
            self.person.require(permissions.READ_READINGS)
        return view

    def case_at(self, case_id: UUID, moment: datetime) -> CaseView:
        self.person.require(permissions.READ_OFFICE_RECORDS)
        with self.reading() as work:
            version = trail.version_at(work.db, case_id, moment)
        view = self.case(case_id, version)
        if version is None:
            raise NotFound(message("The case had not been filed by {time}.", time=moment))
        return view

    def events(self, view: CaseView, after: int | None = None, size: int | None = None) -> Page[TrailRow]:
        if view.case.draw:
            self.person.require(permissions.READ_READINGS)
        with self.reading() as work:
            return trail.events_of(work.db, view.case.id, after, size or view.case.version)

    def milestones(self, view: CaseView) -> list[TrailRow]:
        """Lists the events that the maker is notified of."""
        with self.reading() as work:
            return [
                row
                for row in trail.events_of(work.db, view.case.id, None, view.case.version).items
                if row.type in TOLD
            ]

    def attachment(self, case_id: UUID, sha256: str, name: str | None = None) -> File:
        """Fetches a case's file. If the same bytes have several names, `name` picks one; else the first."""
        for attachment in self._attached(case_id, sha256):
            if name in (None, attachment.name):
                return self._fetch(attachment)
        raise _no_such_file()

    def preview(self, case_id: UUID, sha256: str, wanted: Preview) -> File:
        photo = next(
            (each for each in self._attached(case_id, sha256) if each.media_type in PICTURE_TYPES), None
        )
        if photo is None:
            raise _no_such_file()
        folder = self.lab.settings.home / "cache" / "previews"
        return preview_of(photo, wanted, folder, lambda: self._fetch(photo))

    def _attached(self, case_id: UUID, sha256: str) -> list[Attachment]:
        seen = _attachments(self.progress(case_id).case, self.person.is_staff)
        return [each for each in seen if each.sha256 == sha256]

    def _fetch(self, attachment: Attachment) -> File:
        with self.reading() as work:
            return fetch(work.db, attachment)

    def withdrawable_documents(self, view: CaseView) -> dict[int, Document]:
        with self.reading() as work:
            applicants = directory.applicant_ids(work.db)
        return attachments.documents_open_to(view.case, self.person.actor, applicants)

    def run(self, run_id: UUID) -> RunView:
        self.person.require(permissions.READ_OFFICE_RECORDS)
        with self.reading() as work:
            return self._run(work, run_id)

    def runs(
        self, only_open: bool, cursor: int | None = None, size: int = PAGE_SIZE
    ) -> tuple[list[RunView], int | None]:
        self.person.require(permissions.READ_OFFICE_RECORDS)
        with self.reading() as work:
            page = runs.newest(work.db, only_open, cursor, size)
            return [self._run(work, row.id) for row in page.items], page.next

    def _run(self, work: UnitOfWork, run_id: UUID) -> RunView:
        run = work.run(run_id)
        case = work.case(run.case_id)
        return RunView(case, work.standard_of(case), run, run.progress(self.lab.clock()))

    def draft(self, case_id: UUID) -> File:
        view = self.case(case_id)
        with self.reading() as work:
            content = report_content(work, view.case, None, view.around.is_strict)
        return self.lab.printing.draft(
            view.case, view.standard, content.since, view.around, content.additions
        )

    def workbook(self, case_id: UUID) -> File:
        view = self.case(case_id)
        about = {"case": view.case.number, "machine": machine_title(view.case, view.standard)}
        content = write_workbook(view.standard, view.case.recorded(view.standard), about)
        return File(f"{view.case.number}.xlsx", XLSX, content)

    def blank_record(self, case_id: UUID) -> File:
        view = self.case(case_id)
        return self.lab.printer.blank_record(view.case, view.standard)

    def reports(self, cursor: int | None = None, size: int = PAGE_SIZE) -> Page[ReportRow]:
        with self.reading() as work:
            return reports.newest(work.db, self.person.tax_id, cursor, size)

    def report_pdf(self, number: int) -> File:
        with self.reading() as work:
            return fetch(work.db, self._own_report(work, number)[1].file)

    def report_copy(self, number: int) -> File:
        with self.reading() as work:
            return editable_copy(work, self.lab.printing, *self._own_report(work, number))

    def _own_report(self, work: UnitOfWork, number: int) -> tuple[Case, Report]:
        case, report = find_report(work, number)
        if not self.person.may_see(report.application.tax_id):
            raise no_such_report()
        return case, report

    def instruments(self) -> Sequence[InstrumentRow]:
        self.person.require(permissions.READ_OFFICE_RECORDS)
        with self.reading() as work:
            return instruments.listed(work.db)

    def standards_in_force(self) -> dict[str, Standard]:
        return standards_in_force(self.lab)

    def editions(self) -> list[Standard]:
        with self.reading() as work:
            return [work.standard(code, edition) for code, edition in editions.published(work.db)]

    def last_edition(self, code: str) -> Standard | None:
        """The edition to compare a new one with: the newest that has not ended, or else the newest of all."""
        with self.reading() as work:
            name = dict(editions.standing(work.db)).get(code) or dict(editions.published(work.db)).get(code)
            return work.standard(code, name) if name else None

    def endings(self) -> dict[tuple[str, str], Ending]:
        with self.reading() as work:
            return editions.ended(work.db)

    def abolition(self, code: str) -> Ending | None:
        with self.reading() as work:
            return editions.abolition(work.db, code)

    def in_force_without(self, standard: Standard) -> str | None:
        """Names the edition that would be in force if this one were withdrawn."""
        with self.reading() as work:
            standing = editions.standing(work.db, self.lab.today)
        return dict(each for each in standing if each != (standard.code, standard.edition)).get(standard.code)

    def open_cases_under(self, code: str, edition: str | None = None) -> Sequence[CaseRow]:
        self.person.require(permissions.READ_OFFICE_RECORDS)
        with self.reading() as work:
            return cases.open_under(work.db, code, edition)

    def has_newer_edition(self, view: CaseView) -> bool:
        """Whether another edition is in force. After a withdrawal it may be an older one."""
        with self.reading() as work:
            in_force = editions.in_force(work.db, self.lab.today)
        return in_force.get(view.case.standard, view.case.edition) != view.case.edition

    def officers(self) -> list[Person]:
        self.person.require(permissions.READ_OFFICE_RECORDS)
        with self.reading() as work:
            return directory.people(work.db, Role.OFFICER)

    def changes_to_own_account(self) -> list[TrailRow]:
        """Lists the last month's changes by which someone else could have signed in as this person."""
        since = self.lab.today - timedelta(days=30)
        wanted = TrailFilter(finding=Finding.SIGNER_ACCOUNT_OPENED, since=since)
        with self.reading() as work:
            found = trail.search(work.db, wanted, None, LARGEST_PAGE, newest_first=True).items
        return [row for row in found if row.details["account"]["id"] == self.person.id]

    def standard(self, code: str, edition: str) -> Standard:
        with self.reading() as work:
            return work.standard(code, edition)


def standards_in_force(lab: Laboratory) -> dict[str, Standard]:
    with lab.store.reading() as work:
        in_force = editions.in_force(work.db, lab.today)
        return {code: work.standard(code, edition) for code, edition in in_force.items()}


def find_report(work: UnitOfWork, number: int) -> tuple[Case, Report]:
    """Finds a report's case in the register, and then reads the report from the case's events."""
    if row := reports.find(work.db, number):
        case = work.case(row.case_id)
        for report in case.reports:
            if report.number == number:
                return case, report
    raise no_such_report()


def _no_such_file() -> NotFound:
    return NotFound(message("This case has no such file."))


def _attachments(case: Case, with_evidence: bool) -> Iterator[Attachment]:
    yield from (document.file for document in case.documents)
    yield from (copy.file for report in case.reports for copy in copies_of(case, report))
    for each in case.substitutions:
        yield from (*each.proofs, *([each.letter.file] if each.letter else []))
    if not with_evidence:
        return
    yield from (imported.file for imported in case.imports)
    earlier = *(each.sheets for each in case.attempts), *(each.sheets for each in case.standards.former)
    for sheets in (case.sheets, *earlier):
        yield from (photo for record in sheets.values() for entry in record.entries for photo in entry.photos)
