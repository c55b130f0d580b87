"""The load on an overhang, by what it does at the support and at the tip."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from beamrules.rules import Q, total


@dataclass(frozen=True, eq=False)
class Arm:
    length: Q
    force: Q
    moment: Q
    """The hogging moment at the support under all of the load."""
    acting: Q
    """The part of that moment which acts in this pattern of live load."""
    tip: Q
    """E I times the deflection of the tip, if the support did not turn."""
    points: tuple[Q, ...] = ()
    """The force of each point load on it."""

    @classmethod
    def under(cls, length: Q, w: Q, forces: Sequence[tuple[Q, Q]] = (), points: int = 0) -> Arm:
        """`forces` are distances from the support with their forces. The first `points` of them are point loads."""
        moment = w * length**2 / 2 + total([P * d for d, P in forces])
        tip = w * length**4 / 8 + total([P * d**2 * (3 * length - d) / 6 for d, P in forces])
        own = tuple(P for _, P in forces)
        return cls(length, w * length + total(own), moment, moment, tip, own[:points])

    def __add__(self, other: Arm) -> Arm:
        points = tuple(map(Q.__add__, self.points, other.points)) or self.points or other.points
        sums = self.force + other.force, self.moment + other.moment, self.acting + other.acting, self.tip + other.tip
        return Arm(self.length, *sums, points)

    def __mul__(self, k: Q | float) -> Arm:
        points = tuple(k * P for P in self.points)
        return Arm(self.length, k * self.force, k * self.moment, k * self.acting, k * self.tip, points)

    def with_acting(self, moment: Q) -> Arm:
        return replace(self, acting=moment)


Arms = Mapping[str, Arm]
"""By side, "left" or "right"."""
