"""Stiffness, deflection and camber. Chapter L sets no limits: these follow the Commentary and Design Guide 3."""

from __future__ import annotations

from beamrules.floor import Beam
from beamrules.rules import (
    Condition,
    Factor,
    Q,
    Setting,
    Word,
    advice,
    cases,
    check,
    floor,
    greatest,
    inch,
    least,
    quantity,
)
from beamrules_lrfd.composite import Composite

_GUIDE = "Design Guide 3"


class Deflection(Composite):
    inertia = Setting(
        Word("lower-bound", "equivalent"), "lower-bound", "Commentary I3.2", "Moment of inertia for deflections."
    )
    camber_share = Factor(0.8, _GUIDE, 'Part of the deflection under self-weight that "auto" cambers out.')
    camber_step = Factor(0.25 * inch, _GUIDE, "That camber is rounded down to a multiple of this.")
    camber_least = Factor(0.75 * inch, "practice", "A smaller camber is left out.", zero=True)

    @quantity(inch**4, "Eq. C-I3-1")
    def I_LB(self, beam: Beam) -> Q:
        """Lower-bound moment of inertia, with only the concrete that balances the force in the slab."""
        steel, A_slab = beam.section, self.peak.C / beam.f_y
        return steel.I_y + steel.A * A_slab / (steel.A + A_slab) * (steel.z_a + self.peak.Y_2) ** 2

    @quantity(inch**4, "Eq. C-I3-3")
    def I_equiv(self, beam: Beam) -> Q:
        """Equivalent moment of inertia of a partially composite beam."""
        return beam.section.I_y + self.peak.k_slip * (self.transformed.I_tr - beam.section.I_y)

    @quantity(inch**4, "Commentary I3.2", report=True)
    def I_eff(self, beam: Beam) -> Q:
        """Moment of inertia for deflections."""
        # With strong, light concrete on mild steel, I_LB can exceed the inertia of the transformed section.
        if self.inertia == "lower-bound":
            return self.steel_alone.choose(lambda: least(self.I_LB, self.transformed.I_tr), beam.section.I_y)
        return self.steel_alone.choose(lambda: self.I_equiv, beam.section.I_y)

    @quantity(inch, "L2", report=True)
    def delta_D(self, beam: Beam) -> Q:
        """Deflection under slab and steel: of the bare steel, unless it is shored."""
        return beam.loads.self_weight.deflection(self.E * (self.I_eff if beam.shored else beam.section.I_y))

    @quantity(inch, "L2")
    def delta_SD(self, beam: Beam) -> Q:
        """Deflection under superimposed dead load."""
        return beam.loads.superimposed.deflection(self.E * self.I_eff)

    @quantity(inch, "L2")
    def delta_L(self) -> Q:
        """Deflection under the design live load."""
        return self.live_load.deflection(self.E * self.I_eff)

    @quantity(inch, _GUIDE)
    def delta_half(self, beam: Beam) -> Q:
        """Deflection under half the unreduced live load."""
        return (self.delta_L if self.k_live is None else beam.loads.live.deflection(self.E * self.I_eff)) / 2

    @quantity(inch, _GUIDE)
    def auto_camber(self, beam: Beam) -> Q:
        """Camber for "auto". An edge beam gets none, for the sake of its cladding."""
        if beam.edge_distance is not None:
            return 0 * inch
        camber = self.camber_step * floor(self.camber_share * self.delta_D / self.camber_step)
        return cases((camber >= self.camber_least, camber), otherwise=0, jump=True)

    @quantity(inch, "L2")
    def delta_wet(self, beam: Beam) -> Q:
        """Sag under wet concrete, net of camber."""
        EI, alone = self.E * beam.section.I_y, beam.loads.self_weight.with_arms({})  # an overhang may be cast later
        wet, sag = alone * (1 / EI), alone.deflection(EI) if beam.overhangs.lengths else self.delta_D
        return greatest(sag - beam.camber, *beam.off_centre_sags(wet, 0 * wet), 0)

    @quantity(inch, "L2")
    def delta_net(self, beam: Beam) -> Q:
        """Sag under all loads. Camber offsets the dead load's part only."""
        first, later = (1 / (self.E * I) for I in (self.I_eff if beam.shored else beam.section.I_y, self.I_eff))
        dead = beam.loads.self_weight * first + beam.loads.superimposed * later
        at_peaks = greatest(self.delta_D + self.delta_SD - beam.camber, 0) + self.delta_L
        return greatest(at_peaks, *beam.off_centre_sags(dead, self.live_load * later))

    @check("L2", "service")
    def live_deflection(self, beam: Beam) -> Condition:
        """Deflection under live load."""
        return self.delta_L <= beam.limits.delta_live

    @check("L2", "service")
    def total_deflection(self, beam: Beam) -> Condition:
        """Deflection under all loads, net of camber."""
        return self.delta_net <= beam.limits.delta_total

    @check("L2", "construction")
    def construction_deflection(self, beam: Beam) -> Condition | None:
        """Deflection under wet concrete, net of camber."""
        if beam.shored or beam.limits.delta_construction is None:
            return None
        return self.delta_wet <= beam.limits.delta_construction

    @advice(_GUIDE)
    def ponding(self, beam: Beam) -> Condition | None:
        """The steel sags more than L/360 or 1 in under wet concrete, so a level slab will weigh more than assumed.
        Camber the beam, or set limits.construction_deflection."""
        if beam.shored or self.gives("limits.construction_deflection"):
            return None
        return self.delta_wet <= least(beam.span / 360, 1 * inch)

    @advice(_GUIDE)
    def partitions(self) -> Condition:
        """Half the unreduced live load deflects the beam by more than 1 in, which can harm partitions."""
        return self.delta_half <= 1 * inch

    @advice(_GUIDE)
    def excess_camber(self, beam: Beam) -> Condition | None:
        """The camber exceeds the deflection under slab and steel. A level slab will be thinner at midspan than
        assumed."""
        return beam.camber <= self.delta_D if self.gives("beam.camber") else None
