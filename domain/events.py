"""What every event has: a fixed topic, its wording, an actor and the time at which it was recorded."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime
from importlib import import_module
from pkgutil import iter_modules
from typing import ClassVar, Concatenate, ParamSpec, TypeVar, dataclass_transform
from uuid import UUID

from eventsourcing.domain import Aggregate
from eventsourcing.utils import register_topic

from domain.taiwan import taipei_day
from domain.text import Message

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

    # The second half of TOPIC, by which the trail, the API and notices name the event.
    TYPE: ClassVar[str]
    # The sentence in the timeline and the audit trail. Each `{name}` in it is a field of the event.
    HEADLINE: ClassVar[Message]
    # A short name for the audit trail's filter. It is needed only if the headline names a field.
    LABEL: ClassVar[Message | None] = None
    # The subject of the maker's notice. Without one, the maker is not told.
    NOTICE: ClassVar[Message | None] = None
    # The fields that the notice carries. No other field leaves the laboratory.
    NOTICE_FIELDS: ClassVar[tuple[str, ...]] = ()

    actor: Actor

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if topic := vars(cls).get("TOPIC"):
            register_topic(topic, cls)
            TOPICS.add(topic)
            cls.TYPE = topic.partition(".")[2]

    @property
    def type(self) -> str:
        return self.TYPE

    @property
    def act(self) -> Act:
        return Act(self.actor, self.timestamp)


SYSTEM = Actor("system", "agricert")
COMMAND_LINE = Actor("command-line", "agricert")


def import_modules(package: str) -> list[str]:
    """Imports a package's modules, which registers their events, and returns their names."""
    names = [each.name for each in iter_modules(import_module(package).__path__)]
    for name in names:
        import_module(f"{package}.{name}")
    return names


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
