"""Imports past reports from the office's table. It adds all rows or none, and skips those it already has."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from hashlib import sha256
from uuid import uuid4

from domain.events import Act, Actor, Attachment
from domain.machine_identity import machine_key
from domain.past_report import Particulars, PastReport, PastReportsImported
from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.typed_text import identity
from domain.text import Message, message
from projections import register
from projections.rows import RegisterRow
from service.accounts import permissions
from service.accounts.people import Person
from service.inputs.fields import Input, Line, Several, about
from service.inputs.uploads import Upload
from service.laboratory import Laboratory
from service.past_reports.import_notes import on_free_numbers, on_standards, with_companies
from service.past_reports.table_reader import (
    Entry,
    PastReportTable,
    Scan,
    is_pdf,
    read_past_reports,
    scans_by_number,
)
from service.reports.printer import PDF
from service.store.files import File, keep
from service.store.numbering import last_report_number
from service.store.unit_of_work import UnitOfWork, no_such_report
from service.wording.language import N_

_LARGEST_SCAN_MB = 100
_REVOCATION_REASON = "匯入的清冊載明已撤銷。"


class PastReportsInput(Input):
    file = Upload(
        **about(
            N_("Table of past reports"),
            N_("A workbook or a CSV file. Leave it out to add only scans."),
            optional=None,
        )
    )
    scans = Several(
        Upload(),
        **about(N_("Scans"), N_("PDF files, each named by its number, as in No.668.pdf."), optional=list),
    )
    leave_out = Several(
        Line(), **about(N_("Rows to leave out"), N_("As the preview names them."), optional=list)
    )


@dataclass
class Plan:
    """What an import would do."""

    new: list[Entry] = field(default_factory=list)
    known: int = 0
    scans: dict[int, Scan] = field(default_factory=dict)
    faults: list[Problem] = field(default_factory=list)
    # Problems that leaving the row out would solve, by the row's place.
    clashes: dict[str, Problem] = field(default_factory=dict)
    left_out: dict[str, Problem] = field(default_factory=dict)
    notes: list[Problem] = field(default_factory=list)
    next_number: int = 0

    @property
    def problems(self) -> list[Problem]:
        return sorted([*self.faults, *self.clashes.values()], key=lambda each: (each.sheet, each.row or 0))


class PastReportImport:
    """One import. `leave_out` lists rows by their place, and applies only to rows that clash."""

    def __init__(
        self,
        lab: Laboratory,
        actor: Actor,
        table: File | None,
        scans: Sequence[Scan],
        leave_out: Collection[str],
    ) -> None:
        if not table and not scans:
            raise InvalidInput([Problem(message("is required"), column="file")])
        self.lab, self.actor, self.table, self.leave_out = lab, actor, table, leave_out
        self.read = read_past_reports(table.name, table.content, lab.today) if table else PastReportTable()
        self.scans = scans_by_number(scans, self.read.faults, self.read.notes)
        self.digests = {number: self._digest(scan) for number, scan in self.scans.items()}

    @classmethod
    def asked_by(cls, lab: Laboratory, person: Person, payload: object) -> "PastReportImport":
        person.require(permissions.IMPORT_PAST_REPORTS)
        given = PastReportsInput.read(payload)
        scans = [Scan(each.name, partial(bytes, each.content)) for each in given.scans]
        return cls(lab, person.actor, given.file, scans, given.leave_out)

    def preview(self) -> Plan:
        with self.lab.store.reading() as work:
            return self._plan(work)

    def run(self, advance: Callable[[int], object] = lambda count: None) -> Plan:
        """Imports. Scans are stored first, one at a time, so that a large folder does not hold the lock."""
        stored: dict[int, Attachment] = {}
        for number, scan in self._checked(self.preview()).scans.items():
            with self.lab.store.writing() as work:
                stored[number] = keep(work.db, File(scan.name, PDF, scan.read()))
            advance(1)
        with self.lab.store.writing() as work:
            plan, act = self._checked(self._plan(work)), self.lab.act(self.actor)
            for entry in plan.new:
                work.save(_recorded(act, entry))
                advance(1)
            for number in plan.scans.keys() & stored.keys():
                (report := work.paper_report(number)).attach_scan(act, stored[number])
                work.save(report)
            if self.table and plan.new:
                file, left_out = keep(work.db, self.table), list(plan.left_out)
                work.record(PastReportsImported, act, file=file, added=len(plan.new), left_out=left_out)
        return plan

    def _checked(self, plan: Plan) -> Plan:
        if plan.problems:
            raise InvalidInput(plan.problems)
        return plan

    def _digest(self, scan: Scan) -> str:
        if not is_pdf(content := scan.read()):
            self.read.faults.append(Problem(message("is not a PDF file"), scan.name))
        elif len(content) > _LARGEST_SCAN_MB * 2**20:
            self.read.faults.append(
                Problem(message("{name} is larger than {limit} MB", name=scan.name, limit=_LARGEST_SCAN_MB))
            )
        return sha256(content).hexdigest()

    def _plan(self, work: UnitOfWork) -> Plan:
        plan = Plan(faults=list(self.read.faults), notes=list(self.read.notes))
        held = {row.number: row for row in register.everything(work.db)}
        clashing = {
            item.place: item.problem(message("is struck out in part or in whole"))
            for item in self.read.struck
        }
        taken: dict[int, Entry] = {}
        for entry in self.read.entries:
            if cause := self._clash(work, entry, held):
                clashing[entry.item.place] = entry.item.problem(cause, "number")
            elif entry.number in held:
                plan.known += 1
            else:
                taken.setdefault(entry.number, entry)
        clashing |= self._repeats([each for each in self.read.entries if each.number in taken], taken)
        for place, problem in clashing.items():
            (plan.left_out if place in self.leave_out else plan.clashes)[place] = problem
        plan.new = with_companies(
            work, [each for each in taken.values() if each.item.place not in plan.left_out], plan.notes
        )
        numbers = {each.number for each in plan.new}
        for number, scan in self.scans.items():
            row = held.get(number)
            if number in numbers or (row and row.paper_id and row.sha256 is None):
                plan.scans[number] = scan
            elif not (row and row.sha256 == self.digests[number]):
                cause = message(
                    "No.{number} is no past report that lacks a scan, so it is passed over", number=number
                )
                plan.notes.append(Problem(cause, scan.name))
        plan.notes += on_standards(work, plan.new)
        last = last_report_number(work.db, self.lab.settings.last_paper_report)
        plan.next_number = max([last, *numbers]) + 1
        items = [*self.read.struck, *(each.item for each in self.read.entries)]
        plan.notes += on_free_numbers(
            [each for each in items if each.place in plan.left_out], plan.next_number
        )
        return plan

    def _clash(self, work: UnitOfWork, entry: Entry, held: Mapping[int, RegisterRow]) -> Message | None:
        if (row := held.get(entry.number)) is None:
            return _struck_before(work, entry)
        if row.paper_id is None:
            return message("No.{number} is a report that was sealed here", number=entry.number)
        report = work.paper_report(entry.number)
        # Compare with the record as imported too, so that a corrected report still matches its original row.
        if not any(_is_same(entry.particulars, each) for each in (report.particulars, report.as_imported)):
            return message(
                "No.{number} is already recorded differently, as {brand} {model} of {day}",
                number=entry.number,
                brand=row.brand,
                model=row.model,
                day=row.issued_on,
            )
        if entry.revoked_on and not report.ended_on:
            return message(
                "No.{number} is recorded as valid; the director must revoke it", number=entry.number
            )
        return None

    def _repeats(self, entries: list[Entry], taken: dict[int, Entry]) -> dict[str, Problem]:
        """Finds differing rows with one number. All but one must be left out; that one goes into `taken`."""
        by_number, found = defaultdict[int, list[Entry]](list), dict[str, Problem]()
        for entry in entries:
            by_number[entry.number].append(entry)
        for number, rows in by_number.items():
            kept = [each for each in rows if each.item.place not in self.leave_out]
            if not _all_same(rows):
                taken[number] = (kept or rows)[0]
                cause = message(
                    "rows {rows} have No.{number}, and differ",
                    rows=[each.item.place for each in rows],
                    number=number,
                )
                marked = [each for each in rows if each not in kept or not _all_same(kept)]
                found |= {each.item.place: each.item.problem(cause, "number") for each in marked}
        return found


def _struck_before(work: UnitOfWork, entry: Entry) -> Message | None:
    """Refuses a row that the director struck, so that importing the table again does not bring it back."""
    for report_id in register.struck(work.db, entry.number):
        was = work.load(PastReport, report_id, no_such_report()).as_imported
        if _is_same(entry.particulars, was) and entry.particulars.note == was.note:
            return message(
                "this record of No.{number} was struck; to record it again, say why under 備註",
                number=entry.number,
            )
    return None


def _recorded(act: Act, entry: Entry) -> PastReport:
    report = PastReport.record(act, uuid4(), entry.number, entry.particulars)
    if entry.revoked_on:
        report.revoke(act, entry.revoked_on, _REVOCATION_REASON)
    return report


def _all_same(entries: list[Entry]) -> bool:
    return all(
        _is_same(each.particulars, entries[0].particulars) and each.revoked_on == entries[0].revoked_on
        for each in entries
    )


def _is_same(one: Particulars, other: Particulars) -> bool:
    named = ("standard", "company", "machine", "issued_on", "verdict")
    is_same_machine = machine_key(one.brand, one.model) == machine_key(other.brand, other.model)
    return is_same_machine and all(
        identity(str(getattr(one, name))) == identity(str(getattr(other, name))) for name in named
    )
