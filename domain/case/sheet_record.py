"""One sheet's history within a case: its values, when and where they were observed, and their corrections."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from domain.events import Act, Attachment, Withdrawal
from domain.rules.formula_values import exact_value
from domain.rules.sheets import Cell, Cells, Key, Sheet


@dataclass(frozen=True)
class InstrumentUse:
    """A copy of an instrument's details on the day of the test, so that a case can be judged alone."""

    code: str
    name: str
    valid_until: date | None

    @property
    def title(self) -> str:
        return f"{self.code} {self.name}"

    def covers(self, day: date) -> bool:
        return self.valid_until is not None and day <= self.valid_until


@dataclass(frozen=True)
class Observation:
    """A measurement has a day and a place; a note by itself needs neither."""

    observed_on: date | None = None
    place: str = ""
    conditions: str = ""
    note: str = ""
    instruments: list[InstrumentUse] = field(default_factory=list)

    @property
    def lapsed(self) -> dict[str, InstrumentUse]:
        """The instruments that had no valid calibration on the day, by code."""
        day = self.observed_on
        return {used.code: used for used in self.instruments if day and not used.covers(day)}


@dataclass(frozen=True)
class Change:
    """A recorded value that is changed or cleared. With no column, its row is taken away."""

    key: list[str]
    column: str
    old: Cell | None
    new: Cell | None


@dataclass(frozen=True)
class LeftOut:
    """Values that an imported file held struck out or hidden, with the key of their row."""

    sheet: str
    # Where the first of them stood, as in C7.
    cell: str
    row: Cells


@dataclass(frozen=True)
class Entry:
    recorded: Act
    observation: Observation
    photos: list[Attachment]
    keys: list[Key]
    # What it added to the row of each key.
    rows: list[Cells]
    # By each photo's place, from 1.
    withdrawn_photos: dict[int, Withdrawal] = field(default_factory=dict)


@dataclass(frozen=True)
class Correction:
    made: Act
    changes: list[Change]
    reason: str


@dataclass
class SheetRecord:
    rows: dict[Key, dict[str, Cell]] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)
    corrections: list[Correction] = field(default_factory=list)
    # The rows as a live run left them, if one did.
    timed_as: dict[Key, Cells] = field(default_factory=dict)
    key_columns: Sequence[str] = field(default=(), compare=False)

    def add(self, key_columns: Sequence[str], rows: Sequence[Cells]) -> list[Key]:
        self.key_columns = key_columns
        keys = [tuple(str(row[name]) for name in key_columns) for row in rows]
        for key, row in zip(keys, rows, strict=True):
            self.rows[key] = {**self.rows.get(key, {}), **row}
        return keys

    def standing_entries(self) -> list[Entry]:
        """Cuts each entry down to the rows in which a value of its own still stands, corrected or not.

        An entry whose values were all cleared keeps only its note.
        """
        # A value is only ever added to a blank, so the last entry to give one is its source.
        sources = {
            (key, column): at
            for at, entry in enumerate(self.entries)
            for key, row in zip(entry.keys, entry.rows, strict=True)
            for column in row.keys() - self.key_columns or [""]
        }
        held = {
            (at, key)
            for (key, column), at in sources.items()
            if key in self.rows and (not column or column in self.rows[key])
        }
        standing = []
        for at, entry in enumerate(self.entries):
            own = {key: row for key, row in zip(entry.keys, entry.rows, strict=True) if (at, key) in held}
            seen = entry.observation if own or not entry.keys else Observation(note=entry.observation.note)
            standing.append(replace(entry, observation=seen, keys=list(own), rows=list(own.values())))
        return standing

    def entries_by_observation(self) -> list[Entry]:
        """Joins one person's entries that share an observation, since the field kit sends a row at a time."""
        joined: list[Entry] = []
        for entry in self.standing_entries():
            for at, other in enumerate(joined):
                if (other.recorded.actor, other.observation) == (entry.recorded.actor, entry.observation):
                    joined[at] = replace(other, keys=other.keys + entry.keys, rows=other.rows + entry.rows)
                    break
            else:
                joined.append(entry)
        return joined

    def correct(self, correction: Correction) -> None:
        self.corrections.append(correction)
        for change in correction.changes:
            key = tuple(change.key)
            if not change.column:
                del self.rows[key]
            elif change.new is None:
                del self.rows[key][change.column]
            else:
                self.rows[key][change.column] = change.new


@dataclass(frozen=True)
class Difference:
    additions: list[Cells]
    changes: list[Change]

    def __bool__(self) -> bool:
        return bool(self.additions or self.changes)


def difference(sheet: Sheet, record: SheetRecord, wanted: Sequence[Cells]) -> Difference:
    """Compares rows with the record. Filling a blank is an addition; 2.1 for 2.10 is no change."""
    new_rows = {sheet.key_of(row): row for row in wanted}
    additions: list[Cells] = []
    for key, row in new_rows.items():
        added = {name: cell for name, cell in row.items() if name not in record.rows.get(key, {})}
        if added:
            additions.append({**{name: row[name] for name in sheet.key_ids}, **added})
    changes = []
    for key, old_row in record.rows.items():
        for column in sheet.entered_columns:
            old, new = old_row.get(column.id), new_rows.get(key, {}).get(column.id)
            if old is not None and (new is None or exact_value(column, old) != exact_value(column, new)):
                changes.append(Change(list(key), column.id, old, new))
        if key not in new_rows:
            changes.append(Change(list(key), "", None, None))
    return Difference(additions, changes)
