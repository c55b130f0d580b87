"""Where an overhang puts the bottom flange in compression."""

from __future__ import annotations

from dataclasses import dataclass

from beamrules.floor.span.braces import Unbraced
from beamrules.floor.span.statics import Loading
from beamrules.rules import N, Q, Rules, greatest, least, m

_TINY = 1e-6 * N * m


@dataclass(frozen=True, eq=False, kw_only=True)
class Hogging(Unbraced):
    """A length over which the bottom flange is free: an overhang, or the whole span between the supports."""

    side: str | None
    """Of the overhang. None for the span."""
    top: str
    """What holds the top flange there: "all along", "braces" or "nothing"."""

    @property
    def name(self) -> str:
        return f"{self.side} overhang" if self.side else "span, bottom flange"

    @property
    def is_loaded_on_top(self) -> bool:
        """The length of an overhang already allows for that."""
        return self.side is None and self.top != "all along"

    def peak(self, loading: Loading) -> Q:
        if self.side:
            return loading.arms[self.side].moment
        hogging = [arm.moment for arm in loading.arms.values()]
        return greatest(*hogging, *(self.quarter_moments(loading) if self.top == "nothing" else ()))

    def quarter_moments(self, loading: Loading) -> list[Q]:
        """As magnitudes. Between braces of the top flange, sagging has its own check and counts as a mild hogging."""
        moments = [loading.moment(self.within.at(share)) for share in (0.25, 0.5, 0.75)]
        if self.top == "nothing":
            return [abs(M) for M in moments]
        return [greatest(-M, 0.4 * self.peak(loading)) for M in moments]

    def gradient(self, loading: Loading) -> Q | None:
        """Yura's factor for a top flange that is held all along, as in the AISC Commentary, Eq. C-F1-5."""
        if self.side or self.top != "all along":
            return None
        ends = [arm.moment for arm in loading.arms.values()]
        M_o, M_1 = greatest(*ends) + _TINY, least(*ends) if len(ends) > 1 else 0 * _TINY
        return least(3 - 2 / 3 * M_1 / M_o + 8 / 3 * loading.moment(self.within.at(0.5)) / (M_o + M_1), 5)


def sagging_zone(loading: Loading, names: Rules) -> tuple[Q, Q]:
    """From where and up to where the moment sags, with live load everywhere.

    The moment is concave, so each chord from the support meets zero on the safe side. Three are enough.
    """
    loading = loading.fully_loaded().named(names, "all", "load with all live load")
    ends = {"left": 0 * m, "right": loading.span}
    for side, arm in loading.arms.items():
        x = loading.peak
        for step in range(3):
            share = arm.moment / (arm.moment + greatest(loading.moment(x), 0) + _TINY)
            x = names.define(f"x_{side}{step}", ends[side] + share * (x - ends[side]), m, doc="Place of zero moment.")
        ends = ends | {side: x}
    return ends["left"], ends["right"]
