"""The lengths over which the top flange of the steel is free to buckle sideways."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from beamrules.floor.span.places import Place, Segment, between
from beamrules.floor.span.statics import Loading
from beamrules.rules import Q, greatest

_SLACK = 0.01
"""Allows for a rounded third of the span."""


@dataclass(frozen=True, eq=False)
class Unbraced:
    """A length between two braces, and the part of the span in which it lies."""

    length: Q
    within: Segment
    is_placed: bool = True
    """Whether it is the whole of `within`. If not, it may lie anywhere there, and earns nothing from a gradient."""
    is_centred: bool = False
    """Whether it lies around the peak of a uniform load."""

    @property
    def name(self) -> str | None:
        """Under which a check reports it. None if it is the only one."""
        return self.within.name and f"unbraced {self.within.name}"

    @property
    def is_loaded_on_top(self) -> bool:
        """Whether its loads add to the twist."""
        return True

    def peak(self, loading: Loading) -> Q:
        """The greatest moment that compresses the flange."""
        return _sagging(loading.moment_in(self.within), loading)

    def quarter_moments(self, loading: Loading) -> list[Q]:
        """The moments at a quarter, a half and three quarters of its length."""
        return [_sagging(loading.moment(self.within.at(share)), loading) for share in (0.25, 0.5, 0.75)]

    def gradient(self, loading: Loading) -> Q | None:
        """The factor for the shape of the moment, where it does not follow from those."""
        return None


def _sagging(moment: Q, loading: Loading) -> Q:
    return greatest(moment, 0) if loading.arms else moment


def braced_at(places: list[Place]) -> list[Unbraced]:
    """`places` hold the supports too."""
    return [Unbraced(segment.length, segment) for segment in between(places)]


def centred(length: Q, span: Q) -> Unbraced:
    """Under a uniform load, this is the worst place for a length."""
    start, end = (Place("brace", x, 0, 0) for x in ((span - length) / 2, (span + length) / 2))
    return Unbraced(length, Segment(None, start, end), is_centred=True)


def parts_for(length: float, span: float, loads: Sequence[float]) -> int | None:
    """Into how many equal parts an unbraced length cuts the span, if every point load then stands at a brace."""
    parts = round(span / length) if length else 0
    if not 1 <= parts <= 50 or not math.isclose(parts * length, span, rel_tol=_SLACK):
        return None
    at_braces = all(abs(x * parts / span - round(x * parts / span)) <= _SLACK for x in loads)
    return parts if parts == 1 or (loads and at_braces) else None


def fits_between(length: float, span: float, loads: Sequence[float]) -> bool:
    """Whether an unbraced length is the widest gap between the loads and supports, and too short to pass a load."""
    marks = [0, *loads, span]
    widest = max(end - start for start, end in pairwise(marks))
    past_a_load = min((end - start for start, end in zip(marks, marks[2:], strict=False)), default=0)
    return abs(length - widest) <= _SLACK * widest and length + _SLACK * widest < past_a_load
