"""The studs of a member, which all of its codes share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from beamrules.floor.span.places import Place, Segment
from beamrules.floor.span.proposal import Proposal, parts_left
from beamrules.floor.span.room import SAME, Grid, Room, Series, ribs_for
from beamrules.rules import Q, cases, ceil, floor, greatest, least, mm, one, total

if TYPE_CHECKING:
    from beamrules.floor.span.layout import StudLayout


@dataclass(eq=False)
class Plan(Series):
    """It keeps the tightest limits and the greatest needs among `layouts`, and follows the loading of the first."""

    layouts: list[StudLayout]

    @property
    def segments(self) -> list[Segment]:
        return self.member.loads.segments

    @cached_property
    def s_max(self) -> Q:
        return least(*(layout.s_max for layout in self.layouts))

    @cached_property
    def s_min(self) -> Q:
        return greatest(*[layout.s_min for layout in self.layouts if layout.s_min is not None] or [SAME])

    @cached_property
    def pitch(self) -> Q | None:
        """Of the ribs that can hold a row. None unless they cross the beam."""
        deck = self.member.deck
        if not (deck and deck.transverse and self.gives("deck.rib_pitch")):
            return None
        return self.define("s_ribs", deck.pitch * ceil(self.s_min / deck.pitch), mm, doc="Spacing of usable ribs.")

    @cached_property
    def rows(self) -> Q:
        studs = self.member.studs
        rows = total([self.layouts[0].rows(count) for count in studs.given_counts or [studs.count]])
        return self.define("r_all", rows, one, doc="Rows of studs.")

    @cached_property
    def room(self) -> Room:
        span, spacing = self.member.span, self.member.studs.spacing
        grid = None if self.pitch is None else ribs_for(self.rows, self.pitch, self.segments)
        if spacing is not None:
            grid = Grid(span, spacing, floor(span / spacing))
        if grid:
            grid = Grid(span, grid.pitch, self.define("r_grid", grid.count, one, doc="Places for a row of studs."))
        return self.include(Room(self.segments, self.s_max, self.s_min, grid))

    @cached_property
    def counts(self) -> Sequence[Q]:
        """The studs in each segment."""
        studs, loads, loading = self.member.studs, self.member.loads, self.layouts[0].loading
        if studs.given_counts:
            return studs.given_counts
        if studs.spacing is not None:
            return [studs.per_rib * rows for rows in self.room.most]
        proposal = Proposal(self.room, self.rows, loading)
        if any(layout.needed_at for layout in self.layouts):
            proposal.at_peak = self._needed_at(loads.place_at(loading.peak), "peak")
            proposal.at_loads = [self._needed_at(place, str(i)) for i, place in enumerate(loads.places, 1)]
        if needs := [layout.needed_in for layout in self.layouts if layout.needed_in]:
            proposal.in_segments = [self._in_rows([need(i) for need in needs]) for i in range(len(self.segments))]
        return self.include(proposal).counts(studs.count, studs.per_rib)

    def _needed_at(self, place: Place, tag: str) -> tuple[Q, Q]:
        lefts, rights = zip(*(layout.needed_at(place) for layout in self.layouts if layout.needed_at), strict=True)
        left = self.define(f"r_wanted_{tag}", self._in_rows(lefts), one, doc="Rows that a section needs.")
        return left, left if all(a is b for a, b in zip(lefts, rights, strict=True)) else self._in_rows(rights)

    def _in_rows(self, studs: Sequence[Q]) -> Q:
        return ceil(greatest(*studs) / self.member.studs.per_rib)

    @cached_property
    def surely_enough(self) -> list[Q]:
        """The rows that keep the widest spacing in each segment, wherever the ribs come to lie."""
        if self.pitch is None and self.member.studs.spacing is None:
            return [ceil(each) for each in self.room.fewest]
        beyond = 0 if self.pitch is None or len(self.segments) == 1 else self.pitch
        return [ceil((each.length + beyond) / self.s_max) for each in self.segments]

    def count_for(self, studs: Q, peak: Q) -> Q:
        """A count with which the proposal puts `studs` on each side of `peak`, if they fit."""
        span, rows = self.member.span, self._in_rows([studs])
        names = self.member.studs.analysis(Series())
        parts = names.each("k_left", parts_left(self.segments, peak), one, "Part of segment {} left of the peak.")
        fewest = list(self.surely_enough)
        for i, part in ((0, parts[0]), (-1, 1 - parts[-1])):  # an end segment that holds the peak fills a side alone
            alone = greatest(fewest[i], rows / greatest(part, 1e-6))
            fewest[i] = cases((part < 1, alone), otherwise=fewest[i], jump=True)
        left = total([each * part for each, part in zip(fewest, parts, strict=True)])
        uneven = (total([part * (1 - part) for part in parts]) > 1e-6) & (abs(peak - span / 2) > SAME)
        rounding = cases((uneven, 2), otherwise=0, jump=True)
        needed = ceil(greatest(rows, left) + greatest(rows, total(fewest) - left) + rounding)
        fit = total(self.room.most) if self.pitch is None else floor(span / self.pitch)
        needed = least(needed, greatest(2 * rows, fit))
        return self.member.studs.per_rib * names.define("r", needed, one, doc="Rows of studs for full connection.")
