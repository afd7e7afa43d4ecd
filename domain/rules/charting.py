"""The figures behind a standard's charts."""

from collections.abc import Iterator
from dataclasses import dataclass

from domain.rules.exact import Number
from domain.rules.facts import Facts, rounds
from domain.rules.formula import Unknown
from domain.rules.formula.evaluator import Names
from domain.rules.formula.unknown import unknown_among
from domain.rules.sheets import Sheet
from domain.rules.standard import Chart, Mark, Standard
from domain.text import Text, qualified


@dataclass(frozen=True)
class Level:
    label: Text
    at: list[Number]


@dataclass(frozen=True)
class Plot:
    chart: Chart
    title: Text
    points: list[tuple[Number, Number]]
    limits: list[Level]
    band: Level | None


def plots(standard: Standard, facts: Facts, sheet: Sheet) -> Iterator[Plot]:
    """What is not known yet is left out, and a chart with no point is not drawn."""
    for chart in [chart for chart in standard.charts if chart.sheet == sheet.id]:
        for subject, names in rounds(chart.each, facts.names):
            if chart.when and chart.when(names) is not True:
                continue
            pairs = [(row[chart.x.id], row[chart.y.id]) for row, _ in rounds(chart.points, names) if row]
            if points := [pair for pair in pairs if unknown_among(pair) is None]:
                limits = [level for mark in chart.limits if (level := _level(mark, names))]
                title = qualified(chart.title, subject.name) if subject else chart.title
                yield Plot(chart, title, points, limits, _level(chart.band, names) if chart.band else None)


def _level(mark: Mark, names: Names) -> Level | None:
    at = [formula(names) for formula in mark.at]
    applies = mark.when is None or mark.when(names) is True
    return Level(mark.label, at) if applies and not any(isinstance(each, Unknown) for each in at) else None
