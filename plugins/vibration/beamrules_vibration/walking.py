"""Walking on a bay of beams and girders: AISC Design Guide 11, 2nd edition, section 4.1.

The member is the beam (subscript j). The girders (g) are inputs, and carry a like bay on their other side.
"""

from __future__ import annotations

from functools import cached_property

from beamrules.floor import STEEL_DENSITY, ElasticSection, Floor, RolledSection, Sections
from beamrules.rules import (
    Amount,
    Condition,
    Factor,
    Flag,
    Hz,
    OptionalInput,
    Q,
    Setting,
    Word,
    component,
    gravity,
    kN,
    kPa,
    lbf,
    least,
    m,
    mm,
    psf,
    quantity,
    scope,
)
from beamrules_vibration.basis import Share, Vibration
from beamrules_vibration.bay import Bay

_EXTENT = Amount(m, usual=[(2 * m, 300 * m)])
_CEILING = 4 * psf  # a usual ceiling with its ducts, 3.3
_LOAD = Amount(kPa, kN / m, zero=True, usual=[(0.05 * kPa, 5 * kPa)])


class Walking(Vibration, id="dg11-walking"):
    """AISC Design Guide 11: acceleration under walking, of a bay in which the member is the beam."""

    edition = "AISC Design Guide 11, 2nd edition, 2016"
    not_checked = [
        "rhythmic activity, running and sensitive equipment",
        "girders at a free edge, cantilevers, and the shortening of columns",
    ]

    supports = Setting(Word("girders", "rigid"), "girders", "3.1", 'The beams rest on "girders", or on "rigid" walls.')
    girder_span = Setting(_EXTENT, None, "4.1", "Span of the girders.")
    girder_section = OptionalInput("", Sections(), "Rolled section of the girders.", free=False)
    girder_inertia = OptionalInput(
        "", Amount(mm**4), "Transformed second moment of area of a girder, in place of its section.", free=False
    )
    girder_weight = Setting(Amount(kN / m, zero=True), None, "4.1", "Weight per length of a girder's steel.")
    floor_width = Setting(_EXTENT, None, "4.1", "Extent of like framing across the beams.")
    floor_length = Setting(_EXTENT, None, "4.1", "Extent of like framing along the beams.")
    continuous = Setting(Flag(), False, "4.1", "The beams frame into girder webs, with a next span over 0.7 of theirs.")

    damping = Setting(Share(20), "2 %", "Table 4-2", "Damping: 1 % bare, 2 % with ceiling and ducts, 3 % with paper.")
    acceleration_limit = Setting(Share(10), "0.5 %", "Table 4-1", "Of gravity: 0.5 % in offices, 1.5 % in malls.")
    live = Setting(_LOAD, (8 * psf).text, "Table 3-1", "Everyday live load: 6 psf homes, 8 to 11 psf offices.")
    superimposed = OptionalInput("", _LOAD, "Everyday superimposed load, in place of loads.superimposed.", free=False)

    dynamic_factor = Factor(1.35, "3.2", "Dynamic over static modulus of the concrete.")
    P_o = Factor(65 * lbf, "Eq. 4-1", "Force of the walker.")
    C_g = Factor(1.8, "Eq. 4-4", "1.8 where the beams frame into the girder's web, 1.6 where they sit on it.")
    minimum_frequency = Factor(3 * Hz, "4.1", "Below this, a few people jumping can set the floor in resonance.")

    def prepare(self, floor: Floor) -> None:
        if floor.loads.gives_on_lines("superimposed") or floor.loads.gives_on_lines("self_weight"):
            self.refuse("loads.line", f"{self.id} covers a bay of uniform weight. For this beam, use frequency.")
        for key, is_girder in (
            ("loads.point", floor.loads.point),
            ("deck.ribs", floor.deck and not floor.deck.transverse),
        ):
            if is_girder:
                self.refuse(
                    key,
                    f"{self.id} takes the member as one of many like beams under uniform load, not as a girder. "
                    "Check the beam that it carries, and give this member there as the girder.",
                )
        if self.supports == "girders" and (self.girder_section is None) == (self.girder_inertia is None):
            self.refuse(
                f"settings.{self.id}.girder_section",
                "Give either this or girder_inertia, with girder_span and floor_length. "
                'For beams on walls or columns, set supports = "rigid".',
            )
        if self.superimposed is None and self.gives("loads.superimposed"):
            self.warn(
                f"{self.id} takes the worse of all loads.superimposed as mass, and of at most 4 psf (0.19 kPa). "
                f"Give what will be there from day to day as settings.{self.id}.superimposed."
            )

    @scope("settings.dg11-walking.floor_width")
    def holds_a_bay_across(self, floor: Floor) -> Condition:
        """The floor is at least as wide as the span of the girders, or without girders the spacing of the beams."""
        return (floor.spacing if self.supports == "rigid" else self.girder_span) <= self.floor_width

    @scope("settings.dg11-walking.floor_length")
    def holds_a_bay_along(self, floor: Floor) -> Condition | None:
        """The floor is at least as long as the beams, or 1.7 times that if they are continuous."""
        if self.supports == "rigid":
            return None
        return (1.7 if self.continuous else 1) * floor.span <= self.floor_length

    @quantity(mm**4 / m, "Eq. 4-3")
    def D_s(self, floor: Floor) -> Q:
        """Transformed second moment of area of the slab, per width."""
        return floor.slab.h_mean**3 / (12 * self.n)

    @quantity(mm**4 / m, "Eq. 4-3")
    def D_j(self, floor: Floor) -> Q:
        """Transformed second moment of area of the beams, per width."""
        return self.EI / (self.E_s * floor.width)

    @quantity(m, "Eq. 4-3")
    def B_j(self, floor: Floor) -> Q:
        """Width of the beam panel. An edge is taken as free."""
        C_j = 2 if floor.edge_distance is None else 1
        return least(C_j * (self.D_s / self.D_j) ** 0.25 * floor.span, 2 * self.floor_width / 3)

    @cached_property
    def _girder(self) -> RolledSection | None:
        return None if self.girder_section is None else self.include(RolledSection(self.girder_section), "g", "3.2")

    @quantity(mm, "3.2")
    def b_g(self, floor: Floor) -> Q:
        """Effective width of the slab on a girder."""
        return least(0.4 * self.girder_span, floor.span)

    @quantity(mm**4, "3.2")
    def I_g(self, floor: Floor) -> Q:
        """Transformed second moment of area of a girder. The ribs run along it, so their concrete counts."""
        if self._girder is None:
            assert self.girder_inertia is not None
            return self.girder_inertia
        section = ElasticSection(self._girder, floor.slab.h, floor.slab.h_mean, self.b_g, self.n, cracks=False)
        return self.include(section, "g", "3.2").I_tr

    @quantity(m, "Eq. 4-4")
    def B_g(self, floor: Floor) -> Q:
        """Width of the girder panel."""
        D_j, D_g = self.EI / (self.E_s * floor.spacing), self.I_g / floor.span
        return least(self.C_g * (D_j / D_g) ** 0.25 * self.girder_span, 2 * self.floor_length / 3)

    @quantity(kN / m, "3.3")
    def w_steel(self) -> Q:
        """Weight of a girder's steel."""
        return self.girder_weight if self._girder is None else STEEL_DENSITY * gravity * self._girder.A

    @component()
    def bays(self, floor: Floor) -> dict[str, Bay]:
        """Mass calms most floors but lowers the frequency, so a design load is tried in full and at its least."""
        if self.superimposed is not None:
            return {"": Bay(self, floor.per_length(self.superimposed))}
        if not self.gives("loads.superimposed"):
            return {"": Bay(self, floor.loads.g_s)}
        light = least(floor.loads.g_s, floor.per_length(_CEILING))
        return {"": Bay(self, floor.loads.g_s, "all superimposed load"), "light": Bay(self, light, "ceiling only")}
