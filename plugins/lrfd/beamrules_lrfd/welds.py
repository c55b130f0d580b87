"""The fillet welds between the web and the flanges of a welded beam, J2."""

from __future__ import annotations

from beamrules.floor import Beam
from beamrules.rules import (
    Condition,
    Factor,
    Q,
    advice,
    cases,
    check,
    greatest,
    inch,
    kip,
    ksi,
    least,
    mm,
    quantity,
    sqrt,
)
from beamrules_lrfd.composite import Composite


class Welds(Composite):
    F_EXX = Factor(70 * ksi, "Table J2.5", "Strength of the filler metal.")

    @quantity(kip / inch, "F13.3")
    def q_steel(self, beam: Beam) -> Q:
        """Shear flow V Q / I into a flange if the steel acts alone."""
        steel = beam.section
        V = self.V_r if beam.shored else greatest(self.V_r, self.V_r_con)
        top, _, bottom = steel.layers
        return V * greatest(top.area * (steel.z_a - top.middle), bottom.area * (bottom.middle - steel.z_a)) / steel.I_y

    @quantity(kip / inch, "F13.3")
    def q_elastic(self, beam: Beam) -> Q:
        """Shear flow V Q / I at either edge of the web, with full interaction."""
        elastic = self.transformed
        axis = elastic.x_el - beam.slab.h
        top, _, bottom = beam.section.layers
        moment = greatest(elastic.S_slab + top.area * (axis - top.middle), bottom.area * (bottom.middle - axis))
        return self.V_r * moment / elastic.I_tr

    @quantity(kip / inch, "F13.3")
    def q_plastic(self, beam: Beam) -> Q:
        """Shear flow at the top of the web under the plastic stress distribution."""
        plastic, flange = self.peak.plastic, beam.section.layers[0].area
        above_web = plastic.N_c + beam.f_y * (2 * least(plastic.A_ac, flange) - flange)
        return self.V_r * above_web / plastic.M_pl

    @quantity(kip / inch, "Eq. J2-4")
    def q_c(self, beam: Beam) -> Q | None:
        """Available strength of a pair of fillet welds, or of the web between them."""
        if beam.weld_throat is None:
            return None
        # Yielding with the factor of G1 is as low as rupture by J4.2 wherever F_u is at least 1.2 F_y.
        web = self.available(0.60 * beam.f_y * beam.section.t_w, "shear")
        return least(self.available(0.60 * self.F_EXX * 2 * beam.weld_throat, "weld"), web)

    @check("J2.4")
    def flange_welds(self, beam: Beam) -> Condition | None:
        """Continuous fillet welds join the flanges to the web."""
        if self.q_c is None:
            return None
        flows = [] if beam.studs.absent else [self.q_elastic, self.q_plastic]
        return (greatest(self.q_steel, *flows) <= self.q_c).at("support")

    @quantity(inch, "Table J2.4")
    def a_min(self, beam: Beam) -> Q:
        """Least throat of the welds, from the least leg for the thinner part joined."""
        steel = beam.section
        t = least(steel.t_w, greatest(steel.t_t, steel.t_b))
        legs = (t <= inch / 4, 3 * mm), (t <= 13 * mm, 3 * inch / 16), (t <= 0.75 * inch, 6 * mm)
        return cases(*legs, otherwise=5 * inch / 16, jump=True) / sqrt(2)

    @check("Table J2.4", "detailing")
    def weld_size(self, beam: Beam) -> Condition | None:
        """The welds are large enough for the plates."""
        throat = beam.weld_throat
        return self.a_min <= throat if throat is not None and self.gives("beam.weld_throat") else None

    @advice("Table J2.4")
    def default_weld_size(self, beam: Beam) -> Condition | None:
        """These plates need larger welds than the default. Set beam.weld_throat to a_min or more."""
        if beam.weld_throat is None or self.gives("beam.weld_throat"):
            return None
        self.report(self.a_min)
        return self.a_min <= beam.weld_throat
