"""Imports past reports from the office's table. It adds all rows or none, and skips those it already has."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from hashlib import sha256
from uuid import uuid4

from domain.case.outcome import ReportStatus
from domain.events import Act, Actor, Attachment
from domain.past_report import PastReport, PastReportsImported
from domain.rules.problems import InvalidInput, Problem
from domain.rules.results import Outcome
from domain.text import message
from projections import register
from projections.rows import RegisterRow
from service.accounts import permissions
from service.accounts.people import Person
from service.inputs.fields import Input, Line, Nested, Several, about
from service.inputs.uploads import Upload
from service.laboratory import Laboratory
from service.past_reports.clashes import clash_with_record, recorded_as_valid, repeats
from service.past_reports.import_notes import (
    on_a_jump,
    on_free_numbers,
    on_replaced,
    on_standards,
    with_companies,
)
from service.past_reports.settling import Question, RowSettlementInput, Settlement, Settling
from service.past_reports.table_entries import Entry
from service.past_reports.table_reader import (
    PastReportTable,
    Scan,
    is_pdf,
    read_past_reports,
    scans_by_number,
)
from service.reports.printer import PDF
from service.store.files import File, keep
from service.store.numbering import last_report_number
from service.store.unit_of_work import UnitOfWork
from service.wording.language import N_

_LARGEST_SCAN_MB = 100
_REVOCATION_REASON = "匯入的清冊載明已撤銷。"
_SUCCESSION_REASON = "匯入的清冊載明已被取代。"
_SETTLED_REASON = "清冊的記載有疑義，經匯入者於預覽時確認。"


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
    settle = Several(
        Nested[Settlement](RowSettlementInput), **about(N_("What each row in doubt is"), optional=list)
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
    # The rows in doubt, settled or not. The problems of the unsettled are among the faults.
    questions: list[Question] = field(default_factory=list)

    @property
    def to_mend(self) -> list[Problem]:
        """The faults that only another file can solve."""
        asked = {id(problem) for each in self.questions for problem in each.unsettled}
        return [each for each in self.faults if id(each) not in asked]

    @property
    def problems(self) -> list[Problem]:
        return sorted([*self.faults, *self.clashes.values()], key=lambda each: (each.sheet, each.row or 0))


class PastReportImport:
    """One import. `leave_out` lists rows by their place. Only those that clash or are in doubt can go."""

    def __init__(
        self,
        lab: Laboratory,
        actor: Actor,
        table: File | None,
        scans: Sequence[Scan],
        leave_out: Collection[str],
        settlements: Sequence[Settlement] = (),
    ) -> None:
        if not table and not scans:
            raise InvalidInput([Problem(message("is required"), column="file")])
        self.lab, self.actor, self.table, self.leave_out = lab, actor, table, leave_out
        self.settlements = settlements
        self.read = read_past_reports(table.name, table.content, lab.today) if table else PastReportTable()
        self.scans = scans_by_number(scans, self.read.faults, self.read.notes, self._years() if scans else {})
        self.digests = {number: self._digest(scan) for number, scan in self.scans.items()}

    @classmethod
    def asked_by(cls, lab: Laboratory, person: Person, payload: object) -> "PastReportImport":
        person.require(permissions.IMPORT_PAST_REPORTS)
        given = PastReportsInput.read(payload)
        scans = [Scan(each.name, partial(bytes, each.content)) for each in given.scans]
        return cls(lab, person.actor, given.file, scans, given.leave_out, given.settle)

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
                vouched = [each.number for each in plan.new if each.doubts and each.certifies]
                work.record(
                    PastReportsImported,
                    act,
                    file=file,
                    added=len(plan.new),
                    left_out=left_out,
                    valid_despite_doubt=vouched,
                )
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

    def _years(self) -> dict[int, int]:
        with self.lab.store.reading() as work:
            recorded = {row.number: row.issued_on.year for row in register.everything(work.db)}
        return {each.number: each.particulars.issued_on.year for each in self.read.entries} | recorded

    def _plan(self, work: UnitOfWork) -> Plan:
        plan = Plan(faults=list(self.read.faults), notes=list(self.read.notes))
        held = {row.number: row for row in register.everything(work.db)}
        last = last_report_number(work.db, self.lab.settings.last_paper_report)
        fresh, clashing = self._unrecorded(work, held, plan)
        settling = Settling(self.settlements, self.leave_out, self.lab.today)
        settled, plan.questions = settling.settle(fresh, held, last)
        for question in plan.questions:
            plan.faults += question.unsettled
            if question.is_left_out:
                plan.left_out[question.entry.item.place] = question.why_left_out
        for place, problem in (clashing | repeats(settled, self.leave_out)).items():
            (plan.left_out if place in self.leave_out else plan.clashes)[place] = problem
        taken: dict[int, Entry] = {}
        for entry in settled:
            if entry.item.place not in plan.left_out:
                taken.setdefault(entry.number, entry)
        plan.new = with_companies(work, list(taken.values()), plan.notes)
        self._plan_scans(
            plan, held, {*taken, *(each.entry.number for each in plan.questions if each.unsettled)}
        )
        plan.next_number = max([last, *taken]) + 1
        read = [
            *self.read.struck,
            *(item for item, _ in self.read.unfinished),
            *(each.item for each in fresh),
        ]
        free = [*self.read.unused, *(each for each in read if each.place in plan.left_out)]
        plan.notes += [
            *on_a_jump(last, plan.new),
            *on_standards(work, plan.new),
            *on_replaced(plan.new, held),
            *on_free_numbers(free, plan.next_number),
        ]
        return plan

    def _unrecorded(
        self, work: UnitOfWork, held: Mapping[int, RegisterRow], plan: Plan
    ) -> tuple[list[Entry], dict[str, Problem]]:
        """Returns the rows that are not on record yet, and the problems of those that cannot be recorded."""
        fresh, struck = [], message("is struck out in part or in whole")
        clashing = {item.place: item.problem(struck) for item in self.read.struck}
        clashing |= {item.place: problem for item, problem in self.read.unfinished}
        for entry in self.read.entries:
            if cause := clash_with_record(work, entry, row := held.get(entry.number)):
                clashing[entry.item.place] = entry.item.problem(cause, "number")
            elif row is None:
                fresh.append(entry)
            else:
                plan.known += 1
                if entry.doubts and (row.verdict, row.status) == (Outcome.PASS, ReportStatus.VALID):
                    plan.notes.append(
                        entry.item.problem(recorded_as_valid(row.number, entry.doubts[0].words))
                    )
        return fresh, clashing

    def _plan_scans(self, plan: Plan, held: Mapping[int, RegisterRow], coming: Collection[int]) -> None:
        for number, scan in self.scans.items():
            row = held.get(number)
            if number in coming or (row and row.paper_id and row.sha256 is None):
                plan.scans[number] = scan
            elif not (row and row.sha256 == self.digests[number]):
                cause = message(
                    "No.{number} is no past report that lacks a scan, so it is passed over", number=number
                )
                plan.notes.append(Problem(cause, scan.name))


def _recorded(act: Act, entry: Entry) -> PastReport:
    report = PastReport.record(act, uuid4(), entry.number, entry.particulars)
    if entry.revoked_on:
        report.revoke(act, entry.revoked_on, _SETTLED_REASON if entry.doubts else _REVOCATION_REASON)
    elif entry.superseded_by and entry.superseded_on:
        reason = _SETTLED_REASON if entry.doubts else _SUCCESSION_REASON
        report.supersede(act, entry.superseded_by, entry.superseded_on, reason)
    return report
