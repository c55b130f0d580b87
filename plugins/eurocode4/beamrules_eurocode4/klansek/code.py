"""The constraints of Table 1 of the paper. Clauses are its equations."""

from __future__ import annotations

from beamrules.floor import ElasticSection, Truss
from beamrules.rules import (
    Condition,
    Factor,
    Flag,
    MPa,
    Q,
    Setting,
    check,
    component,
    kN,
    kNm,
    least,
    m,
    mm,
    one,
    quantity,
    scope,
    sqrt,
)
from beamrules_eurocode4 import papers
from beamrules_eurocode4.basis import Eurocode
from beamrules_eurocode4.klansek.bracing import Bracing, Strut, Tie
from beamrules_eurocode4.klansek.slab import Slab

_ASSUMED = "assumed"


class Klansek(Eurocode[Truss], id="klansek-2006"):
    """Klanšek et al. (2006): propped Pratt trusses of channels under a solid slab."""

    edition = "Klanšek, Šilih and Kravanja 2006, after ENV 1994-1-1:1992"
    kind = "paper"
    not_checked = [
        "the construction stage: the truss is propped",
        "axial force in the top chord, and the strength of the chords at the joints",
        "live load on part of the span, which can compress the inner diagonals",
        "moments in the bracing from rigid or eccentric joints, and its torsional buckling",
        "deflection from the strain of the bracing",
        "shear and least reinforcement of the slab",
        "height, spacing and fit of the studs",
        "vibration, fire and the end connections",
    ]

    # The paper prints no partial factor. These are the usual values of the prestandards that it cites.
    gamma_a = Factor(1.1, _ASSUMED, "Partial factor for the steel of the composite section.")
    gamma_M0 = Factor(1.1, _ASSUMED, "Partial factor for steel sections.")
    gamma_M1 = Factor(1.1, _ASSUMED, "Partial factor for buckling.")
    gamma_Mw = Factor(1.25, _ASSUMED, "Partial factor for welds.")
    f_sk = Factor(400 * MPa, "4.1", "Yield strength of the mesh.")
    alpha = Factor(1.0, "Eq. 35", "Factor for the slenderness of a stud.")
    imperfection = Factor(0.49, _ASSUMED, "Imperfection factor of the verticals: buckling curve c.")
    k_buckling = Factor(1.0, _ASSUMED, "Buckling length of a vertical, over the distance between the chords.")
    eta = Factor(1.0, "Eq. 41", "Factor for the weight of the concrete: 1 for normal weight.")
    chord_divisor = Factor(11.67, "Eq. 27", "The top chord's design moment is w l^2 over this.")
    slab_divisor = Factor(16, "Eq. 43", "The slab's design moment is w e^2 over this.")
    service_divisor = Factor(11.67, _ASSUMED, "The slab's service moment is w e^2 over this.")
    k_deflection = Factor(0.0065, _ASSUMED, "Coefficient k of the continuous slab's deflection.")
    live_ratio = Factor(300, "Eq. 45", "Span over the allowed live deflection, unless the problem gives a limit.")
    slab_ratio = Factor(250, "Eq. 51", "Spacing over the allowed deflection of the slab.")
    bracing_fit = Setting(Flag(), True, "not in the paper", "Whether the bracing must fit between the chords' flanges.")

    def prepare(self, truss: Truss) -> None:
        if not truss.shored:
            self.refuse("beam.shored", f"{self.id} covers propped trusses only. Set it to true.")
        for key, what in (
            ("deck", "a deck"),
            ("loads.point", "point loads"),
            ("loads.line", "line loads"),
            ("beam.edge_distance", "edge trusses"),
        ):
            if self.gives(key):
                self.refuse(key, f"{self.id} does not cover {what}. Remove this.")
        if not self.bracing_fit:
            self.omit("whether the bracing fits its chords")

    @scope("beam.steel", "4.2")
    def steel_grade(self, truss: Truss) -> list[Condition]:
        """The model covers S235 to S355."""
        return [truss.f_y >= 235 * MPa, truss.f_y <= 355 * MPa]

    @scope("slab.concrete", "EN 1994-1-1 3.1(2), 4.2")
    def concrete_class(self, truss: Truss) -> list[Condition]:
        """The model covers C20/25 to C50/60."""
        return [truss.slab.f_ck >= 20 * MPa, truss.slab.f_ck <= 50 * MPa]

    @quantity(mm, "EN 1994-1-1 5.4.1.2")
    def b_eff(self, truss: Truss) -> Q:
        """Effective width of the slab, which is 2 b_e."""
        return papers.effective_width(truss)

    @quantity(kN / m, "Eq. 24")
    def q_Ed(self, truss: Truss) -> Q:
        """Design load on the truss."""
        return self.ultimate(truss).w

    @quantity(kNm, "Eq. 24")
    def M_Ed(self, truss: Truss) -> Q:
        """Design moment."""
        return self.q_Ed * truss.span**2 / 8

    @quantity(kN, "Eq. 34")
    def V_l(self, truss: Truss) -> Q:
        """Longitudinal shear force on half the span: what the bottom chord and the slab can both carry."""
        return least(truss.bottom.A * truss.f_y / self.gamma_a, 0.85 * self.f_cd * self.b_eff * truss.slab.h)

    @quantity(mm, "Eq. 25")
    def x_c(self) -> Q:
        """Depth of the concrete stress block."""
        return self.V_l / (0.85 * self.f_cd * self.b_eff)

    @quantity(kNm, "Eq. 25")
    def M_pl_Rd(self, truss: Truss) -> Q:
        """Plastic resistance of bottom chord and slab. Where the slab is the weaker, its force replaces the chord's."""
        return (truss.depth - truss.bottom.z_s + truss.slab.h - self.x_c / 2) * self.V_l

    @check("Eq. 23")
    def bending(self) -> Condition:
        """Bending of the composite truss."""
        return self.M_Ed <= self.M_pl_Rd

    @quantity(kNm, "Eq. 27")
    def M_Ed_tc(self, truss: Truss) -> Q:
        """Design moment in the top chord, between joints."""
        return self.q_Ed * truss.l_p**2 / self.chord_divisor

    @quantity(kNm, "Eq. 28")
    def M_Rd_tc(self, truss: Truss) -> Q:
        """Plastic resistance of the top chord about its weak axis."""
        return truss.top.W_pl_z * self.f_yd

    @check("Eq. 26")
    def top_chord_bending(self) -> Condition:
        """Local bending of the top chord."""
        return self.M_Ed_tc <= self.M_Rd_tc

    @component()
    def bracing(self, truss: Truss) -> dict[str, Bracing]:
        ties: dict[str, Bracing] = {bar.name: Tie(self, bar) for bar in truss.diagonals}
        return ties | {bar.name: Strut(self, bar) for bar in truss.verticals}

    @quantity(MPa, "ENV 1993-1-1 Table 3.1")
    def f_uw(self, truss: Truss) -> Q:
        """Tensile strength of the steel: 360, 430 and 510 MPa for S235, S275 and S355, and linear between them."""
        above = truss.f_y - 275 * MPa
        return 430 * MPa + least(1.75 * above, above)

    @quantity(one, "EN 1993-1-8 Table 4.1")
    def beta_w(self, truss: Truss) -> Q:
        """Correlation factor: 0.8, 0.85 and 0.9 for S235, S275 and S355, and linear between them."""
        above = truss.f_y - 275 * MPa
        return 0.85 + 0.05 * least(above / (40 * MPa), above / (80 * MPa))

    @quantity(MPa, "Eq. 38")
    def f_vw_d(self) -> Q:
        """Design shear strength of a fillet weld."""
        return self.f_uw / (sqrt(3) * self.beta_w * self.gamma_Mw)

    @quantity(one, _ASSUMED, report=True)
    def weld_ratio(self, truss: Truss) -> Q | None:
        """Throat area of a weld that is as strong as its bar, over the area of the bar."""
        return self.f_yd / self.f_vw_d if isinstance(truss.weld_throat, str) else None

    @quantity(kN, "Eq. 35")
    def P_Rd(self, truss: Truss) -> Q:
        """Design resistance of a stud."""
        given = truss.studs.resistance
        return self.stud_resistance(truss, truss.studs.f_u, self.alpha) if given is None else given

    @quantity(one, "Eq. 33")
    def n_full(self) -> Q:
        """Studs for full shear connection."""
        return papers.studs_for(self.V_l, self.P_Rd)

    @check("Eq. 33")
    def shear_connection(self, truss: Truss) -> Condition:
        """Full shear connection."""
        return papers.fully_connected(truss, self.V_l, self.P_Rd)

    @quantity(kN / m, "Eq. 40")
    def v_Ed(self, truss: Truss) -> Q:
        """Design longitudinal shear per length."""
        return 2 * self.V_l / truss.span

    @quantity(MPa, "ENV 1994-1-1 6.6.2")
    def tau_Rd(self) -> Q:
        """Basic shear strength of the concrete: a quarter of its lower tensile strength, factored."""
        return 0.25 * 0.7 * self.f_ctm / self.gamma_C

    @quantity(kN / m, "Eq. 41")
    def v_Rd(self, truss: Truss) -> Q:
        """Resistance of two planes through the slab, one on each side of the truss."""
        A_cv, A_e = 2 * truss.slab.h, 2 * truss.slab.A_s
        return least(2.5 * A_cv * self.eta * self.tau_Rd + A_e * self.f_sd, 0.2 * self.eta * A_cv * self.f_cd)

    @check("Eq. 39")
    def longitudinal_shear(self) -> Condition:
        """Longitudinal shear in the slab."""
        return self.v_Ed <= self.v_Rd

    @component()
    def slab(self) -> Slab:
        return Slab(self, self.slab_divisor, self.service_divisor, self.k_deflection, self.slab_ratio)

    @component("0", "Eq. 46")
    def short_term(self, truss: Truss) -> ElasticSection:
        return truss.transformed(self.b_eff, self.n_0)

    @component("L", "Eq. 49")
    def long_term(self, truss: Truss) -> ElasticSection:
        return truss.transformed(self.b_eff, self.n_L)

    @component("sh", "Eq. 50")
    def shrinking(self, truss: Truss) -> ElasticSection:
        return truss.transformed(self.b_eff, self.n_sh)

    @property
    def EI_composite(self) -> Q:
        """For the vibration rules: the short-term stiffness in bending, without the strain of the bracing."""
        return self.E_a * self.short_term.I_tr

    @quantity(mm, "Eq. 46")
    def delta_2(self, truss: Truss) -> Q:
        """Deflection under live load."""
        return truss.loads.live.deflection(self.EI_composite)

    @quantity(mm, "Eq. 49")
    def delta_cr(self, truss: Truss) -> Q:
        """Deflection under permanent load, with creep."""
        return truss.loads.permanent.deflection(self.E_a * self.long_term.I_tr)

    @quantity(mm, "Eq. 50")
    def delta_sh(self, truss: Truss) -> Q:
        """Deflection from shrinkage."""
        return self.shrinking.shrinkage_curvature(self.eps_sh) * truss.span**2 / 8

    @check("Eq. 45", "service")
    def live_deflection(self, truss: Truss) -> Condition:
        """Deflection under live load."""
        return self.delta_2 <= papers.live_limit(truss, self.live_ratio)

    @check("Eqs. 47, 48", "service")
    def total_deflection(self, truss: Truss) -> Condition:
        """Deflection under all loads, with creep and shrinkage."""
        return self.delta_2 + self.delta_cr + self.delta_sh <= truss.limits.delta_total
