"""Draws charts as SVG, for both pages and the report. Floats are safe here: no outcome depends on them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import pairwise
from math import ceil, floor, log10

from markupsafe import Markup

from domain.rules.charts import Plot
from domain.rules.numbers.exact import Number
from domain.rules.sheets import ColumnType
from domain.rules.standard import ChartKind
from domain.taiwan import TAIPEI
from service.wording.language import say
from service.wording.readings import heading

WIDTH, HEIGHT = 460, 270
LEFT, RIGHT, TOP, BOTTOM = 52, 450, 76, 230
INK, GRID, DATA, PALE, LIMIT = "#1d2622", "#d5dcd8", "#2f7558", "#fdf0c9", "#a3261c"
BAR = "#8fc1a9"
DASHES = ("7 4", "2 3", "10 3 2 3")
MOST_X_LABELS = 20
_COLOURS = (DATA, "#1f5fa8", "#b8690f", "#6d3f9c", INK)
_MINUTES_APART = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 10080, 43200)
_MOST_MARKED = 60


@dataclass(frozen=True)
class _Curve:
    label: str
    points: Sequence[tuple[float, float]]
    fitted: Sequence[tuple[float, float]] = ()


@dataclass
class Drawing:
    title: str
    x_label: str
    y_label: str
    points: Sequence[tuple[float, float]]
    bars: bool = True
    limits: Sequence[tuple[str, Sequence[float]]] = ()
    band: tuple[str, Sequence[float]] | None = None
    # Names in place of the numbers along x.
    names: dict[float, str] = field(default_factory=dict)
    # Used when there are several series or a fitted line. `points` then holds the points of all series.
    curves: Sequence[_Curve] = ()
    joined: bool = True
    x_is_time: bool = False

    def svg(self, width: str | None = None, height: str | None = None) -> Markup:
        """Returns the SVG, styled by attributes because the content security policy forbids inline CSS."""
        size = {"width": width or WIDTH, "height": height or HEIGHT, "viewBox": f"0 0 {WIDTH} {HEIGHT}"}
        about = {"class": "chart", "role": "img", "aria-label": self.title, "font-size": 13, "fill": INK}
        return _tag("svg", Markup().join(_Canvas(self).shapes()), **size, **about)


def drawing_of(plot: Plot) -> Drawing:
    chart = plot.chart
    curves = [_Curve(say(each.label), _floats(each.points), _floats(each.fitted)) for each in plot.series]
    units = dict.fromkeys(column.unit for column in chart.series)
    return Drawing(
        title=say(plot.title),
        x_label=heading(plot.chart.x),
        y_label=say(list(filter(None, units))) if len(chart.series) > 1 else heading(chart.y),
        points=[point for curve in curves for point in curve.points] or _floats(plot.points),
        bars=plot.chart.kind is ChartKind.BARS,
        limits=[(say(level.label), [float(at) for at in level.at]) for level in plot.limits],
        band=(say(plot.band.label), [float(at) for at in plot.band.at]) if plot.band else None,
        curves=curves,
        joined=chart.kind is not ChartKind.POINTS,
        x_is_time=chart.x.type is ColumnType.TIME,
    )


def _floats(points: Sequence[tuple[Number, Number]]) -> list[tuple[float, float]]:
    return [(float(x), float(y)) for x, y in points]


class _Canvas:
    def __init__(self, drawing: Drawing) -> None:
        self.drawing = drawing
        self.xs = sorted({x for x, _ in drawing.points})
        self.pitch = min((b - a for a, b in pairwise(self.xs)), default=1)
        heights = [y for _, y in drawing.points] + [at for _, levels in drawing.limits for at in levels]
        self.curves = drawing.curves or [_Curve("", drawing.points)]
        heights += [y for curve in self.curves for _, y in curve.fitted]
        self.ticks = _ticks([*heights, 0] if drawing.bars else heights, tight=bool(drawing.names))

    def x(self, value: float) -> float:
        span = self.xs[-1] - self.xs[0] + self.pitch
        return LEFT + (value - self.xs[0] + self.pitch / 2) / span * (RIGHT - LEFT)

    def y(self, value: float) -> float:
        return BOTTOM - (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0]) * (BOTTOM - TOP)

    def shapes(self) -> Iterator[Markup]:
        drawing = self.drawing
        yield _tag("text", drawing.title, x=4, y=17, font_size=15)
        if drawing.band:
            left, right = (self.x(drawing.band[1][end] + self.pitch * (-0.5, 0.5)[end]) for end in (0, -1))
            yield _tag("rect", x=left, y=TOP, width=max(right - left, 0), height=BOTTOM - TOP, fill=PALE)
        yield from self.axes()
        yield from self.data()
        for index, (_, levels) in enumerate(drawing.limits):
            for level in levels:
                yield _limit_line(LEFT, RIGHT, self.y(level), index)
        yield from self.legend()

    def axes(self) -> Iterator[Markup]:
        yield _tag("text", self.drawing.y_label, x=4, y=TOP - 12)
        yield _tag("text", self.drawing.x_label, x=(LEFT + RIGHT) / 2, y=HEIGHT - 5, text_anchor="middle")
        for tick in self.ticks:
            yield _tag("line", x1=LEFT, x2=RIGHT, y1=self.y(tick), y2=self.y(tick), stroke=GRID)
            yield _tag("text", f"{tick:g}", x=LEFT - 6, y=self.y(tick) + 4, text_anchor="end", font_size=12)
        for x, name in self.x_labels():
            yield _tag("text", name, x=self.x(x), y=BOTTOM + 16, text_anchor="middle", font_size=11)

    def x_labels(self) -> Iterator[tuple[float, str]]:
        first, last = self.xs[0], self.xs[-1]
        if self.drawing.x_is_time:
            step = next((60 * each for each in _MINUTES_APART if 6 * 60 * each >= last - first), last - first)
            form = "%H:%M" if step < 6 * 3600 else "%m/%d %H:%M" if step < 86400 else "%m/%d"
            # Put the ticks on round times in Taipei, which is UTC+8.
            start = ceil((first + 8 * 3600) / step) * step - 8 * 3600
            for x in [start + step * n for n in range(7) if start + step * n <= last] or [first]:
                yield x, datetime.fromtimestamp(x, TAIPEI).strftime(form)
        elif (last - first) / self.pitch > 1.5 * len(self.xs) and not self.drawing.bars:
            yield from ((x, f"{x:g}") for x in _ticks([first, last], tight=True) if first <= x <= last)
        else:
            for x in self.xs[:: ceil(len(self.xs) / MOST_X_LABELS)]:
                yield x, self.drawing.names.get(x, f"{x:g}")

    def data(self) -> Iterator[Markup]:
        for index, curve in enumerate(self.curves):
            points = [(self.x(x), self.y(y)) for x, y in sorted(curve.points)]
            colour = _COLOURS[index % len(_COLOURS)]
            if self.drawing.bars:
                yield from self.bars(points, index, colour if len(self.curves) > 1 else BAR)
            else:
                if self.drawing.joined:
                    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
                    weight = 2 if len(points) <= _MOST_MARKED else 1
                    yield _tag("polyline", points=path, fill="none", stroke=colour, stroke_width=weight)
                is_crowded = self.drawing.joined and len(points) > _MOST_MARKED
                yield from (_marker(x, y, index) for x, y in (points[-1:] if is_crowded else points))
            for (x1, y1), (x2, y2) in pairwise((self.x(x), self.y(y)) for x, y in curve.fitted):
                yield _tag("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=colour, stroke_width=1.2)

    def bars(self, points: list[tuple[float, float]], index: int, colour: str) -> Iterator[Markup]:
        room, base = min((self.x(self.pitch) - self.x(0)) * 0.7, 48), self.y(0)
        width = room / len(self.curves)
        for x, y in points:
            left = x - room / 2 + index * width
            yield _tag("rect", x=left, y=min(y, base), width=width, height=abs(base - y), fill=colour)

    def legend(self) -> Iterator[Markup]:
        left, top = 4.0, 36
        for index, curve in enumerate(self.curves if len(self.curves) > 1 else ()):
            yield _marker(left + 6, top, index)
            yield _tag("text", curve.label, x=left + 15, y=top + 4, font_size=12)
            left += 26 + _width(curve.label)
        if len(self.curves) > 1:
            left, top = 110.0, 54
        for index, (label, _) in enumerate(self.drawing.limits):
            yield _limit_line(left, left + 24, top, index)
            yield _tag("text", label, x=left + 29, y=top + 4, font_size=12)
            left += 44 + _width(label)
        if self.drawing.band:
            yield _tag("rect", x=left, y=top - 6, width=24, height=12, fill=PALE, stroke=GRID)
            yield _tag("text", self.drawing.band[0], x=left + 29, y=top + 4, font_size=12)


def _width(label: str) -> float:
    return sum(6.5 if char.isascii() else 12 for char in label)


def _marker(x: float, y: float, index: int) -> Markup:
    """Shapes tell the series apart where colours cannot, as on a photocopy."""
    colour = _COLOURS[index % len(_COLOURS)]
    if index % 3 == 0:
        return _tag("circle", cx=x, cy=y, r=4, fill=colour)
    corners = [(-4, -4), (4, -4), (4, 4), (-4, 4)] if index % 3 == 1 else [(0, -5), (5, 4), (-5, 4)]
    return _tag("polygon", points=" ".join(f"{x + dx:.1f},{y + dy:.1f}" for dx, dy in corners), fill=colour)


def _limit_line(left: float, right: float, y: float, index: int) -> Markup:
    dashes = DASHES[index % len(DASHES)]
    return _tag(
        "line", x1=left, x2=right, y1=y, y2=y, stroke=LIMIT, stroke_width=1.6, stroke_dasharray=dashes
    )


def _ticks(values: list[float], tight: bool) -> list[float]:
    """Returns round axis values a little beyond the data. An axis that starts at zero stays there."""
    low, high = min(values), max(values)
    room = 0 if tight and high > low else (high - low) * 0.04 or abs(high) * 0.1 or 1
    low, high = low - (room if low else 0), high + room
    unit = 10.0 ** floor(log10((high - low) / 5))
    step = next(unit * times for times in (1, 2, 5, 10) if unit * times * 5 >= high - low)
    first = floor(low / step)
    return [index * step for index in range(first, max(ceil(high / step), first + 1) + 1)]


def _tag(name: str, content: str = "", /, **attributes: object) -> Markup:
    pairs = Markup().join(
        Markup(' {}="{}"').format(
            key.replace("_", "-"), round(value, 1) if isinstance(value, float) else value
        )
        for key, value in attributes.items()
    )
    return Markup("<{0}{1}>{2}</{0}>").format(name, pairs, content)
