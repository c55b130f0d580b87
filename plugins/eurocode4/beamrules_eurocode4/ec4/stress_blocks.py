"""The plastic resistance at one place along the span."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from beamrules.floor import Girder, ISection, Place, PlasticSection
from beamrules.rules import Condition, Q, Rules, cases, kN, kNm, least, mm, one, quantity
from beamrules_eurocode4 import web

if TYPE_CHECKING:
    from beamrules_eurocode4.ec4.plastic import Eurocode4Plastic


@dataclass(eq=False)
class StressBlocks(Rules):
    code: Eurocode4Plastic
    place: Place
    connection: Q
    """The force that can be passed to the slab up to here."""
    at_peak: bool = False
    """Whether the shear changes sign here, and so takes nothing."""

    @property
    def shear_span(self) -> Q:
        """The distance to the nearer support."""
        x = self.place.x
        return least(x, self.member.span - x) if not self.code.design_load.is_uniform else x

    @quantity(kN)
    def N_c(self) -> Q:
        """Force in the slab."""
        return least(self.connection, self.code.N_c_f)

    @quantity(mm, "5.5.1(4)")
    def x_pl_a(self, beam: Girder) -> Q:
        """Depth of steel in compression, for the class of the section."""
        return beam.section.depth_of((self.code.N_pl_a - self.N_c) / (2 * self.code.f_yd))

    @property
    def x_pl(self) -> Q:
        """Depth of the plastic neutral axis below the top of the slab."""
        code, slab = self.code, self.member.slab
        in_slab = self.N_c / (0.85 * code.f_cd * code.b_eff)
        return cases((self.N_c < code.N_pl_a, slab.h + self.x_pl_a), otherwise=in_slab, jump=True)

    @quantity(one, "6.2.2.4(2)")
    def rho(self) -> Q:
        """Share of the shear area's strength that vertical shear takes."""
        return web.shear_interaction(self.code.design_load.shear_at(self.place), self.code.sections[""].V_Rd)

    @cached_property
    def steel(self) -> ISection:
        # Under uniform load the shear at quarter span is half that at the support, so it takes nothing.
        # Nor does it midway between the greatest moment and its neighbours.
        if self.at_peak or self.code.design_load.is_uniform or not self.place.is_fixed:
            return self.member.section
        return self.include(web.ShearedSection(self.member.section, self.rho), clause="6.2.2.4(2)")

    def _moment(self, N_c: Q, tag: str = "") -> Q:
        """The plastic moment with `N_c` in the slab, or what is left of the steel to balance it."""
        code, beam = self.code, self.member
        if self.steel is not beam.section:
            N_c = least(N_c, self.steel.A * code.f_yd)
        blocks = PlasticSection(self.steel, code.f_yd, beam.slab.h, code.b_eff, 0.85 * code.f_cd, N_c)
        return self.include(blocks, tag).M_pl

    @quantity(kNm)
    def M_Rd(self) -> Q:
        """Plastic resistance to bending."""
        code = self.code
        if code.partial_connection == "equilibrium":
            return code.beta * self._moment(self.N_c)
        bare, full = self._moment(0 * kN, "bare"), self._moment(code.N_c_f, "full")
        return code.beta * (bare + (full - bare) * self.N_c / code.N_c_f)

    def resists(self) -> Condition:
        M_Ed = self.code.M_Ed if self.at_peak else self.code.design_load.moment(self.place)
        return (M_Ed <= self.M_Rd).at(self.place.name)
