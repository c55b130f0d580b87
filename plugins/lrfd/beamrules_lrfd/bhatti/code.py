"""The model of Bhatti, "Optimum cost design of partially composite steel beams using LRFD" (1996).

Clauses g1 to g5 are the paper's constraints. Its g6 is murray-1991, and its g7 the member's `limits.beam_depth`.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from beamrules.floor import Beam, ElasticSection, ISection, Layer, PlasticSection
from beamrules.rules import (
    Condition,
    DesignCode,
    Factor,
    Q,
    advice,
    ceil,
    check,
    component,
    inch,
    kip,
    ksi,
    least,
    one,
    quantity,
    scope,
    sqrt,
    total,
)
from beamrules_lrfd.bhatti.fitted import FittedW

Shape = Beam | FittedW


@dataclass(eq=False)
class FlangeAndWeb(ISection):
    """The top of a real section as Figs. 1 and 2 draw it: a flange and a web, without the fillets."""

    whole: ISection

    symmetric = False

    def __post_init__(self) -> None:
        self.A, self.z_a = self.whole.A, self.whole.z_a

    @cached_property
    def layers(self) -> list[Layer]:
        steel = self.whole
        return [Layer(0 * steel.h, steel.b_t, steel.t_t), Layer(steel.t_t, steel.t_w, steel.h - steel.t_t)]


class Bhatti(DesignCode[Beam | FittedW], id="bhatti-1996"):
    """Bhatti (1996): unshored, partially composite W shapes under uniform load."""

    edition = "Bhatti 1996, after the AISC LRFD Manual, 2nd edition"
    kind = "paper"
    not_checked = [
        "vertical shear",
        "lateral-torsional buckling during construction",
        "the combination 1.4 D",
        "deflection under wet concrete and under all loads",
        "the least degree of connection, and strength, spacing and fit of the studs",
        "the slab, fire and the end connections",
    ]

    gamma_D = Factor(1.2, "section 4", "Load factor on dead load.")
    gamma_L = Factor(1.6, "section 4", "Load factor on live and construction load.")
    phi_b = Factor(0.85, "g1", "Resistance factor of the composite section.")
    phi_s = Factor(0.9, "g2", "Resistance factor of the steel alone.")
    E_s = Factor(29000 * ksi, "section 4", "Modulus of elasticity of the steel.")
    n = Factor(9, "section 4", "Modular ratio, whatever the concrete.")

    def prepare(self, beam: Shape) -> None:
        if beam.shored:
            self.refuse("beam.shored", f"{self.id} covers unshored beams only. Set it to false, or use aisc-lrfd.")
        for key in filter(self.gives, ("loads.point", "loads.line")):
            self.refuse(key, f"{self.id} covers uniform loads only. Remove these, or use aisc-lrfd.")
        if not beam.section.symmetric:
            self.refuse("beam", f"{self.id} needs equal flanges. Give flange_width and flange_thickness only.")

    @scope("code", "section 4")
    def compact(self, beam: Shape) -> Iterator[Condition]:
        """The section must be compact: b/2t at most 0.38, and h/t_w at most 3.76, times sqrt(E/F_y)."""
        if isinstance(beam, Beam):
            steel, root = beam.section, sqrt(self.E_s / beam.f_y)
            yield steel.b_t / (2 * steel.t_t) <= 0.38 * root
            yield steel.c_w / steel.t_w <= 3.76 * root

    @quantity(inch, "AISC LRFD I3.1")
    def b_eff(self, beam: Shape) -> Q:
        """Effective width of the slab."""
        given = beam.slab.effective_width
        return total([least(beam.span / 8, side) for side in beam.sides]) if given is None else given

    @quantity(kip, "section 2")
    def Q_n(self, beam: Shape) -> Q:
        """Strength of one stud."""
        if beam.studs.resistance is None:
            self.refuse("studs.resistance", f'Missing. {self.id} takes the strength of a stud as given: "26.1 kip".')
        return beam.studs.resistance

    @quantity(kip, "section 2")
    def C_f(self, beam: Shape) -> Q:
        """Compression in the concrete of a fully composite beam."""
        return beam.section.A * beam.f_y

    @quantity(one, "Example 1")
    def n_full(self, beam: Shape) -> Q:
        """Studs for full composite action."""
        half = self.C_f / self.Q_n
        return 2 * (half if isinstance(beam, FittedW) else ceil(half))

    @quantity(kip, "section 2")
    def C_c(self, beam: Shape) -> Q:
        """Compression in the concrete: the strength of the studs on half the span."""
        if beam.studs.full:
            return self.C_f
        studs = beam.studs.count / 2 * self.Q_n
        return studs if isinstance(beam, FittedW) else least(studs, self.C_f)

    @check("g4", "detailing")
    def neutral_axis_position(self, beam: Shape) -> Condition | None:
        """The studs transfer no more than the steel can: the neutral axis lies in the steel."""
        # A real beam may have spare studs. The paper's continuous problem may not, which keeps it smooth.
        return self.C_c <= self.C_f if isinstance(beam, FittedW) and not beam.studs.full else None

    @advice("Fig. 1")
    def axis_in_flange(self, beam: Shape) -> Condition | None:
        """Below half of full connection the neutral axis of a real shape may lie in the web. A fitted shape keeps
        it in the flange, which overstates the strength."""
        return self.C_f / 2 <= self.C_c if isinstance(beam, FittedW) else None

    @component(clause="Figs. 1, 2")
    def plastic(self, beam: Shape) -> PlasticSection:
        steel = beam.section if isinstance(beam, FittedW) else FlangeAndWeb(beam.section)
        return PlasticSection(steel, beam.f_y, beam.slab.h, self.b_eff, 0.85 * beam.slab.f_ck, self.C_c)

    @quantity(kip * inch, "section 4")
    def M_u(self, beam: Shape) -> Q:
        """Factored moment on the composite section."""
        return (self.gamma_D * beam.loads.permanent + self.gamma_L * beam.loads.live).max_moment

    @quantity(kip * inch, "g1")
    def phi_M_n(self) -> Q:
        """Design strength of the composite section."""
        self.report(self.plastic.x_a)
        return self.phi_b * self.plastic.M_pl

    @check("g1")
    def bending(self) -> Condition:
        """Bending of the composite section."""
        return self.M_u <= self.phi_M_n

    @quantity(kip * inch, "section 4")
    def M_u_c(self, beam: Shape) -> Q:
        """Factored moment on the steel alone."""
        return (self.gamma_D * beam.loads.self_weight + self.gamma_L * beam.loads.construction).max_moment

    @check("g2", "construction")
    def construction_bending(self, beam: Shape) -> Condition:
        """Bending of the steel under wet concrete."""
        return self.M_u_c <= self.phi_s * beam.f_y * beam.section.W_pl

    @check("g3", "detailing")
    def concrete_block(self, beam: Shape) -> Condition:
        """The stress block fits in the concrete above the deck."""
        return self.plastic.x_c <= beam.slab.h_c

    @component(clause="Fig. 3")
    def elastic(self, beam: Shape) -> ElasticSection:
        return ElasticSection(beam.section, beam.slab.h, beam.slab.h_c, self.b_eff, self.n, cracks=False)

    @quantity(inch**4, "section 2")
    def I_eff(self, beam: Shape) -> Q:
        """Effective second moment of area of the partially composite beam."""
        I_s = beam.section.I_y
        return I_s + sqrt(self.C_c / self.C_f) * (self.elastic.I_tr - I_s)

    @quantity(inch, "g5")
    def delta_L(self, beam: Shape) -> Q:
        """Deflection under live load."""
        return beam.loads.live.deflection(self.E_s * self.I_eff)

    @check("g5", "service")
    def live_deflection(self, beam: Shape) -> Condition:
        """Deflection under live load."""
        return self.delta_L <= beam.limits.delta_live

    @property
    def EI_composite(self) -> Q:
        """For the vibration rules: the stiffness with full interaction."""
        return self.E_s * self.elastic.I_tr

    @property
    def EI_heel_drop(self) -> Q:
        """For murray-1991, which the paper applies with the effective stiffness."""
        return self.E_s * self.I_eff
