"""What a standard asks to be written down: sheets of typed columns."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from functools import cached_property

from domain.rules.formula import ROWS, Formula
from domain.text import Message, Text, joined, message, same_in_both

# A value as it is stored. Numbers are decimal text, so 1.50 keeps its last digit; times are ISO 8601.
Cell = str | bool
Cells = Mapping[str, Cell]
Key = tuple[str, ...]


def answer_words(answer: bool, by_inspection: bool) -> Message:
    if by_inspection:
        return message("Pass") if answer else message("Fail")
    return message("yes") if answer else message("no")


class ColumnType(StrEnum):
    NUMBER = "number"
    INTEGER = "integer"
    BOOLEAN = "boolean"
    CHOICE = "choice"
    TEXT = "text"
    TIME = "time"
    LOG = "log"


class Section(StrEnum):
    """The part of a dossier that holds a sheet."""

    MACHINE = "machine"
    DECLARED = "declared"
    SURVEY = "survey"
    READINGS = "readings"


class ReportTable(StrEnum):
    SPECIFICATION = "specification"
    RESULTS = "results"
    RUN = "run"


@dataclass(frozen=True)
class Column:
    id: str
    label: Text
    type: ColumnType
    unit: str
    choices: Mapping[str, Text]
    at_least: Fraction | None
    above: Fraction | None
    at_most: Fraction | None
    places: int
    optional: bool
    when: Formula | None
    group: str
    hint: Text | None
    # `formula` is set on a computed column. `from_draw` names the drawn unit's serial that the column shows.
    formula: Formula | None
    from_draw: str
    # Its values differ widely by nature, so an outlier raises no advisory.
    varies: bool
    # On the machine sheet: the choice made here is what the machine is called.
    names_machine: bool
    # On the run sheet: the distance or area that is read off as a live run goes on.
    meter: bool
    # A computed column that only other formulas need: it is on no form and in no report.
    hidden: bool = False
    # For a column that holds a logger's file: the columns of that file.
    log: "Sheet | None" = None
    # A check by inspection reads it, so its yes and no are worded as pass and fail.
    by_inspection: bool = False

    @property
    def is_numeric(self) -> bool:
        return self.type in (ColumnType.NUMBER, ColumnType.INTEGER)

    def rank(self, value: str) -> int | Fraction | str:
        """Returns the sort key for a value of this key column."""
        if self.choices:
            return list(self.choices).index(value)
        return (
            int(value) if self.type is ColumnType.INTEGER else Fraction(value) if self.is_numeric else value
        )

    def naming(self, value: str) -> Text:
        """Returns a key's value as it is written in a row's name."""
        if self.type is ColumnType.CHOICE:
            return self.choices.get(value, same_in_both(value))
        if self.type is ColumnType.TEXT:
            return same_in_both(value)
        if self.type is ColumnType.TIME:
            return same_in_both(value[5:19].replace("-", "/").replace("T", " ").removesuffix(":00"))
        value = f"{value} {self.unit}".strip() if self.type is ColumnType.NUMBER else value
        return Text(f"{self.label.zh} {value}", f"{self.label.en.lower()} {value}")


@dataclass(frozen=True)
class KeyColumn:
    """A column that identifies rows. A row is required for each of `values`, and at least `count` in all."""

    column: Column
    values: Formula | None
    count: Formula | None
    # No number may be skipped between the lowest and the highest recorded.
    gapless: bool
    # A blank form has room for the numbers up to this one.
    offer: Formula | None

    @property
    def is_open(self) -> bool:
        """Whether a tester may add rows beyond the prescribed ones."""
        return self.values is None or self.count is not None

    @property
    def is_free(self) -> bool:
        """Whether its values are decimals, times or text, so that a missing row's key is not known."""
        return self.column.type not in (ColumnType.CHOICE, ColumnType.INTEGER)

    @property
    def formulas(self) -> list[Formula]:
        return [formula for formula in (self.values, self.count, self.offer) if formula]


@dataclass(frozen=True)
class Constraint:
    """A condition that each row must meet to be accepted as input."""

    holds: Formula
    column: str
    message: Text


@dataclass(frozen=True)
class Picture:
    caption: Text
    # A PNG or JPEG file, in base64.
    data: str

    @property
    def url(self) -> str:
        return f"data:image/{'jpeg' if self.data.startswith('/9j/') else 'png'};base64,{self.data}"


@dataclass(frozen=True, eq=False)
class Sheet:
    id: str
    label: Text
    section: Section
    table: ReportTable
    columns: Mapping[str, Column]
    key: tuple[KeyColumn, ...]
    when: Formula | None
    method: Text | None
    constraints: tuple[Constraint, ...]
    # The key that runs across the page, where the sheet is laid out as a matrix.
    across: str
    # The rows that the standard itself gives, as in a table of limits by class.
    fixed: tuple[Cells, ...] = ()
    pictures: tuple[Picture, ...] = ()

    @property
    def is_table(self) -> bool:
        return bool(self.key)

    @property
    def is_measured(self) -> bool:
        """Measured by the laboratory, rather than stated by the maker."""
        return self.section is Section.READINGS

    @property
    def describes_the_machine(self) -> bool:
        """Whether a maker can fill it in when applying, unlike, say, the soil of the test field."""
        return not self.is_measured and (
            self.section is not Section.SURVEY or self.table is ReportTable.SPECIFICATION
        )

    @property
    def is_computed(self) -> bool:
        """Nothing is entered on it: all its figures follow from other sheets."""
        return not self.entered_columns and bool(self.value_columns)

    @cached_property
    def key_ids(self) -> tuple[str, ...]:
        return tuple(part.column.id for part in self.key)

    @cached_property
    def value_columns(self) -> tuple[Column, ...]:
        return tuple(column for column in self.columns.values() if column.id not in self.key_ids)

    @cached_property
    def entered_columns(self) -> tuple[Column, ...]:
        return tuple(column for column in self.value_columns if not (column.formula or self.fixed))

    def key_of(self, row: Cells) -> Key:
        return tuple(str(row[column]) for column in self.key_ids)

    def order_of(self, key: Key) -> tuple[int | Fraction | str, ...]:
        return tuple(part.column.rank(value) for part, value in zip(self.key, key, strict=False))

    def formulas_behind(self, column: str) -> list[Formula]:
        """Returns the formulas that compute a column or, for `ROWS`, that say which rows are required."""
        if column == ROWS:
            return [formula for part in self.key for formula in part.formulas]
        formula = self.columns[column].formula
        return list(filter(None, (formula, self.columns[column].when))) if formula else []

    def row_name(self, key: Key) -> Text:
        return joined(part.column.naming(value) for part, value in zip(self.key, key, strict=False))
