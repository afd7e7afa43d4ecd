"""Which date, place and instruments stand behind a recorded value, and what a correction says of them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date

from domain.case.sheet_record import Change, Observation, SheetRecord
from domain.dates import check_date
from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.rules.sheets import Cell, Key
from domain.text import message

DATE_AND_PLACE = "observed_on", "place"


def check_observation(act: Act, observation: Observation, dated: bool) -> None:
    if dated and (blank := [name for name in DATE_AND_PLACE if not getattr(observation, name)]):
        explanation = message("New readings need the date and place of the test.")
        raise Refusal(Reason.OBSERVATION_REQUIRED, explanation, blank[0])
    if observation.observed_on:
        check_date(observation.observed_on, act, "observed_on")


def entries_behind(record: SheetRecord, cells: Iterable[tuple[Key, str]]) -> dict[int, Observation]:
    """Returns the entries that last gave these cells a value, by their numbers from 1."""
    sources = {
        (key, column): number
        for number, entry in enumerate(record.entries, 1)
        for key, row in zip(entry.keys, entry.rows, strict=True)
        for column in row
    }
    numbers = sorted({sources[cell] for cell in cells if cell in sources})
    return {number: record.entries[number - 1].observation for number in numbers}


def _behind(record: SheetRecord, changes: Sequence[Change]) -> list[Observation]:
    return list(entries_behind(record, [(tuple(each.key), each.column) for each in changes]).values())


def recorded_day(record: SheetRecord, changes: Sequence[Change]) -> date | None:
    """The last day on which the changed values were measured. With no changes, the sheet's last day."""
    seen = _behind(record, changes) or [entry.observation for entry in record.entries]
    return max((each.observed_on for each in seen if each.observed_on), default=None)


def of_a_correction(record: SheetRecord, changes: Sequence[Change], typed: Observation) -> Observation | None:
    """Completes what was typed with a correction. Returns None if it only repeats what is recorded."""
    earlier = _behind(record, changes) or [Observation()]
    said = {name: value for name, value in vars(typed).items() if value and name != "note"}
    if all(said.items() <= vars(each).items() for each in earlier):
        return None
    day = typed.observed_on or recorded_day(record, changes)
    that_day = [each for each in earlier if each.observed_on == day]
    # Another day has its own weather and instruments, so only the place is carried over to it.
    kept = that_day[-1] if that_day else Observation(day, earlier[-1].place)
    return replace(kept, note="", **said)


def corrected_rows(changes: Sequence[Change]) -> dict[Key, dict[str, Cell]]:
    rows: dict[Key, dict[str, Cell]] = {}
    for change in changes:
        if change.new is not None:
            rows.setdefault(tuple(change.key), {})[change.column] = change.new
    return rows
