"""Subsidy claims: checks that each row of a sheet cites a report that was valid on the day of purchase."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from difflib import get_close_matches
from enum import StrEnum, auto
from pathlib import PurePath

from domain.case.outcome import ReportStatus
from domain.machine_identity import brand_key, lookalike_key, machine_key, model_key
from domain.rules.problems import Problem
from domain.rules.readers.typed_text import NOT_MEASURED, Unreadable, folded
from domain.rules.results import Outcome
from domain.text import Clauses, Message, message
from projections import register
from projections.rows import RegisterRow
from service.accounts import permissions
from service.accounts.people import Person
from service.files.documents import suffix_of
from service.files.dossiers import WORKBOOK
from service.files.exports import MEDIA_TYPES, Shown, exported
from service.files.office_tables import (
    BRAND_NAMES,
    MODEL_NAMES,
    NUMBER_NAMES,
    Item,
    read_office_table,
    read_past_day,
    read_report_number,
    shown,
)
from service.inputs.fields import Input, about
from service.inputs.uploads import Upload
from service.laboratory import Laboratory
from service.listings import Column, note_export
from service.store.files import File
from service.wording.language import N_, say
from service.wording.problems import describe_problem

_HEADINGS = {
    "number": NUMBER_NAMES,
    "brand": BRAND_NAMES,
    "model": MODEL_NAMES,
    "day": (
        "購買日期",
        "購置日期",
        "購機日期",
        "發票日期",
        "購買日",
        "purchased",
        "purchasedate",
        "dateofpurchase",
    ),
}
_ALIKE, _MOST_NEAR = 0.8, 3


class _Finding(StrEnum):
    VALID = auto()
    NOT_YET_ISSUED = auto()
    ENDED = auto()
    ENDED_THAT_DAY = auto()
    NOT_A_PASS = auto()
    OTHER_MACHINE = auto()
    NEAR_MATCH = auto()
    NOT_FOUND = auto()
    UNREADABLE = auto()


_FINDING_NAMES = {
    _Finding.VALID: message("Valid on that day"),
    _Finding.NOT_YET_ISSUED: message("Not issued yet on that day"),
    _Finding.ENDED: message("No longer valid on that day"),
    _Finding.ENDED_THAT_DAY: message("Ended on that very day; check it"),
    _Finding.NOT_A_PASS: message("The report found no pass"),
    _Finding.OTHER_MACHINE: message("The report is for another machine"),
    _Finding.NEAR_MATCH: message("Only a near match; check it"),
    _Finding.NOT_FOUND: message("No report found"),
    _Finding.UNREADABLE: message("The row cannot be read"),
}
COLUMNS = (
    Column("answer", N_("Answer"), lambda finding: say(_FINDING_NAMES[finding])),
    Column("number", N_("Report found")),
    Column("machine", N_("Brand and model on record")),
    Column("remark", N_("Details")),
)


class ClaimsInput(Input):
    file = Upload(
        **about(N_("Sheet of claims"), N_("With 購買日期, and either 報告編號 or both 廠牌 and 型式."))
    )


@dataclass(frozen=True)
class _Answer:
    claim: Item
    finding: _Finding
    report: RegisterRow | None = None
    remarks: Sequence[Message] = ()

    def as_item(self) -> dict[str, object]:
        report = self.report
        return {
            "place": self.claim.place,
            "answer": self.finding,
            "is_valid": self.finding is _Finding.VALID,
            "is_near": self.finding is _Finding.NEAR_MATCH,
            "number": report and report.number,
            "case_id": report and report.case_id,
            "machine": report and f"{report.brand} {report.model}",
            "remark": say(Clauses(self.remarks)),
        }


@dataclass(frozen=True)
class _Checked:
    file: File
    answers: list[_Answer]
    notes: list[Problem]


def check_claims(lab: Laboratory, person: Person, payload: object) -> _Checked:
    """Answers every row. An unreadable row is answered as such, and does not stop the others."""
    person.require(permissions.CHECK_CLAIMS)
    file = ClaimsInput.read(payload).file
    table = read_office_table(
        file.name, file.content, _HEADINGS, [("number", "day"), ("brand", "model", "day")]
    )
    with lab.store.reading() as work:
        known = _ReportIndex(register.everything(work.db), lab.today)
    return _Checked(file, [known.answer(each) for each in table.items], table.notes)


def answered_sheet(lab: Laboratory, person: Person, checked: _Checked) -> File:
    form = "xlsx" if suffix_of(checked.file.name) in WORKBOOK else "csv"
    note_export(lab, person, "claims", form, {"file": checked.file.name, "rows": len(checked.answers)})
    # Several tabs become one table, whose columns are matched by their headings.
    given = [
        {(each.claim.headings.get(at, ""), at): shown(cell) for at, cell in each.claim.cells.items()}
        for each in checked.answers
    ]
    named = {(name, at) for each in checked.answers for at, name in each.claim.headings.items()}
    places = sorted(named | {place for cells in given for place in cells}, key=lambda place: place[::-1])
    lines: list[list[Shown]] = [
        [*(cells.get(place) for place in places), *(column.of(item) for column in COLUMNS)]
        for cells, item in zip(given, (each.as_item() for each in checked.answers), strict=True)
    ]
    # List the skipped tabs, so that nobody takes them as checked.
    lines += [[describe_problem(note)] for note in checked.notes]
    content = b"".join(
        exported(form, [*(name for name, _ in places), *(each.heading for each in COLUMNS)], lines)
    )
    return File(f"{PurePath(checked.file.name).stem}-查核結果.{form}", MEDIA_TYPES[form], content)


class _ReportIndex:
    def __init__(self, reports: Sequence[RegisterRow], today: date) -> None:
        self.today = today
        self.by_number = {row.number: row for row in reports}
        self.by_name = defaultdict[tuple[str, str], list[RegisterRow]](list)
        self.by_model = defaultdict[str, list[RegisterRow]](list)
        for row in reports:
            self.by_name[machine_key(row.brand, row.model)].append(row)
            if row.verdict == Outcome.PASS:
                self.by_model[lookalike_key(row.model)].append(row)

    def answer(self, claim: Item) -> _Answer:
        try:
            typed, brand, model = (
                _unless_placeholder(claim.text(name)) for name in ("number", "brand", "model")
            )
            if claim.line.struck:
                raise Unreadable(message("is struck out in part or in whole"))
            day = read_past_day(claim.cell("day"), self.today)
            number = read_report_number(typed) if typed else None
            if not (typed or model):
                raise Unreadable(message("it has neither a report number nor a model"))
        except Unreadable as error:
            return _Answer(claim, _Finding.UNREADABLE, remarks=[error.cause])
        if number:
            return self._by_number(claim, number, brand, model, day)
        if same := self.by_name.get(machine_key(brand, model)):
            return _best_answer(claim, same, day)
        return self._near(claim, brand, model, day)

    def _by_number(self, claim: Item, number: int, brand: str, model: str, day: date) -> _Answer:
        if (report := self.by_number.get(number)) is None:
            return _Answer(claim, _Finding.NOT_FOUND)
        given = ((brand_key, brand, report.brand), (model_key, model, report.model))
        if any(typed and key(typed) != key(own) for key, typed, own in given):
            is_near = not model or get_close_matches(
                lookalike_key(model), [lookalike_key(report.model)], 1, _ALIKE
            )
            finding = _Finding.NEAR_MATCH if is_near else _Finding.OTHER_MACHINE
            return _Answer(claim, finding, report, [_summary(report, day)])
        answer, successor = _best_answer(claim, [report], day), self.by_number.get(report.superseded_by or 0)
        if successor and answer.finding is not _Finding.VALID:
            return _Answer(claim, answer.finding, report, [*answer.remarks, _summary(successor, day)])
        return answer

    def _near(self, claim: Item, brand: str, model: str, day: date) -> _Answer:
        """Looks for a similar name. It never counts as valid: one character can mean another model."""
        model, brand = lookalike_key(model), brand_key(brand)
        # Most similar first; among equals, a report that was valid on the day.
        near = [
            row
            for name in get_close_matches(model, self.by_model, 10, _ALIKE)
            for row in sorted(
                self.by_model[name], key=lambda row: _finding_on(row, day) is not _Finding.VALID
            )
            if name == model
            or brand in brand_key(row.brand)
            or get_close_matches(brand, [brand_key(row.brand)], 1, 0.5)
        ]
        if not near:
            return _Answer(claim, _Finding.NOT_FOUND)
        return _Answer(claim, _Finding.NEAR_MATCH, near[0], [_summary(row, day) for row in near[:_MOST_NEAR]])


def _unless_placeholder(text: str) -> str:
    return "" if folded(text) in ("無", "不詳", *NOT_MEASURED) else text


def _best_answer(claim: Item, reports: Sequence[RegisterRow], day: date) -> _Answer:
    order = [
        _Finding.VALID,
        _Finding.ENDED_THAT_DAY,
        _Finding.ENDED,
        _Finding.NOT_YET_ISSUED,
        _Finding.NOT_A_PASS,
    ]
    report = min(
        reports,
        key=lambda row: (order.index(_finding_on(row, day)), row.status == ReportStatus.REVOKED, -row.number),
    )
    remarks = [message("issued on {day}", day=report.issued_on)]
    if report.status == ReportStatus.REVOKED:
        remarks.append(message("revoked on {day}", day=report.ended_on))
    if report.status == ReportStatus.SUPERSEDED:
        remarks.append(
            message("superseded by No.{number} on {day}", number=report.superseded_by, day=report.ended_on)
        )
    if report.paper_id:
        remarks.append(message("Recorded from paper"))
    return _Answer(claim, _finding_on(report, day), report, remarks)


def _finding_on(report: RegisterRow, day: date) -> _Finding:
    if report.verdict != Outcome.PASS:
        return _Finding.NOT_A_PASS
    if day < report.issued_on:
        return _Finding.NOT_YET_ISSUED
    if report.ended_on is None or day < report.ended_on:
        return _Finding.VALID
    return _Finding.ENDED if day > report.ended_on else _Finding.ENDED_THAT_DAY


def _summary(report: RegisterRow, day: date) -> Message:
    state = _FINDING_NAMES[_finding_on(report, day)]
    return message(
        "No.{number}, {brand} {model}: {state}",
        number=report.number,
        brand=report.brand,
        model=report.model,
        state=state,
    )
