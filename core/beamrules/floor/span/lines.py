"""A load along part of the span."""

from __future__ import annotations

from typing import NamedTuple

from beamrules.rules import Q, clamp

_GAUSS = {0.5 - 0.15**0.5: 5 / 18, 0.5: 8 / 18, 0.5 + 0.15**0.5: 5 / 18}
"""Places and weights. They integrate a polynomial of the fifth degree exactly."""


class Line(NamedTuple):
    """A load per length that runs straight from `first` at `start` to `last` at `end`."""

    start: Q
    end: Q
    first: Q
    last: Q

    def scaled(self, factor: Q | float) -> Line:
        first = factor * self.first
        return Line(self.start, self.end, first, first if self.last is self.first else factor * self.last)

    def at(self, x: Q) -> Q:
        if self.last is self.first:
            return self.first
        return self.first + (self.last - self.first) * (x - self.start) / (self.end - self.start)

    def about_supports(self, x: Q, span: Q) -> tuple[Q, Q]:
        """The moment of the part left of `x` about the left support, and of the rest about the right support."""
        cut = clamp(x, self.start, self.end)
        there = self.at(cut)
        return _moment(self.start, cut, self.first, there), _moment(span - self.end, span - cut, self.last, there)

    def as_points(self, start: Q, end: Q) -> list[tuple[Q, Q]]:
        """Three forces with the effect of the part from `start` to `end`, on anything that is smooth there."""
        start, end = (clamp(x, self.start, self.end) for x in (start, end))
        places = {start + share * (end - start): weight for share, weight in _GAUSS.items()}
        return [(x, weight * (end - start) * self.at(x)) for x, weight in places.items()]


def _moment(near: Q, far: Q, at_near: Q, at_far: Q) -> Q:
    """Of a trapezoid about a point, from which its ends are `near` and `far`."""
    if at_near is at_far:
        return at_near * (far**2 - near**2) / 2
    return (far - near) * (at_near * (2 * near + far) + at_far * (near + 2 * far)) / 6
