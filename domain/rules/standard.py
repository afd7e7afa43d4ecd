"""One edition of a standard: its sheets, and what must hold of them."""

import ast
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from functools import cached_property
from hashlib import sha256

from domain.rules.formula import Formula, Loop
from domain.rules.formula_inputs import formulas_reached
from domain.rules.sheets import Column, Sheet
from domain.text import Text


class Tracked(StrEnum):
    """What a live run follows, and announces when it is reached."""

    LENGTH = "length"
    REPAIRS = "repairs"
    ENDURANCE = "endurance"


@dataclass(frozen=True, eq=False)
class Check:
    """A statement that must be true: a requirement of the machine, or a test condition."""

    label: Text
    holds: Formula
    each: Loop | None
    when: Formula | None
    unit: str
    places: int
    # Prerequisites for any outcome, for a pass, and for a failure.
    needs: tuple["Check", ...]
    pass_needs: tuple["Check", ...]
    fail_needs: tuple["Check", ...]
    # Fails even if the criterion's `needs` are unmet, as when a breakdown cuts a run short.
    fails_regardless: bool
    tracks: Tracked | None
    # How far inside its limit the value must be. `holds` already allows for it.
    guard: Formula | None = None
    # The tester judged it by the words of the clause, and the report says so.
    by_inspection: bool = False

    def formulas(self) -> Iterator[Formula]:
        yield self.holds
        for condition in (*self.needs, *self.pass_needs, *self.fail_needs):
            yield from condition.formulas()


@dataclass(frozen=True)
class Criterion:
    id: str
    label: Text
    clause: Text
    rule: Text
    reading: Text | None
    when: Formula | None
    checks: tuple[Check, ...]
    needs: tuple[Check, ...]
    pass_needs: tuple[Check, ...]
    # Cells printed beside the result though no check judges them.
    shows: tuple[Formula, ...]
    # The clause in the standard's own words.
    official: str = ""

    @property
    def by_inspection(self) -> bool:
        return any(check.by_inspection for check in self.checks)

    def formulas(self) -> list[Formula]:
        return [each for check in (*self.checks, *self.needs, *self.pass_needs) for each in check.formulas()]


@dataclass(frozen=True)
class Advisory:
    id: str
    when: Formula
    each: Loop | None
    message: Text
    figures: Mapping[str, Formula]


class ChartKind(StrEnum):
    BARS = "bars"
    LINE = "line"
    POINTS = "points"


@dataclass(frozen=True)
class Mark:
    """A chart's limit lines, one at each of `at`; or its band, which covers x from the first to the last."""

    label: Text
    at: tuple[Formula, ...]
    when: Formula | None


@dataclass(frozen=True)
class Chart:
    title: Text
    # The sheet beside which it is shown.
    sheet: str
    kind: ChartKind
    each: Loop | None
    when: Formula | None
    points: Loop
    x: Column
    y: Column
    limits: tuple[Mark, ...]
    band: Mark | None
    # `series`: the columns drawn, `y` first. `by`: one line for each of its values. `fit`: add a fitted line.
    series: tuple[Column, ...] = ()
    by: Column | None = None
    fit: bool = False


@dataclass(frozen=True)
class Standard:
    code: str
    edition: str
    effective: date
    title: Text
    machine_name: Text
    source: Text
    scope: Text
    sampling: Text
    groups: Mapping[str, Text]
    sheets: Mapping[str, Sheet]
    criteria: Mapping[str, Criterion]
    advisories: tuple[Advisory, ...]
    charts: tuple[Chart, ...]
    # The whole resolved definition as JSON: all that is needed to judge again.
    definition: str

    @cached_property
    def digest(self) -> str:
        return sha256(self.definition.encode()).hexdigest()

    @cached_property
    def entered_sheets(self) -> list[Sheet]:
        return [sheet for sheet in self.sheets.values() if not sheet.is_computed]

    @cached_property
    def sheets_judged(self) -> dict[str, set[str]]:
        """The sheets that can affect each criterion. A sheet that is not measured can affect them all."""
        stated = {sheet.id for sheet in self.entered_sheets if not sheet.is_measured}
        return {
            name: stated | {sheet.id for sheet in self.sheets_behind(criterion)}
            for name, criterion in self.criteria.items()
        }

    def sheets_behind(self, criterion: Criterion) -> list[Sheet]:
        """The sheets that a criterion's checks read, directly or through computed columns."""
        return self._sheets_read_by(criterion.formulas())

    def computed_from(self, source: Sheet) -> list[Sheet]:
        return [
            sheet
            for sheet in self.sheets.values()
            if sheet.is_computed
            and source
            in self._sheets_read_by([f for name in sheet.columns for f in sheet.formulas_behind(name)])
        ]

    def _sheets_read_by(self, formulas: list[Formula]) -> list[Sheet]:
        read = {sheet for each in formulas_reached(self.sheets, formulas) for sheet, _ in each.references}
        return [sheet for sheet in self.sheets.values() if sheet.id in read]

    def roundings_in(self, check: Check) -> set[str]:
        """Which of the rounding functions a check rests on."""
        nodes = (
            node for each in formulas_reached(self.sheets, [check.holds]) for node in ast.walk(each.tree)
        )
        called = {
            node.func.id for node in nodes if isinstance(node, ast.Call) and isinstance(node.func, ast.Name)
        }
        return called & {"round", "round_even"}
