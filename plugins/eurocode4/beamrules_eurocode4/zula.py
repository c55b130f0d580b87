"""The models of Žula, Kravanja and Klanšek, "MINLP optimization of a composite I beam floor system" (2016)."""

from __future__ import annotations

from beamrules.floor import Beam, ElasticSection, PlasticSection
from beamrules.rules import (
    Condition,
    Factor,
    MPa,
    Q,
    Setting,
    Word,
    check,
    component,
    greatest,
    kN,
    kNm,
    least,
    m,
    mm,
    one,
    quantity,
    sqrt,
)
from beamrules_eurocode4 import papers, web
from beamrules_eurocode4.basis import Eurocode
from beamrules_eurocode4.one_way_slab import OneWaySlab

_ASSUMED = "assumed"


class Zula(Eurocode[Beam]):
    """What the plastic and the elastic model share. Clauses are the paper's equations."""

    edition = "Žula, Kravanja and Klanšek 2016, after EN 1994-1-1:2004"
    kind = "paper"
    not_checked = [
        "the construction stage: the beam is propped",
        "longitudinal shear in the slab, and shear of the slab",
        "height, spacing and fit of the studs",
        "slenderness of the flanges, and the welds",
        "vibration, fire and the end connections",
    ]

    f_sk = Factor(400 * MPa, "Table 3", "Yield strength of the mesh.")
    alpha = Factor(1.0, "Eq. 11", "Factor for the slenderness of a stud.")
    live_ratio = Factor(300, "Eq. 21", "Span over the allowed live deflection, unless the problem gives a limit.")
    slab_ratio = Factor(250, "Eq. 33", "Spacing over the allowed deflection of the slab.")
    slab_divisor = Factor(16, "Eq. 13", "The slab's design moment is w e^2 over this.")
    service_divisor = Factor(11.67, _ASSUMED, "The slab's service moment is w e^2 over this.")
    k_deflection = Factor(0.0065, _ASSUMED, "Coefficient k of the continuous slab's deflection.")
    k_c = Factor(0.4, _ASSUMED, "Stress distribution before cracking.")
    k_1 = Factor(1.0, _ASSUMED, "Effect of self-equilibrating stresses.")
    sigma_s = Factor(400 * MPa, _ASSUMED, "Stress allowed in the bars just after cracking.")
    neutral_axis = Setting(Word("any", "slab", "flange", "web"), "any", "Appendices", "Where to hold the neutral axis.")
    centroid = Setting(Word("any", "slab", "steel"), "any", "Eqs. 27, 30", "Where to hold the transformed centroid.")

    def prepare(self, beam: Beam) -> None:
        if not beam.shored:
            self.refuse("beam.shored", f"{self.id} covers propped beams only. Set it to true, or use ec4-plastic.")
        for key, what in (
            ("deck", "a deck"),
            ("loads.point", "point loads"),
            ("loads.line", "line loads"),
            ("beam.edge_distance", "edge beams"),
        ):
            if self.gives(key):
                self.refuse(key, f"{self.id} does not cover {what}. Remove this, or use ec4-plastic.")
        if not beam.section.symmetric:
            self.refuse("beam", f"{self.id} needs equal flanges. Give flange_width and flange_thickness only.")

    @quantity(mm, "EN 1994-1-1 5.4.1.2")
    def b_eff(self, beam: Beam) -> Q:
        """Effective width of the slab."""
        return papers.effective_width(beam)

    @quantity(kNm, "Eqs. 3, 4")
    def M_Ed(self, beam: Beam) -> Q:
        """Design moment."""
        return self.ultimate(beam).max_moment

    @quantity(kN, "Eq. 7")
    def V_Ed(self, beam: Beam) -> Q:
        """Design shear force."""
        return self.ultimate(beam).max_shear

    @quantity(one, "EN 1993-1-5 5.3")
    def chi_v(self, beam: Beam) -> Q:
        """Shear buckling factor."""
        return web.shear_buckling_factor(web.shear_slenderness(beam.section, self.epsilon), 1)

    @quantity(kN, "Eq. 8")
    def V_b_Rd(self, beam: Beam) -> Q:
        """Shear buckling resistance of the web."""
        return self.chi_v * beam.f_y * beam.section.h_w * beam.section.t_w / (sqrt(3) * self.gamma_M1)

    @check("Eq. 6")
    def shear(self) -> Condition:
        """Vertical shear in the web."""
        return self.V_Ed <= self.V_b_Rd

    @quantity(kN, "Eq. 10")
    def N_pl_a(self, beam: Beam) -> Q:
        """Plastic resistance of the steel."""
        return beam.section.A * self.f_yd

    @quantity(kN, "Eq. 10")
    def N_c_slab(self, beam: Beam) -> Q:
        """Compression resistance of the slab."""
        return 0.85 * self.f_cd * self.b_eff * beam.slab.h

    @quantity(kN, "Eq. 10")
    def V_l(self) -> Q:
        """Longitudinal shear force on half the span."""
        return least(self.N_pl_a, self.N_c_slab)

    @quantity(kN, "Eq. 11")
    def P_Rd(self, beam: Beam) -> Q:
        """Design resistance of a stud."""
        given = beam.studs.resistance
        return self.stud_resistance(beam, beam.studs.f_u, self.alpha) if given is None else given

    @quantity(one, "Eq. 9")
    def n_full(self) -> Q:
        """Studs for full shear connection."""
        return papers.studs_for(self.V_l, self.P_Rd)

    @check("Eq. 9")
    def shear_connection(self, beam: Beam) -> Condition:
        """Full shear connection."""
        return papers.fully_connected(beam, self.V_l, self.P_Rd)

    def transformed(self, beam: Beam, n: Q) -> ElasticSection:
        return ElasticSection(beam.section, beam.slab.h, beam.slab.h, self.b_eff, n)

    @component("0", "Eqs. 27 to 32")
    def short_term(self, beam: Beam) -> ElasticSection:
        return self.transformed(beam, self.n_0)

    @component("L", "Eqs. 27 to 32")
    def long_term(self, beam: Beam) -> ElasticSection:
        return self.transformed(beam, self.n_L)

    @component("sh", "Eqs. 27 to 32")
    def shrinking(self, beam: Beam) -> ElasticSection:
        return self.transformed(beam, self.n_sh)

    @quantity(mm, "Eq. 22")
    def delta_2(self, beam: Beam) -> Q:
        """Deflection under live load."""
        return beam.loads.live.deflection(self.E_a * self.short_term.I_tr)

    @quantity(mm, "Eq. 25")
    def delta_cr(self, beam: Beam) -> Q:
        """Deflection under permanent load, with creep."""
        return beam.loads.permanent.deflection(self.E_a * self.long_term.I_tr)

    @quantity(mm, "Eq. 26")
    def delta_sh(self, beam: Beam) -> Q:
        """Deflection from shrinkage."""
        return self.shrinking.shrinkage_curvature(self.eps_sh) * beam.span**2 / 8

    @check("Eq. 21", "service")
    def live_deflection(self, beam: Beam) -> Condition:
        """Deflection under live load."""
        return self.delta_2 <= papers.live_limit(beam, self.live_ratio)

    @check("Eqs. 23, 24", "service")
    def total_deflection(self, beam: Beam) -> Condition:
        """Deflection under all loads, with creep and shrinkage."""
        return self.delta_2 + self.delta_cr + self.delta_sh <= beam.limits.delta_total

    @component()
    def slab(self) -> OneWaySlab:
        return OneWaySlab(self, self.slab_divisor, self.service_divisor, self.k_deflection, self.slab_ratio)

    @quantity(mm**2 / m, "Eqs. 17 to 19")
    def A_s_min(self, beam: Beam) -> Q:
        """Least reinforcement of the slab."""
        cracking = self.k_c * self.k_1 * self.f_ctm * beam.slab.h / 2 / self.sigma_s
        return greatest(cracking, 0.26 * self.f_ctm / self.f_sk * self.slab.d_s, 0.0013 * self.slab.d_s)

    @quantity(mm**2 / m, "Eq. 20")
    def A_s_max(self, beam: Beam) -> Q:
        """Most reinforcement of the slab."""
        return 0.04 * beam.slab.h

    @check("Eqs. 17 to 19", "detailing")
    def minimum_reinforcement(self, beam: Beam) -> Condition:
        """Least area of the mesh."""
        return self.A_s_min <= beam.slab.A_s

    @check("Eq. 20", "detailing")
    def maximum_reinforcement(self, beam: Beam) -> Condition:
        """Greatest area of the mesh."""
        return beam.slab.A_s <= self.A_s_max

    @check("Eqs. 27, 30", "detailing")
    def centroid_position(self, beam: Beam) -> Condition | None:
        """The centroid lies where the setting holds it."""
        x = self.short_term.x_u
        return {"any": None, "slab": x <= beam.slab.h, "steel": beam.slab.h <= x}[self.centroid]

    @check("Appendices", "detailing")
    def neutral_axis_position(self, beam: Beam) -> list[Condition]:
        """The neutral axis lies where the setting holds it."""
        if self.neutral_axis == "any":
            return []
        measure, slab, flange = self.axis_marks(beam)
        held = {"slab": [measure <= slab], "flange": [slab <= measure, measure <= flange], "web": [flange <= measure]}
        return held[self.neutral_axis]

    def axis_marks(self, beam: Beam) -> tuple[Q, Q, Q]:
        """A measure that grows as the neutral axis sinks, and its values at the top and the bottom of the flange."""
        raise NotImplementedError


