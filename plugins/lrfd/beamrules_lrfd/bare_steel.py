"""Flexural strength of the steel alone, F2 to F5. The top flange is in compression."""

from __future__ import annotations

from dataclasses import dataclass

from beamrules.floor import Beam
from beamrules.rules import Q, Rules, cases, clamp, ft, greatest, inch, ksi, least, one, pi, quantity, sqrt
from beamrules_lrfd.basis import kip_ft
from beamrules_lrfd.proportions import Proportions


@dataclass(eq=False)
class Flexure(Rules):
    """What F2 to F5 share. Against each kind of buckling, the strength falls in a straight line from `M_max` to
    `F_L S`, and then follows the elastic curve."""

    code: Proportions

    @quantity(inch**3)
    def S(self, beam: Beam) -> Q:
        """Elastic section modulus at the compression flange."""
        return beam.section.W_top

    @quantity(ksi)
    def F_L(self, beam: Beam) -> Q:
        """Flange stress above which buckling is inelastic."""
        return 0.7 * beam.f_y

    @quantity(kip_ft)
    def M_max(self, beam: Beam) -> Q:
        """Strength where the compression flange yields."""
        return beam.f_y * self.S

    @quantity(inch, "Eq. F4-11")
    def r_t(self, beam: Beam) -> Q:
        """Effective radius of gyration for lateral-torsional buckling."""
        return beam.section.b_t / sqrt(12 * (1 + self.code.a_web / 6))

    @quantity(one)
    def j(self, beam: Beam) -> Q | float:
        """The torsion term J / (S h_o)."""
        steel = beam.section
        return steel.I_t / (steel.W_top * (steel.h - (steel.t_t + steel.t_b) / 2))

    @quantity(ft, "Eq. F4-7")
    def L_p(self) -> Q:
        """Longest unbraced length without lateral-torsional buckling."""
        return 1.1 * self.r_t * self.code.k_E

    @quantity(ft, "Eqs. F2-6, F4-8")
    def L_r(self) -> Q:
        """Longest unbraced length for inelastic lateral-torsional buckling."""
        strain = self.F_L / self.code.E
        return 1.95 * self.r_t / strain * sqrt(self.j + sqrt(self.j**2 + 6.76 * strain**2))

    def elastic_stress(self, L_b: Q) -> Q:
        """At which an unbraced length buckles under uniform moment, Eqs. F2-4, F4-5 and F5-4."""
        slenderness = greatest(L_b, self.L_p) / self.r_t
        return pi**2 * self.code.E / slenderness**2 * sqrt(1 + 0.078 * self.j * slenderness**2)

    def _inelastic(self, value: Q, plastic_limit: Q, elastic_limit: Q) -> Q:
        part = greatest(value - plastic_limit, 0) / (elastic_limit - plastic_limit)
        return self.M_max - (self.M_max - self.F_L * self.S) * part

    def against_twisting(self, L_b: Q, F_cr: Q) -> Q:
        """The strength of an unbraced length under uniform moment."""
        inelastic = self._inelastic(L_b, self.L_p, self.L_r)
        # The Specification's rounded constants leave a small step here, and in M_flb.
        return cases((L_b <= self.L_r, inelastic), otherwise=F_cr * self.S, jump=True)

    @quantity(one, "Table B4.1b")
    def lambda_rf(self, beam: Beam) -> Q:
        """Limit of a noncompact flange."""
        return self.code.k_E if beam.section.rolled else 0.95 * sqrt(self.code.k_c * self.code.E / self.F_L)

    @quantity(kip_ft)
    def M_flb(self) -> Q:
        """Strength against local buckling of the compression flange."""
        lambda_f = self.code.lambda_f
        noncompact = self._inelastic(lambda_f, 0.38 * self.code.k_E, self.lambda_rf)
        slender = 0.9 * self.code.E * self.code.k_c * self.S / lambda_f**2
        return cases((lambda_f <= self.lambda_rf, noncompact), otherwise=slender, jump=True)

    @quantity(kip_ft)
    def M_tfy(self) -> Q | None:
        """Strength where the tension flange yields."""
        return None


