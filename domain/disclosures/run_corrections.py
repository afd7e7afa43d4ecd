"""A run's entries on either side of each correction, as they would be had every tap been sent at once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import takewhile

from domain.disclosures.run_shortfalls import progress_of
from domain.refusals import Refusal
from domain.run import Run
from domain.run.entries import SKEW, Cause, Entry, Kind, check_order, in_order, kept_time
from domain.run.progress import Progress
from domain.run.taps import EntryCorrected, Tapped


@dataclass(frozen=True)
class RunCorrection:
    event: EntryCorrected
    old: Sequence[Entry]
    new: Sequence[Entry]

    @property
    def adds_work(self) -> bool:
        now = self.event.timestamp
        return Progress(self.new, now).working - Progress(self.old, now).working > SKEW

    @property
    def shortens_repairs(self) -> bool:
        """Compares repair time only up to the last old entry, so that only a change to the past counts."""
        last = in_order(self.old)[-1].tap.at
        return _repairs_until(self.new, last) < _repairs_until(self.old, last)

    def removes_a_breakdown(self, by_meter: bool) -> bool:
        """Whether it takes away a fault, or a flat battery whose distance was never read."""
        was, now = self.event.previous.cause, self.event.tap.cause if self.event.tap else ""
        is_unmeasured = any(each.emptied and each.metered is None for each in progress_of(self.old).charges)
        return was != now and (
            was == Cause.FAULT or (was == Cause.FLAT_BATTERY and is_unmeasured and by_meter)
        )


def corrections_of(run: Run) -> Iterator[RunCorrection]:
    as_sent = [
        replace(each, tap=each.amendments[0].previous, struck=False) if each.amendments else each
        for each in run.entries
    ]
    entries, events = as_sent[:1], [each for each in run.history if isinstance(each, Tapped | EntryCorrected)]
    for event, following in zip(events, [*events[1:], None], strict=False):
        if isinstance(event, Tapped):
            entries.append(as_sent[len(entries)])
        elif not entries[event.entry - 1].struck:
            old, entry = list(entries), entries[event.entry - 1]
            entries[event.entry - 1] = replace(entry, tap=event.tap or entry.tap, struck=not event.tap)
            # A pause is struck with its resumption, in the next event.
            if isinstance(following, EntryCorrected) and not following.tap and not _is_possible(entries):
                entries[following.entry - 1] = replace(entries[following.entry - 1], struck=True)
            late = _sent_late(event, old, entries, as_sent[len(entries) :])
            yield RunCorrection(event, [*old, *late], [*entries, *late])


def _sent_late(
    event: EntryCorrected, old: Sequence[Entry], new: Sequence[Entry], afterwards: Sequence[Entry]
) -> list[Entry]:
    """Picks the taps that were made before a correction and sent after it, as far as they fit both sides."""
    entry, made = old[event.entry - 1], kept_time(None, event.act)

    def is_no_replacement(other: Entry) -> bool:
        """An entry that is struck out and then entered again was never there twice."""
        return bool(event.tap) or (other.kind, other.tap.cause) != (entry.kind, entry.tap.cause)

    late = in_order([each for each in takewhile(is_no_replacement, afterwards) if each.tap.at < made])
    while late and not (_is_possible([*old, *late]) and _is_possible([*new, *late])):
        late.pop()
        # A pause must not be judged without its resumption.
        while late and late[-1].kind in (Kind.PAUSE, Kind.NOTE):
            late.pop()
    return late


def _is_possible(entries: Sequence[Entry]) -> bool:
    try:
        check_order(entries)
    except Refusal:
        return False
    return True


def _repairs_until(entries: Sequence[Entry], end: datetime) -> timedelta:
    stretches = [
        each for each in Progress(entries, end).stretches if each.is_repair and each.entry.tap.at < end
    ]
    return sum((min(each.end, end) - each.entry.tap.at for each in stretches), timedelta())
