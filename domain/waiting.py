"""An application that waits for its standard, until it goes on as a case.

It has its case's id and number from the start. So its letters, messages and notices are that case's already,
and nothing of them is copied.
"""

from enum import StrEnum, auto
from typing import Any
from uuid import UUID, uuid5

from eventsourcing.domain import Aggregate

from domain import events
from domain.case import Case
from domain.case.aggregate import nothing_changed, require_reason
from domain.case.application import Application, Document, DocumentKind, check_application
from domain.case.carry_over import ApplicationCarriedOver, CarriedDocument
from domain.events import Act, Attachment
from domain.refusals import Reason, Refusal
from domain.rules.standard import Standard
from domain.text import message


class WaitingStatus(StrEnum):
    WAITING = auto()
    CONTINUED = auto()
    WITHDRAWN = auto()
    DECLINED = auto()


WAITING_STATUS_NAMES = {
    WaitingStatus.WAITING: message("Waiting for a standard"),
    WaitingStatus.CONTINUED: message("Continued as a case"),
    WaitingStatus.WITHDRAWN: message("Withdrawn"),
    WaitingStatus.DECLINED: message("Rejected"),
}


def waiting_stream(case_id: UUID) -> UUID:
    return uuid5(case_id, "waiting")


class WaitingApplication(Aggregate):
    TOPIC = "waiting"

    class Event(events.Event):
        def mutate(self, aggregate: Any) -> Any:
            waiting = super().mutate(aggregate)
            assert waiting
            waiting.history.append(self)
            return waiting

    class Created(Event, Aggregate.Created):
        TOPIC = "waiting.waiting_application_filed"
        HEADLINE = message("Filed application {number} for {machine}, to wait for its standard")
        LABEL = message("Application filed before its standard")
        NOTICE = message("Your application has been received, and waits for its standard")
        case_id: UUID
        number: str
        # Blank if it names none.
        standard: str
        machine: str
        application: Application

    def __init__(
        self, case_id: UUID, number: str, standard: str, machine: str, application: Application
    ) -> None:
        self.case_id = case_id
        self.number = number
        self.standard = standard
        self.machine = machine
        self.application = application
        self.status = WaitingStatus.WAITING
        self.status_reason = ""
        self.documents: list[Document] = []
        self.history: list[WaitingApplication.Event] = []

    @classmethod
    def file(
        cls, act: Act, case_id: UUID, number: str, standard: str, machine: str, application: Application
    ) -> "WaitingApplication":
        check_application(application, act)
        return events.create(
            cls,
            cls.Created,
            act,
            waiting_stream(case_id),
            case_id=case_id,
            number=number,
            standard=standard,
            machine=machine,
            application=application,
        )

    @property
    def is_waiting(self) -> bool:
        return self.status is WaitingStatus.WAITING

    def require_waiting(self) -> None:
        if not self.is_waiting:
            explanation = message(
                "This application no longer waits: it is “{status}”.",
                status=WAITING_STATUS_NAMES[self.status],
            )
            raise Refusal(Reason.OUT_OF_ORDER, explanation)


# What letters, messages and notices are about.
Matter = Case | WaitingApplication


def case_id_of(matter: Matter) -> UUID:
    return matter.id if isinstance(matter, Case) else matter.case_id


class WaitingApplicationAmended(WaitingApplication.Event):
    TOPIC = "waiting.waiting_application_amended"
    HEADLINE = message("Edited the waiting application for {machine}")
    LABEL = message("Waiting application edited")
    previous: Application
    application: Application
    machine: str

    def apply(self, waiting: WaitingApplication) -> None:
        waiting.application, waiting.machine = self.application, self.machine


def amend(waiting: WaitingApplication, act: Act, application: Application, machine: str) -> None:
    waiting.require_waiting()
    check_application(application, act)
    if (application, machine) == (waiting.application, waiting.machine):
        raise nothing_changed()
    events.trigger(
        waiting,
        WaitingApplicationAmended,
        act,
        previous=waiting.application,
        application=application,
        machine=machine,
    )


