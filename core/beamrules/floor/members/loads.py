"""Characteristic loads on one member, and the places at which they stand."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from beamrules.floor.members.pieces import LineLoad, PointLoad
from beamrules.floor.members.spread import SPREAD
from beamrules.floor.span.arms import Arm
from beamrules.floor.span.lines import Line
from beamrules.floor.span.places import Place, Segment, between
from beamrules.floor.span.room import SAME
from beamrules.floor.span.statics import Loading
from beamrules.rules import (
    Analysis,
    Input,
    OptionalInput,
    Q,
    Rules,
    Tables,
    cases,
    gravity,
    greatest,
    kN,
    least,
    m,
    quantity,
    total,
)

if TYPE_CHECKING:
    from beamrules.floor.members.base import Floor

_SHORT = 0.1
"""A segment under this share of the span is so short that its ends stand for it."""


def _spread(key: str, doc: str, symbol: str, default: Any, essential: bool = True) -> Input[Q]:
    return Input(f"loads.{key}", SPREAD, doc, symbol=symbol, default=default, free=False, essential=essential)


def _optional(key: str, doc: str, symbol: str) -> OptionalInput[Q]:
    return OptionalInput(f"loads.{key}", SPREAD, doc, symbol=symbol, free=False, essential=True)


class Loads(Rules):
    """Each case is a Loading: `self_weight`, `superimposed`, `live` and `construction`."""

    slab_weight = _optional("slab_weight", "Weight of the slab, in place of the computed one.", "p_slab")
    beam_weight = _optional("beam_weight", "Weight of the steel, in place of the computed one.", "p_a")
    given_superimposed = _spread("superimposed", "Permanent load on the finished floor.", "p_s", "0 kN/m")
    # A girder that gets a load through its beams needs no spread load as well.
    given_live = _spread(
        "live",
        "Live load, per area or per length.",
        "p_q",
        lambda loads: "0 kN/m" if loads.gives_at_points("live") or loads.gives_on_lines("live") else None,
    )
    given_partitions = _optional("partitions", "Live load that is never reduced, such as movable partitions.", "p_p")
    given_construction = _spread(
        "construction",
        "Live load during construction, besides the wet concrete.",
        "p_c",
        lambda loads: "0 kN/m" if loads.gives_at_points("construction") else "1 kPa",
        essential=False,
    )
    point = Tables(PointLoad, "loads.point")
    line = Tables(LineLoad, "loads.line")

    def gives_at_points(self, key: str) -> bool:
        """Whether some point load gives this part, such as "live"."""
        return any(self.gives(f"loads.point.{number}.{key}") for number in range(1, len(self.point) + 1))

    def gives_on_lines(self, key: str) -> bool:
        return any(line.has(key) for line in self.line)

    @quantity(kN / m)
    def g_slab(self, floor: Floor) -> Q:
        """Weight of the slab on the member."""
        return floor.per_length(floor.slab.weight if self.slab_weight is None else self.slab_weight)

    @quantity(kN / m)
    def g_a(self, floor: Floor) -> Q:
        """Weight of the steel member."""
        if self.beam_weight is not None:
            return floor.per_length(self.beam_weight)
        return floor.takeoff.steel_mass * gravity / floor.length

    @quantity(kN / m)
    def g_s(self, floor: Floor) -> Q:
        """Superimposed permanent load."""
        return floor.per_length(self.given_superimposed)

    @quantity(kN / m)
    def q(self, floor: Floor) -> Q:
        """Live load."""
        return total([floor.per_length(each) for each in (self.given_live, self.given_partitions) if each is not None])

    @quantity(kN / m)
    def q_c(self, floor: Floor) -> Q:
        """Construction load."""
        return floor.per_length(self.given_construction)

    @cached_property
    def self_weight(self) -> Loading:
        """Slab and steel, which an unshored member carries alone."""
        return self._named(self._case(self.g_slab + self.g_a, "self_weight"), "sw", "self-weight")

    @cached_property
    def superimposed(self) -> Loading:
        return self._named(self._case(self.g_s, "superimposed"), "s", "superimposed load")

    @cached_property
    def permanent(self) -> Loading:
        return self._named(self.self_weight + self.superimposed, "g", "permanent load")

    @cached_property
    def live(self) -> Loading:
        """With the partitions."""
        keys = ["live", *["partitions"] * self.has_partitions]
        return self._named(self._case(self.q, *keys), "q", "live load").as_free_action()

    @property
    def has_partitions(self) -> bool:
        return self.gives("loads.partitions") or self.gives_at_points("partitions") or self.gives_on_lines("partitions")

    @cached_property
    def reducible(self) -> Loading:
        """The live load without the partitions."""
        if not self.has_partitions:
            return self.live
        loading = self._case(self.member.per_length(self.given_live), "live")
        return self._named(loading, "qr", "live load without partitions").as_free_action()

    @cached_property
    def partitions(self) -> Loading:
        """The live load that is never reduced."""
        w = 0 * kN / m if self.given_partitions is None else self.member.per_length(self.given_partitions)
        return self._named(self._case(w, "partitions"), "p", "load of the partitions").as_free_action()

    @cached_property
    def construction(self) -> Loading:
        return self._named(self._case(self.q_c, "construction"), "c", "construction load")

    def _case(self, w: Q, *keys: str) -> Loading:
        points = [(group[0].at, total([getattr(each, key) for each in group for key in keys])) for group in self.groups]
        lines = [each.carrying(keys) for each in self.line if any(map(each.has, keys))]
        arms = {side: self._arm(side, w, keys, lines) for side in self.member.overhangs.lengths}
        lines = [part for line in lines for part in self._on_span(line)]
        return Loading(self.member.span, w, points, lines=lines, marks=self._marks if self.line else (), arms=arms)

    def _arm(self, side: str, w: Q, keys: Sequence[str], lines: list[Line]) -> Arm:
        floor: Floor = self.member
        stretch = (floor.ends[0], 0 * m) if side == "left" else (floor.span, floor.ends[1])
        forces = [(point.at, total([getattr(point, key) for key in keys])) for point in self.outer[side]]
        forces += [force for line in lines for force in line.as_points(*stretch)]
        distances = [(-x if side == "left" else x - floor.span, P) for x, P in forces]
        return Arm.under(floor.overhangs.lengths[side], w, distances, len(self.outer[side]))

    def _on_span(self, line: Line) -> list[Line]:
        """The part of a line between the supports, if it has any."""
        if not self.member.overhangs.lengths:
            return [line]
        L, (start, end) = self.known(self.member.span), map(self.known, line[:2])
        inner = line.start if start >= 0 else 0 * m, line.end if end <= L else self.member.span
        return [Line(*inner, *map(line.at, inner))] if min(end, L) - max(start, 0) > 1e-9 else []

    @cached_property
    def steel(self) -> Loading:
        """The weight of the steel alone."""
        return self._case(self.g_a)

    def while_casting(self, loading: Loading, factor: Q | float) -> Loading:
        """`loading`, of which only the steel's weight, with its `factor`, is sure to be there. The span and each
        overhang may be cast on their own."""
        if not loading.arms:
            return loading
        return factor * self.steel + loading.with_uniform(loading.uniform - factor * self.g_a).as_free_action()

    @property
    def are_uniform(self) -> bool:
        return not (self.point or self.line or self.member.overhangs.lengths)

    @cached_property
    def outer(self) -> dict[str, list[PointLoad]]:
        """The point loads on each overhang."""
        if not (sides := self.member.overhangs.lengths):
            return {}
        L = self.known(self.member.span)
        beyond = {"left": lambda x: x < 0, "right": lambda x: x > L}
        return {side: [point for point in self.point if beyond[side](self.known(point.at))] for side in sides}

    def _named(self, loading: Loading, tag: str, what: str) -> Loading:
        """A uniform load alone gives formulas that are short as they are."""
        return loading if loading.is_uniform else loading.named(self, tag, what)

    # Places

    @cached_property
    def places(self) -> list[Place]:
        """Of the point loads, from left to right. Loads at one place act as one."""
        names = (f"point load {self.point.index(group[0]) + 1}" for group in self.groups)
        return [Place(name, self.groups[i][0].at, i, i + 1, at_load=True) for i, name in enumerate(names)]

    @cached_property
    def positions(self) -> dict[str, Q]:
        """The same, by the name under which a check reports them."""
        return {place.name: place.x for place in self.places}

    @cached_property
    def span(self) -> Segment:
        """From support to support."""
        loads = len(self.places)
        return Segment(None, Place("left support", 0 * m, 0, 0), Place("right support", self.member.span, loads, loads))

    @cached_property
    def segments(self) -> list[Segment]:
        """Between the supports and the point loads."""
        return between([self.span.start, *self.places, self.span.end])

    @cached_property
    def intermediate(self) -> list[Place]:
        """Between the critical sections: the quarter points and middles of the segments, and the ends of lines."""
        if self.are_uniform:
            return [self.span.holding(self.member.span / 4, "quarter span")]
        at = [0.0, *self._at, math.inf]
        long = [each for i, each in enumerate(self.segments) if at[i + 1] - at[i] >= _SHORT * at[-2]]
        quarters = [each.at(share, each.name or "quarter span") for each in long for share in (0.25, 0.75)]
        halves = [each.at(0.5, each.name or "midspan") for each in long]
        return quarters + halves + [place for place in self._marks[1:-1] if not place.at_load]

    def midway(self, peak: Q) -> list[Place]:
        """Halfway from the greatest moment to the support or load on each side. A uniform load has its quarter span."""
        if self.are_uniform:
            return []
        before = [cases((each.x + SAME < peak, each.x), otherwise=0, jump=True) for each in self.places]
        after = [cases((peak + SAME < each.x, each.x), otherwise=self.member.span, jump=True) for each in self.places]
        names = self.member.studs.analysis(Analysis())
        ends = {"left": greatest(*before or [0 * m]), "right": least(*after or [self.member.span])}
        places = {
            side: names.define(f"x_{side}", (peak + x) / 2, m, doc=f"Place midway to the {side}.")
            for side, x in ends.items()
        }
        return [self.span.holding(x, f"{side} of the greatest moment") for side, x in places.items()]

    def place_at(self, x: Q | Place, name: str = "") -> Place:
        """The place of any formula for a distance from the left support."""
        if isinstance(x, Place):
            return x
        return self._by_symbol.get(x.expr) or self.span.holding(x, name)

    def fixed_place(self, x: Q, name: str, at: float | None = None) -> Place:
        """The place of a distance that no search may change. `at` is its value, if that is at hand."""
        at = self.known(x) if at is None else at
        same = (
            place for place, there in zip(self.places, self._at, strict=True) if math.isclose(at, there, abs_tol=1e-6)
        )
        left = sum(there < at for there in self._at)
        return next(same, Place(name, x, left, left))

    @cached_property
    def _by_symbol(self) -> dict[object, Place]:
        return {place.x.expr: place for place in self.places}

    @cached_property
    def _marks(self) -> list[Place]:
        """The supports, the point loads and the ends of the lines, in order."""
        ends = {self.known(x): (x, name) for line in self.line for name, x in line.given_ends.items()}
        if self.member.overhangs.lengths:
            ends = {at: end for at, end in ends.items() if 0 < at < self.known(self.member.span)}
        inner = {at: self.fixed_place(x, name, at) for at, (x, name) in ends.items()}
        inner |= dict(zip(self._at, self.places, strict=True))
        return [self.span.start, *dict.fromkeys(inner[at] for at in sorted(inner)), self.span.end]

    @cached_property
    def _at(self) -> list[float]:
        return [self.known(place.x) for place in self.places]

    @cached_property
    def groups(self) -> list[list[PointLoad]]:
        """The point loads on the span, by place."""
        beyond = [point for points in self.outer.values() for point in points]
        groups: list[list[PointLoad]] = []
        at: Callable[[PointLoad], float] = {point: self.known(point.at) for point in self.point}.__getitem__
        for point in sorted((point for point in self.point if point not in beyond), key=at):
            if groups and math.isclose(at(point), at(groups[-1][0])):
                groups[-1].append(point)
            else:
                groups.append([point])
        return groups
