"""The member from the side, to scale, with its loads and studs."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import accumulate, pairwise

from beamrules.floor import Floor, Girder, Truss
from beamrules.records.member import AsBuilt
from beamrules.report.plots.svg import Figure, Svg
from beamrules.report.values import Values
from beamrules.rules import Q, kN, m, mm

_LEFT, _LENGTH = 50, 660
_BAND = 24
"""The height of one spread load, in pixels."""
_SHORTEST = 4
"""The height of a stud on a long span, in pixels."""
_SPREAD = {
    "q_c": "construction",
    "q": "live",
    "g_s": "superimposed",
    "g_slab": "slab",
    "g_a": "steel",
}
_AT_POINTS = {
    "construction": "construction",
    "live": "live",
    "partitions": "partitions",
    "superimposed": "superimposed",
    "self_weight": "self weight",
}


def elevation(values: Values) -> Figure | None:
    """None for a member that is no floor. A member on more than two supports has a list `spans`."""
    member = values.model.formulation.member
    if not isinstance(member, Floor) or type(member).depth is Floor.depth:
        return None
    return _Drawing(values, member).figure()


@dataclass
class _Drawing:
    """Places are in metres from the left support, and depths below the top of the steel."""

    values: Values
    floor: Floor

    def __post_init__(self) -> None:
        self.length = self.values.of(self.floor.length)
        self.start = self.values.of(self.floor.ends[0])
        self.end = self.start + self.length
        self.scale = _LENGTH / self.length
        self.used = {node.name for node in self.values.model.formulation.used}
        self.h_slab = self.values.given("slab.depth") or 0.0
        self.svg = Svg("Elevation", 760, 0)
        self.top = 0.0

    def x(self, place: float) -> float:
        return _LEFT + (place - self.start) * self.scale

    def y(self, depth: float) -> float:
        return self.top + depth * self.scale

    def figure(self) -> Figure:
        svg = self.svg
        self.top = self._loads() + max(self.h_slab * self.scale, _SHORTEST + 1)
        svg.box("concrete", self.x(self.start), self.y(-self.h_slab), self.x(self.end), self.top)
        at_supports, deepest = self._steel()
        spans = getattr(self.floor, "spans", [self.floor.span])
        supports = [0.0, *accumulate(map(self.values.of, spans))]
        for place in supports:
            x, y = self.x(place), self.y(at_supports)
            svg.shape("support", [(x, y), (x - 7, y + 12), (x + 7, y + 12)])
        level = self._studs(max(self.y(deepest), self.y(at_supports) + 12) + 24)
        for start, end in pairwise(dict.fromkeys(round(x, 9) for x in (self.start, *supports, self.end))):
            svg.dimension((self.x(start), level), (self.x(end), level), self.values.text(end - start, m))
        svg.height = level + 10
        return Figure(svg.markup(), "Elevation, to scale, with the characteristic loads that the checks read.")

    def _read(self, quantity: Q | None) -> float:
        """The value of a load or a count if the result rests on it, else 0."""
        return self.values.of(quantity) if quantity is not None and str(quantity.expr) in self.used else 0.0

    def _loads(self) -> float:
        """Returns where they end."""
        svg, text, loads = self.svg, self.values.text, self.floor.loads
        points: dict[float, dict[str, float]] = {}
        for point in loads.point:
            forces = points.setdefault(round(self.values.of(point.at), 9), {})
            for key, name in _AT_POINTS.items():
                if force := self._read(vars(point).get(key)):
                    forces[name] = forces.get(name, 0) + force
        y = self._line_loads(self._point_loads(points))
        spread = {name: w for key, name in _SPREAD.items() if (w := self._read(vars(loads).get(key)))}
        groups = [[name] for name in ("construction", "live")] + [["superimposed", "slab", "steel"]]
        for group in groups:
            if labels := [f"{name} {text(spread[name], kN / m)}" for name in group if name in spread]:
                style = "load permanent" if len(group) > 1 else "load"
                svg.text(self.x(self.start), y + 8, " + ".join(labels), "start")
                svg.line(style, (self.x(self.start), y + 16), (self.x(self.end), y + 16))
                for i in range(31):
                    svg.arrow(style, self.x(self.start + self.length * i / 30), y + 16, y + _BAND + 3, 5)
                y += _BAND + 4
        for place in filter(points.get, points):
            svg.arrow("load point", self.x(place), self._tails, y, 10)
        return y + 1

    def _line_loads(self, y: float) -> float:
        """A band for each line, whose height follows the sum of its loads. Returns where they end."""
        of, text = self.values.of, self.values.text
        for entry in self.floor.loads.line:
            lines = {name: entry.carrying([key]) for key, name in _AT_POINTS.items() if entry.has(key)}
            ends = {name: (of(line.first), of(line.last)) for name, line in lines.items()}
            label = " + ".join(
                f"{name} {' to '.join(text(w, kN / m) for w in dict.fromkeys(pair))}" for name, pair in ends.items()
            )
            start, end = self.x(of(entry.start)), self.x(of(entry.end))
            sums = [sum(side) for side in zip(*ends.values(), strict=True)]
            first, last = (y + _BAND + 3 - 11 * each / (max(sums) or 1) for each in sums)
            left = start < _LEFT + _LENGTH / 2
            self.svg.text(start if left else end, y + 8, label, "start" if left else "end")
            self.svg.line("load", (start, first), (end, last))
            arrows = max(round((end - start) / 22), 1)
            for share in (i / arrows for i in range(arrows + 1)):
                self.svg.arrow("load", start + share * (end - start), first + share * (last - first), y + _BAND + 3, 5)
            y += _BAND + 4
        return y

    def _point_loads(self, points: dict[float, dict[str, float]]) -> float:
        """Writes the forces above their arrows, on as many levels as they need to stay apart."""
        height = 13 * max(map(len, points.values()), default=0) + 4
        levels: list[float] = []
        for place, forces in sorted(points.items()):
            x = min(max(self.x(place), 70), 690)
            level = next((i for i, last in enumerate(levels) if x - last > 135), len(levels))
            levels[level : level + 1] = [x]
            for i, (name, force) in enumerate(forces.items()):
                self.svg.text(x, level * height + 13 * i + 8, f"{name} {self.values.text(force, kN)}")
        self._tails = len(levels) * height
        return self._tails + 12 * bool(levels)

    def _steel(self) -> tuple[float, float]:
        """Returns the depth at the supports, and the greatest."""
        floor, of = self.floor, self.values.of
        if not isinstance(floor, Girder):
            depth = of(floor.depth)
            if isinstance(floor, Truss):
                self._bars(floor, depth)
            else:
                self.svg.box("web", self.x(self.start), self.top, self.x(self.end), self.y(depth))
            return depth, depth
        left = sorted((of(each.x), of(each.section.h), of(each.section.t_b)) for each in floor.stations.values())
        left = [(0.0, *left[0][1:]), *left]
        profile = left + [(of(floor.span) - x, h, t) for x, h, t in reversed(left)]
        profile = (
            [(self.start, *profile[0][1:]), *profile, (self.end, *profile[-1][1:])]
            if floor.overhangs.lengths
            else profile
        )
        soffit = [(self.x(x), self.y(h)) for x, h, _ in profile]
        self.svg.shape("web", [(self.x(self.end), self.top), (self.x(self.start), self.top), *soffit])
        self.svg.shape("steel", soffit + [(self.x(x), self.y(h - t)) for x, h, t in reversed(profile)])
        self.svg.box("steel", self.x(self.start), self.top, self.x(self.end), self.y(of(floor.section.t_t)))
        return left[0][1], max(h for _, h, _ in left)

    def _bars(self, truss: Truss, depth: float) -> None:
        """The bracing of the left half is named, where there is room."""
        of, roomy = self.values.of, _LENGTH / truss.panels > 34
        for bar in truss.bars:
            (x0, y0), (x1, y1) = ((self.x(of(x)), self.y(depth - of(y))) for x, y in (bar.start, bar.end))
            self.svg.line("strut", (x0, y0), (x1, y1))
            if roomy and y0 != y1 and x0 + x1 <= 2 * self.x(self.length / 2) + 1:
                if x0 == x1:
                    self.svg.text(x0 - 16 * (x0 == self.x(self.start)), self.y(depth) + 9, bar.name, style="small")
                else:
                    self.svg.text((x0 + x1) / 2, (y0 + y1) / 2, bar.name, style="small")

    def _studs(self, level: float) -> float:
        """Draws each row, and dimensions the segments at `level`. Returns the next free level."""
        of, built, layout = self.values.of, AsBuilt(self.values.verdict), self.values.model.formulation.outline.layout  # type: ignore[union-attr]
        if not (count := self._read(vars(self.floor.studs).get("count"))) > 0:
            return level
        segments, spacings = [(0.0, of(self.floor.span) if self.floor.overhangs.lengths else self.length, count)], None
        if layout and (spacings := vars(layout).get("spacings")):
            segments = [(of(a), of(b), n) for (a, b), n in zip(layout.segments, built.counts, strict=False)]
        per_row = self.values.given("studs.per_rib") or 1
        height = self.values.given("studs.height") or 0.7 * self.h_slab
        rows = int(min(-(-count // per_row), 400))
        for x in [x for x, _ in built.rows] or [self.length * (row + 0.5) / rows for row in range(rows)]:
            self.svg.line("shank", (self.x(x), self.top), (self.x(x), self.top - max(height * self.scale, _SHORTEST)))
        for i, (start, end, studs) in enumerate(segments):
            label = f"{studs:.4g} studs" + (f" in rows of {per_row:g}" if per_row > 1 else "")
            label += f" at {self.values.text(of(spacings[i]), mm)}" if spacings else ""
            fits = 6 * len(label) < (end - start) * self.scale
            self.svg.dimension((self.x(start), level), (self.x(end), level), label if fits else f"{studs:.4g}")
            if len(segments) > 1:
                self.svg.text(self.x((start + end) / 2), level + 10, self.values.text(end - start, m))
        return level + (36 if len(segments) > 1 else 24)
