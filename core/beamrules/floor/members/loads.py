"""Characteristic loads on one member."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from beamrules.floor.span.statics import Loading
from beamrules.rules import (
    Amount,
    Condition,
    Input,
    OptionalInput,
    Q,
    Rules,
    Tables,
    gravity,
    kN,
    kPa,
    m,
    quantity,
    scope,
    total,
)

if TYPE_CHECKING:
    from beamrules.floor.members.base import Floor

_SPREAD = Amount(kPa, kN / m, zero=True, usual=[(0.01 * kPa, 50 * kPa), (0.02 * kN / m, 500 * kN / m)])
_FORCE = Amount(kN, zero=True, usual=[(0.2 * kN, 5000 * kN)])


def _point(key: str, doc: str, symbol: str, essential: bool = True) -> Input[Q]:
    return Input(f"loads.point.*.{key}", _FORCE, doc, symbol=symbol, default="0 kN", free=False, essential=essential)


def _spread(key: str, doc: str, symbol: str, default: Any, essential: bool = True) -> Input[Q]:
    return Input(f"loads.{key}", _SPREAD, doc, symbol=symbol, default=default, free=False, essential=essential)


def _weight(key: str, doc: str, symbol: str) -> OptionalInput[Q]:
    return OptionalInput(f"loads.{key}", _SPREAD, doc, symbol=symbol, free=False, essential=True)


class PointLoad(Rules):
    at = Input(
        "loads.point.*.at",
        Amount(m, usual=[(0.05 * m, 60 * m)]),
        "Distance of a point load from the left support.",
        symbol="a",
        free=False,
    )
    self_weight = _point("self_weight", "Permanent point load, acting from the wet stage on.", "G")
    superimposed = _point("superimposed", "Permanent point load on the composite beam.", "G_s")
    live = _point("live", "Live point load.", "Q")
    construction = _point("construction", "Point load during construction only.", "Q_c", essential=False)

    @scope("loads.point.*.at")
    def on_the_member(self, floor: Floor) -> Condition:
        """A point load must stand between the supports."""
        return self.at < floor.length


def _unless_at_points(key: str, default: str | None) -> Callable[[Loads], str | None]:
    """A girder that gets this load through its beams needs no spread load as well."""
    return lambda loads: "0 kN/m" if loads.gives_at_points(key) else default


class Loads(Rules):
    """Each case is a Loading: `self_weight`, `superimposed`, `live` and `construction`."""

    slab_weight = _weight("slab_weight", "Weight of the slab, in place of the computed one.", "p_slab")
    beam_weight = _weight("beam_weight", "Weight of the steel, in place of the computed one.", "p_a")
    given_superimposed = _spread("superimposed", "Permanent load on the finished floor.", "p_s", "0 kN/m")
    given_live = _spread("live", "Live load, per area or per length.", "p_q", _unless_at_points("live", None))
    given_construction = _spread(
        "construction",
        "Live load during construction, besides the wet concrete.",
        "p_c",
        _unless_at_points("construction", "1 kPa"),
        essential=False,
    )
    point = Tables(PointLoad, "loads.point")

    def gives_at_points(self, key: str) -> bool:
        """Whether some point load gives this part, such as "live"."""
        return any(self.gives(f"loads.point.{number}.{key}") for number in range(1, len(self.point) + 1))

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
        return floor.per_length(self.given_live)

    @quantity(kN / m)
    def q_c(self, floor: Floor) -> Q:
        """Construction load."""
        return floor.per_length(self.given_construction)

    @cached_property
    def self_weight(self) -> Loading:
        """Slab and steel, which an unshored member carries alone."""
        return self._loading(self.g_slab + self.g_a, lambda point: point.self_weight, "sw", "self-weight")

    @cached_property
    def superimposed(self) -> Loading:
        return self._loading(self.g_s, lambda point: point.superimposed, "s", "superimposed load")

    @cached_property
    def permanent(self) -> Loading:
        return self._named(self.self_weight + self.superimposed, "g", "permanent load")

    @cached_property
    def live(self) -> Loading:
        return self._loading(self.q, lambda point: point.live, "q", "live load")

    @cached_property
    def construction(self) -> Loading:
        return self._loading(self.q_c, lambda point: point.construction, "c", "construction load")

    @cached_property
    def positions(self) -> dict[str, Q]:
        """The places of the point loads from left to right, by the name under which a check reports them."""
        return {f"point load {self.point.index(group[0]) + 1}": group[0].at for group in self._by_place}

    @cached_property
    def _by_place(self) -> list[list[PointLoad]]:
        groups: list[list[PointLoad]] = []
        for point in sorted(self.point, key=lambda point: self.known(point.at)):
            if groups and math.isclose(self.known(point.at), self.known(groups[-1][0].at)):
                groups[-1].append(point)
            else:
                groups.append([point])
        return groups

    def _loading(self, w: Q, force: Callable[[PointLoad], Q], tag: str, what: str) -> Loading:
        points = tuple((group[0].at, total([force(point) for point in group])) for group in self._by_place)
        return self._named(Loading(self.member.span, w, points), tag, what)

    def _named(self, loading: Loading, tag: str, what: str) -> Loading:
        """A uniform load alone gives formulas that are short as they are."""
        return loading.named(self, tag, what) if loading.points else loading
