"""What codes and costs can count on in a member, from the general to the particular."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from beamrules.floor.members.bearings import Bearings
from beamrules.floor.members.braced import Braces
from beamrules.floor.members.camber import Workshop
from beamrules.floor.members.limits import Limits
from beamrules.floor.members.loads import Loads
from beamrules.floor.members.outline import Outline, layouts_of, outline_of
from beamrules.floor.members.overhangs import Overhangs
from beamrules.floor.members.project import Project
from beamrules.floor.members.slab import Deck, Slab
from beamrules.floor.members.spread import Terms
from beamrules.floor.members.studs import Studs
from beamrules.floor.members.takeoff import Steelwork, TakeOff
from beamrules.floor.sections.materials import STEEL
from beamrules.floor.sections.section import ISection
from beamrules.floor.span.statics import Loading
from beamrules.rules import (
    Amount,
    AmountOr,
    Condition,
    Flag,
    Input,
    Member,
    OptionalInput,
    OptionalTable,
    Q,
    Table,
    advice,
    greatest,
    kPa,
    least,
    m,
    mm,
    one,
    quantity,
    scope,
    total,
)
from beamrules.rules.base import Analysis
from beamrules.rules.kinds import Offer
from beamrules.rules.parts import Basis

_SPACING = Amount(m, usual=[(0.3 * m, 20 * m)])


class Floor(Member):
    """A steel member under a concrete slab."""

    span = Input("beam.span", Amount(m, usual=[(1 * m, 60 * m)]), "Span.", symbol="L")
    given_spacing = Input("beam.spacing", _SPACING, "Distance between members.", symbol="s")
    spacing_left = OptionalInput(
        "beam.spacing_left", _SPACING, "Distance to the member on one side.", symbol="s_left", free=False
    )
    spacing_right = OptionalInput(
        "beam.spacing_right", _SPACING, "Distance to that on the other side.", symbol="s_right", free=False
    )
    edge_distance = OptionalInput(
        "beam.edge_distance",
        Amount(m, zero=True, usual=[(0.03 * m, 4 * m)]),
        "Distance from an edge member to the edge of the slab.",
        symbol="s_edge",
    )
    f_y = Input("beam.steel", STEEL, "Grade or yield stress of the steel.")
    shored = Input(
        "beam.shored", Flag(), "Propped until the concrete is hard.", default=False, aliases=["beam.propped"]
    )
    given_camber = Input(
        "beam.camber",
        AmountOr(Amount(mm, zero=True, usual=[(5 * mm, 300 * mm)]), "auto"),
        "Camber at midspan.",
        symbol="c_given",
        default="0 mm",
    )
    given_unbraced_length = OptionalInput(
        "beam.unbraced_length",
        Amount(m, zero=True, usual=[(0.2 * m, 60 * m)]),
        "Distance between braces of the top flange, in place of beam.braces.",
        symbol="L_given",
        free=False,
    )

    slab = Table(Slab)
    deck = OptionalTable(Deck)
    studs = Table(Studs)
    loads = Table(Loads)
    limits = Table(Limits)
    restraints = Table(Braces)
    overhangs = Table(Overhangs)
    bearings = Table(Bearings)
    workshop = Table(Workshop)
    project = Table(Project)
    takeoff = Table(TakeOff)

    @classmethod
    def spelt_out(cls, offers: Mapping[str, Offer]) -> dict[str, Any]:
        return Studs.any_that_fit(offers)

    @property
    def depth(self) -> Q:
        """The greatest depth of the steel."""
        raise NotImplementedError

    def steelwork(self) -> Steelwork:
        raise NotImplementedError

    @property
    def length(self) -> Q:
        """From end to end."""
        return total([self.span, *self.overhangs.lengths.values()])

    @property
    def ends(self) -> tuple[Q, Q]:
        """The places of the two ends, from the left support."""
        left = self.overhangs.lengths.get("left", 0 * m)
        return -left, total(
            [self.span, self.overhangs.lengths.get("right", 0 * m)]
        ) if self.overhangs.lengths else self.length

    @cached_property
    def spacing(self) -> Q:
        """For a formula that knows of one spacing only."""
        for key in filter(self.gives, ("beam.spacing_left", "beam.spacing_right")):
            self.refuse(key, "One of these codes needs equal spacings. Remove this, and give beam.spacing.")
        return self.given_spacing

    @cached_property
    def spacings(self) -> list[Q]:
        """The distances to the members beside this one. A single one stands for both sides, unless there is an edge."""
        given = [each for each in (self.spacing_left, self.spacing_right) if each is not None]
        if self.edge_distance is not None and len(given) > 1:
            self.refuse("beam.edge_distance", "An edge beam has one neighbour. Remove this, or one of the spacings.")
        if self.edge_distance is None and len(given) == 1:
            return [*given, self.given_spacing]
        return given or [self.spacing]

    @property
    def gives_spacing(self) -> bool:
        return any(self.gives(f"beam.spacing{side}") for side in ("", "_left", "_right"))

    @property
    def has_unequal_sides(self) -> bool:
        return self.edge_distance is not None or len(self.spacings) > 1

    @property
    def sides(self) -> tuple[Q, Q]:
        """The width of slab on each side: to midway between members, and to midway or the edge."""
        return self.spacings[0] / 2, self.spacings[-1] / 2 if self.edge_distance is None else self.edge_distance

    @quantity(m)
    def width(self) -> Q:
        """Width of the slab that the member carries."""
        return total(self.sides) if self.has_unequal_sides else self.spacings[0]

    @advice()
    def short_overhang(self) -> Condition | None:
        """The overhang exceeds a quarter of the spacing, so by its leverage the member carries over 4 % more load than
        its width gives. Add the difference to the loads."""
        return None if self.edge_distance is None else self.edge_distance <= self.spacings[0] / 4

    def per_length(self, load: Q | Terms) -> Q:
        """A load that is given per area or per length, or as a sum of the two, on the member."""
        if isinstance(load, tuple):
            return total([self.per_length(term) for term in load])
        return load * self.width if load.dimension == kPa.dimension else load

    @quantity(mm, settles="beam.camber")
    def camber(self) -> Q:
        """Camber at midspan."""
        if not isinstance(self.given_camber, str):
            return self.given_camber
        cambers = self.from_codes("auto_camber")
        if not cambers:
            self.refuse("beam.camber", "None of these codes chooses a camber. Give a length, or remove the key.")
        return self.workshop.within_limits(least(*cambers))

    @quantity(m)
    def L_b(self) -> Q | None:
        """Longest unbraced length of the top flange."""
        return self.restraints.longest

    @scope("beam.unbraced_length")
    def braces_on_the_member(self) -> Condition | None:
        """The unbraced length cannot exceed the span."""
        return None if self.given_unbraced_length is None else self.given_unbraced_length <= self.length

    def extent(self, basis: Basis) -> Q:
        if basis == "area":
            return self.takeoff.floor_area
        if self.frees("beam.spacing"):
            self.refuse("cost_basis", 'With a free spacing the narrowest always wins. Set cost_basis = "area".')
        return self.length if basis == "length" else one

    def review(self, checks: set[str]) -> None:
        if self.gives("studs.segments") and self.loads.places and not self.studs.absent and not layouts_of(self):
            self.refuse("studs.segments", "These codes take the studs as evenly spaced. Give studs.count alone.")
        if self.frees("beam.spacing") and not checks & {"slab_bending", "deck_span"}:
            self.warn("The spacing is free, and nothing checks the slab across it. Add ec2-slab or deck.max_span.")
        if self.loads.gives_at_points("self_weight") and not self.gives("loads.slab_weight"):
            self.warn(
                "The slab's weight over beam.spacing acts besides the point loads. "
                'If their self_weight includes it, set loads.slab_weight = "0 kN/m".'
            )

    def outline(self) -> Outline:
        return outline_of(self)


@dataclass(frozen=True, eq=False)
class Station:
    """A place on the left half of a girder, and the section there."""

    name: str
    x: Q
    section: ISection


class Girder(Floor):
    """A simply supported I beam, whose section may change along the span."""

    @cached_property
    def section(self) -> ISection:
        """The section at midspan."""
        return self.include(self.make_section())

    def make_section(self) -> ISection:
        raise NotImplementedError

    @cached_property
    def stations(self) -> dict[str, Station]:
        """Every section that a code must check, by a tag for its quantities. First comes midspan, with the tag ""."""
        return {"": Station("midspan", self.span / 2, self.section)}

    def deflection(self, loading: Loading, stiffness: Mapping[str, Q]) -> Q:
        """The greatest deflection, given E I at each of the stations."""
        return loading.deflection(stiffness[""])

    def off_centre_sags(self, dead: Loading, live: Loading, bow: Q | float = 0) -> list[Q]:
        """The sag beside midspan, net of camber, which is a parabola and so offsets less there than an uneven load
        brings. Each loading is divided by its E I, and camber offsets only `dead`. `bow` is a further parabolic sag."""
        if not self.gives("beam.camber") or (dead.is_uniform and live.is_uniform):
            return []
        sags = []
        for share in (0.2, 0.275, 0.35, 0.425, 0.575, 0.65, 0.725, 0.8):
            x, parabola = share * self.span, 4 * share * (1 - share)
            net = greatest(dead.deflection_at(x, 1) - parabola * self.camber, 0)
            sags.append(net + live.deflection_at(x, 1) + parabola * bow)
        return [
            self.studs.analysis(Analysis()).define(
                "delta_off", greatest(*sags), mm, doc="Greatest sag beside midspan, net of camber."
            )
        ]

    def deflection_from(self, curvature: Mapping[str, Q]) -> Q:
        """The deflection at midspan from a curvature, such as that of shrinkage, at each of the stations."""
        return curvature[""] * self.span**2 / 8

    @property
    def depth(self) -> Q:
        return self.section.h

    @property
    def weld_throat(self) -> Q | None:
        """Of the fillet welds on each side of the web. None for a rolled beam."""
        return None


class Beam(Girder):
    """A simply supported I beam of one section throughout."""
