"""Where the studs stand along the span."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

from beamrules.floor.span.statics import Loading
from beamrules.rules import N, Q, Rules, Unit, ceil, clamp, floor, greatest, kNm, least, m, mm, one, total

_TINY = 1e-6  # keeps a share defined where there is nothing to share


@dataclass(eq=False)
class StudLayout(Rules):
    """The studs in each segment between supports and point loads, evenly spaced within it.

    Half the studs go to each side of the greatest moment under `loading`, in proportion to the change of moment along
    each segment. Some then move, so that no segment has its rows further apart than `s_max`. If there are too few or
    too many for that, it shows in `spacings`, which the caller checks.
    """

    loading: Loading
    s_max: Q
    s_min: Q | None = None
    """The closest spacing of rows. If given, studs that do not fit their segment move to those that have room."""

    @cached_property
    def segments(self) -> list[tuple[Q, Q]]:
        """Start and end of each segment."""
        return list(pairwise([0 * m, *self.member.loads.positions.values(), self.member.span]))

    @cached_property
    def counts(self) -> list[Q]:
        """The studs in each segment."""
        count = self.member.studs.count
        if len(self.segments) == 1:
            return [count]
        ideal = self._levelled("n_spread", [share * count for share in self._shares], self._fewest)
        if self._most is not None:
            ideal = self._levelled("n_fitted", ideal, self._most)
        rounded = (floor(each + 0.5) for each in accumulate(ideal[:-1]))
        ends = self._each("n_to", rounded, one, "Studs up to the end of segment {}.")
        counts = self._each("n", (b - a for a, b in pairwise([0 * count, *ends, count])), one, "Studs in segment {}.")
        self.report(*counts)
        return counts

    @cached_property
    def spacings(self) -> list[Q]:
        """The distance between rows in each segment. It exceeds `s_max` where a segment needs a row and has none."""
        doc = f"Spacing of the rows of studs{' in segment {}' * (len(self.segments) > 1)}."
        spacings = self._each("s", map(self._spacing, range(len(self.segments))), mm, doc)
        self.report(*spacings)
        return spacings

    def studs_to(self, x: Q) -> Q:
        """The studs between `x` and the support on the side that has fewer."""
        left = total([count * part for count, part in zip(self.counts, self._left_of(x), strict=True)])
        return floor(least(left, self.member.studs.count - left))

    def count_for(self, studs: Q) -> Q:
        """A count that keeps `s_max` and, if they fit, puts at least `studs` on each side of the greatest moment."""
        if len(self.segments) == 1:
            return greatest(2 * ceil(studs), self._fewest[0])
        count = 2 * ceil(studs) + 1  # the layout rounds to whole studs
        lacks = [greatest(fewest - share * count, 0) for fewest, share in zip(self._fewest, self._shares, strict=True)]
        left = total([lack * part for lack, part in zip(lacks, self._parts, strict=True)])
        lent = greatest(left, total(lacks) - left)  # the most that one side can lose to the other
        return greatest(count + ceil(2 * lent), total(self._fewest))

    def rows(self, count: Q) -> Q:
        """The rows that `count` studs stand in."""
        return ceil(count / self.member.studs.per_rib)

    def _spacing(self, index: int) -> Q:
        (start, end), rows = self.segments[index], self.rows(self.counts[index])
        length, gaps = end - start, greatest(rows + self._extra_gap(index), 1)
        if len(self.segments) == 1:
            return length / gaps
        if self.s_min is not None:
            length = greatest(length, self.s_min)  # a lone row in a short segment is not crowded
            if self._extra_gap(index):  # nor is a full middle segment: its neighbours' rows make way
                gaps = least(gaps, greatest(rows, length / self.s_min))
        bare = greatest(least(self._fewest[index], 1) - rows, 0)  # the gap runs on into the next segment
        return length / gaps + bare * self.s_max

    def _each(self, name: str, formulas: Iterable[Q], unit: Unit, doc: str) -> list[Q]:
        return [self.define(f"{name}_{i}", each, unit, doc=doc.format(i)) for i, each in enumerate(formulas, 1)]

    def _left_of(self, x: Q) -> list[Q]:
        """The part of each segment that lies to the left of `x`."""
        if len(self.segments) == 1:
            return [x / self.member.span]
        return [clamp((x - start) / (end - start), 0, 1) for start, end in self.segments]

    def _extra_gap(self, index: int) -> int:
        """Rows stand on the inner ends of the segments, so a middle segment lies between rows of its neighbours."""
        return int(len(self.segments) > 1 and 2 * index + 1 == len(self.segments))

    def _levelled(self, name: str, counts: list[Q], limits: list[Q]) -> list[Q]:
        """Move studs from the segments above their limit to those below it, until one of the two kinds is gone."""
        over = [greatest(n - limit, 0) for n, limit in zip(counts, limits, strict=True)]
        under = [greatest(limit - n, 0) for n, limit in zip(counts, limits, strict=True)]
        spare = self.define(f"{name}_over", total(over), one, doc="Studs above the limits of their segments.")
        room = self.define(f"{name}_under", total(under), one, doc="Studs short of the limits of the others.")
        levelled = (
            n + least(spare, room) * (takes / greatest(room, _TINY) - gives / greatest(spare, _TINY))
            for n, gives, takes in zip(counts, over, under, strict=True)
        )
        return self._each(name, levelled, one, "Studs in segment {} after that move.")

    @cached_property
    def _most(self) -> list[Q] | None:
        if self.s_min is None or len(self.segments) == 1:
            return None
        most = []
        for start, end in self.segments:
            # A run of segments that are each too short for a row still holds one at every step of s_min.
            lone = least(floor(end / self.s_min) - floor(start / self.s_min), 1)
            most.append(greatest(floor((end - start) / self.s_min), lone) * self.member.studs.per_rib)
        return self._each("n_max", most, one, "Studs that fit in segment {}.")

    @cached_property
    def _fewest(self) -> list[Q]:
        rows = [ceil((end - start) / self.s_max) - self._extra_gap(i) for i, (start, end) in enumerate(self.segments)]
        fewest = [each * self.member.studs.per_rib for each in rows]
        if self._most is not None:
            fewest = [least(*pair) for pair in zip(fewest, self._most, strict=True)]
        return self._each("n_min", fewest, one, "Studs that the widest spacing needs in segment {}.")

    @cached_property
    def _load(self) -> Loading:
        """`loading`, with a trace of uniform load, which spreads the studs of a beam that has no other."""
        traced = Loading(self.loading.span, self.loading.w + 1e-3 * N / m, self.loading.points)
        return traced.named(self, "studs", "load that the studs are laid out for")

    @cached_property
    def _parts(self) -> list[Q]:
        return self._each(
            "k_left", self._left_of(self._load.peak), one, "Part of segment {} left of the greatest moment."
        )

    @cached_property
    def _shares(self) -> list[Q]:
        M, peak = self._load.moment, self._load.peak
        tops = [M(clamp(peak, start, end)) for start, end in self.segments]
        pairs = list(zip(tops, self.segments, strict=True))
        rises = self._each("dM_up", (top - M(a) for top, (a, _) in pairs), kNm, "Rise of the moment in segment {}.")
        falls = self._each("dM_down", (top - M(b) for top, (_, b) in pairs), kNm, "Fall of the moment in segment {}.")
        sides = (rises, self._parts), (falls, [1 - part for part in self._parts])
        # The segment that holds the peak is spaced for its steeper side. That leaves a surplus on its other side,
        # which the whole segments there make up for.
        slopes = [[dM / greatest(part, _TINY) for dM, part in zip(*side, strict=True)] for side in sides]
        needs = self._each("dM", map(greatest, *slopes), kNm, "Change of moment that segment {} is spaced for.")
        shares = needs
        for changes, parts in sides:
            surplus = total([need * part - dM for need, part, dM in zip(needs, parts, changes, strict=True)])
            whole = [dM * greatest(2 * part - 1, 0) for dM, part in zip(changes, parts, strict=True)]
            cut = surplus / greatest(total(whole), _TINY * total(changes))
            shares = [share - cut * each for share, each in zip(shares, whole, strict=True)]
        return self._each("k_studs", (share / (2 * total(rises)) for share in shares), one, "Share of segment {}.")