class CompactWeb(Flexure):
    """F2 and F3: equal flanges on a compact web."""

    @quantity(kip_ft, "Eq. F2-1")
    def M_max(self, beam: Beam) -> Q:
        """Plastic moment of the steel."""
        return beam.f_y * beam.section.W_pl

    @quantity(inch, "Eq. F2-7")
    def r_t(self, beam: Beam) -> Q:
        """Effective radius of gyration r_ts."""
        return sqrt(sqrt(beam.section.I_z * beam.section.I_w) / self.S)

    @quantity(ft, "Eq. F2-5")
    def L_p(self, beam: Beam) -> Q:
        """Longest unbraced length without lateral-torsional buckling."""
        return 1.76 * sqrt(beam.section.I_z / beam.section.A) * self.code.k_E


class NoncompactWeb(Flexure):
    """F4: unequal flanges, or a noncompact web."""

    @quantity(ksi, "Eq. F4-6")
    def F_L(self, beam: Beam) -> Q:
        """Flange stress above which buckling is inelastic."""
        return beam.f_y * clamp(beam.section.W_bottom / self.S, 0.5, 0.7)

    @quantity(one, "Eq. F4-5")
    def j(self) -> Q:
        """The torsion term J / (S h_o), which a small compression flange loses."""
        return cases((self.code.rho_yc <= 0.23, 0), otherwise=super().j, jump=True)

    @quantity(inch**3)
    def S_min(self, beam: Beam) -> Q:
        """The smaller elastic section modulus."""
        return least(self.S, beam.section.W_bottom)

    @quantity(kip_ft, "F4.2")
    def M_p(self, beam: Beam) -> Q:
        """Plastic moment of the steel."""
        return beam.f_y * least(beam.section.W_pl, 1.6 * self.S_min)

    @quantity(one, "Table B4.1b")
    def lambda_pw(self, beam: Beam) -> Q:
        """Limit of a compact web: case 15, or case 16 for unequal flanges."""
        steel, k_E = beam.section, self.code.k_E
        if steel.symmetric:
            return 3.76 * k_E
        h_p = greatest(2 * (steel.depth_of(steel.A / 2) - steel.t_t), steel.t_w / 100)
        return least(self.code.h_wc / h_p * k_E / (0.54 * steel.W_pl / self.S_min - 0.09) ** 2, 5.70 * k_E)

    @quantity(one, "Eq. F4-9b")
    def k_web(self) -> Q:
        """Where the web lies between compact (0) and slender (1)."""
        interval = greatest(5.70 * self.code.k_E - self.lambda_pw, 1e-3)  # the two limits can coincide
        return clamp((self.code.lambda_c - self.lambda_pw) / interval, 0, 1)

    def _plastified(self, M_y: Q) -> Q:
        """A flange's yield moment times its web plastification factor."""
        raised = least(self.M_p - (self.M_p - M_y) * self.k_web, self.M_p)
        return cases((self.code.rho_yc <= 0.23, M_y), otherwise=raised, jump=True)

    @quantity(kip_ft, "Eq. F4-1")
    def M_max(self, beam: Beam) -> Q:
        """R_pc M_yc: strength where the compression flange yields."""
        return self._plastified(beam.f_y * self.S)

    @quantity(kip_ft, "Eq. F4-15")
    def M_tfy(self, beam: Beam) -> Q | None:
        """R_pt M_yt: strength where the tension flange yields."""
        return None if beam.section.symmetric else self._plastified(beam.f_y * beam.section.W_bottom)


class SlenderWeb(Flexure):
    """F5: a slender web, which sheds stress to the flange and gives no torsional stiffness."""

    @quantity(one, "Eq. F5-6")
    def R_pg(self) -> Q:
        """Bending strength reduction factor."""
        ratio = least(self.code.a_web, 10)
        return least(1 - ratio / (1200 + 300 * ratio) * (self.code.lambda_c - 5.7 * self.code.k_E), 1)

    @quantity(inch**3, "Eq. F5-1")
    def S(self, beam: Beam) -> Q:
        """Elastic section modulus at the compression flange, times R_pg."""
        return self.R_pg * beam.section.W_top

    @quantity(one, "Eq. F5-4")
    def j(self) -> float:
        """The torsion term, which is left out."""
        return 0

    @quantity(ft, "Eq. F5-5")
    def L_r(self) -> Q:
        """Longest unbraced length for inelastic lateral-torsional buckling."""
        return pi * self.r_t * sqrt(self.code.E / self.F_L)

    @quantity(kip_ft, "Eq. F5-10")
    def M_tfy(self, beam: Beam) -> Q | None:
        """Strength where the tension flange yields."""
        return None if beam.section.symmetric else beam.f_y * beam.section.W_bottom
