"""The results of every check on a set of readings, keyed so that two sets can be compared."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from domain.disclosures.model import NOTHING
from domain.rules.formula import Formula
from domain.rules.formula_inputs import sheets_named
from domain.rules.formula_values import SheetRows
from domain.rules.judging import judge_one
from domain.rules.results import CheckResult
from domain.rules.sheets import Cell, answer_words
from domain.rules.standard import Check, Criterion, Standard, Tracked
from domain.text import Message, Text, message

_SIGNS = {"<=": "≤", ">=": "≥"}
# Identifies a check: its criterion, its label (which names its row), and its formula.
_CheckKey = tuple[str, Text, str]
_FrozenRows = tuple[tuple[tuple[str, Cell], ...], ...]


@dataclass(frozen=True)
class Judged:
    criterion: Criterion
    result: CheckResult
    # A test condition, rather than a requirement of the machine.
    is_condition: bool
    # What the tester wrote, for a check by inspection.
    finding: str = ""

    @property
    def value(self) -> str | None:
        return self.result.figures.value if self.result.figures else None

    @property
    def sentence(self) -> Message:
        result, figures = self.result, self.result.figures
        name = self.result.label
        if self.is_condition:
            about = message("{criterion}, test condition: {name}", criterion=self.criterion.label, name=name)
        else:
            about = message("{criterion}: {name}", criterion=self.criterion.label, name=name)
        if figures is None:
            by_inspection = bool(result.check and result.check.by_inspection)
            answer: object = NOTHING if result.holds is None else answer_words(result.holds, by_inspection)
            if by_inspection and self.finding:
                answer = message("{name}: {value}", name=answer, value=self.finding)
            return message("{name}, {value}", name=about, value=answer)
        limit = f"{_SIGNS.get(figures.sign, figures.sign)} {quantity(figures.limit, figures.unit)}"
        value = quantity(figures.value, figures.unit)
        return message("{name}, {value} (must be {limit})", name=about, value=value, limit=limit)


Checks = dict[_CheckKey, Judged]


def checks_of(standard: Standard, rows: SheetRows, sheet: str = "") -> Checks:
    """Judges every check and test condition, or only those of the criteria that read `sheet`."""
    edition, found = _edition(_Edition(standard.digest, standard)), Checks()
    frozen = {name: tuple(tuple(row.items()) for row in own) for name, own in rows.items()}
    for criterion, read in edition.sheets_read.items():
        if not sheet or sheet in read:
            found |= _judged(edition, criterion, tuple((name, frozen.get(name, ())) for name in read))
    return found


@dataclass(frozen=True)
class _Edition:
    """A standard that can be the key of a cache."""

    digest: str
    standard: Standard = field(compare=False)

    @cached_property
    def sheets_read(self) -> dict[str, list[str]]:
        return {name: _sheets_read(self.standard, each) for name, each in self.standard.criteria.items()}


@lru_cache(maxsize=256)
def _edition(edition: _Edition) -> _Edition:
    """Returns the cached equal edition, whose `sheets_read` is already computed."""
    return edition


# Cached, since each command and page judges a case's history again, and little of it has changed.
@lru_cache(maxsize=1024)
def _judged(edition: _Edition, name: str, sheets: tuple[tuple[str, _FrozenRows], ...]) -> Checks:
    standard, rows = edition.standard, {sheet: [dict(row) for row in own] for sheet, own in sheets}
    judged = judge_one(standard, rows, name)
    shown = [each.column for each in judged.criterion.shows if each.column and judged.criterion.by_inspection]
    finding = " ".join(str(row[cell]) for sheet, cell in shown for row in rows.get(sheet, ()) if cell in row)
    return {
        (name, result.label, result.check.holds.source): Judged(
            judged.criterion, replace(result, names=None, conditions=()), is_condition, finding
        )
        for is_condition, results in ((True, judged.all_conditions), (False, judged.checks))
        for result in results
        if result.check
    }


def _sheets_read(standard: Standard, criterion: Criterion) -> list[str]:
    checks = (*criterion.checks, *criterion.needs, *criterion.pass_needs)
    return sheets_named(standard.sheets, [criterion.when, *_formulas(checks)])


def _formulas(checks: Sequence[Check]) -> Iterator[Formula | None]:
    for check in checks:
        yield from (check.holds, check.when, check.each.rows if check.each else None)
        yield from _formulas((*check.needs, *check.pass_needs, *check.fail_needs))


def false_only_in(these: Checks, those: Checks, by_value: bool = True) -> Checks:
    """Returns the checks that are false in `these`, unless `those` have them false too, at the same value."""
    return {
        name: each
        for name, each in these.items()
        if each.result.holds is False
        and not (
            name in those
            and those[name].result.holds is False
            and (not by_value or those[name].value == each.value)
        )
    }


def newly_false(
    standard: Standard, before: SheetRows, sheet: str, after: SheetRows, but: Tracked | None = None
) -> Iterator[Message]:
    """Describes the checks that a change to one sheet would fail, for the user to confirm before saving."""
    now = checks_of(standard, after, sheet)
    if any(each.result.holds is False for each in now.values()):
        for each in false_only_in(now, checks_of(standard, before, sheet)).values():
            if but and each.result.check and each.result.check.tracks is but:
                continue
            holds = each.result.check.holds if each.result.check else None
            # Skip conditions on the number of rows, which entering the remaining rows will meet.
            if not each.is_condition or (
                holds and (holds.comparison.value if holds.comparison else holds).column
            ):
                yield each.sentence


def quantity(figure: str | None, unit: str) -> str:
    if figure is None:
        return NOTHING
    return f"{figure}{unit}" if unit in ("", "°", "%") else f"{figure} {unit}"
