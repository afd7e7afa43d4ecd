"""The one way in which a command is carried out: role, input, lock, load, save and receipt."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Generic, cast

from typing_extensions import TypeVar

from domain.events import Act
from domain.roles import Role
from service.accounts import Person
from service.commands.request_keys import Once
from service.inputs.fields import Input, load
from service.laboratory import Laboratory
from service.store import UnitOfWork

_Subject = TypeVar("_Subject", default=Any)
_Result = TypeVar("_Result", default=Any)
_Input = TypeVar("_Input", bound=Input, covariant=True, default=Input)


@dataclass(frozen=True)
class Call(Generic[_Subject, _Input]):
    """One use of a command: the open transaction, what it acts on, who acts and when, and the input."""

    lab: Laboratory
    work: UnitOfWork
    subject: _Subject
    person: Person
    act: Act
    # The input, the parts of the address, and whatever was prepared before the lock.
    data: Mapping[str, object]

    @property
    def input(self) -> _Input:
        return cast("_Input", Input.holding(self.data))


class Overtaken(Exception):
    """What was prepared outside the lock is out of date, and must be prepared again."""


class Command(ABC, Generic[_Subject, _Result]):
    """A command's declaration, from which its form, its API route and its OpenAPI entry are made.

    There is a subclass for each kind of subject: a case, a run, a test day and so on.
    """

    name: str
    label: str
    schema: type[Input]
    roles: frozenset[Role]
    help = ""
    # Its button is drawn as a warning.
    is_destructive = False
    # The class of its result, if that is stored under the request's key.
    receipt: type[_Result] | None = None

    @property
    def all_roles(self) -> frozenset[Role]:
        return self.roles

    @property
    def has_slow_work(self) -> bool:
        return False

    @abstractmethod
    def find(self, work: UnitOfWork, person: Person, subject_id: Any) -> _Subject:
        """Loads the subject. To a maker, another company's does not exist."""

    def slow_work(self, call: Call[_Subject]) -> Mapping[str, object]:
        """Work such as rendering, done before the lock is taken. Its result joins the call's data."""
        return {}

    @abstractmethod
    def carry_out(self, call: Call[_Subject]) -> _Result:
        """Changes the subject and saves it, under the write lock."""

    def fingerprinted(
        self, subject_id: object, data: Mapping[str, object]
    ) -> tuple[str, Mapping[str, object]]:
        """What a repeat of the request must match. Stored keys depend on it, so it never changes."""
        blank = {name for name in self.schema.later_fields if data.get(name) in (None, "", [], {})}
        return f"{subject_id}/{self.name}", {name: data[name] for name in data if name not in blank}


def dispatch(
    lab: Laboratory,
    person: Person,
    command: Command[_Subject, _Result],
    subject_id: object,
    payload: object,
    key: str | None = None,
    **address: object,
) -> _Result:
    person.require(command.all_roles)
    if not person.is_staff:
        # Before the input is read, so that another company's subject is always "not found".
        with lab.store.reading() as work:
            command.find(work, person, subject_id)
    data = {**load(command.schema(), payload), **address}
    once = Once(person, key, *command.fingerprinted(subject_id, data)) if key and command.receipt else None

    def earlier(work: UnitOfWork) -> _Result | None:
        return once.earlier_receipt(work.db, command.receipt) if once and command.receipt else None

    def call_in(work: UnitOfWork, prepared: Mapping[str, object]) -> Call[_Subject]:
        subject = command.find(work, person, subject_id)
        return Call(lab, work, subject, person, lab.act(person.actor), {**data, **prepared})

    # This repeats only when another command overtook this one, so it cannot go on for ever.
    while True:
        prepared: Mapping[str, object] = {}
        if command.has_slow_work:
            with lab.store.reading() as work:
                if receipt := earlier(work):
                    return receipt
                prepared = command.slow_work(call_in(work, {}))
        with suppress(Overtaken), lab.store.writing() as work:
            if receipt := earlier(work):
                return receipt
            result = command.carry_out(call := call_in(work, prepared))
            return once.remember(work.db, result, call.act.at) if once else result
