"""The one rule that shares a number of rows of studs among the segments."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from beamrules.floor.span.places import Segment
from beamrules.floor.span.room import SAME, Room, Series
from beamrules.floor.span.statics import Loading
from beamrules.rules import N, Q, cases, ceil, clamp, floor, greatest, least, m, one, total

_TINY = 1e-6


def parts_left(segments: list[Segment], x: Q) -> list[Q]:
    """The part of each segment that lies to the left of `x`."""
    return [clamp((x - segment.start.x) / segment.length, 0, 1) for segment in segments]


@dataclass(eq=False)
class Proposal(Series):
    """The rule works on the number of rows from the left support up to each point load.

    1. Half the rows go to each side of the greatest moment, in proportion to the change of moment along a segment.
       Where a code needs a number in each segment, they follow those numbers.
    2. Rows move to give each load what the codes need between it and either support.
    3. Rows move to keep the widest and the closest spacing. That comes last, so it prevails.
    4. The numbers are rounded.

    Each step keeps every segment between its fewest and its most rows, since the lesser, the greater and the median
    of such series do. If the rows are too few or too many for that, the limits give way in proportion.
    """

    room: Room
    rows: Q
    loading: Loading
    at_peak: tuple[Q, Q] | None = None
    """The rows that are needed to the left and to the right of the greatest moment."""
    at_loads: list[tuple[Q, Q]] | None = None
    """Likewise of each point load."""
    in_segments: list[Q] | None = None

    def counts(self, count: Q, per_row: Q) -> list[Q]:
        """The studs in each segment. If they do not fill their rows, the middle row is the short one.

        A load that is due half of the rows gets half of the studs, even if that makes a short row on each side.
        """
        short, ends = self.rows * per_row - count, []
        rows: Q = 0 * one
        for i, (exact, segment) in enumerate(zip(self._unrounded(), self.room.segments, strict=False)):
            inward = (segment.end.x - self.room.centre) / self.member.span  # a half goes to the middle
            rows = least(floor(exact + 0.5 + _TINY * inward), rows + ceil(self._limits[1][i]))
            rows = self.define(f"r_to_{i + 1}", rows, one, doc=f"Rows up to the end of segment {i + 1}.")
            past_middle = rows + 0.1 * (1 / 2 - self.room.centre / self.member.span) > self.rows / 2
            whole = per_row * rows - cases((past_middle, short), otherwise=0, jump=True)
            halved = (per_row > 1) & (abs(exact - self.rows / 2) < _TINY)
            ends.append(cases((halved, floor(count / 2 + 0.5 + _TINY * inward)), otherwise=whole, jump=True))
        ends = self.each("n_to", ends, one, "Studs up to the end of segment {}.")
        return self.each("n_in", (b - a for a, b in pairwise([0 * one, *ends, count])), one, "Studs in segment {}.")

    def _unrounded(self) -> list[Q]:
        """Steps 1 to 3: the rows up to each load."""
        (fewest, most), wanted = self._limits, self._wanted()
        if self.at_loads:
            lefts = self._raised("left", [left for left, _ in self.at_loads], fewest, most)
            rights = self._raised("right", [right for _, right in self.at_loads[::-1]], fewest[::-1], most[::-1])
            wanted = list(map(_median, wanted, lefts, [self.rows - right for right in rights[::-1]]))
        low, high = self._sums("r_low", fewest), self._high
        within = (
            clamp(rows, greatest(low[i], self.rows - high[-1] + high[i]), least(high[i], self.rows - low[-1] + low[i]))
            for i, rows in enumerate(wanted)
        )
        return self.each("r_exact", within, one, "Rows up to load {}, before rounding.")

    @cached_property
    def _limits(self) -> tuple[list[Q], list[Q]]:
        """The fewest and the most rows of each segment."""
        fewest, most = self.room.fewest, [greatest(each, _TINY**2) for each in self.room.most]
        short, over = (self.rows / greatest(total(each), _TINY**2) for each in (fewest, most))
        short = self.define("k_short", least(short, 1), one, doc="Share of the fewest rows that there are.")
        over = self.define("k_over", greatest(over, 1), one, doc="Rows over the most that fit.")
        return [short * each for each in fewest], [over * each for each in most]

    def _wanted(self) -> list[Q]:
        """Step 1. It works outward from the greatest moment, so that both sides of that keep their share."""
        parts = self.each("k_left", parts_left(self.room.segments, self.loading.peak), one, "Part left of the peak.")
        if self.in_segments:
            needs = map(clamp, self.in_segments, self.room.fewest, self.room.most)
            shares = self.each("r_need", needs, one, "Rows that segment {} needs.")
            spare = self.define("k_spare", self.rows / greatest(total(shares), _TINY), one, doc="Rows over those.")
            shares = [spare * each for each in shares]
            left = total([share * part for share, part in zip(shares, parts, strict=True)])
        else:
            left = self.rows / 2
            if self.at_peak:
                left = _median(left, self.at_peak[0], self.rows - self.at_peak[1])
            left = self.define("r_left", left, one, doc="Rows to the left of the greatest moment.")
            shares = list(map(greatest, self._by_moment(parts, left, self.rows - left), self._to_fill(parts, left)))
        shares = self.each("r_share", map(clamp, shares, *self._limits), one, "Share of segment {} in the rows.")
        beyond = left - total([share * part for share, part in zip(shares, parts, strict=True)])
        beyond = self.define("r_rest", beyond, one, doc="Rows that the segments left of the peak leave over.")
        return [beyond + each for each in self._sums("r_sum", shares[:-1])]

    def _by_moment(self, parts: list[Q], left: Q, right: Q) -> list[Q]:
        """The segment that holds the greatest moment is spaced for its steeper side."""
        load, trace = self.loading, _TINY * N * m
        greatest_moment = self.define("M_studs", load.max_moment + trace, N * m, doc="Moment that the studs follow.")
        shares = []
        for segment, part in zip(self.room.segments, parts, strict=True):
            top = load.moment_in(segment)
            rise = left * (top - load.moment(segment.start)) / greatest(part, SAME / segment.length)
            fall = right * (top - load.moment(segment.end)) / greatest(1 - part, SAME / segment.length)
            by_length = self.rows * segment.length / self.member.span  # for a beam without load
            shares.append((greatest(rise, fall) + trace * by_length) / greatest_moment)
        return shares

    def _to_fill(self, parts: list[Q], left: Q) -> list[Q]:
        """What the segment with the greatest moment must hold where those on one side of it are full."""
        high, needs = [0 * one, *self._high], []
        for i, part in enumerate(parts):
            to_left = (left - high[i]) / greatest(part, _TINY)
            to_right = (self.rows - left - high[-1] + high[i + 1]) / greatest(1 - part, _TINY)
            needs.append(cases((part * (1 - part) > _TINY, greatest(to_left, to_right)), otherwise=0, jump=True))
        return needs

    @cached_property
    def _high(self) -> list[Q]:
        """The most rows up to the end of each segment."""
        return self._sums("r_high", self._limits[1])

    def _raised(self, side: str, needs: list[Q], fewest: list[Q], most: list[Q]) -> list[Q]:
        """The fewest rows from one support up to each load that meet all of `needs` within the limits."""
        onward = self._running(f"r_{side}_on", needs, lambda i, before: greatest(needs[i], before + fewest[i]))[::-1]
        return self._running(f"r_{side}", onward, lambda i, after: greatest(onward[i], after - most[-1 - i]))[::-1]

    def _sums(self, name: str, terms: list[Q]) -> list[Q]:
        return self._running(name, terms, lambda i, before: before + terms[i])

    def _running(self, name: str, terms: Iterable[Q], step: Callable[[int, Q], Q]) -> list[Q]:
        """A series that starts with the first of `terms`. `step` gives each later one from the one before."""
        series: list[Q] = []
        for i, term in enumerate(terms):
            series.append(self.define(f"{name}_{i + 1}", step(i, series[-1]) if i else term, one, doc="Rows of studs."))
        return series


def _median(a: Q, b: Q, c: Q) -> Q:
    return clamp(a, least(b, c), greatest(b, c))
