"""What every event has: a fixed topic, an actor and the time at which it was recorded."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from eventsourcing.domain import Aggregate
from eventsourcing.utils import register_topic

from domain.taiwan import taipei_day

TOPICS: set[str] = set()


@dataclass(frozen=True)
class Actor:
    """The name is the one that the person had at the time."""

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
    def stamp(self) -> dict[str, Any]:
        return {"actor": self.actor, "timestamp": self.at}


@dataclass(frozen=True)
class Attachment:
    """A stored file, named by its content."""

    sha256: str
    name: str
    media_type: str
    size: int


class Event(Aggregate.Event):
    """A subclass's TOPIC, `stream.type`, is stored with it and never changes, wherever the class moves."""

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
