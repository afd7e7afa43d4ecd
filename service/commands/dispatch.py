"""An action is a command on a case. Its function is handed a job."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, cast
from uuid import UUID

from typing_extensions import TypeVar

from domain.case import Case, Status, Step
from domain.disclosures import Review, review
from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.roles import Role
from domain.rules.sheets import Sheet
from domain.rules.standard import Standard
from domain.text import message
from domain.waiting import Matter
from service.accounts import Person, permissions
from service.accounts.own_cases import own_case
from service.commands.disclosure_log import save_and_note
from service.commands.dispatcher import Call, Command, dispatch
from service.commands.receipts import Receipt
from service.errors import Forbidden, NotFound
from service.inputs.fields import Input, Whole, about
from service.laboratory import Laboratory
from service.store import UnitOfWork
from service.store.review_context import review_context
from service.store.unit_of_work import no_such_case
from service.wording.language import N_

_Input = TypeVar("_Input", bound=Input, covariant=True, default=Input)
_Result = TypeVar("_Result")
_Prepared = TypeVar("_Prepared", bound=Mapping[str, object], covariant=True, default=Mapping[str, object])
# A list of actions holds ones with different inputs, so a bare `Action` stands for any of them.
_Takes = TypeVar("_Takes", bound="CaseInput", default=Any)
_Prepares = TypeVar("_Prepares", bound=Mapping[str, object], default=Any)


class CaseInput(Input):
    version = Whole(**about(N_("Version"), N_("The version of the case that you last saw.")))


@dataclass
class Job(Generic[_Input, _Prepared]):
    """A call whose subject is a case or belongs to one, with what such commands often need."""

    lab: Laboratory
    work: UnitOfWork
    case: Case
    act: Act
    # The input, the parts of the address and what was prepared. `input` and `prepared` give it typed.
    data: Mapping[str, object]
    # Whether it was sent with a token that names no person.
    by_program: bool = False

    @classmethod
    def of(cls, call: Call, case: Case) -> "Job[Any, Any]":
        return cls(call.lab, call.work, case, call.act, call.data, call.person.is_program)

    @cached_property
    def input(self) -> _Input:
        return cast("_Input", Input.holding(self.data))

    @property
    def prepared(self) -> _Prepared:
        return cast("_Prepared", self.data)

    @cached_property
    def standard(self) -> Standard:
        return self.work.standard_of(self.case)

    def review(self) -> Review:
        around = review_context(self.work, self.case, self.lab.chosen.strict_separation)
        return review(self.case, self.standard, around)

    @property
    def sheet(self) -> Sheet:
        return sheet_of(self.standard, str(self.data["sheet"]))


class CaseCommand(Command[Case, _Result]):
    """A command whose subject is a case."""

    def find(self, work: UnitOfWork, person: Person, subject_id: UUID) -> Case:
        return own_case(work, person, subject_id)


@dataclass(frozen=True)
class Action(CaseCommand[Receipt], Generic[_Takes, _Prepares]):
    """A step that a case can take. Its button is made from this too."""

    name: str
    label: str
    step: Step
    schema: type[_Takes]
    run: Callable[[Job[_Takes, _Prepares]], None]
    roles: frozenset[Role] = permissions.HANDLE_CASES
    help: str = ""
    # Slow work, such as rendering, is done before the write lock is taken. `run` gets it as `prepared`.
    prepare: Callable[[Job[_Takes]], _Prepares] | None = None
    # The states in which the case's own maker may do this too.
    applicant_in: frozenset[Status] = frozenset()
    receipt = Receipt

    @property
    def all_roles(self) -> frozenset[Role]:
        return self.roles | {Role.APPLICANT} if self.applicant_in else self.roles

    def admits(self, person: Person, case: Case) -> bool:
        return person.has_any(self.roles) or (not person.is_staff and case.status in self.applicant_in)

    def is_open_to(self, person: Person, case: Case) -> bool:
        return self.admits(person, case) and case.allows(self.step)

    def require(self, person: Person, case: Case) -> None:
        person.require(self.all_roles)
        if not person.may_see(case.application.tax_id):
            raise no_such_case()
        if not self.admits(person, case):
            raise Forbidden(message("At this stage, please ask the case officer to do this."))

    @property
    def has_slow_work(self) -> bool:
        return self.prepare is not None

    def slow_work(self, call: Call[Case]) -> Mapping[str, object]:
        return self.prepare(self._job(call)) if self.prepare else {}

    def carry_out(self, call: Call[Case]) -> Receipt:
        self.run(job := self._job(call))
        require_own_company(call.person, job.case)
        save_and_note(job.work, job.act.at, job.case)
        return Receipt.of(job.case)

    def _job(self, call: Call[Case]) -> Job[Any, Any]:
        self.require(call.person, call.subject)
        call.subject.require_version(CaseInput.holding(call.data).version)
        return Job.of(call, call.subject)


def perform(
    lab: Laboratory,
    person: Person,
    action: Action,
    case_id: UUID,
    payload: object,
    key: str | None = None,
    **address: object,
) -> Receipt:
    return dispatch(lab, person, action, case_id, payload, key, **address)


def require_own_company(person: Person, case: Matter) -> None:
    if not person.may_see(case.application.tax_id):
        explanation = message("Your account belongs to the company {tax_id}.", tax_id=person.tax_id)
        raise Refusal(Reason.INVALID_TAX_ID, explanation, "tax_id")


def sheet_of(standard: Standard, name: str) -> Sheet:
    if name not in standard.sheets or not standard.sheets[name].entered_columns:
        raise NotFound(message("This standard has no such sheet."))
    return standard.sheets[name]
