"""The forces that bear on a flange, where the problem gives the length of their bearing."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import product

from beamrules.floor.members.pieces import BEARING, PointLoad
from beamrules.floor.span.places import Place
from beamrules.floor.span.statics import Loading
from beamrules.rules import Condition, OptionalInput, Q, Rules, cases, least, m, scope, total

_FAR = 3.0
"""In metres. No two loads that are further apart share a part of the web."""


@dataclass(frozen=True, eq=False)
class Bearing:
    name: str
    x: Q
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
        return {tag: self._with_neighbours(each, found.values()) for tag, each in found.items()}

    def _reach(self, first: Bearing, second: Bearing) -> Q:
        """Forces that are closer than this load the same part of the web."""
        return (first.length + second.length + self.member.depth) / 2

    def _with_neighbours(self, bearing: Bearing, all: Iterable[Bearing]) -> Bearing:
        """A load takes on the forces of the loads within its reach."""
        others = [each for each in all if each is not bearing and not (each.support or bearing.support)]
        near = [each for each in others if self.known(abs(each.x - bearing.x)) < _FAR]

        def force(loading: Loading) -> Q:
            shares = ((abs(each.x - bearing.x) < self._reach(each, bearing), each.force(loading)) for each in near)
            return bearing.force(loading) + total([cases(share, otherwise=0, jump=True) for share in shares])

        return replace(bearing, force=force)

    @scope("beam.bearing")
    def apart_from_supports(self) -> Iterator[Condition]:
        """A load bears on the beam over a support, so the web is squeezed between two forces, which is not covered.
        Design a stiffener there, and remove the bearing of that load."""
        for support, load in product(self.all.values(), repeat=2):
            if support.support and not load.support:
                yield self._reach(support, load) <= abs(load.x - support.x)

    @property
    def cover_every_force(self) -> bool:
        return self.at_supports is not None and all(point.bearing is not None for point in self.member.loads.point)

    def _support(self, side: str, length: Q) -> Bearing:
        beyond = self.member.overhangs.lengths.get(side)
        return Bearing(
            f"{side} support",
            0 * m if side == "left" else self.member.span,
            length,
            beyond,
            lambda loading: loading.greatest_reaction(side),
            support=side,
        )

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
            f"point load {number}",
            group[0].at,
            least(*lengths),
            least(x, floor.length - x),
            force,
            None,
            place,
            overhang,
        )
        return {f"L{number}": bearing}
