"""One cross-section of the beam: its class and resistances as bare steel, and its transformed sections."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from beamrules.floor import ElasticSection, ISection, PlasticSection
from beamrules.rules import Condition, Q, Rules, cases, greatest, kN, kNm, least, mm, one, quantity, sqrt
from beamrules_eurocode4 import web

if TYPE_CHECKING:
    from beamrules_eurocode4.ec4.shear import Shear


@dataclass(eq=False)
class CrossSection(Rules):
    code: Shear
    steel: ISection

    @quantity(mm**2, "geometry")
    def A_t(self) -> Q:
        """Area of the top flange."""
        return self.steel.b_t * self.steel.t_t

    @quantity(mm**2, "geometry")
    def A_b(self) -> Q:
        """Area of the bottom flange."""
        return self.steel.b_b * self.steel.t_b

    @quantity(mm, "geometry")
    def h_s(self) -> Q:
        """Distance between the centres of the flanges."""
        return self.steel.h - (self.steel.t_t + self.steel.t_b) / 2

    @quantity(one, "EN 1993-1-1 Table 5.2")
    def lambda_f(self) -> Q:
        """Outstand of the top flange over its thickness, c/t."""
        return (self.steel.b_t - self.steel.t_w - 2 * self.steel.r) / (2 * self.steel.t_t)

    @cached_property
    def is_class_2(self) -> Condition:
        """Whether the bare steel is of class 1 or 2 in sagging."""
        steel, epsilon = self.steel, self.code.epsilon
        flange = self.lambda_f <= 10 * epsilon
        if steel.symmetric:
            return flange & (steel.c_w / steel.t_w <= 83 * epsilon)
        share = web.compressed_share(steel, steel.depth_of(steel.A / 2))
        alpha = self.define("alpha_a", share, one, "EN 1993-1-1 Table 5.2", "Bare web in plastic compression.")
        return flange & web.class_2_web(steel, alpha, epsilon)

    def within_class_3(self) -> list[Condition]:
        """What keeps the flange and the web of the bare steel out of class 4."""
        steel, epsilon = self.steel, self.code.epsilon
        flange = self.lambda_f <= 14 * epsilon
        if steel.symmetric:
            return [flange, steel.c_w / steel.t_w <= 124 * epsilon]
        return [flange, web.class_3_web(steel, web.compressed_share(steel, steel.z_a), epsilon)]

    @quantity(mm**3, "EN 1993-1-1 6.2.5")
    def W_el(self) -> Q:
        """Least elastic modulus of the bare steel."""
        return self.steel.W_top if self.steel.symmetric else least(self.steel.W_top, self.steel.W_bottom)

    @quantity(mm**3, "EN 1993-1-1 6.2.5")
    def W_y(self) -> Q:
        """Modulus of the bare steel: plastic in class 1 or 2, else elastic."""
        return cases((self.is_class_2, self.steel.W_pl), otherwise=self.W_el, jump=True)

    @quantity(kNm, "EN 1993-1-1 6.2.5")
    def M_a_Rd(self) -> Q:
        """Bending resistance of the bare steel."""
        return self.W_y * self.code.f_yd

    def with_shear(self, V_Ed: Q, M_pl: Q, M_f: Q) -> Q:
        """The plastic moment, less what shear takes of the part that the flanges cannot carry alone, EN 1993-1-5 7.1.

        It is the plastic moment in every class, so the class's own resistance must be checked as well.
        """
        return M_pl - web.shear_interaction(V_Ed, self.V_Rd) * greatest(M_pl - M_f, 0)

    def bare_with_shear(self, V_Ed: Q) -> Q:
        """Bending resistance of the bare steel under a shear force."""
        f_yd = self.code.f_yd
        return least(
            self.M_a_Rd, self.with_shear(V_Ed, self.steel.W_pl * f_yd, least(self.A_b, self.A_t) * f_yd * self.h_s)
        )

    def _fully_connected(self, steel: ISection, tag: str) -> PlasticSection:
        code, slab = self.code, self.member.slab
        N_c = least(steel.A * code.f_yd, code.N_c_slab)
        return self.include(PlasticSection(steel, code.f_yd, slab.h, code.b_eff, 0.85 * code.f_cd, N_c), tag, "6.2.1.2")

    @cached_property
    def plastic(self) -> PlasticSection:
        """The stress blocks with full shear connection."""
        return self._fully_connected(self.steel, "full")

    @cached_property
    def flanges(self) -> PlasticSection:
        """Likewise, of the flanges and the slab without the web, 6.2.2.5."""
        return self._fully_connected(
            self.include(web.ShearedSection(self.steel, web.ALL * one), "f", "6.2.2.5"), "flanges"
        )

    @quantity(mm**2, "EN 1993-1-1 6.2.6(3)")
    def A_v(self) -> Q:
        """Shear area."""
        steel = self.steel
        plate = self.code.eta_w * steel.h_w * steel.t_w
        if not steel.rolled:
            return plate
        return greatest(steel.A - 2 * self.A_t + (steel.t_w + 2 * steel.r) * steel.t_t, plate)

    @quantity(kN, "6.2.2.2")
    def V_pl_Rd(self) -> Q:
        """Plastic resistance to vertical shear."""
        return self.A_v * self.code.f_yd / sqrt(3)

    @cached_property
    def stocky_web(self) -> Condition:
        """Whether the web cannot buckle in shear, EN 1993-1-1 6.2.6(6)."""
        return self.steel.h_w / self.steel.t_w <= 72 * self.code.epsilon / self.code.eta_w

    @quantity(one, "EN 1993-1-5 5.3")
    def chi_w(self) -> Q:
        """Shear buckling factor of a web with stiffeners at the supports only."""
        return web.shear_buckling_factor(web.shear_slenderness(self.steel, self.code.epsilon), self.code.eta_w)

    @quantity(kN, "6.2.2.3")
    def V_b_Rd(self) -> Q:
        """Shear buckling resistance of the web."""
        return self.chi_w * self.code.f_y * self.steel.h_w * self.steel.t_w / (sqrt(3) * self.code.gamma_M1)

    @quantity(kN, "6.2.2")
    def V_Rd(self) -> Q:
        """Resistance to vertical shear."""
        both = least(self.V_pl_Rd, self.V_b_Rd)
        return cases((self.stocky_web, self.V_pl_Rd), otherwise=both, jump=True) if self.steel.rolled else both

    def _transformed(self, n: Q, tag: str) -> ElasticSection:
        slab = self.member.slab
        return self.include(ElasticSection(self.steel, slab.h, slab.h_c, self.code.b_eff, n), tag, "5.4.2.2")

    @cached_property
    def short_term(self) -> ElasticSection:
        return self._transformed(self.code.n_0, "0")

    @cached_property
    def long_term(self) -> ElasticSection:
        return self._transformed(self.code.n_L, "L")

    @cached_property
    def shrinking(self) -> ElasticSection:
        return self._transformed(self.code.n_sh, "sh")

    @property
    def flow_per_shear(self) -> Q:
        """S / I of the slab. Creep lowers it, except under a slab so deep that it cracks."""
        return greatest(*(each.S_slab / each.I_tr for each in (self.short_term, self.long_term)))

    def shrinkage_stress(self, depth: Q) -> Q:
        """The tension at `depth` in the steel, which a section of class 1 or 2 may ignore, 5.4.2.2(7)."""
        whole, strain = self.shrinking, self.code.eps_sh
        slab = whole.b_tr * whole.h_c
        bending = whole.shrinkage_curvature(strain) * (whole.h_slab + depth - whole.x_u)
        stress = self.code.E_a * (bending - strain * slab / (slab + whole.steel.A))
        return cases((self.is_class_2, 0), otherwise=stress, jump=True)

    @quantity(mm, "5.5.1(4)")
    def x_el_a(self) -> Q:
        """Depth of steel in compression after creep and shrinkage, when the bottom of a shored beam yields."""
        x = self.long_term.x_el - self.member.slab.h
        compression = greatest(-self.shrinkage_stress(x), 0)
        return x + compression / (compression + self.code.f_yd) * (self.steel.h - x)
