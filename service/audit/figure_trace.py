"""From a figure back to its formula, its clause, the readings behind it and who recorded them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime

from domain.case import Case
from domain.rules.figure_trace import WatchedFacts
from domain.rules.formula import Formula, Gap
from domain.rules.judging import judge_on
from domain.rules.missing import gap_name
from domain.rules.precision import Precision
from domain.rules.standard import Standard
from domain.text import message
from service.errors import NotFound
from service.wording.language import _, say
from service.wording.outcomes import limit_of, value_of
from service.wording.readings import cell_text, value_text, with_unit


@dataclass(frozen=True)
class Source:
    """One entry or correction of a reading."""

    person: str
    at: datetime
    value: str
    about: str
    is_correction: bool = False


@dataclass(frozen=True)
class Figure:
    """`path` is a cell's, as in `travel.forward.empty.speed_kmh`, or a check's, as in `braking:2`."""

    path: str
    sheet: str
    name: str
    value: str
    formula: str = ""
    sources: list[Source] = field(default_factory=list)


@dataclass(frozen=True)
class Trace:
    figure: Figure
    clause: str
    # The computed figures that its formula reads, and every entered value beneath it.
    inputs: list[Figure]
    readings: list[Figure]
    limit: str = ""
    outcome: str | None = None


class Tracer:
    def __init__(self, case: Case, standard: Standard) -> None:
        self.case, self.standard = case, standard
        self.facts = WatchedFacts(standard.sheets, case.recorded(standard))
        self.facts.precision = Precision(standard, case.recorded(standard))

    def trace(self, path: str) -> Trace:
        found = self._check(*path.split(":", 1)) if ":" in path.partition(".")[0] else self._cell(path)
        if found is None:
            raise NotFound(message("The case has no such figure."))
        return found

    def _check(self, name: str, number: str) -> Trace | None:
        """Traces a check. They are numbered from 1: first a criterion's checks, then its conditions."""
        if name not in self.standard.criteria:
            return None
        result = judge_on(self.standard, self.facts, name)
        numbered = {str(at): each for at, each in enumerate([*result.checks, *result.all_conditions], 1)}
        each, criterion = numbered.get(number), result.criterion
        if each is None:
            return None
        check, names = each.check, each.names
        read = self.facts.read_by(lambda: check.holds(names)) if check and names else []
        formula = _source(check.holds if check else None)
        figure = Figure(f"{name}:{number}", say(criterion.label), say(each.label), value_of(each), formula)
        clause = _("{name}: {value}", name=criterion.clause, value=criterion.rule)
        return Trace(figure, clause, *self._behind(read), limit_of(each), each.outcome.value)

    def _cell(self, path: str) -> Trace | None:
        name, *rest = path.split(".")
        sheet = self.standard.sheets.get(name)
        rows = (
            [row for row in self.facts.rows(sheet) if ".".join(row.key) == ".".join(rest[:-1])]
            if sheet
            else []
        )
        if not sheet or not rows or not rest or rest[-1] not in sheet.columns or rest[-1] in sheet.key_ids:
            return None
        (cell,) = self.facts.read_by(lambda: rows[0][rest[-1]])
        read = self.facts.behind(cell) if sheet.columns[cell.column].formula else [cell]
        return Trace(self._figure(cell), say(sheet.method or ""), *self._behind(read))

    def _behind(self, read: list[Gap]) -> tuple[list[Figure], list[Figure]]:
        inputs = [figure for figure in map(self._figure, read) if figure.formula]
        return inputs, [self._figure(cell) for cell in self.facts.readings_behind(read)]

    def _figure(self, cell: Gap) -> Figure:
        row = self.facts.row_of(cell)
        column = row.sheet.columns[cell.column]
        about = cell.path, say(row.sheet.label), say(gap_name(self.standard, cell))
        sources = [] if column.formula else sorted(self._sources(cell), key=lambda source: source.at)
        return Figure(
            *about, with_unit(value_text(row, column), column.unit), _source(column.formula), sources
        )

    def _sources(self, cell: Gap) -> Iterator[Source]:
        record = self.case.record_of(cell.sheet)
        column = self.standard.sheets[cell.sheet].columns[cell.column]
        for entry in record.entries:
            if (
                cell.key in entry.keys
                and (value := entry.rows[entry.keys.index(cell.key)].get(cell.column)) is not None
            ):
                seen = entry.observation
                about = [
                    seen.observed_on,
                    seen.place,
                    *(each.title for each in seen.instruments),
                ]
                where = say(list(filter(None, about)))
                yield Source(entry.recorded.actor.name, entry.recorded.at, cell_text(column, value), where)
        for correction in record.corrections:
            for change in correction.changes:
                if (tuple(change.key), change.column) == (cell.key, cell.column):
                    made, value = correction.made, cell_text(column, change.new)
                    yield Source(made.actor.name, made.at, value, correction.reason, is_correction=True)


def _source(formula: Formula | None) -> str:
    return " ".join(formula.source.split()) if formula else ""
