"""Drawings and charts as inline SVG. The page's style sheet gives each class its look."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from markupsafe import Markup

from beamrules.records.result import Measure
from beamrules.report.values import typeset

Point = tuple[float, float]


class Figure(NamedTuple):
    svg: Markup
    caption: str


@dataclass
class Svg:
    """Coordinates are in pixels, right and down. Every text is escaped."""

    title: str
    width: float
    height: float
    _parts: list[Markup] = field(default_factory=list)

    def line(self, style: str, *points: Point) -> None:
        self._parts.append(Markup('<polyline class="{}" points="{}"/>').format(style, _listed(points)))

    def shape(self, style: str, points: Iterable[Point]) -> None:
        self._parts.append(Markup('<polygon class="{}" points="{}"/>').format(style, _listed(points)))

    def box(self, style: str, left: float, top: float, right: float, bottom: float) -> None:
        self.shape(style, [(left, top), (right, top), (right, bottom), (left, bottom)])

    def dot(self, style: str, x: float, y: float, radius: float = 3.5) -> None:
        self._parts.append(Markup('<circle class="{}" cx="{:.1f}" cy="{:.1f}" r="{}"/>').format(style, x, y, radius))

    def text(self, x: float, y: float, text: str, anchor: str = "middle", style: str = "", turn: bool = False) -> None:
        """`y` is the middle of the letters. `turn` sets them upward."""
        place = f"translate({x:.1f} {y:.1f})" + " rotate(-90)" * turn
        markup = Markup('<text class="{}" transform="{}" y="4" text-anchor="{}">{}</text>')
        self._parts.append(markup.format(style, place, anchor, text))

    def arrow(self, style: str, x: float, top: float, tip: float, head: float = 6) -> None:
        """Pointing down."""
        self.line(style, (x, top), (x, tip - head))
        self.shape(f"{style} head", [(x, tip), (x - head / 3, tip - head), (x + head / 3, tip - head)])

    def dimension(self, start: Point, end: Point, text: str, side: int = -1) -> None:
        """A level or upright dimension line. Its text stands above or left of it, or with `side` 1 opposite."""
        self.line("thin", start, end)
        for x, y in (start, end):
            self.line("thin", (x - 3, y + 3), (x + 3, y - 3))
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if start[1] == end[1]:
            self.text(x, y + 9 * side, text)
        else:
            self.text(x + 6 * side, y, text, "end" if side < 0 else "start")

    def markup(self) -> Markup:
        frame = Markup('<svg role="img" aria-label="{}" viewBox="0 0 {:.0f} {:.0f}">{}</svg>')
        parts = sorted(self._parts, key=lambda part: part.startswith("<text"))  # no line crosses a text
        return frame.format(self.title, self.width, self.height, Markup().join(parts))


@dataclass(frozen=True)
class Trace:
    label: str
    points: Sequence[Point]
    hollow: Sequence[bool] | None = None
    """For a trace that marks its points, which of them to leave open."""


def chart(title: str, x_label: str, y_label: str, traces: Sequence[Trace], whole_x: bool = False) -> Markup:
    """A line chart, with a legend if it has several traces. Points without a value are left out."""
    points = [point for trace in traces for point in trace.points if _finite(point)]
    if not points:
        return Markup()
    svg = Svg(title, 370, 250)
    left, right, top, bottom = 62, 358, 22, 210
    xs, ys = _ticks([x for x, _ in points], whole_x), _ticks([y for _, y in points])

    def at(x: float, y: float) -> Point:
        across, up = (x - xs[0]) / (xs[-1] - xs[0]), (y - ys[0]) / (ys[-1] - ys[0])
        return left + across * (right - left), bottom - up * (bottom - top)

    for y in ys:
        svg.line("grid", at(xs[0], y), at(xs[-1], y))
        svg.text(left - 5, at(0, y)[1], typeset(Measure(y, ""), "6"), "end")
    for x in xs:
        svg.line("thin", (at(x, 0)[0], bottom), (at(x, 0)[0], bottom + 4))
        svg.text(at(x, 0)[0], bottom + 12, typeset(Measure(x, ""), "6"))
    svg.line("thin", (left, top), (left, bottom), (right, bottom))
    svg.text((left + right) / 2, bottom + 30, x_label)
    svg.text(8, (top + bottom) / 2, y_label, turn=True)
    for i, trace in enumerate(traces):
        style = f"trace c{i % 4}"
        svg.line(style, *(at(*point) for point in trace.points if _finite(point)))
        for point, hollow in zip(trace.points, trace.hollow or (), strict=False):
            if _finite(point):
                svg.dot(style + (" hollow" if hollow else " full"), *at(*point))
        if len(traces) > 1:
            x = left + i * (right - left) / len(traces)
            svg.line(style, (x, 8), (x + 16, 8))
            svg.text(x + 20, 8, trace.label, "start")
    return svg.markup()


def _ticks(numbers: list[float], whole: bool = False) -> list[float]:
    """About five round numbers that span `numbers`."""
    low, high = min(numbers), max(numbers)
    if high - low <= 1e-4 * abs(high):
        margin = 1 if whole or not high else abs(high) / 100
        low, high = low - margin, high + margin
    power = 10.0 ** math.floor(math.log10((high - low) / 6))
    step = max(next(each * power for each in (1, 2, 5, 10) if each * power * 6.001 >= high - low), whole)
    return [i * step for i in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def _finite(point: Point) -> bool:
    return all(map(math.isfinite, point))


def _listed(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
