"""The groups of a case's attributes that change together, and the short names for their members."""

from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta
from operator import attrgetter
from typing import Generic, TypeVar, cast
from uuid import UUID

from domain.case.draw import Draw, Unit
from domain.case.rulebooks import Part
from domain.case.sheet_record import SheetRecord
from domain.case.stages import Stage, Status
from domain.events import Act, Actor

_Value = TypeVar("_Value")


@dataclass
class State:
    status: Status
    since: datetime
    # Why the case was returned, sent back or closed. The next status clears it.
    reason: str = ""
    due_on: date | None = None
    # Whether the passing of the due date has been recorded.
    overdue: bool = False
    # The time spent in each stage, up to the first report.
    stays: dict[Stage, timedelta] = field(default_factory=dict)


@dataclass
class Hold:
    # When the latest hold began.
    since: datetime
    # Its last day, or None if the case is not on hold.
    until: date | None = None
    reason: str = ""
    # All the time on hold up to the last event. None of it counts in a stage.
    spent: timedelta = timedelta()


@dataclass
class Sampling:
    # The maker's list, which the officer's form for the draw starts from.
    offered: list[Unit] = field(default_factory=list)
    draw: Draw | None = None
    # Each unit with its index, as it was before each correction of the serial numbers.
    as_listed: list[tuple[int, Unit]] = field(default_factory=list)


@dataclass
class LiveRuns:
    ids: list[UUID] = field(default_factory=list)
    open: UUID | None = None
    # Who abandoned each run and when, with the reason.
    abandoned: list[tuple[Act, str]] = field(default_factory=list)


@dataclass
class People:
    lead: Actor | None = None
    # Everyone who recorded or corrected a reading, by id. A retest does not clear it.
    testers: dict[str, Actor] = field(default_factory=dict)
    # The ids of everyone who may not review the case, and the parts that each has had in it.
    involved: set[str] = field(default_factory=set)
    parts: dict[str, set[Part]] = field(default_factory=dict)


@dataclass(frozen=True)
class FormerStandard:
    """A standard that the case was moved from, with its sheets as they then stood."""

    code: str
    edition: str
    # The case's version at the move. That event and those before it speak of this standard's sheets.
    until: int
    sheets: dict[str, SheetRecord]


@dataclass
class Standards:
    # When the application came in, if that was before its standard.
    waited_since: datetime | None = None
    # The standard that the case is to move to, once an edition of it is in force.
    awaited: str = ""
    former: list[FormerStandard] = field(default_factory=list)


class ShortName(Generic[_Value]):
    """Lets `case.fee` read and assign `case.payment.fee`."""

    def __init__(self, path: str) -> None:
        self.group, self.member = path.split(".")
        self._read = attrgetter(path)

    def __get__(self, case: object, owner: type | None = None) -> _Value:
        return cast("_Value", self if case is None else self._read(case))

    def __set__(self, case: object, value: _Value) -> None:
        # A new group, so that assigning to a shallow copy of a case leaves the original unchanged.
        setattr(case, self.group, replace(getattr(case, self.group), **{self.member: value}))
