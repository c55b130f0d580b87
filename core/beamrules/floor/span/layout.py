"""What a code sees of the studs along the span."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import NamedTuple

import sympy

from beamrules.floor.span.hogging import sagging_zone
from beamrules.floor.span.places import Place, Segment
from beamrules.floor.span.plan import Plan
from beamrules.floor.span.room import SAME, Series
from beamrules.floor.span.rows import Rows
from beamrules.floor.span.statics import Loading
from beamrules.rules import Condition, Q, Rules, cases, ceil, clamp, floor, greatest, kN, least, m, mm, one, total
from beamrules.rules.base import site_of

ROW = Q(sympy.Dummy("row"))
"""The index of a row in its segment."""


class Listed(NamedTuple):
    """How many rows a segment has, and the place and the studs of each as formulas of ROW."""

    rows: Q
    x: Q
    studs: Q


@dataclass(eq=False)
class StudLayout(Rules):
    """The studs in each segment between supports and point loads, under one code's limits of spacing.

    The problem gives them, or else `Proposal` shares them out by `loading`. All codes of a problem see the same studs.
    """

    loading: Loading
    s_max: Q
    s_min: Q | None = None
    _: KW_ONLY
    needed_at: Callable[[Place], tuple[Q, Q]] | None = None
    """For the proposal: the studs that a critical section needs to its left and to its right."""
    needed_in: Callable[[int], Q] | None = None
    """For the proposal: the studs that a segment needs, by its index."""

    @cached_property
    def segments(self) -> list[tuple[Q, Q]]:
        """Start and end of each segment."""
        return [(segment.start.x, segment.end.x) for segment in self._segments]

    @cached_property
    def counts(self) -> list[Q]:
        """The studs in each segment."""
        studs = self.member.studs
        if len(self._segments) == 1:
            return [studs.count]
        counts = [
            self.define(f"n_{i}", n, one, doc=f"Studs in segment {i}.") for i, n in enumerate(self._plan.counts, 1)
        ]
        self.report(*counts)
        return counts

    @cached_property
    def spacings(self) -> list[Q]:
        """The distance between rows in each segment. For one without studs, it is the gap across it."""
        several, given = len(self._segments) > 1, self.member.studs.spacing
        if given is not None:
            spacings = [given] * len(self._segments)
        else:
            spacings = self.placed.spacings if several else [self.member.span / greatest(self.rows(self.counts[0]), 1)]
        doc = f"Spacing of the rows of studs{' in segment {}' * several}."
        spacings = [self.define(f"s_{i}", each, mm, doc=doc.format(i)) for i, each in enumerate(spacings, 1)]
        self.report(*spacings)
        return spacings

    def not_too_far(self) -> list[Condition]:
        """The check of the widest spacing."""
        return [(s <= self.s_max).at(each.name) for each, s in zip(self._segments, self.spacings, strict=True)]

    def not_too_close(self) -> list[Condition]:
        """The check of the closest spacing."""
        assert self.s_min is not None
        return [(self.s_min <= s).at(each.name) for each, s in zip(self._segments, self.spacings, strict=True)]

    @cached_property
    def holds_flange(self) -> Condition:
        """Whether there are studs all along the beam, within the widest spacing."""
        return (self.member.studs.count >= 1) & (greatest(*self.spacings) <= self.s_max)

    def reach(self, index: int) -> Q:
        """The length that the studs of a segment serve."""
        length = self._segments[index].length
        return length if len(self._segments) == 1 else greatest(length, self._plan.s_min)

    def fewest_rows(self, index: int) -> Q:
        """As many rows as keep the widest spacing in a segment."""
        return self._plan.surely_enough[index]

    def per_length(self, index: int) -> Q:
        """The studs per length of a segment. One without any leans on the rows beside it."""
        count = self.counts[index]
        if len(self._segments) == 1:
            return count / self.member.span
        per_row, own = self.member.studs.per_rib, count / self.reach(index)
        if (grid := self.placed.room.grid) is not None:  # a rib under a load makes a short segment seem fuller
            own = least(own, per_row / grid.pitch)
        beside = least(self.member.studs.count, per_row) / self.spacings[index]
        return cases((count >= 1, own), otherwise=beside, jump=True)

    def sides(self, x: Q | Place) -> tuple[Q, Q]:
        """The studs to the left of a place, and those to its right. A row at the place counts half to each.

        Those where an overhang makes the moment hog do not count.
        """
        left, right = self._all_beside(x)
        if "left" in self.loading.arms:
            left = greatest(left - ceil(self._all_beside(self._sagging[0])[0]), 0)
        if "right" in self.loading.arms:
            right = greatest(right - ceil(self._all_beside(self._sagging[1])[1]), 0)
        return left, right

    @cached_property
    def _sagging(self) -> tuple[Q, Q]:
        if not self.loading.arms:
            return 0 * m, self.member.span
        return sagging_zone(self.loading, self.member.studs.analysis(Series()))

    def _all_beside(self, x: Q | Place) -> tuple[Q, Q]:
        place = self.member.loads.place_at(x)
        known = vars(self).setdefault("_counted", {})
        if place.x.expr not in known:
            known[place.x.expr] = self._count_beside(place)
        return known[place.x.expr]

    def _count_beside(self, place: Place) -> tuple[Q, Q]:
        names = self.member.studs.analysis(Series())
        if len(self._segments) == 1 and self._is_midspan(place.x):
            half = self.among(0, self.rows(self.counts[0]) / 2)
            return (names.define("n_half", half, one, doc="Studs between midspan and a support."),) * 2
        if place.at_load:
            return self._ends[place.right], self._ends[-1] - self._ends[place.right]
        rows = {i: self.placed.left_of(i, place.x) for i in range(place.left, place.right + 1)}
        left = self._ends[place.left] + total([self.among(i, rows[i]) for i in rows])
        right = self._ends[-1] - self._ends[place.right + 1]
        right += total([self.among(i, self.placed.numbers[i] - rows[i]) for i in rows])
        return (
            names.define("n_left", left, one, doc="Studs to the left of the section."),
            names.define("n_right", right, one, doc="Studs to the right of the section."),
        )

    def studs_to(self, x: Q | Place) -> Q:
        """The studs between a place and the support on the side that has fewer."""
        return floor(least(*dict.fromkeys(self.sides(x))))

    def greatest_flow(self, resistance: Q, limit: Q, peak: Q) -> Q:
        """The greatest change per length of the force in the slab, between neighbouring supports, loads and `peak`.

        The force is the `resistance` of the studs up to a place, within `limit`. It changes no faster than the rows
        of a segment can deliver, so a lone stud in a short one does not count as a dense row.
        """

        names, (begin, finish) = self.member.studs.analysis(Series()), self._sagging
        top, *inner = (least(self.studs_to(x) * resistance, limit) for x in (peak, *self.member.loads.places))
        if not inner and self._is_midspan(peak):
            return top / peak
        forces, flows = [0 * top, *inner, 0 * top], []
        for i, ((start, end), first, last) in enumerate(zip(self.segments, forces, forces[1:], strict=False)):
            if self.loading.arms:
                start, end = greatest(start, begin), least(end, finish)
            before, after, whole = (greatest(length, SAME) for length in (peak - start, end - peak, end - start))
            split = greatest(abs(top - first) / before, abs(top - last) / after)
            change = cases((least(before, after) > SAME, split), otherwise=abs(last - first) / whole, jump=True)
            spacing = self.placed.room_per_row(i) if inner else self.spacings[0]
            flows.append(least(change, self.member.studs.per_rib * resistance / greatest(spacing, SAME)))
        return names.define("v_studs", greatest(*flows), kN / m, doc="Greatest change per length of the slab's force.")

    def rows(self, count: Q) -> Q:
        """The rows that `count` studs stand in."""
        return ceil(count / self.member.studs.per_rib)

    def among(self, index: int, rows: Q) -> Q:
        """The studs in the first `rows` of a segment, from either end. Only its middle row can be short."""
        per_row, count = self.member.studs.per_rib, self.counts[index]
        whole = self.rows(count)
        return cases(
            (2 * rows < whole, per_row * rows), otherwise=greatest(count - per_row * (whole - rows), 0), jump=True
        )

    def count_for(self, studs: Q) -> Q:
        """A count that keeps `s_max` and, if they fit, puts at least `studs` on each side of the greatest moment."""
        per_row, span = self.member.studs.per_rib, self.member.span
        if self.loading.is_uniform and len(self._segments) == 1:
            return greatest(2 * ceil(studs), per_row * ceil(span / self.s_max))
        if self.loading.arms:  # evenly spread, a share of each side's studs stands where the moment hogs
            (begin, finish), peak = self._sagging, self.loading.peak
            acting = least((peak - begin) / greatest(peak, SAME), (finish - peak) / greatest(span - peak, SAME))
            fit = per_row * floor(span / self._plan.s_min / 2)
            studs = clamp(fit, studs, studs / greatest(acting, 0.25) + per_row)
        return self._plan.count_for(studs, self.loading.peak)

    @cached_property
    def placed(self) -> Rows:
        """Where each row stands."""
        names = self.member.studs.analysis(Series())
        numbers = names.each("r", map(self.rows, self.counts), one, "Rows of studs in segment {}.")
        return names.include(Rows(self._plan.room, numbers))

    def listed(self) -> list[Listed]:
        """The rows of each segment, for a result."""
        placed = self.placed
        return [
            Listed(rows, placed.place(i, ROW), self.among(i, ROW + 1) - self.among(i, ROW))
            for i, rows in enumerate(placed.numbers)
        ]

    @property
    def _plan(self) -> Plan:
        return self.member.studs.plan_for(self)

    def _is_midspan(self, x: Q) -> bool:
        named = site_of(self).graph.nodes.get(str(x.expr)) if x.expr.is_Symbol else None
        return bool((named.formula if named else x.expr) == (self.member.span / 2).expr)

    @property
    def _segments(self) -> list[Segment]:
        return self.member.loads.segments

    @cached_property
    def _ends(self) -> list[Q]:
        """The studs up to each support and load."""
        names = self.member.studs.analysis(Series())
        ends: list[Q] = [0 * one]
        for i, count in enumerate(self.counts, 1):
            ends.append(names.define(f"n_up_{i}", ends[-1] + count, one, doc=f"Studs up to the end of segment {i}."))
        return ends
