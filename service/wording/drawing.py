"""Charts as SVG, the same on a page and in the report. No outcome rests on their floats."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from math import ceil, floor, log10

from markupsafe import Markup

from domain.rules.charting import Plot
from domain.rules.standard import ChartKind
from service.wording.language import say
from service.wording.readings import heading

WIDTH, HEIGHT = 460, 270
LEFT, RIGHT, TOP, BOTTOM = 52, 450, 76, 230
INK, GRID, DATA, PALE, LIMIT = "#1d2622", "#d5dcd8", "#2f7558", "#fdf0c9", "#a3261c"
BAR = "#8fc1a9"
DASHES = ("7 4", "2 3", "10 3 2 3")
MOST_X_LABELS = 20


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

    def svg(self, width: str | None = None, height: str | None = None) -> Markup:
        """Styled by attributes alone, as the pages' content security policy demands."""
        size = {"width": width or WIDTH, "height": height or HEIGHT, "viewBox": f"0 0 {WIDTH} {HEIGHT}"}
        about = {"class": "chart", "role": "img", "aria-label": self.title, "font-size": 13, "fill": INK}
        return _tag("svg", Markup().join(_Canvas(self).shapes()), **size, **about)


def drawing_of(plot: Plot) -> Drawing:
    return Drawing(
        title=say(plot.title),
        x_label=heading(plot.chart.x),
        y_label=heading(plot.chart.y),
        points=[(float(x), float(y)) for x, y in plot.points],
        bars=plot.chart.kind is ChartKind.BARS,
        limits=[(say(level.label), [float(at) for at in level.at]) for level in plot.limits],
        band=(say(plot.band.label), [float(at) for at in plot.band.at]) if plot.band else None,
    )


class _Canvas:
    def __init__(self, drawing: Drawing) -> None:
        self.drawing = drawing
        self.xs = sorted({x for x, _ in drawing.points})
        self.pitch = min((b - a for a, b in zip(self.xs, self.xs[1:], strict=False)), default=1)
        heights = [y for _, y in drawing.points] + [at for _, levels in drawing.limits for at in levels]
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
        for x in self.xs[:: ceil(len(self.xs) / MOST_X_LABELS)]:
            name = self.drawing.names.get(x, f"{x:g}")
            yield _tag("text", name, x=self.x(x), y=BOTTOM + 16, text_anchor="middle", font_size=11)

    def data(self) -> Iterator[Markup]:
        points = [(self.x(x), self.y(y)) for x, y in sorted(self.drawing.points)]
        if self.drawing.bars:
            width, base = min((self.x(self.pitch) - self.x(0)) * 0.7, 48), self.y(0)
            for x, y in points:
                yield _tag(
                    "rect", x=x - width / 2, y=min(y, base), width=width, height=abs(base - y), fill=BAR
                )
            return
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        yield _tag("polyline", points=path, fill="none", stroke=DATA, stroke_width=2)
        yield from (_tag("circle", cx=x, cy=y, r=4, fill=DATA) for x, y in points)

    def legend(self) -> Iterator[Markup]:
        left = 4.0
        for index, (label, _) in enumerate(self.drawing.limits):
            yield _limit_line(left, left + 24, 36, index)
            yield _tag("text", label, x=left + 29, y=40, font_size=12)
            left += 44 + sum(6.5 if char.isascii() else 12 for char in label)
        if self.drawing.band:
            yield _tag("rect", x=left, y=30, width=24, height=12, fill=PALE, stroke=GRID)
            yield _tag("text", self.drawing.band[0], x=left + 29, y=40, font_size=12)


def _limit_line(left: float, right: float, y: float, index: int) -> Markup:
    dashes = DASHES[index % len(DASHES)]
    return _tag(
        "line", x1=left, x2=right, y1=y, y2=y, stroke=LIMIT, stroke_width=1.6, stroke_dasharray=dashes
    )


def _ticks(values: list[float], tight: bool) -> list[float]:
    """Round numbers that leave a little room beyond the values, though never beyond a zero."""
    low, high = min(values), max(values)
    room = 0 if tight and high > low else (high - low) * 0.04 or abs(high) * 0.1 or 1
    low, high = low - (room if low else 0), high + room
    unit = 10.0 ** floor(log10((high - low) / 5))
    step = next(unit * times for times in (1, 2, 5, 10) if unit * times * 5 >= high - low)
    return [
        index * step for index in range(floor(low / step), max(ceil(high / step), floor(low / step) + 1) + 1)
    ]


def _tag(name: str, content: str = "", /, **attributes: object) -> Markup:
    pairs = Markup().join(
        Markup(' {}="{}"').format(
            key.replace("_", "-"), round(value, 1) if isinstance(value, float) else value
        )
        for key, value in attributes.items()
    )
    return Markup("<{0}{1}>{2}</{0}>").format(name, pairs, content)
