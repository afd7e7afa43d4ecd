"""A published edition of a standard. Its event carries the whole definition, so the log stands alone."""

from datetime import date
from uuid import NAMESPACE_URL, UUID, uuid5

from eventsourcing.domain import Aggregate

from domain import events
from domain.events import Act
from domain.rules.standard import Standard


def edition_id(code: str, edition: str) -> UUID:
    return uuid5(NAMESPACE_URL, f"agricert:edition/{code}/{edition}")


class Edition(Aggregate):
    TOPIC = "edition"

    class Event(events.Event):
        pass

    class Created(Event, Aggregate.Created):
        TOPIC = "edition.edition_published"
        standard: str
        edition: str
        effective: date
        definition: str

    def __init__(self, definition: str) -> None:
        self.definition = definition

    @classmethod
    def publish(cls, act: Act, standard: Standard) -> "Edition":
        return cls._create(
            cls.Created,
            id=edition_id(standard.code, standard.edition),
            standard=standard.code,
            edition=standard.edition,
            effective=standard.effective,
            definition=standard.definition,
            **act.stamp,
        )
