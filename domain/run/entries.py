"""What is noted during a run, and which orders of notes are possible."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from enum import StrEnum, auto

from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.text import Message, message

# Times are kept to a tenth of a minute, so that the sheets' minutes are exact decimals.
GRAIN_S = 6
# A phone's clock may be this far ahead, and an entry this far behind is still on time.
SKEW = timedelta(minutes=2)


class Kind(StrEnum):
    START = auto()
    PAUSE = auto()
    RESUME = auto()
    NOTE = auto()
    STOP = auto()


class Cause(StrEnum):
    FLAT_BATTERY = auto()
    # A swap with charge left, which ends a charge without measuring its endurance.
    BATTERY_SWAP = auto()
    FUEL = auto()
    REFILL = auto()
    REST = auto()
    FAULT = auto()


CAUSE_NAMES = {
    Cause.FLAT_BATTERY: message("Flat battery"),
    Cause.BATTERY_SWAP: message("Swap, charge left"),
    Cause.FUEL: message("Fuel"),
    Cause.REFILL: message("Refill"),
    Cause.REST: message("Rest"),
    Cause.FAULT: message("Fault"),
}
ENDS_A_CHARGE = (Cause.FLAT_BATTERY, Cause.BATTERY_SWAP)


@dataclass(frozen=True)
class Tap:
    at: datetime
    cause: str = ""
    # The odometer or the area so far, as decimal text.
    meter: str = ""
    note: str = ""


@dataclass(frozen=True)
class Amendment:
    made: Act
    previous: Tap
    reason: str


@dataclass(frozen=True)
class Entry:
    number: int
    kind: Kind
    tap: Tap
    recorded: Act
    struck: bool = False
    amendments: tuple[Amendment, ...] = ()

    @property
    def is_back_dated(self) -> bool:
        return self.recorded.at - self.tap.at > SKEW


def kept_time(at: datetime | None, act: Act) -> datetime:
    if at and at > act.at + SKEW:
        raise Refusal(Reason.IMPOSSIBLE_DATE, message("{day} is still to come.", day=at), "at")
    moment = min(at or act.at, act.at).astimezone(UTC)
    return moment.replace(second=moment.second - moment.second % GRAIN_S, microsecond=0)


def in_order(entries: Sequence[Entry]) -> list[Entry]:
    return sorted((each for each in entries if not each.struck), key=lambda each: (each.tap.at, each.number))


def check_order(entries: Sequence[Entry]) -> None:
    """Refuses an impossible order. A pause may follow one with another cause, as a fault in a rest."""
    first, *rest = in_order(entries)
    if first.kind is not Kind.START:
        raise _impossible(message("Nothing can happen before the run starts."))
    last, meter = first, Decimal(first.tap.meter or 0)
    for entry in rest:
        if entry.tap.meter:
            if Decimal(entry.tap.meter) < meter:
                explanation = message(
                    "The meter cannot go back from {high} to {low}.", high=meter, low=entry.tap.meter
                )
                raise Refusal(Reason.IMPOSSIBLE_ORDER, explanation, "meter")
            meter = Decimal(entry.tap.meter)
        if entry.kind is Kind.NOTE:
            continue
        if last.kind is Kind.STOP:
            raise _impossible(message("The run stopped at {time}.", time=last.tap.at))
        if entry.kind is Kind.RESUME and last.kind is not Kind.PAUSE:
            raise _impossible(message("The run was not paused at {time}.", time=entry.tap.at))
        if entry.kind is last.kind is Kind.PAUSE and entry.tap.cause == last.tap.cause:
            raise _impossible(message("The run was already paused for this at {time}.", time=last.tap.at))
        last = entry


def _impossible(explanation: Message) -> Refusal:
    return Refusal(Reason.IMPOSSIBLE_ORDER, explanation)