class WaitingDocumentAttached(WaitingApplication.Event):
    TOPIC = "waiting.waiting_document_attached"
    HEADLINE = message("Attached {kind}: {file}")
    LABEL = message("Document attached while waiting")
    kind: str
    file: Attachment

    def apply(self, waiting: WaitingApplication) -> None:
        waiting.documents.append(Document(DocumentKind(self.kind), self.file, self.act))


def attach(waiting: WaitingApplication, act: Act, kind: DocumentKind, file: Attachment) -> None:
    waiting.require_waiting()
    events.trigger(waiting, WaitingDocumentAttached, act, kind=kind.value, file=file)


class StandardNamed(WaitingApplication.Event):
    TOPIC = "waiting.standard_named"
    HEADLINE = message("Changed the application's standard from {previous_standard} to {standard}")
    LABEL = message("Standard of a waiting application named")
    NOTICE = message("The standard of your application has changed")
    NOTICE_FIELDS = ("previous_standard", "standard", "reason")
    previous_standard: str
    standard: str
    reason: str

    def apply(self, waiting: WaitingApplication) -> None:
        waiting.standard = self.standard


def name_standard(waiting: WaitingApplication, act: Act, standard: str, reason: str) -> None:
    """A reason is needed to change a standard, though not to name the first."""
    waiting.require_waiting()
    if standard == waiting.standard:
        raise nothing_changed()
    if waiting.standard:
        require_reason(reason)
    events.trigger(
        waiting, StandardNamed, act, previous_standard=waiting.standard, standard=standard, reason=reason
    )


class WaitingApplicationWithdrawn(WaitingApplication.Event):
    TOPIC = "waiting.waiting_application_withdrawn"
    HEADLINE = message("Withdrew the waiting application")
    NOTICE = message("Your application is withdrawn")
    reason: str

    def apply(self, waiting: WaitingApplication) -> None:
        waiting.status, waiting.status_reason = WaitingStatus.WITHDRAWN, self.reason


def withdraw(waiting: WaitingApplication, act: Act, reason: str) -> None:
    waiting.require_waiting()
    require_reason(reason)
    events.trigger(waiting, WaitingApplicationWithdrawn, act, reason=reason)


class WaitingApplicationDeclined(WaitingApplication.Event):
    TOPIC = "waiting.waiting_application_declined"
    HEADLINE = message("Declined the waiting application")
    NOTICE = message("Your application is rejected")
    NOTICE_FIELDS = ("reason",)
    reason: str

    def apply(self, waiting: WaitingApplication) -> None:
        waiting.status, waiting.status_reason = WaitingStatus.DECLINED, self.reason


def decline(waiting: WaitingApplication, act: Act, reason: str) -> None:
    waiting.require_waiting()
    require_reason(reason)
    events.trigger(waiting, WaitingApplicationDeclined, act, reason=reason)


class WaitingEnded(WaitingApplication.Event):
    TOPIC = "waiting.waiting_ended"
    HEADLINE = message("The wait ended, with edition {edition} of {standard} in force")
    LABEL = message("Wait for a standard ended")
    standard: str
    edition: str

    def apply(self, waiting: WaitingApplication) -> None:
        waiting.status = WaitingStatus.CONTINUED


def go_on(waiting: WaitingApplication, act: Act, standard: Standard) -> Case:
    """Ends the wait and opens the case. The two must be saved in one transaction."""
    waiting.require_waiting()
    case = Case.file(act, waiting.case_id, waiting.number, standard, waiting.application)
    case.happen(
        ApplicationCarriedOver,
        act,
        received_at=waiting.created_on,
        machine=waiting.machine,
        documents=[CarriedDocument.of(each) for each in waiting.documents],
    )
    events.trigger(waiting, WaitingEnded, act, standard=standard.code, edition=standard.edition)
    return case
