"""What a case takes over from the application that waited for its standard."""

from dataclasses import dataclass
from datetime import datetime

from domain.case.aggregate import Case
from domain.case.application import Document, DocumentKind
from domain.events import Act, Actor, Attachment
from domain.text import message


@dataclass(frozen=True)
class CarriedDocument:
    """A document with who attached it and when, in the form that an event stores."""

    kind: str
    file: Attachment
    actor: Actor
    at: datetime

    @classmethod
    def of(cls, document: Document) -> "CarriedDocument":
        return cls(document.kind.value, document.file, document.attached.actor, document.attached.at)


class ApplicationCarriedOver(Case.Event):
    TOPIC = "case.application_carried_over"
    HEADLINE = message("Took over the application for {machine}, which had waited since {received_at}")
    LABEL = message("Waiting application taken over")
    NOTICE = message("The standard is now in force; please give the machine's declared values")
    received_at: datetime
    machine: str
    documents: list[CarriedDocument]

    def apply(self, case: Case) -> None:
        case.standards.waited_since = self.received_at
        case.documents += [
            Document(DocumentKind(each.kind), each.file, Act(each.actor, each.at)) for each in self.documents
        ]
