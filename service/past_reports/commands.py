"""What can be done to a past report, once it is recorded."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import cast

from typing_extensions import TypeVar

from domain.case.outcome import ReportStatus
from domain.past_report import Particulars, PastReport
from domain.past_revocation import undo_revocation
from domain.refusals import Reason, Refusal
from domain.roles import Role
from domain.text import message
from projections import register
from projections.search_text import searchable
from service.accounts import permissions
from service.accounts.own_cases import own_past_report
from service.accounts.people import Person
from service.cases.report_changes import AnswerInput, SubstituteInput
from service.commands.dispatcher import Call, Command, Overtaken, dispatch
from service.inputs.fields import Input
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
from service.past_reports.succession import Successor, can_follow, no_later_report
from service.reports.content import Reply
from service.store.files import File, keep
from service.store.unit_of_work import UnitOfWork
from service.wording.language import N_

_Given = TypeVar("_Given", bound=Input, covariant=True, default=Input)
_Call = Call[PastReport, _Given]


@dataclass(frozen=True)
class _PastReportCommand(Command[PastReport, PastReport]):
    label: str
    schema: type[Input]
    run: Callable[..., None]
    roles: frozenset[Role] = permissions.CHANGE_REPORTS
    help: str = ""
    applies: Callable[[PastReport], bool] = lambda report: True
    is_destructive: bool = False

    @property
    def has_slow_work(self) -> bool:
        return self.run is _answer_substitute

    def find(self, work: UnitOfWork, person: Person, subject_id: int) -> PastReport:
        return own_past_report(work, person, subject_id)

    def slow_work(self, call: Call[PastReport]) -> Mapping[str, object]:
        report, given = _as_seen(call), AnswerInput.holding(call.data)
        reply = Reply(call.act, report.next_letter, given.decision == "recognise", given.reason)
        return {"sealed": (reply, substitute_letter(call.lab.printing, report, reply))}

    def carry_out(self, call: Call[PastReport]) -> PastReport:
        report = _as_seen(call)
        self.run(call)
        events = list(report.pending_events)
        call.work.save(report)
        tell_the_maker(call.work, call.lab.chosen, report, events)
        return report


def _as_seen(call: Call[PastReport]) -> PastReport:
    if call.data.get("version") not in (None, call.subject.version):
        explanation = message("The record has changed since you opened it, so this was not saved.")
        raise Refusal(Reason.VERSION_CONFLICT, explanation)
    return call.subject


def _correct(call: _Call[CorrectInput]) -> None:
    given = call.input
    if given.issued_on != call.subject.particulars.issued_on:
        _require_no_predecessor(call)
    call.subject.correct(call.act, given.as_dataclass(Particulars), given.reason)


def _assign(call: _Call[AssignInput]) -> None:
    name, given = searchable(call.subject.particulars.company), call.input
    call.subject.correct(call.act, replace(call.subject.particulars, tax_id=given.tax_id), given.reason)
    for row in register.everything(call.work.db) if given.all_of_the_name else ():
        if row.paper_id not in (None, call.subject.id) and not row.tax_id and searchable(row.company) == name:
            other = call.work.paper_report(row.number)
            other.correct(call.act, replace(other.particulars, tax_id=given.tax_id), given.reason)
            call.work.save(other)


def _attach_scan(call: _Call[ScanInput]) -> None:
    call.subject.attach_scan(call.act, keep(call.work.db, call.input.file))


def _supersede(call: _Call[SupersedeInput]) -> None:
    number, own = call.input.successor, call.subject.particulars
    chain = [Successor.of(each) for each in register.succession(call.work.db, number)]
    if not can_follow(call.subject.number, own, chain):
        raise Refusal(Reason.UNKNOWN_ENTRY, no_later_report(number), "successor")
    if not call.input.though_unlike and (explanation := chain[0].unlikeness(own)):
        raise Refusal(Reason.UNKNOWN_ENTRY, explanation, "successor")
    call.subject.supersede(call.act, number, chain[0].issued_on, call.input.reason)


def _require_no_predecessor(call: _Call) -> None:
    """Refuses if this report superseded another, whose record depends on its number and date."""
    if numbers := register.superseded_by(call.work.db, call.subject.number):
        explanation = message(
            "No.{number} is marked as superseded by this one. Take that back first.", number=numbers[0]
        )
        raise Refusal(Reason.OUT_OF_ORDER, explanation)


def _reinstate(call: _Call[RecordReasonInput]) -> None:
    call.subject.reinstate(call.act, call.input.reason)


def _revoke(call: _Call[RevokeInput]) -> None:
    call.subject.revoke(call.act, call.input.ended_on or call.act.today, call.input.reason)


def _undo_revocation(call: _Call[RecordReasonInput]) -> None:
    undo_revocation(call.subject, call.act, call.input.reason)


def _strike(call: _Call[RecordReasonInput]) -> None:
    _require_no_predecessor(call)
    call.subject.strike(call.act, call.input.reason)


def _request_substitute(call: _Call[SubstituteInput]) -> None:
    given = call.input
    proofs = [keep(call.work.db, file) for file in (given.proof, given.specification)]
    call.subject.request_substitute(call.act, given.original, given.substitute, given.comparison, proofs)


def _answer_substitute(call: _Call[AnswerInput]) -> None:
    reply, file = cast("tuple[Reply, File]", call.data["sealed"])
    if (reply.answered.today, reply.number) != (call.act.today, call.subject.next_letter):
        raise Overtaken
    call.subject.answer_substitute(call.act, reply.recognised, reply.reason, keep(call.work.db, file))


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
        permissions.COMPLETE_PAST_REPORTS,
        N_("The accounts under this number will see it as their own."),
    ),
    "attach-scan": _PastReportCommand(
        N_("Add a scan"), ScanInput, _attach_scan, permissions.COMPLETE_PAST_REPORTS
    ),
    "request-substitute": _PastReportCommand(
        N_("Apply for a substitute engine or motor"),
        SubstituteInput,
        _request_substitute,
        permissions.FILE_APPLICATIONS,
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
        help=N_("It stands again, as if it had never ended."),
        applies=lambda report: report.status is ReportStatus.SUPERSEDED,
    ),
    "revoke": _PastReportCommand(
        N_("Revoke the report"),
        RevokeInput,
        _revoke,
        help=N_("The report is void from now on, and its public page says so."),
        applies=_is_valid,
        is_destructive=True,
    ),
    "undo-revocation": _PastReportCommand(
        N_("Undo a mistaken revocation"),
        RecordReasonInput,
        _undo_revocation,
        help=N_("It stands again, as if it had never ended."),
        applies=lambda report: report.status is ReportStatus.REVOKED,
    ),
    "strike": _PastReportCommand(
        N_("Strike a record that was made in error"),
        RecordReasonInput,
        _strike,
        help=N_("It leaves the register and frees its number, but stays in the audit trail."),
        is_destructive=True,
    ),
}


def perform_on_paper(lab: Laboratory, person: Person, name: str, number: int, payload: object) -> PastReport:
    return dispatch(lab, person, PAST_REPORT_COMMANDS[name], number, payload)
