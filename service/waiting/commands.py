"""What can be done to an application that waits for its standard."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any
from uuid import UUID, uuid4

from domain import waiting
from domain.case.application import DocumentKind
from domain.refusals import Reason, Refusal
from domain.roles import Role
from domain.text import message
from domain.waiting import WaitingApplication
from service.accounts import Person, permissions
from service.accounts.own_cases import own_waiting
from service.cases.filing import ApplicationInput, DocumentsInput, application_in
from service.cases.standard_change import StandardNumber, edition_for
from service.commands.dispatch import require_own_company
from service.commands.dispatcher import Call, Command, dispatch
from service.inputs.fields import Input, Line, Paragraph, Whole, about
from service.laboratory import Laboratory
from service.store.files import keep
from service.store.numbering import take_case_number
from service.store.unit_of_work import UnitOfWork
from service.waiting.continuation import go_on
from service.wording.language import N_


@dataclass(frozen=True)
class WaitingReceipt:
    """The application as the command left it. Its id and number are those of its case."""

    id: str
    number: str
    status: str
    version: int
    standard: str | None

    @classmethod
    def of(cls, given: WaitingApplication) -> "WaitingReceipt":
        return cls(
            str(given.case_id), given.number, given.status.value, given.version, given.standard or None
        )


class _MachineInput(Input):
    machine = Line(**about(N_("Machine kind"), N_("What it is called, such as 蔬菜移植機.")))


class WaitingInput(DocumentsInput, ApplicationInput, _MachineInput):
    standard = StandardNumber(
        **about(
            N_("Standard"), N_("Its number, such as TS56. Leave blank if you do not know it."), optional=""
        )
    )


class _Filing(Command[None, WaitingReceipt]):
    name, label = "file-waiting", N_("Apply before the standard is here")
    schema, roles, receipt = WaitingInput, permissions.APPLY_AND_WAIT, WaitingReceipt

    def find(self, work: UnitOfWork, person: Person, subject_id: None) -> None:
        return None

    def carry_out(self, call: Call[None]) -> WaitingReceipt:
        given, number = WaitingInput.holding(call.data), take_case_number(call.work.db, call.act.today)
        application = WaitingApplication.file(
            call.act, uuid4(), number, given.standard, given.machine, application_in(call.data)
        )
        _attach_all(call, application)
        return _saved(call, application, may_go_on=True)


FILE_WAITING = _Filing()


def file_waiting(lab: Laboratory, person: Person, payload: object, key: str | None = None) -> WaitingReceipt:
    """If the standard that it names is in force, it goes on as a case at once."""
    return dispatch(lab, person, FILE_WAITING, None, payload, key)


def _attach_all(call: Call[Any], application: WaitingApplication) -> None:
    given = DocumentsInput.holding(call.data)
    for kind in DocumentKind:
        for file in getattr(given, kind):
            waiting.attach(application, call.act, kind, keep(call.work.db, file))


def _saved(call: Call[Any], application: WaitingApplication, may_go_on: bool) -> WaitingReceipt:
    require_own_company(call.person, application)
    edition = edition_for(call.work, application.standard, call.act.today) if may_go_on else None
    if edition:
        go_on(call.work, call.act, application, edition)
    else:
        call.work.save(application)
    return WaitingReceipt.of(application)


class _SeenInput(Input):
    version = Whole(**about(N_("Version"), N_("The version that you last saw."), optional=None))


@dataclass(frozen=True)
class _Change(Command[WaitingApplication, WaitingReceipt]):
    name: str
    label: str
    schema: type[Input]
    run: Callable[..., None]
    roles: frozenset[Role] = permissions.APPLY_AND_WAIT
    help: str = ""
    is_destructive: bool = False
    receipt = WaitingReceipt

    def find(self, work: UnitOfWork, person: Person, subject_id: UUID) -> WaitingApplication:
        return own_waiting(work, person, subject_id)

    def carry_out(self, call: Call[WaitingApplication]) -> WaitingReceipt:
        call.subject.require_waiting()
        if _SeenInput.holding(call.data).version not in (None, call.subject.version):
            explanation = message("The record has changed since you opened it, so this was not saved.")
            raise Refusal(Reason.VERSION_CONFLICT, explanation)
        self.run(call)
        return _saved(call, call.subject, may_go_on=self.run is _name_standard)

    def fingerprinted(
        self, subject_id: object, data: Mapping[str, object]
    ) -> tuple[str, Mapping[str, object]]:
        # A case has the same id, and commands of the same names.
        return f"{subject_id}/waiting/{self.name}", data


class _NamingInput(_SeenInput):
    standard = StandardNumber(**about(N_("Standard"), N_("Its number, such as TS56.")))
    reason = Paragraph(
        **about(N_("Reason"), N_("Needed to change one that is named. The maker can read this."), optional="")
    )


def _name_standard(call: Call[WaitingApplication, _NamingInput]) -> None:
    waiting.name_standard(call.subject, call.act, call.input.standard, call.input.reason)


class _AttachInput(_SeenInput, DocumentsInput):
    pass


def _attach(call: Call[WaitingApplication]) -> None:
    _attach_all(call, call.subject)
    if not call.subject.pending_events:
        raise Refusal(Reason.NOTHING_CHANGED, message("Choose at least one file."))


class _AmendInput(_SeenInput, ApplicationInput, _MachineInput):
    pass


def _amend(call: Call[WaitingApplication, _AmendInput]) -> None:
    waiting.amend(call.subject, call.act, application_in(call.data), call.input.machine)


class _EndingInput(_SeenInput):
    reason = Paragraph(**about(N_("Reason"), N_("The maker can read this.")))


def _withdraw(call: Call[WaitingApplication, _EndingInput]) -> None:
    waiting.withdraw(call.subject, call.act, call.input.reason)


def _decline(call: Call[WaitingApplication, _EndingInput]) -> None:
    waiting.decline(call.subject, call.act, call.input.reason)


WAITING_COMMANDS = {
    each.name: each
    for each in (
        _Change(
            "name-standard",
            N_("Name or change the standard"),
            _NamingInput,
            _name_standard,
            permissions.DECIDE_ON_WAITING,
            N_("The application goes on as a case by itself, as soon as an edition of it is in force."),
        ),
        _Change("attach", N_("Attach documents"), _AttachInput, _attach),
        _Change("amend", N_("Edit the application"), _AmendInput, _amend),
        _Change("withdraw", N_("Withdraw the application"), _EndingInput, _withdraw, is_destructive=True),
        _Change(
            "decline",
            N_("Reject the application"),
            _EndingInput,
            _decline,
            permissions.DECIDE_ON_WAITING,
            N_("A letter to the maker with this reason is drafted."),
            is_destructive=True,
        ),
    )
}
