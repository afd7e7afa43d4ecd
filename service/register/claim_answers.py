"""Finds the report that one subsidy claim rests on, and says whether it was valid on the day of purchase."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum, auto

from domain.case.outcome import ReportStatus
from domain.rules.readers.typed_text import NOT_MEASURED, Unreadable, folded
from domain.rules.results import Outcome
from domain.text import Clauses, Message, message
from projections.rows import RegisterRow
from service.files.office_tables import Item, read_past_day, read_report_number
from service.register.machine_index import MachineIndex, Name
from service.wording.language import say

_MOST_NEAR = 3


class Finding(StrEnum):
    VALID = auto()
    NOT_YET_ISSUED = auto()
    ENDED = auto()
    ENDED_THAT_DAY = auto()
    NOT_A_PASS = auto()
    OTHER_MACHINE = auto()
    NEAR_MATCH = auto()
    NOT_FOUND = auto()
    UNREADABLE = auto()


FINDING_NAMES = {
    Finding.VALID: message("Valid on that day"),
    Finding.NOT_YET_ISSUED: message("Not issued yet on that day"),
    Finding.ENDED: message("No longer valid on that day"),
    Finding.ENDED_THAT_DAY: message("Ended on that very day; check it"),
    Finding.NOT_A_PASS: message("The report found no pass"),
    Finding.OTHER_MACHINE: message("The report is for another machine"),
    Finding.NEAR_MATCH: message("Only a near match; check it"),
    Finding.NOT_FOUND: message("No report found"),
    Finding.UNREADABLE: message("The row cannot be read"),
}


@dataclass(frozen=True)
class Answer:
    claim: Item
    finding: Finding
    report: RegisterRow | None = None
    remarks: Sequence[Message] = ()
    # The report that a claim with a wrong number may have meant.
    suggested: int | None = None

    def as_item(self) -> dict[str, object]:
        report = self.report
        return {
            "place": self.claim.place,
            "answer": self.finding,
            "is_valid": self.finding is Finding.VALID,
            "is_near": self.finding is Finding.NEAR_MATCH,
            "number": report and report.number,
            "case_id": report and report.case_id,
            "machine": report and f"{report.brand} {report.model}",
            "suggested_number": self.suggested,
            "remark": say(Clauses(self.remarks)),
        }


def answer_to(claim: Item, known: MachineIndex, today: date) -> Answer:
    try:
        typed, brand, model, machine = (
            _unless_placeholder(claim.text(name)) for name in ("number", "brand", "model", "machine")
        )
        if claim.line.struck:
            raise Unreadable(message("is struck out in part or in whole"))
        day, name = read_past_day(claim.cell("day"), today), Name(brand, model or machine)
        if not (typed or name.model):
            raise Unreadable(message("it has neither a report number nor a model"))
    except Unreadable as error:
        return Answer(claim, Finding.UNREADABLE, remarks=[error.cause])
    if not typed:
        return _by_name(claim, known, name, day)
    answer = _by_number(claim, known, typed, name, day)
    if answer.finding is Finding.VALID or not name.model:
        return answer
    # The number may be mistyped, so name the pass that the machine does have.
    other = _by_name(claim, known, name, day)
    cited = answer.report and (answer.report.number, answer.report.superseded_by)
    if other.report and other.report.verdict == Outcome.PASS and other.report.number not in (cited or ()):
        hint = message("for the machine claimed, see {report}", report=_summary(other.report, day))
        return replace(answer, remarks=[*answer.remarks, hint], suggested=other.report.number)
    return answer


def _by_number(claim: Item, known: MachineIndex, typed: str, name: Name, day: date) -> Answer:
    try:
        report = known.by_number.get(read_report_number(typed))
    except Unreadable as error:
        return Answer(claim, Finding.UNREADABLE, remarks=[error.cause])
    if report is None:
        return Answer(claim, Finding.NOT_FOUND)
    if not known.agrees(name, report):
        finding = Finding.NEAR_MATCH if known.resembles(name, report) else Finding.OTHER_MACHINE
        return Answer(claim, finding, report, [_summary(report, day)])
    answer, successor = _best_answer(claim, [report], day), known.by_number.get(report.superseded_by or 0)
    if successor and answer.finding is not Finding.VALID:
        return replace(answer, remarks=[*answer.remarks, _summary(successor, day)])
    return answer


def _by_name(claim: Item, known: MachineIndex, name: Name, day: date) -> Answer:
    if same := known.named(name):
        return _best_answer(claim, same, day)
    # Most similar first; among equals, a report that was valid on the day.
    near = [
        row
        for rows in known.passes_like(name)
        for row in sorted(rows, key=lambda row: _finding_on(row, day) is not Finding.VALID)
    ]
    if near:
        return Answer(claim, Finding.NEAR_MATCH, near[0], [_summary(row, day) for row in near[:_MOST_NEAR]])
    brands = known.brands_with_model(name)[:_MOST_NEAR]
    remark = message("only another brand has a model of this name: {brands}", brands=brands)
    return Answer(claim, Finding.NOT_FOUND, remarks=[remark] * bool(brands))


def _unless_placeholder(text: str) -> str:
    return "" if folded(text) in ("無", "不詳", *NOT_MEASURED) else text


def _best_answer(claim: Item, reports: Sequence[RegisterRow], day: date) -> Answer:
    order = [
        Finding.VALID,
        Finding.ENDED_THAT_DAY,
        Finding.ENDED,
        Finding.NOT_YET_ISSUED,
        Finding.NOT_A_PASS,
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
    return Answer(claim, _finding_on(report, day), report, remarks)


def _finding_on(report: RegisterRow, day: date) -> Finding:
    if report.verdict != Outcome.PASS:
        return Finding.NOT_A_PASS
    if day < report.issued_on:
        return Finding.NOT_YET_ISSUED
    if report.ended_on is None or day < report.ended_on:
        return Finding.VALID
    return Finding.ENDED if day > report.ended_on else Finding.ENDED_THAT_DAY


def _summary(report: RegisterRow, day: date) -> Message:
    state = FINDING_NAMES[_finding_on(report, day)]
    return message(
        "No.{number}, {brand} {model}: {state}",
        number=report.number,
        brand=report.brand,
        model=report.model,
        state=state,
    )
