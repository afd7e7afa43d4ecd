"""What every event has: a fixed topic, an actor and the time at which it was recorded."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Concatenate, ParamSpec, TypeVar, dataclass_transform
from uuid import UUID

from eventsourcing.domain import Aggregate
from eventsourcing.utils import register_topic

from domain.taiwan import taipei_day

TOPICS: set[str] = set()
# The fields that an event declares, beyond those that every event has.
Fields = ParamSpec("Fields")
_Event = TypeVar("_Event", bound="Event")
_Aggregate = TypeVar("_Aggregate", bound=Aggregate)
# An event's class. Its constructor takes the stream, the version and the time, and then `Fields`.
EventClass = Callable[Concatenate[UUID, int, datetime, Fields], _Event]


@dataclass(frozen=True)
class Actor:
    """Who did something, under the name that they had at the time."""

    id: str
    name: str


@dataclass(frozen=True)
class Act:
    """Who gives a command, and when. The domain reads no clock."""

    actor: Actor
    at: datetime

    @property
    def today(self) -> date:
        return taipei_day(self.at)

    @property
    def stamp(self) -> dict[str, object]:
        """The two fields that every event takes from its command."""
        return {"actor": self.actor, "timestamp": self.at}


@dataclass(frozen=True)
class Attachment:
    """A stored file, named by its content."""

    sha256: str
    name: str
    media_type: str
    size: int


@dataclass(frozen=True)
class Withdrawal:
    """Who withdrew an attachment, when and why."""

    made: Act
    reason: str


# The library makes each subclass a frozen dataclass. Saying so lets mypy check the fields of each.
@dataclass_transform(frozen_default=True, kw_only_default=True, field_specifiers=(field,))
class Event(Aggregate.Event):
    """The base of every event. A subclass's TOPIC, `stream.type`, is stored with it and never changes."""

    actor: Actor

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "TOPIC" in vars(cls):
            register_topic(vars(cls)["TOPIC"], cls)
            TOPICS.add(vars(cls)["TOPIC"])

    @property
    def type(self) -> str:
        return str(vars(self.__class__)["TOPIC"]).partition(".")[2]

    @property
    def act(self) -> Act:
        return Act(self.actor, self.timestamp)


SYSTEM = Actor("system", "agricert")
COMMAND_LINE = Actor("command-line", "agricert")


def trigger(
    aggregate: Aggregate, event: EventClass[Fields, Event], act: Act, *_: Fields.args, **values: Fields.kwargs
) -> None:
    """Applies a new event to its aggregate, which holds it until the unit of work saves it."""
    assert isinstance(event, type)
    aggregate.trigger_event(event, **values, **act.stamp)


def create(
    kind: type[_Aggregate],
    event: Callable[Concatenate[UUID, int, datetime, str, Fields], Event],
    act: Act,
    stream_id: UUID,
    *_: Fields.args,
    **values: Fields.kwargs,
) -> _Aggregate:
    """Starts a new aggregate with its `Created` event."""
    assert isinstance(event, type)
    return kind._create(event, id=stream_id, **values, **act.stamp)
