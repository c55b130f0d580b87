"""Where each row of studs stands, given the number of rows in each segment."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from beamrules.floor.span.room import SAME, Room, Series
from beamrules.rules import Q, cases, ceil, clamp, greatest, least, m, mm

_HAIR = 1e-10 * m
"""Keeps a row at a load within its own segment."""
_PULL = 1e-4
"""Rows are drawn by this share toward the centre, so that none is midway between two ribs."""


@dataclass(eq=False)
class Rows(Series):
    """The rows of a segment stand in the middle of equal cells, each in the nearest rib if there are ribs.

    Where that leaves the middle segment's rows too far apart, they stand evenly between the loads at its ends. The
    rows of all other segments then move inward by half a cell, so that one stands at each of those loads.
    """

    room: Room
    numbers: list[Q]

    @cached_property
    def _even(self) -> tuple[list[Q], list[Q]]:
        """For each segment, the place of its first row and the step to the next, before any moves to a rib."""
        room = self.room
        cells = ((end - start) / greatest(n, 1) for (start, end), n in zip(room.bounds, self.numbers, strict=True))
        steps = self.each("s_cell", cells, mm, "Length of segment {} for each of its rows.")
        firsts = [start + step / 2 for (start, _), step in zip(room.bounds, steps, strict=True)]
        if (i := room.middle) is not None:
            (start, end), n = room.bounds[i], self.numbers[i]
            sparse, gap = (n * room.widest[i] < end - start) & (room.s_min <= end - start), (end - start) / (n + 1)
            for j, step in enumerate(steps):
                moved = start + gap if j == i else firsts[j] + (step / 2 - _HAIR) * (1 if j < i else -1)
                firsts[j] = cases((sparse, moved), otherwise=firsts[j], jump=True)
            steps[i] = cases((sparse, gap), otherwise=steps[i], jump=True)
        if room.grid:
            firsts = [first + _PULL * (room.centre - first) for first in firsts]
        return self.each("x_first", firsts, m, "Place of the first row of segment {}."), steps

    def _step(self, index: int) -> Q:
        step = self._even[1][index]
        return greatest((1 - _PULL) * step if self.room.grid else step, SAME)

    def place(self, index: int, row: Q | float) -> Q:
        """Of a row of a segment. Both count from 0."""
        x = self._even[0][index] + row * self._step(index)
        return self.room.grid.nearest_middle(x) if self.room.grid else x

    def left_of(self, index: int, x: Q) -> Q:
        """The rows of a segment that stand to the left of `x`. One at `x` counts half, except at an end."""
        grid = self.room.grid
        cuts = [grid.nearest_edge(each) if grid else each for each in (x - SAME, x + SAME)]
        rows = [clamp(ceil((cut - self._even[0][index]) / self._step(index)), 0, self.numbers[index]) for cut in cuts]
        segment = self.room.segments[index]
        outside = (x <= segment.start.x + SAME, 0), (segment.end.x <= x + SAME, self.numbers[index])
        return cases(*outside, otherwise=(rows[0] + rows[1]) / 2, jump=True)

    @cached_property
    def _neighbours(self) -> list[tuple[Q, Q]]:
        """For each segment, the place of the last row before it and of the first row after it, or of the support."""
        inner = range(len(self.numbers) - 1)
        before = self._carried("x_before", 0 * m, inner, lambda i: self.place(i, self.numbers[i] - 1))
        after = self._carried("x_after", self.member.span, [i + 1 for i in reversed(inner)], lambda i: self.place(i, 0))
        return list(zip(before, reversed(after), strict=True))

    def _carried(self, name: str, support: Q, order: Iterable[int], row: Callable[[int], Q]) -> list[Q]:
        places = [support]
        for i in order:
            nearest = cases((self.numbers[i] >= 1, row(i)), otherwise=places[-1], jump=True)
            places.append(self.define(f"{name}_{i + 1}", nearest, m, doc="Place of the nearest row of studs."))
        return places

    def room_per_row(self, index: int) -> Q:
        """The length that each row of a segment has to itself. A lone row shares the gaps to its neighbours."""
        before, after = self._neighbours[index]
        lone = (self.numbers[index] <= 1) & (before > 0) & (after < self.member.span)
        return cases((lone, (after - before) / (self.numbers[index] + 1)), otherwise=self.spacings[index], jump=True)

    @cached_property
    def spacings(self) -> list[Q]:
        """In each segment. A gap between two segments lies between their spacings, unless it is given here."""
        room, span, spacings = self.room, self.member.span, []
        for i, (n, (before, after)) in enumerate(zip(self.numbers, self._neighbours, strict=True)):
            first, last = self.place(i, 0), self.place(i, n - 1)
            between_rows = (before > 0) & (after < span)  # a row may stand as close to a support as it likes
            odd = [(n < 1, greatest(after - before, cases((between_rows, 0), otherwise=room.s_min, jump=True)))]
            if room.grid:
                ends = [first] * (i == 0) + [span - last] * (i == len(self.numbers) - 1)
                odd += [(room.s_max < end, end) for end in ends]
            else:
                gaps = (before > 0, first - before), (after < span, after - last)
                closest = least(*(cases(gap, otherwise=room.s_max, jump=True) for gap in gaps))
                odd.append(((n <= 1) & (room.segments[i].length < room.s_min), closest))
            spacings.append(cases(*odd, otherwise=self._even[1][i], jump=True))
        return self.each("s_rows", spacings, mm, "Spacing of the rows in segment {}.")
