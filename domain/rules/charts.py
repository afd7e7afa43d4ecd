"""The points, lines and limits that a standard's charts draw."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction
from functools import partial
from math import ceil

from domain.rules.formula import Unknown, series
from domain.rules.formula.evaluator import Names, as_list
from domain.rules.formula_values import Facts, rounds
from domain.rules.numbers.exact import Number, in_full
from domain.rules.sheets import Column, Sheet
from domain.rules.standard import Chart, Mark, Standard
from domain.text import Text, qualified

_Point = tuple[Number, Number]
_STRETCHES = 200


@dataclass(frozen=True)
class Level:
    label: Text
    at: list[Number]


@dataclass(frozen=True)
class Series:
    label: Text
    # A time is given as its seconds since 1970.
    points: list[_Point]
    # The two ends of its fitted line, if it has one.
    fitted: list[_Point]


@dataclass(frozen=True)
class Plot:
    chart: Chart
    title: Text
    points: list[tuple[Number, Number]]
    limits: list[Level]
    band: Level | None
    series: Sequence[Series] = ()


def plots(standard: Standard, facts: Facts, sheet: Sheet) -> Iterator[Plot]:
    """Yields a sheet's charts. Unknown values are left out, and so is a chart with no points."""
    for chart in [chart for chart in standard.charts if chart.sheet == sheet.id]:
        for subject, names in rounds(chart.each, facts.names):
            if chart.when and chart.when(names) is not True:
                continue
            tag = (subject.key if subject else ()), chart.title
            if drawn := facts.computed(chart.points.rows, tag, partial(_series, chart, names), sheet):
                limits = [level for mark in chart.limits if (level := _level(mark, names))]
                title = qualified(chart.title, subject.name) if subject else chart.title
                band = _level(chart.band, names) if chart.band else None
                yield Plot(chart, title, drawn[0].points, limits, band, drawn)


def _series(chart: Chart, names: Names) -> list[Series]:
    rows = [row for row in as_list(chart.points.rows(names)) if not isinstance(row, Unknown)]
    xs = [_as_number(row[chart.x.id]) for row in rows]
    groups = [_group(chart.by, row[chart.by.id]) for row in rows] if chart.by else [None] * len(rows)
    found: dict[Text, list[_Point]] = {}
    for column in chart.series or [chart.y]:
        lines: dict[Text | None, list[_Point]] = {}
        for row, x, group in zip(rows, xs, groups, strict=True):
            if not isinstance(y := row[column.id], Unknown) and not isinstance(x, Unknown):
                lines.setdefault(group, []).append((x, y))
        for group, points in lines.items():
            found[
                group if group and len(chart.series) == 1 else qualified(column.label, group or Text("", ""))
            ] = points
    return [
        Series(label, _thinned(points), _fitted(points) if chart.fit else [])
        for label, points in found.items()
    ]


def _as_number(x: Number | datetime | Unknown) -> Number | Unknown:
    return Fraction(int(x.timestamp())) if isinstance(x, datetime) else x


def _group(column: Column, value: object) -> Text | None:
    if isinstance(value, Unknown):
        return None
    return column.naming(in_full(value) if isinstance(value, Fraction) else str(value))


def _thinned(points: list[_Point]) -> list[_Point]:
    """Keeps the ends, and the lowest and highest point of each stretch, so that no peak is lost."""
    if len(points) <= 2 * _STRETCHES:
        return points
    heights, size = [float(y) for _, y in points], ceil(len(points) / _STRETCHES)
    stretches = (range(start, min(start + size, len(points))) for start in range(0, len(points), size))
    kept = {pick(each, key=heights.__getitem__) for each in stretches for pick in (min, max)}
    return [points[at] for at in sorted({0, *kept, len(points) - 1})]


def _fitted(points: list[_Point]) -> list[_Point]:
    xs, ys = [x for x, _ in points], [y for _, y in points]
    with suppress(ArithmeticError):
        slope, intercept = series.fit_slope(ys, xs), series.fit_intercept(ys, xs)
        return [(x, intercept + slope * x) for x in (min(xs), max(xs))]
    return []


def _level(mark: Mark, names: Names) -> Level | None:
    at = [formula(names) for formula in mark.at]
    applies = mark.when is None or mark.when(names) is True
    return Level(mark.label, at) if applies and not any(isinstance(each, Unknown) for each in at) else None
