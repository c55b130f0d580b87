"""Longitudinal shear in the slab, 6.6.6 and EN 1992-1-1 6.2.4."""

from __future__ import annotations

from dataclasses import dataclass

from beamrules.floor import Girder, with_studs
from beamrules.rules import (
    Condition,
    Factor,
    MPa,
    Q,
    Rules,
    check,
    clamp,
    component,
    greatest,
    kN,
    least,
    m,
    mm,
    one,
    only,
    quantity,
    scope,
    sqrt,
)
from beamrules_eurocode4.ec4.connection import HEAD, Connection


@dataclass(eq=False)
class ShearSurface(Rules):
    """A surface of length `h_f` that carries `flow`, and that steel of strength `tie` crosses, both per length."""

    code: LongitudinalShear
    flow: Q
    h_f: Q
    tie: Q

    @quantity(MPa)
    def v_Ed(self) -> Q:
        """Longitudinal shear stress."""
        return self.flow / self.h_f

    @quantity(MPa)
    def f_tie(self) -> Q:
        """Yield force of the steel, per area of the surface."""
        return self.tie / self.h_f

    @quantity(one)
    def cot_theta(self) -> Q:
        """Slope of the struts that gives the greatest resistance."""
        balanced = self.code.f_strut / greatest(self.f_tie, 1e-6 * MPa) - 1
        return sqrt(clamp(balanced, 1, self.code.cot_theta_max**2))

    @quantity(MPa)
    def v_Rd(self) -> Q:
        """Resistance to longitudinal shear: the bars yield, or the struts crush."""
        return least(self.f_tie * self.cot_theta, self.code.f_strut / (self.cot_theta + 1 / self.cot_theta))


class LongitudinalShear(Connection):
    cot_theta_max = Factor(2.0, "EN 1992-1-1 6.2.4(4)", "Flattest slope of the struts in the slab.")
    low_bars = Factor(1.0, "6.6.5.1(1)", "Share of slab.reinforcement that lies below the heads of the studs.")
    f_yp = Factor(0 * MPa, "6.6.6.4(4)", "Yield strength of transverse sheeting that runs unbroken over the beam.")

    def shear_flow(self, beam: Girder) -> Q:
        """The greatest force per length that the studs pass to the slab."""
        raise NotImplementedError

    @only(with_studs)
    @scope("settings", "EN 1992-1-1 6.2.4(4)")
    def strut_slope(self) -> list[Condition]:
        """cot_theta_max must be 1 to 2, and low_bars at most 1."""
        return [self.cot_theta_max >= 1, self.cot_theta_max <= 2, self.low_bars <= 1]

    @quantity(kN / m, "6.6.6.1(4)")
    def v_L(self, beam: Girder) -> Q:
        """Greatest longitudinal shear per length."""
        return self.shear_flow(beam)

    @quantity(MPa, "EN 1992-1-1 6.2.2(6), 11.6.2")
    def f_strut(self, beam: Girder) -> Q:
        """Strength of concrete that is cracked in shear."""
        return self.by_density(0.6, 0.5 * self.eta_1) * (1 - beam.slab.f_ck / (250 * MPa)) * self.f_cd

    @quantity(kN / m, "6.6.6.4(4)")
    def F_sheet(self, beam: Girder) -> Q | None:
        """Yield force of the sheeting, taken as flat. A sheet that is holed, or ends at an edge, does not count."""
        deck = beam.deck
        if not (deck and deck.transverse and self.gives(f"settings.{self.id}.f_yp")):
            return None
        if beam.edge_distance is not None or deck.welding == "holed":
            return None
        return deck.thickness * self.f_yp / self.gamma_M0

    @only(with_studs)
    @component(clause="EN 1992-1-1 6.2.4")
    def beside_beam(self, beam: Girder) -> ShearSurface:
        """Surface a-a of Figure 6.15, on the side with more of the effective width."""
        flow, tie = self.v_L / 2, beam.slab.A_s * self.f_sd
        if beam.has_unequal_sides:
            inner, outer = self.effective_sides(beam)
            flow = self.v_L * greatest(inner, outer) / (inner + outer)
        return ShearSurface(self, flow, beam.slab.h_c, tie if self.F_sheet is None else tie + self.F_sheet)

    @only(with_studs)
    @component("b", "6.6.6.1(3)")
    def around_studs(self, beam: Girder) -> ShearSurface | None:
        """Surface b-b, from the flange or the top of a parallel rib, whichever is shorter. Not for transverse ribs."""
        if beam.deck and beam.deck.transverse:
            return None
        heads, side = self.b_row + HEAD * beam.studs.d, beam.studs.h_sc
        if beam.deck:
            side = least(side, sqrt((side - beam.deck.h_p) ** 2 + (beam.deck.b_0 - heads) ** 2 / 4))
        h_f = self.define("h_f_b", heads + 2 * side, mm, "6.6.6.1(3)", "Length of the surface around the studs.")
        return ShearSurface(self, self.v_L, h_f, 2 * self.low_bars * beam.slab.A_s * self.f_sd)

    @only(with_studs)
    @check("6.6.6.2")
    def longitudinal_shear(self) -> Condition:
        """Longitudinal shear in the slab beside the beam."""
        return self.beside_beam.v_Ed <= self.beside_beam.v_Rd

    @only(with_studs)
    @check("6.6.6.2")
    def shear_around_studs(self) -> Condition | None:
        """Longitudinal shear on the surface that passes around the studs."""
        surface = self.around_studs
        return None if surface is None else surface.v_Ed <= surface.v_Rd

    @only(with_studs)
    @quantity(mm**2 / m, "EN 1992-1-1 Eq. 6.21", report=True)
    def A_sf(self) -> Q:
        """Transverse bars that longitudinal shear needs."""
        tie = self.beside_beam.flow / self.beside_beam.cot_theta
        return (tie if self.F_sheet is None else greatest(tie - self.F_sheet, 0)) / self.f_sd

    @only(with_studs)
    @check("6.6.6.3", "detailing")
    def transverse_reinforcement(self, beam: Girder) -> Condition:
        """Least area of the bars across the beam, EN 1992-1-1 9.2.2(5); on a deck also 80 mm2/m, 9.2.1(4)."""
        area = 0.08 * sqrt(beam.slab.f_ck * MPa) / self.f_sk * beam.slab.h_c
        return (greatest(area, 80 * mm**2 / m) if beam.deck else area) <= beam.slab.A_s
