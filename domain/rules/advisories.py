"""Advisories: values that are possible but odd. They never change an outcome."""

from collections.abc import Iterator
from fractions import Fraction
from statistics import median_low

from domain.rules.formula import Gap
from domain.rules.formula.comparisons import numbers_in
from domain.rules.formula.unknown import unknown_among
from domain.rules.formula_values import Facts, Row, rounds
from domain.rules.missing import gap_name
from domain.rules.numbers.display import places_in_order
from domain.rules.numbers.exact import in_full, shown
from domain.rules.results import RaisedAdvisory
from domain.rules.sheets import Column, ColumnType, Key, Sheet
from domain.rules.standard import Advisory, Standard
from domain.text import Text, message

PLACES = 2
# A misplaced decimal point is a factor of ten; half of that allows for the scatter of the readings.
FAR = 5
# Values below this share of the largest median are skipped: tiny ones differ by large factors naturally.
NEGLIGIBLE = Fraction(1, 20)


def advisories_for(standard: Standard, facts: Facts) -> Iterator[RaisedAdvisory]:
    for advisory in standard.advisories:
        yield from _raised(advisory, facts)
    for sheet in standard.sheets.values():
        if sheet.is_table and sheet.is_measured and facts.has(sheet):
            for column in sheet.entered_columns:
                if column.type is ColumnType.NUMBER and not column.varies:
                    yield from _outliers(standard, sheet, column, facts.rows(sheet))


def _raised(advisory: Advisory, facts: Facts) -> Iterator[RaisedAdvisory]:
    for row, names in rounds(advisory.each, facts.names):
        if advisory.when(names) is not True:
            continue
        figures = {name: formula(names) for name, formula in advisory.figures.items()}
        if unknown_among(figures.values()) is None:
            places = places_in_order(figures.values(), numbers_in(advisory.when), PLACES)
            digits = {name: shown(value, places) for name, value in figures.items()}
            wording, name = advisory.message, row.name if row else Text("", "")
            yield RaisedAdvisory(
                advisory.id,
                Gap(row.sheet.id, row.key).path if row else "",
                Text(wording.zh.format(row=name.zh, **digits), wording.en.format(row=name.en, **digits)),
            )


def _outliers(standard: Standard, sheet: Sheet, column: Column, rows: list[Row]) -> Iterator[RaisedAdvisory]:
    """Finds values far from the median of their repeats, or of the column if the rows are not numbered."""
    repeats = not sheet.key[-1].column.choices
    groups: dict[Key, list[Row]] = {}
    for row in rows:
        if column.id in row.cells and row[column.id] > 0:
            groups.setdefault(row.key[:-1] if repeats else (), []).append(row)
    usual = {name: median_low(row[column.id] for row in group) for name, group in groups.items()}
    smallest = max(usual.values(), default=0) * NEGLIGIBLE
    for name, group in groups.items():
        for row in group:
            low, high = sorted((row[column.id], usual[name]))
            if high >= FAR * low and high >= smallest:
                cell = Gap(sheet.id, row.key, column.id)
                wording = message(
                    "{sheet}: {cell} is {value}, far from the {usual} beside it. Is a point misplaced?",
                    sheet=sheet.label,
                    cell=gap_name(standard, cell),
                    value=row.cells[column.id],
                    usual=in_full(usual[name]),
                )
                yield RaisedAdvisory("far_from_neighbours", cell.path, wording)
