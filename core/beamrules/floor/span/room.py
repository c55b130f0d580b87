"""Where rows of studs can stand, and how many each segment must and can hold."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from beamrules.floor.span.places import Segment
from beamrules.rules import Q, Unit, cases, ceil, clamp, floor, greatest, least, m, mm, one, total
from beamrules.rules.base import Analysis

SAME = 0.1 * mm
"""Places that are closer than this are one."""


class Series(Analysis):
    def each(self, name: str, formulas: Iterable[Q], unit: Unit, doc: str) -> list[Q]:
        """Name a formula for each segment or load, whose number stands for {} in `doc`."""
        return [self.define(f"{name}_{i}", each, unit, doc=doc.format(i)) for i, each in enumerate(formulas, 1)]


@dataclass(frozen=True, eq=False)
class Grid:
    """`count` cells of one `pitch`, centred on the span. A row can stand only in the middle of a cell."""

    span: Q
    pitch: Q
    count: Q

    def edge(self, cells: Q) -> Q:
        """The place that has this many cells to its left."""
        return self.span / 2 + (cells - self.count / 2) * self.pitch

    def _cells_to(self, x: Q) -> Q:
        return (x - self.span / 2) / self.pitch + self.count / 2

    def nearest_edge(self, x: Q) -> Q:
        return self.edge(clamp(floor(self._cells_to(x) + 0.5), 0, self.count))

    def nearest_middle(self, x: Q) -> Q:
        return self.edge(floor(self._cells_to(x)) + 0.5)


@dataclass(eq=False)
class Room(Series):
    """The segments lie between supports and point loads. The grid is that of transverse ribs or of a given spacing."""

    segments: list[Segment]
    s_max: Q
    s_min: Q
    grid: Grid | None

    @cached_property
    def centre(self) -> Q:
        """The mean place of the supports and loads. A tie is broken toward it, so that a mirror image is the same."""
        places = [segment.end.x for segment in self.segments]
        return self.define("x_mean", total(places) / (len(places) + 1), m, doc="Mean place of supports and loads.")

    @cached_property
    def bounds(self) -> list[tuple[Q, Q]]:
        """Where the studs of each segment begin and end. A rib under a load counts toward the nearer support."""
        grid, loads = self.grid, [segment.end.x for segment in self.segments[:-1]]
        if grid is None:
            return [(segment.start.x, segment.end.x) for segment in self.segments]
        shifted = (x + cases((x <= grid.span / 2, SAME), otherwise=-SAME, jump=True) for x in loads)
        edges = self.each("x_edge", map(grid.nearest_edge, shifted), m, "End of the ribs of segment {}.")
        return list(pairwise([grid.edge(0 * one), *edges, grid.edge(grid.count)]))

    @property
    def middle(self) -> int | None:
        """The segment whose rows may stand between those of its neighbours, which saves it one."""
        return len(self.segments) // 2 if len(self.segments) % 2 and len(self.segments) > 1 and not self.grid else None

    @cached_property
    def most(self) -> list[Q]:
        pitch = self.grid.pitch if self.grid else self.s_min
        rows = [floor((end - start) / pitch) for start, end in self.bounds]
        if self.grid is None:
            # In a run of segments that are each too short for a row, one stands at every second step.
            runs = zip(rows, rows[1:], rows[2:], self.bounds[1:], strict=False)
            rows[1:-1] = [
                cases(
                    (before + own + after < 1, floor(end / (2 * pitch)) - floor(start / (2 * pitch))),
                    otherwise=own,
                    jump=True,
                )
                for before, own, after, (start, end) in runs
            ]
        return self.each("r_max", rows, one, "Rows that fit in segment {}.")

    @cached_property
    def widest(self) -> list[Q]:
        """The greatest spacing in each segment. Beside those that are too short for a row, it allows for them."""
        if self.grid or len(self.segments) == 1:
            return [self.s_max] * len(self.segments)
        short = [cases((each.length < self.s_min, each.length), otherwise=0, jump=True) for each in self.segments]
        padded = [0 * m, 0 * m, *short, 0 * m, 0 * m]
        sides = [[(padded[i + 1], padded[i]), (padded[i + 3], padded[i + 4])] for i in range(len(short))]
        bare = [greatest(*(cases((a > 0, a + b), otherwise=0, jump=True) for a, b in each)) for each in sides]
        return self.each(
            "s_wide", (greatest(self.s_max - each, self.s_min) for each in bare), mm, "Widest spacing in segment {}."
        )

    @cached_property
    def fewest(self) -> list[Q]:
        rows = []
        for i, (segment, (start, end)) in enumerate(zip(self.segments, self.bounds, strict=True)):
            at_support = self.grid and i in (0, len(self.segments) - 1)
            length = greatest(end - start, segment.length) if at_support else end - start
            needed = ceil(length / self.widest[i]) - int(i == self.middle)
            if 0 < i < len(self.segments) - 1:  # among short neighbours, a segment needs only a share of a row
                longest = greatest(*(each.length for each in self.segments[i - 1 : i + 2]))
                share = length / greatest(self.s_max - longest, longest)
                needed = cases(
                    ((3 * longest <= self.s_max) & (self.s_min <= length), share), otherwise=needed, jump=True
                )
            rows.append(least(needed, self.most[i]))
        return self.each("r_min", rows, one, "Rows that the widest spacing needs in segment {}.")


def ribs_for(rows: Q, pitch: Q, segments: list[Segment]) -> Grid:
    """As many ribs as fit, or one less where only that lets `rows` stand symmetrically under symmetric loads."""
    span, loads = segments[-1].end.x, [segment.end.x for segment in segments[:-1]]
    ribs = floor(span / pitch)
    spare = _odd(ribs) if len(loads) % 2 else _odd(rows) * (1 - _odd(ribs))
    spare = cases((rows < ribs, spare), otherwise=0, jump=True)
    if loads:
        skew = total([abs(a + b - span) for a, b in zip(loads, reversed(loads), strict=True)])
        spare = cases((skew <= len(loads) * SAME, spare), otherwise=0, jump=True)
    return Grid(span, pitch, ribs - spare)


def _odd(count: Q) -> Q:
    return count - 2 * floor(count / 2)
