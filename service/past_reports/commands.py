"""What can be done to a report from paper, once it is recorded."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Generic, cast

from typing_extensions import TypeVar

from domain.case.outcome import ReportStatus
from domain.events import Act
from domain.past_report import Particulars, PastReport
from domain.refusals import Reason, Refusal
from domain.roles import Role
from domain.rules.results import Outcome
from domain.text import message
from projections import register
from projections.rows import RegisterRow
from projections.search_text import searchable
from service.accounts.own_cases import own_past_report
from service.accounts.people import ADMINISTRATORS, DIRECTORS, Person
from service.cases.filing import FILERS
from service.cases.report_changes import AnswerInput, SubstituteInput
from service.commands.dispatch import OFFICERS, Overtaken
from service.inputs.fields import (
    Input,
    load,
)
from service.laboratory import Laboratory
from service.past_reports.inputs import (
    AssignInput,
    CorrectInput,
    RecordReasonInput,
    RevokeInput,
    ScanInput,
    SupersedeInput,
)
from service.past_reports.letters import substitute_letter
from service.past_reports.notices import tell_the_maker
from service.reports.content import Reply
from service.store.files import File, keep
from service.store.unit_of_work import UnitOfWork
from service.wording.language import N_

_Given = TypeVar("_Given", bound=Input, covariant=True, default=Input)


@dataclass(frozen=True)
class _Job(Generic[_Given]):
    lab: Laboratory
    work: UnitOfWork
    report: PastReport
    act: Act
    data: Mapping[str, object]

    @property
    def input(self) -> _Given:
        return cast("_Given", Input.holding(self.data))


@dataclass(frozen=True)
class _PastReportCommand:
    label: str
    schema: type[Input]
    run: Callable[..., None]
    roles: frozenset[Role] = DIRECTORS
    help: str = ""
    applies: Callable[[PastReport], bool] = lambda report: True


def _correct(job: _Job[CorrectInput]) -> None:
    given = job.input
    particulars = Particulars(
        given.standard,
        given.company,
        given.tax_id,
        given.brand,
        given.model,
        given.machine,
        given.issued_on,
        given.verdict,
        given.note,
    )
    if given.issued_on != job.report.particulars.issued_on:
        _require_no_predecessor(job)
    job.report.correct(job.act, particulars, given.reason)


def _assign(job: _Job[AssignInput]) -> None:
    name, given = searchable(job.report.particulars.company), job.input
    job.report.correct(job.act, replace(job.report.particulars, tax_id=given.tax_id), given.reason)
    for row in register.everything(job.work.db) if given.all_of_the_name else ():
        if row.paper_id not in (None, job.report.id) and not row.tax_id and searchable(row.company) == name:
            other = job.work.paper_report(row.number)
            other.correct(job.act, replace(other.particulars, tax_id=given.tax_id), given.reason)
            job.work.save(other)


def _attach_scan(job: _Job[ScanInput]) -> None:
    job.report.attach_scan(job.act, keep(job.work.db, job.input.file))


def _supersede(job: _Job[SupersedeInput]) -> None:
    number, own = job.input.successor, job.report.particulars
    chain = _succession(job.work, number)
    if (
        not chain
        or job.report.number in (each.number for each in chain)
        or chain[0].issued_on < own.issued_on
    ):
        explanation = message("No.{number} is not a later report on record.", number=number)
        raise Refusal(Reason.UNKNOWN_ENTRY, explanation, "successor")
    successor = chain[0]
    is_alike = searchable(successor.brand + successor.model) == searchable(own.brand + own.model)
    stands = successor.verdict == Outcome.PASS and successor.status != ReportStatus.REVOKED
    if not (is_alike and stands) and not job.input.though_unlike:
        explanation = message(
            "No.{number}, for {brand} {model} of {company}, is for another machine or is no valid pass. "
            "Check the number.",
            number=number,
            brand=successor.brand,
            model=successor.model,
            company=successor.company,
        )
        raise Refusal(Reason.UNKNOWN_ENTRY, explanation, "successor")
    job.report.supersede(job.act, number, successor.issued_on, job.input.reason)


def _succession(work: UnitOfWork, number: int | None) -> list[RegisterRow]:
    """Lists that report, the one that superseded it, and so on."""
    chain = []
    while number and (row := register.numbered(work.db, [number]).get(number)):
        chain.append(row)
        number = row.superseded_by
    return chain


def _require_no_predecessor(job: _Job) -> None:
    """Another report's end rests on this one's number and date."""
    if numbers := register.superseded_by(job.work.db, job.report.number):
        explanation = message(
            "No.{number} is marked as superseded by this one. Take that back first.", number=numbers[0]
        )
        raise Refusal(Reason.OUT_OF_ORDER, explanation)


def _reinstate(job: _Job[RecordReasonInput]) -> None:
    job.report.reinstate(job.act, job.input.reason)


def _revoke(job: _Job[RevokeInput]) -> None:
    job.report.revoke(job.act, job.input.ended_on or job.act.today, job.input.reason)


def _strike(job: _Job[RecordReasonInput]) -> None:
    _require_no_predecessor(job)
    job.report.strike(job.act, job.input.reason)


def _request_substitute(job: _Job[SubstituteInput]) -> None:
    given = job.input
    proofs = [keep(job.work.db, file) for file in (given.proof, given.specification)]
    job.report.request_substitute(job.act, given.original, given.substitute, given.comparison, proofs)


def _answer_substitute(job: _Job[AnswerInput]) -> None:
    reply, file = cast("tuple[Reply, File]", job.data["sealed"])
    if (reply.answered.today, reply.number) != (job.act.today, job.report.next_letter):
        raise Overtaken
    job.report.answer_substitute(job.act, reply.recognised, reply.reason, keep(job.work.db, file))


def _is_valid(report: PastReport) -> bool:
    return report.status is ReportStatus.VALID


PAST_REPORT_COMMANDS = {
    "correct": _PastReportCommand(
        N_("Correct the record"),
        CorrectInput,
        _correct,
        help=N_("This mends what was copied from the paper. The old values stay in its history."),
    ),
    "assign": _PastReportCommand(
        N_("Give it to its company"),
        AssignInput,
        _assign,
        OFFICERS | ADMINISTRATORS,
        N_("The accounts under this number will see it as their own."),
    ),
    "attach-scan": _PastReportCommand(N_("Add a scan"), ScanInput, _attach_scan, OFFICERS | ADMINISTRATORS),
    "request-substitute": _PastReportCommand(
        N_("Apply for a substitute engine or motor"),
        SubstituteInput,
        _request_substitute,
        FILERS,
        applies=lambda report: _is_valid(report) and report.passed and not report.open_substitution,
    ),
    "answer-substitute": _PastReportCommand(
        N_("Answer with a sealed letter"),
        AnswerInput,
        _answer_substitute,
        applies=lambda report: bool(report.open_substitution),
    ),
    "supersede": _PastReportCommand(
        N_("Mark it as superseded"), SupersedeInput, _supersede, applies=_is_valid
    ),
    "reinstate": _PastReportCommand(
        N_("Take back the mark of superseded"),
        RecordReasonInput,
        _reinstate,
        help=N_("It counts as valid again, as if it had never ended."),
        applies=lambda report: report.status is ReportStatus.SUPERSEDED,
    ),
    "revoke": _PastReportCommand(
        N_("Revoke the report"),
        RevokeInput,
        _revoke,
        help=N_("The report is void from now on, and its public page says so. This cannot be undone."),
        applies=_is_valid,
    ),
    "strike": _PastReportCommand(
        N_("Strike a record that was made in error"),
        RecordReasonInput,
        _strike,
        help=N_("It leaves the register and frees its number, but stays in the audit trail."),
    ),
}


def perform_on_paper(lab: Laboratory, person: Person, name: str, number: int, payload: object) -> PastReport:
    command = PAST_REPORT_COMMANDS[name]
    person.require(command.roles)

    def current(work: UnitOfWork) -> PastReport:
        report = own_past_report(work, person, number)
        if data.get("version") not in (None, report.version):
            raise Refusal(
                Reason.VERSION_CONFLICT,
                message("The record has changed since you opened it, so this was not saved."),
            )
        return report

    data = load(command.schema(), payload)
    while True:
        if command.run is _answer_substitute:
            with lab.store.reading() as work:
                report, given = current(work), AnswerInput.holding(data)
                reply = Reply(
                    lab.act(person.actor), report.next_letter, given.decision == "recognise", given.reason
                )
                data["sealed"] = reply, substitute_letter(lab.printing, report, reply)
        with suppress(Overtaken), lab.store.writing() as work:
            command.run(job := _Job[Input](lab, work, current(work), lab.act(person.actor), data))
            events = list(job.report.pending_events)
            work.save(job.report)
            tell_the_maker(work, lab.chosen, job.report, events)
            return job.report
