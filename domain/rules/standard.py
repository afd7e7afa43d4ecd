"""One edition of a standard: its sheets, and what must hold of them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from hashlib import sha256

from domain.rules.formula import Formula, Loop
from domain.rules.sheets import Sheet
from domain.text import Text


@dataclass(frozen=True)
class Check:
    """A thing that must hold. It is also the form of a test condition."""

    label: Text
    holds: Formula
    each: Loop | None
    when: Formula | None
    unit: str
    places: int
    # Without these it can neither pass nor fail; cannot pass; cannot fail.
    needs: tuple["Check", ...]
    pass_needs: tuple["Check", ...]
    fail_needs: tuple["Check", ...]
    # A breakdown fails a run that it cut short, so it does not wait for the criterion's needs.
    fails_regardless: bool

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


@dataclass(frozen=True)
class Advisory:
    id: str
    when: Formula
    each: Loop | None
    message: Text
    figures: Mapping[str, Formula]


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
    # The whole resolved definition as JSON: all that is needed to judge again.
    definition: str

    @property
    def digest(self) -> str:
        return sha256(self.definition.encode()).hexdigest()

    def sheets_behind(self, criterion: Criterion) -> list[Sheet]:
        """The sheets that a criterion's checks read, through derived columns too."""
        checks = (*criterion.checks, *criterion.needs, *criterion.pass_needs)
        waiting = [formula for check in checks for formula in check.formulas()]
        seen: set[tuple[str, str]] = set()
        while waiting:
            for sheet, name in waiting.pop().references - seen:
                seen.add((sheet, name))
                column = self.sheets[sheet].columns.get(name)
                if column and column.formula:
                    waiting.append(column.formula)
        read = {sheet for sheet, _ in seen}
        return [sheet for sheet in self.sheets.values() if sheet.id in read]
