"""Places on the span, and the segments between them.

Formulas cannot compare places, since a span may be a symbol. So each place knows where it stands among the point
loads, and a formula at it reads only the sums of the loads to its left and right.
"""

from __future__ import annotations

from dataclasses import dataclass

from beamrules.rules import Q


@dataclass(frozen=True, eq=False)
class Place:
    """The first `left` point loads lie to the left of `x`, and those from `right` on to its right."""

    name: str
    x: Q
    left: int
    right: int
    at_load: bool = False
    """Whether the one load between `left` and `right` stands here. Otherwise any such loads may be on either side."""

    @property
    def is_fixed(self) -> bool:
        """Whether it is known which loads lie on which side. That of the greatest moment is not."""
        return self.at_load or self.left == self.right


@dataclass(frozen=True, eq=False)
class Segment:
    """The part of the span between two places. Its name is None if it is the only one."""

    name: str | None
    start: Place
    end: Place

    @property
    def length(self) -> Q:
        return self.end.x - self.start.x

    def holding(self, x: Q, name: str = "") -> Place:
        """The place at `x`, which must lie in the segment."""
        return Place(name or self.name or "", x, self.start.right, self.end.left)

    def at(self, share: float, name: str = "") -> Place:
        return self.holding(self.start.x + share * self.length, name)


def between(places: list[Place]) -> list[Segment]:
    """The segments between neighbouring places, numbered from the left."""
    names = [f"segment {i}" if len(places) > 2 else None for i in range(1, len(places))]
    return list(map(Segment, names, places, places[1:]))
