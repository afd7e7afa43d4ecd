"""Where a run stands at a given moment. All of it follows from the entries."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from decimal import Decimal
from fractions import Fraction

from domain.run.entries import ENDS_A_CHARGE, Cause, Entry, Kind, in_order


@dataclass(frozen=True)
class Stretch:
    """A period of work or of pause, from one entry to the next that is not a note."""

    entry: Entry
    end: datetime

    @property
    def length(self) -> timedelta:
        return self.end - self.entry.tap.at

    @property
    def is_work(self) -> bool:
        return self.entry.kind is not Kind.PAUSE

    @property
    def is_repair(self) -> bool:
        return self.entry.tap.cause == Cause.FAULT


@dataclass
class Charge:
    number: int
    # None where the meter was not read while the machine stood.
    meter_before: Decimal | None
    meter_after: Decimal | None = None
    work: list[Stretch] = field(default_factory=list)
    readings: list[Entry] = field(default_factory=list)
    ended: bool = False
    emptied: bool = False

    @property
    def working(self) -> timedelta:
        return total(self.work)

    @property
    def metered(self) -> Decimal | None:
        known = self.meter_before is not None and self.meter_after is not None
        return (self.meter_after or 0) - (self.meter_before or Decimal(0)) if known else None

    @property
    def metered_so_far(self) -> Decimal | None:
        if self.meter_before is None or not self.readings:
            return None
        return Decimal(self.readings[-1].tap.meter) - self.meter_before


class Progress:
    def __init__(self, entries: Sequence[Entry], now: datetime) -> None:
        self.entries = in_order(entries)
        self.now = max(now, self.entries[-1].tap.at)
        turns = [entry for entry in self.entries if entry.kind is not Kind.NOTE]
        self.first, self.last = turns[0], turns[-1]
        ends = [*(entry.tap.at for entry in turns[1:]), self.now]
        self.stretches = [
            Stretch(each, end) for each, end in zip(turns, ends, strict=True) if each.kind is not Kind.STOP
        ]
        self.work = [stretch for stretch in self.stretches if stretch.is_work]
        self.working = total(self.work)
        self.repairs = total([stretch for stretch in self.stretches if stretch.is_repair])
        self.pauses = total(self.stretches) - self.working - self.repairs
        self.meter_at_start = Decimal(self.first.tap.meter or 0)
        self.readings = [entry for entry in self.entries[1:] if entry.tap.meter]
        self.charges = self._charges()

    @property
    def metered_so_far(self) -> Decimal | None:
        return Decimal(self.readings[-1].tap.meter) - self.meter_at_start if self.readings else None

    @property
    def metered(self) -> Decimal | None:
        """The whole run's distance or area, or None unless the meter was read after the last work."""
        return self.metered_so_far if self.charges[-1].meter_after is not None else None

    @property
    def repair_pct(self) -> Fraction:
        operating = minutes(self.working + self.repairs)
        return minutes(self.repairs) / operating * 100 if operating else Fraction(0)

    def _charges(self) -> list[Charge]:
        stretches = {stretch.entry.number: stretch for stretch in self.work}
        charges, standing = [Charge(1, self.meter_at_start)], False
        for entry in self.entries:
            charge = charges[-1]
            if entry.kind in (Kind.PAUSE, Kind.STOP):
                standing = True
            if entry.tap.meter and entry is not self.first:
                charge.readings.append(entry)
                charge.meter_after = Decimal(entry.tap.meter) if standing else None
            if entry.tap.cause in ENDS_A_CHARGE:
                charge.ended, charge.emptied = True, charge.emptied or entry.tap.cause == Cause.FLAT_BATTERY
            if entry.number in stretches:
                if charge.ended:
                    charges.append(charge := Charge(charge.number + 1, charge.meter_after))
                charge.work.append(stretches[entry.number])
                charge.meter_after, standing = None, False
        return charges


def total(stretches: Sequence[Stretch]) -> timedelta:
    return sum((stretch.length for stretch in stretches), timedelta())


def minutes(length: timedelta) -> Fraction:
    return Fraction(length // timedelta(microseconds=1), 60_000_000)


def moment_after(stretches: Sequence[Stretch], length: timedelta) -> datetime | None:
    """Returns the moment at which the stretches added up to `length`, if they did."""
    for stretch in stretches:
        if stretch.length >= length:
            return stretch.entry.tap.at + length
        length -= stretch.length
    return None
