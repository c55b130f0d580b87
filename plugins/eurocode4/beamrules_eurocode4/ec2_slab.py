"""A solid slab that spans one way between the beams, to EN 1992-1-1:2004. Everything is per unit of width."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from beamrules.floor import Floor
from beamrules.rules import (
    Condition,
    Factor,
    MPa,
    Q,
    Setting,
    Word,
    cases,
    check,
    greatest,
    kN,
    kPa,
    least,
    m,
    mm,
    one,
    quantity,
    scope,
    sqrt,
)
from beamrules_eurocode4.basis import Eurocode
from beamrules_eurocode4.one_way_slab import cracked_axis, cracked_inertia


class Coefficients(NamedTuple):
    """Elastic envelopes of equal spans e, each for load on all spans and for load on the worst ones."""

    moment: tuple[float, float]
    """Of w e^2."""
    shear: tuple[float, float]
    """Of w e."""
    deflection: tuple[float, float]
    """Of w e^4 / (E I)."""


_SPANS = {
    "one": Coefficients((0.125, 0.125), (0.5, 0.5), (5 / 384, 5 / 384)),
    "two": Coefficients((0.125, 0.125), (0.625, 0.625), (0.0055, 0.0092)),
    "many": Coefficients((0.1072, 0.1206), (0.6072, 0.6206), (0.0069, 0.0100)),
}


class Eurocode2Slab(Eurocode[Floor], id="ec2-slab"):
    """EN 1992-1-1:2004: a solid slab between the beams. It adds to any code.

    slab.reinforcement lies at each face that is in tension: at the bottom in the spans, at the top over the beams.
    """

    edition = "EN 1992-1-1:2004, recommended values"
    kind = "supplement"
    covers_overhangs = True
    not_checked = [
        "concentrated loads and openings in the slab",
        "crack width, spacing and anchorage of the bars, distribution bars, and cover for exposure or fire",
    ]

    spans = Setting(Word(*_SPANS), "many", "5.4", "Spans of the slab: one, two, or many (three or more).")
    alpha_cc = Factor(1.0, "3.1.6(1)", "Long-term factor on the strength of normal concrete.")
    alpha_lcc = Factor(0.85, "11.3.5(1)", "Long-term factor on the strength of lightweight concrete.")
    psi_2 = Factor(0.3, "EN 1990 Table A1.1", "Quasi-permanent share of the live load; 0.3 is for offices.", zero=True)
    span_ratio = Factor(250, "7.4.1(4)", "Spacing over the allowed deflection of the slab.")
    c_least = Factor(20 * mm, "4.4.1", "Least distance from the face of the slab to the axis of the bars.")

    def prepare(self, floor: Floor) -> None:
        if self.gives("deck"):
            self.refuse("deck", f"{self.id} checks solid slabs only. For a deck, give its maker's deck.max_span.")
        if self.gives("loads.line"):
            self.omit("the line loads, which are taken to bear on the beam alone")
        if self.gives("loads.point"):
            self.omit("the point loads, which are taken to bear on the beam alone")

    @scope("slab.concrete", "3.1.2")
    def concrete_class(self, floor: Floor) -> list[Condition]:
        """The concrete must be of class C12/15 to C90/105."""
        return [floor.slab.f_ck >= 12 * MPa, floor.slab.f_ck <= 90 * MPa]

    @scope("slab.reinforcement", "9.3.1.1(1)")
    def has_bars(self, floor: Floor) -> Condition:
        """A slab that spans between the beams needs bars."""
        return 0 * mm**2 / m < floor.slab.A_s

    @scope("slab.cover")
    def bars_in_the_slab(self, floor: Floor) -> Condition:
        """The cover must be less than the depth of the slab."""
        return floor.slab.cover < floor.slab.h

    @quantity(kPa, "2.3.1")
    def g_k(self, floor: Floor) -> Q:
        """Permanent load on the slab. Its own weight counts even if loads.slab_weight leaves it out."""
        return greatest(floor.loads.g_slab / floor.width, floor.slab.weight) + floor.loads.g_s / floor.width

    @quantity(kPa, "2.3.1")
    def q_k(self, floor: Floor) -> Q:
        """Live load on the slab."""
        return floor.loads.q / floor.width

    def _envelope(self, coefficients: tuple[float, float], on_g: Q | float, on_q: Q | float) -> Q:
        return coefficients[0] * on_g * self.g_k + coefficients[1] * on_q * self.q_k

    @quantity(kPa, "EN 1990 Eq. 6.10")
    def p_Ed(self) -> Q:
        """Design load on the slab."""
        return self.gamma_G * self.g_k + self.gamma_Q * self.q_k

    @quantity(kN * m / m, "5.4")
    def m_Ed(self, floor: Floor) -> Q:
        """Greatest design moment, between the beams or in an overhang."""
        inner = self._envelope(_SPANS[self.spans].moment, self.gamma_G, self.gamma_Q) * floor.spacing**2
        return inner if floor.edge_distance is None else greatest(inner, self.p_Ed * floor.edge_distance**2 / 2)

    @quantity(kN / m, "5.4")
    def v_Ed(self, floor: Floor) -> Q:
        """Greatest design shear, at the axis of a beam."""
        inner = self._envelope(_SPANS[self.spans].shear, self.gamma_G, self.gamma_Q) * floor.spacing
        if floor.edge_distance is None:
            return inner
        outer = self.p_Ed * floor.edge_distance
        beside = self.p_Ed * floor.spacing / 2 + outer * floor.edge_distance / (2 * floor.spacing)
        return greatest(inner, outer, beside)

    @quantity(mm, "geometry")
    def d(self, floor: Floor) -> Q:
        """Effective depth."""
        return floor.slab.h - floor.slab.cover

    def _above_c50(self, floor: Floor) -> Q:
        return greatest(floor.slab.f_ck / MPa - 50, 0)

    @quantity(mm, "3.1.7(3)")
    def a_c(self, floor: Floor) -> Q:
        """Depth of the rectangular stress block when the bars yield."""
        eta = 1 - self._above_c50(floor) / 200
        return floor.slab.A_s * self.f_sd / (eta * self.by_density(self.alpha_cc, self.alpha_lcc) * self.f_cd)

    @quantity(mm, "6.1")
    def z(self) -> Q:
        """Lever arm of the bars. It stays positive in a slab with too many, which fails for ductility."""
        return self.d - least(self.a_c, self.d) / 2

    @quantity(kN * m / m, "6.1")
    def m_Rd(self, floor: Floor) -> Q:
        """Bending resistance of the slab."""
        return floor.slab.A_s * self.f_sd * self.z

    @check("6.1")
    def slab_bending(self) -> Condition:
        """Bending of the slab across the beams."""
        return self.m_Ed <= self.m_Rd

    @check("5.6.3(2)", "detailing")
    def slab_ductility(self, floor: Floor) -> Condition:
        """The bars yield well before the concrete crushes."""
        x_u = self.a_c / (0.8 - self._above_c50(floor) / 400)
        return x_u <= cases((floor.slab.f_ck <= 50 * MPa, 0.45), otherwise=0.35, jump=True) * self.d

    @check("6.2.4(5)")
    def combined_reinforcement(self, floor: Floor) -> Iterator[Condition]:
        """The bars cover the slab's bending, and half of what the beam's code needs for longitudinal shear."""
        for A_sf in floor.from_codes("A_sf"):
            yield self.m_Ed / (self.f_sd * self.z) + A_sf / 2 <= floor.slab.A_s

    @quantity(one, "6.2.2(1)")
    def k(self) -> Q:
        """Size factor for shear."""
        return least(1 + sqrt(200 * mm / self.d), 2)

    @quantity(kN / m, "6.2.2(1), 11.6.1(1)")
    def v_Rd_c(self, floor: Floor) -> Q:
        """Shear resistance without shear reinforcement."""
        f_ck, rho_l = floor.slab.f_ck / MPa, least(floor.slab.A_s / self.d, 0.02)
        with_bars = self.by_density(0.18, 0.15 * self.eta_1) / self.gamma_C * self.k * (100 * rho_l * f_ck) ** (1 / 3)
        v_min = self.by_density(0.035, 0.028) * self.k**1.5 * sqrt(f_ck)
        return greatest(with_bars, v_min) * MPa * self.d

    @check("6.2.2")
    def slab_shear(self) -> Condition:
        """Shear in the slab at a beam."""
        return self.v_Ed <= self.v_Rd_c

    @quantity(mm**2 / m, "9.2.1.1(1)")
    def A_s_min(self) -> Q:
        """Least reinforcement of the slab."""
        return greatest(0.26 * self.f_ctm / self.f_sk, 0.0013) * self.d

    @check("9.3.1.1(1)", "detailing")
    def minimum_reinforcement(self, floor: Floor) -> Condition:
        """Least area of the bars."""
        return self.A_s_min <= floor.slab.A_s

    @check("4.4.1", "detailing")
    def slab_cover(self, floor: Floor) -> Condition:
        """The bars lie deep enough in the concrete."""
        return self.c_least <= floor.slab.cover

    @quantity(MPa, "Eq. 7.20")
    def E_c_eff(self) -> Q:
        """Modulus of the concrete after creep."""
        return self.E_cm / (1 + self.phi_t)

    @quantity(mm**2 / m, "7.4.3")
    def A_tr(self, floor: Floor) -> Q:
        """The bars, transformed to concrete."""
        return floor.slab.A_s * self.E_s / self.E_c_eff

    @quantity(mm, "7.4.3")
    def x_II(self) -> Q:
        """Depth of the neutral axis of the cracked slab."""
        return cracked_axis(self.A_tr, self.d)

    @quantity(mm**4 / m, "7.4.3")
    def I_I(self, floor: Floor) -> Q:
        """Second moment of area of the uncracked slab, without its bars."""
        return floor.slab.h**3 / 12

    @quantity(mm**4 / m, "7.4.3")
    def I_II(self) -> Q:
        """Second moment of area of the cracked slab."""
        return cracked_inertia(self.A_tr, self.d, self.x_II)

    @quantity(one, "Eq. 7.19")
    def zeta(self, floor: Floor) -> Q:
        """Share of the cracked state, from the greatest characteristic moment. It rises from 0 without a step."""
        moment = self._envelope(_SPANS[self.spans].moment, 1, 1) * floor.spacing**2
        if floor.edge_distance is not None:
            moment = greatest(moment, (self.g_k + self.q_k) * floor.edge_distance**2 / 2)
        return greatest(1 - 0.5 * (self.f_ctm * floor.slab.h**2 / 6 / moment) ** 2, 0)

    @quantity(one / (kN * m), "Eq. 7.18")
    def flexibility(self) -> Q:
        """Curvature per moment, between the cracked and the uncracked state."""
        return (self.zeta / self.I_II + (1 - self.zeta) / self.I_I) / self.E_c_eff

    @quantity(one / m, "Eq. 7.21")
    def kappa_cs(self, floor: Floor) -> Q:
        """Curvature from shrinkage."""
        cracked, uncracked = (self.d - self.x_II) / self.I_II, abs(self.d - floor.slab.h / 2) / self.I_I
        return self.eps_sh * self.A_tr * (self.zeta * cracked + (1 - self.zeta) * uncracked)

    @quantity(mm, "7.4.3")
    def delta_slab(self, floor: Floor) -> Q:
        """Long-term deflection under quasi-permanent load. Shrinkage is taken as on a single span."""
        load = self._envelope(_SPANS[self.spans].deflection, 1, self.psi_2)
        return load * floor.spacing**4 * self.flexibility + self.kappa_cs * floor.spacing**2 / 8

    @check("7.4.1(4)", "service")
    def slab_deflection(self, floor: Floor) -> Iterator[Condition]:
        """Deflection of the slab between the beams, and of an overhang, which counts as twice its length."""
        yield self.delta_slab <= floor.spacing / self.span_ratio
        if (c := floor.edge_distance) is not None:
            # The tip also follows the rotation over the beam, here with no help from load on the next span.
            bending = (self.g_k + self.psi_2 * self.q_k) * c**3 * (c / 8 + floor.spacing / 6) * self.flexibility
            yield (bending + self.kappa_cs * c**2 / 2 <= 2 * greatest(c, 1 * mm) / self.span_ratio).at("overhang")
