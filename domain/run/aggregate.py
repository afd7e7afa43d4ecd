"""The state of a run, as its events have left it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum, auto
from typing import Any, TypedDict, Unpack
from uuid import UUID

from eventsourcing.domain import Aggregate

from domain import events
from domain.events import Act, Actor, EventClass, Fields
from domain.refusals import Reason, Refusal
from domain.run.entries import Entry, Kind, Tap, in_order
from domain.run.progress import Progress
from domain.run.requirement import Requirement
from domain.text import message


class RunStatus(StrEnum):
    RUNNING = auto()
    PAUSED = auto()
    STOPPED = auto()
    CLOSED = auto()
    ABANDONED = auto()


OPEN = (RunStatus.RUNNING, RunStatus.PAUSED, RunStatus.STOPPED)


@dataclass(frozen=True)
class Milestone:
    kind: str
    # The charge or the entry that it is about; 0 for the run as a whole.
    number: int
    due_at: datetime


@dataclass(frozen=True)
class Ending:
    made: Act
    status: RunStatus
    reason: str = ""


class _Beginning(TypedDict):
    case_id: UUID
    requirement: Requirement
    writes_run: bool
    tap: Tap


class Run(Aggregate):
    TOPIC = "run"

    class Event(events.Event):
        def mutate(self, aggregate: Any) -> Any:
            run = super().mutate(aggregate)
            assert run
            run._history.append(self)
            return run

    class Created(Event, Aggregate.Created):
        TOPIC = "run.run_started"
        HEADLINE = message("Started the run: {tap}")
        LABEL = message("Run started")
        case_id: UUID
        requirement: Requirement
        # False for a run that only repeats the charge endurance.
        writes_run: bool
        tap: Tap

        def apply(self, run: "Run") -> None:
            run.entries.append(Entry(1, Kind.START, self.tap, self.act))

    def __init__(self, case_id: UUID, requirement: Requirement, writes_run: bool, **_: object) -> None:
        self.case_id = case_id
        self.requirement = requirement
        self.writes_run = writes_run
        self._history: list[Run.Event] = []
        self.entries: list[Entry] = []
        self.milestones: list[Milestone] = []
        self.ending: Ending | None = None

    @classmethod
    def begin(cls, act: Act, run_id: UUID, **values: Unpack[_Beginning]) -> "Run":
        return events.create(cls, cls.Created, act, run_id, **values)

    @property
    def history(self) -> Sequence["Run.Event"]:
        return self._history

    @property
    def needs(self) -> Requirement:
        """The requirement as it applies: a run that only repeats the endurance has no length to reach."""
        return self.requirement if self.writes_run else replace(self.requirement, minutes=None, meter=None)

    @property
    def status(self) -> RunStatus:
        if self.ending:
            return self.ending.status
        last = [entry.kind for entry in in_order(self.entries) if entry.kind is not Kind.NOTE][-1]
        return {Kind.PAUSE: RunStatus.PAUSED, Kind.STOP: RunStatus.STOPPED}.get(last, RunStatus.RUNNING)

    @property
    def testers(self) -> list[Actor]:
        acts = (
            act
            for entry in self.entries
            for act in (entry.recorded, *(each.made for each in entry.amendments))
        )
        return list(dict.fromkeys(act.actor for act in acts))

    def progress(self, now: datetime) -> Progress:
        return Progress(self.entries, min(now, self.ending.made.at) if self.ending else now)

    def require_open(self) -> None:
        if self.ending:
            raise Refusal(
                Reason.OUT_OF_ORDER, message("This run is over. Correct its sheets on the case instead.")
            )

    def happen(
        self, event: "EventClass[Fields, Run.Event]", act: Act, *none: Fields.args, **values: Fields.kwargs
    ) -> None:
        events.trigger(self, event, act, *none, **values)
