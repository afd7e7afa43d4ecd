"""Carries out a command on a case: the right role, readable input, the version last seen, one transaction."""

from collections.abc import Callable, Mapping
from contextlib import suppress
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
from service.accounts import Person
from service.commands.disclosure_log import save_and_note
from service.commands.receipts import Once, Receipt
from service.errors import Forbidden, NotFound
from service.inputs.fields import Input, Whole, about, load
from service.laboratory import Laboratory
from service.store import UnitOfWork
from service.store.review_context import review_context
from service.store.unit_of_work import no_such_case
from service.wording.language import N_

OFFICERS = frozenset({Role.OFFICER})
_Input = TypeVar("_Input", bound=Input, covariant=True, default=Input)
_Prepared = TypeVar("_Prepared", bound=Mapping[str, object], covariant=True, default=Mapping[str, object])
# A list of actions holds ones with different inputs, so a bare `Action` stands for any of them.
_Takes = TypeVar("_Takes", bound="CaseInput", default=Any)
_Prepares = TypeVar("_Prepares", bound=Mapping[str, object], default=Any)


class CaseInput(Input):
    version = Whole(**about(N_("Version"), N_("The version of the case that you last saw.")))


@dataclass
class Job(Generic[_Input, _Prepared]):
    """One carrying out of a command: the open transaction, the case, who acts and when, and the input."""

    lab: Laboratory
    work: UnitOfWork
    case: Case
    act: Act
    # The input, the parts of the address and what was prepared. `input` and `prepared` give it typed.
    data: Mapping[str, object]
    # Whether it was sent with a token that names no person.
    by_program: bool = False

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
        return review(self.case, self.standard, review_context(self.work, self.case))

    @property
    def sheet(self) -> Sheet:
        return sheet_of(self.standard, str(self.data["sheet"]))


class Overtaken(Exception):
    """What was prepared outside the lock is out of date, and must be prepared again."""


@dataclass(frozen=True)
class Action(Generic[_Takes, _Prepares]):
    """A command on a case. Its page, its API route and its button are all made from this."""

    name: str
    label: str
    step: Step
    schema: type[_Takes]
    run: Callable[[Job[_Takes, _Prepares]], None]
    roles: frozenset[Role] = OFFICERS
    help: str = ""
    # Slow work, such as rendering, is done before the write lock is taken. `run` gets it as `prepared`.
    prepare: Callable[[Job[_Takes]], _Prepares] | None = None
    # The states in which the case's own applicant may do this too.
    applicant_in: frozenset[Status] = frozenset()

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


def perform(
    lab: Laboratory,
    person: Person,
    action: Action,
    case_id: UUID,
    payload: object,
    key: str | None = None,
    **address: object,
) -> Receipt:
    """Checks the role and the input, then runs the action on the case and saves its events."""
    person.require(action.all_roles)
    data = {**load(action.schema(), payload), **address}
    once = Once(person, key, f"{case_id}/{action.name}", data)

    def job_in(work: UnitOfWork, prepared: Mapping[str, object]) -> Job:
        case = work.case(case_id)
        action.require(person, case)
        case.require_version(CaseInput.holding(data).version)
        return Job(lab, work, case, lab.act(person.actor), {**data, **prepared}, person.is_program)

    # This repeats only when another command overtook this one, so it cannot go on for ever.
    while True:
        prepared: Mapping[str, object] = {}
        if action.prepare:
            with lab.store.reading() as work:
                if receipt := once.earlier_receipt(work.db, Receipt):
                    return receipt
                prepared = action.prepare(job_in(work, {}))
        with suppress(Overtaken), lab.store.writing() as work:
            if receipt := once.earlier_receipt(work.db, Receipt):
                return receipt
            job = job_in(work, prepared)
            action.run(job)
            require_own_company(person, job.case)
            save_and_note(work, job.act.at, job.case)
            return once.remember(work.db, Receipt.of(job.case), job.act.at)


def require_own_company(person: Person, case: Case) -> None:
    if not person.may_see(case.application.tax_id):
        explanation = message("Your account belongs to the company {tax_id}.", tax_id=person.tax_id)
        raise Refusal(Reason.INVALID_TAX_ID, explanation, "tax_id")


def sheet_of(standard: Standard, name: str) -> Sheet:
    if name not in standard.sheets or not standard.sheets[name].entered_columns:
        raise NotFound(message("This standard has no such sheet."))
    return standard.sheets[name]
