"""The elastic critical moment of a steel beam that is loaded on its top flange."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from beamrules.rules import Q, Rules, kN, kNm, least, mm, pi, quantity, sqrt, total
from beamrules_eurocode4.ec4.section import CrossSection

if TYPE_CHECKING:
    from beamrules_eurocode4.ec4.lengths import Buckling


@dataclass(eq=False)
class CriticalMoment(Rules):
    """The three-factor formula of ENV 1993-1-1 Annex F, between fork supports."""

    length: Buckling
    section: CrossSection

    @quantity(mm)
    def z_g(self) -> Q:
        """Height of the top of the steel above the shear centre."""
        steel = self.section.steel
        if steel.symmetric:
            return steel.h / 2
        top, bottom = steel.t_t * steel.b_t**3, steel.t_b * steel.b_b**3
        return steel.t_t / 2 + self.section.h_s * bottom / (top + bottom)

    @quantity(mm)
    def z_j(self) -> Q:
        """Mono-symmetry: negative where the top flange is the smaller."""
        steel = self.section.steel
        heights = [(layer, steel.z_a - layer.middle) for layer in steel.layers]
        wagner = total([each.area * z * (each.width**2 / 12 + each.depth**2 / 4 + z**2) for each, z in heights])
        return steel.z_a - self.z_g - wagner / (2 * steel.I_y)

    @quantity(kN)
    def N_cr_z(self) -> Q:
        """Euler load about the weak axis."""
        return pi**2 * self.length.code.E_a * self.section.steel.I_z / self.length.L_cr**2

    @quantity(mm)
    def z_eff(self) -> Q:
        """Joint effect of the height of the load and of mono-symmetry. A larger top flange earns nothing."""
        height = self.length.C_2 * self.z_g
        return height if self.section.steel.symmetric else height - self.length.C_3 * least(self.z_j, 0)

    @quantity(kNm)
    def M_cr(self) -> Q:
        """Elastic critical moment for lateral-torsional buckling."""
        steel = self.section.steel
        torsion = steel.I_w / steel.I_z + self.length.code.G_a * steel.I_t / self.N_cr_z
        return self.length.C_1 * self.N_cr_z * (sqrt(torsion + self.z_eff**2) - self.z_eff)