class ZulaPlastic(Zula, id="zula-2016-plastic"):
    """Žula et al. (2016): propped I beams under a solid slab, with plastic resistance."""

    @component(clause="Appendix A")
    def plastic(self, beam: Beam) -> PlasticSection:
        return PlasticSection(beam.section, self.f_yd, beam.slab.h, self.b_eff, 0.85 * self.f_cd, self.V_l)

    @check("Eq. 2")
    def bending(self) -> Condition:
        """Bending of the composite section."""
        return self.M_Ed <= self.plastic.M_pl

    @check("EN 1993-1-1 Table 5.2")
    def web_class(self, beam: Beam) -> Condition:
        """The compressed part of the web is of class 2."""
        return web.class_2_web(beam.section, web.compressed_share(beam.section, self.plastic.x_a), self.epsilon)

    def axis_marks(self, beam: Beam) -> tuple[Q, Q, Q]:
        return self.N_pl_a, self.N_c_slab, self.N_c_slab + 2 * self.f_yd * beam.section.b_t * beam.section.t_t


class ZulaElastic(Zula, id="zula-2016-elastic"):
    """Žula et al. (2016): propped I beams under a solid slab, with elastic resistance."""

    not_checked = [*Zula.not_checked, "the stress in the concrete"]

    slab_divisor = Factor(11.67, "Eq. 14", "The slab's design moment is w e^2 over this.")

    @quantity(kNm, "Appendix B")
    def M_el_Rd(self) -> Q:
        """Elastic resistance: the bottom of the steel yields."""
        return self.short_term.W_a * self.f_yd

    @check("Eq. 5")
    def bending(self) -> Condition:
        """Bending of the composite section."""
        return self.M_Ed <= self.M_el_Rd

    @check("EN 1993-1-1 Table 5.2")
    def web_class(self, beam: Beam) -> Condition:
        """The compressed part of the web is of class 3."""
        return web.class_3_web(
            beam.section, web.compressed_share(beam.section, self.short_term.x_el - beam.slab.h), self.epsilon
        )

    def axis_marks(self, beam: Beam) -> tuple[Q, Q, Q]:
        return self.short_term.x_el, beam.slab.h, beam.slab.h + beam.section.t_t
