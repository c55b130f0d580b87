"""The forces that bear on a flange, where the problem gives the length of their bearing."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

from beamrules.floor.members.pieces import BEARING, PointLoad
from beamrules.floor.span.places import Place
from beamrules.floor.span.statics import Loading
from beamrules.rules import OptionalInput, Q, Rules, least, m


@dataclass(frozen=True, eq=False)
class Bearing:
    name: str
    length: Q
    to_end: Q | None
    """From its middle to the nearer end of the beam. None at a support on which the beam ends."""
    force: Callable[[Loading], Q]
    """The greatest, under any pattern of live load."""
    support: str | None = None
    """The side of a support, which bears on the bottom flange. A load bears on the top flange."""
    place: Place | None = None
    """Of a load on the span."""
    overhang: str | None = None
    """The side of a load on an overhang."""

    def moment(self, loading: Loading) -> Q:
        """The magnitude of the bending moment there. On an overhang it is at most that at the support."""
        arm = loading.arms.get(self.support or self.overhang or "")
        return (
            abs(loading.moment(self.place))
            if self.place
            else arm.moment
            if arm
            else 0 * loading.span * self.force(loading)
        )


def _force(overhang: str | None, index: int, loading: Loading) -> Q:
    return loading.arms[overhang].points[index] if overhang else loading.forces[index][1]


class Bearings(Rules):
    at_supports = OptionalInput(
        "beam.bearing",
        BEARING,
        "Length over which each support bears on the flange.",
        symbol="l_b",
        free=False,
        essential=True,
    )

    @cached_property
    def all(self) -> dict[str, Bearing]:
        """By a tag for their quantities."""
        loads, found = self.member.loads, {}
        if self.at_supports is not None:
            found = {"A": self._support("left", self.at_supports), "B": self._support("right", self.at_supports)}
        for i, (place, group) in enumerate(zip(loads.places, loads.groups, strict=True)):
            found |= self._load(group, partial(_force, None, i), place=place)
        for side, points in loads.outer.items():
            for i, point in enumerate(points):
                found |= self._load([point], partial(_force, side, i), overhang=side)
        return found

    @property
    def cover_every_force(self) -> bool:
        return self.at_supports is not None and all(point.bearing is not None for point in self.member.loads.point)

    def _support(self, side: str, length: Q) -> Bearing:
        beyond = self.member.overhangs.lengths.get(side)
        return Bearing(f"{side} support", length, beyond, lambda loading: loading.greatest_reaction(side), support=side)

    def _load(
        self,
        group: list[PointLoad],
        force: Callable[[Loading], Q],
        place: Place | None = None,
        overhang: str | None = None,
    ) -> dict[str, Bearing]:
        """Loads at one place act as one, on the shortest of their bearings."""
        floor, lengths = self.member, [point.bearing for point in group if point.bearing is not None]
        if not lengths:
            return {}
        x, number = group[0].at + floor.overhangs.lengths.get("left", 0 * m), floor.loads.point.index(group[0]) + 1
        bearing = Bearing(
            f"point load {number}", least(*lengths), least(x, floor.length - x), force, None, place, overhang
        )
        return {f"L{number}": bearing}
