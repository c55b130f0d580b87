"""Strengths, effective width and design loads, and the limits of their scope."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from beamrules.floor import Girder, Loading, with_studs
from beamrules.rules import (
    Amount,
    Condition,
    GPa,
    MPa,
    OptionalInput,
    Q,
    advice,
    cases,
    greatest,
    kg,
    kN,
    kNm,
    least,
    m,
    mm,
    one,
    only,
    quantity,
    scope,
    sqrt,
    total,
)
from beamrules_eurocode4.basis import Eurocode


class Materials(Eurocode[Girder]):
    E_given = OptionalInput(
        "settings.{id}.E_cm",
        Amount(GPa, usual=[(10 * GPa, 50 * GPa)]),
        "Secant modulus of the concrete, in place of the computed one.",
        free=False,
    )
    modular_ratio = OptionalInput(
        "settings.{id}.modular_ratio",
        Amount(usual=[(4 * one, 40 * one)]),
        "Short-term modular ratio, in place of E_a / E_cm. It leaves the studs alone.",
        symbol="n_given",
        free=False,
    )

    @only(with_studs)
    @scope("slab.concrete", "3.1(2)")
    def concrete_class(self, beam: Girder) -> list[Condition]:
        """The concrete must be of class C20/25 to C60/75."""
        return [beam.slab.f_ck >= 20 * MPa, beam.slab.f_ck <= 60 * MPa]

    @only(with_studs)
    @scope("slab.density", "6.6.3.1(1)")
    def concrete_density(self) -> Condition:
        """Studs need concrete of at least 1750 kg/m3."""
        return self.rho_dry >= 1750 * kg / m**3

    @scope("beam.steel", "3.3(2)")
    def steel_grade(self, beam: Girder) -> Condition:
        """The yield strength must not exceed 460 MPa."""
        return beam.f_y <= 460 * MPa

    def thicknesses(self, beam: Girder) -> list[Q]:
        """Of every plate of the beam."""
        sections = [station.section for station in beam.stations.values()]
        return list({t.expr: t for each in sections for t in (each.t_t, each.t_b, each.t_w)}.values())

    @quantity(mm, "EN 1993-1-1 Table 3.1")
    def t_max(self, beam: Girder) -> Q:
        """Thickness of the thickest plate."""
        return greatest(*self.thicknesses(beam))

    @scope("beam", "EN 1993-1-1 Table 3.1")
    def thick_plates(self) -> Condition:
        """No flange or web may be thicker than 80 mm."""
        return self.t_max <= 80 * mm

    @scope("beam", "EN 1993-1-8 4.1(1)")
    def thin_plates(self, beam: Girder) -> Iterator[Condition]:
        """Welded plates must be at least 4 mm thick."""
        if not beam.section.rolled:
            yield from (t >= 4 * mm for t in self.thicknesses(beam))

    @quantity(MPa, "EN 1993-1-1 Table 3.1")
    def f_y(self, beam: Girder) -> Q:
        """Yield strength of the whole beam: that of its thickest plate."""
        loss = cases((beam.f_y <= 355 * MPa, 20 * MPa), otherwise=30 * MPa, jump=True)
        return cases((self.t_max <= 40 * mm, beam.f_y), otherwise=beam.f_y - loss, jump=True)

    @quantity(MPa, "EN 1993-1-1 6.1")
    def f_yd(self) -> Q:
        """Design strength of the steel."""
        return self.f_y / self.gamma_M0

    @quantity(one, "EN 1993-1-1 Table 5.2")
    def epsilon(self) -> Q:
        """Factor for the slenderness of plates."""
        return sqrt(235 * MPa / self.f_y)

    @quantity(GPa, "EN 1992-1-1 Table 3.1")
    def E_cm(self) -> Q:
        """Secant modulus of the concrete."""
        return super().E_cm if self.E_given is None else self.E_given

    @quantity(one, "EN 1994-1-1 5.4.2.2(2)")
    def n_0(self) -> Q:
        """Modular ratio for short-term load."""
        return super().n_0 if self.modular_ratio is None else self.modular_ratio

    def effective_sides(self, beam: Girder) -> list[Q]:
        """The effective width on each side of the web, 5.4.1.2(5). An overhang shortens L_e, as in Figure 5.1."""
        L_e = beam.span if not beam.overhangs.lengths else (0.85, 0.7)[len(beam.overhangs.lengths) - 1] * beam.span
        return [least(L_e / 8, side) for side in beam.sides]

    @only(with_studs)
    @quantity(mm, "5.4.1.2", report=True)
    def b_eff(self, beam: Girder) -> Q:
        """Effective width of the slab, constant along the span by 6.1.2(2)."""
        if beam.slab.effective_width is not None:
            return beam.slab.effective_width
        inner, outer = self.effective_sides(beam)
        return inner + outer

    @only(with_studs)
    @advice("5.4.1.2")
    def given_width(self, beam: Girder) -> Condition | None:
        """slab.effective_width is more than the standard allows: on each side, an eighth of the span or the slab
        that is there."""
        return None if beam.slab.effective_width is None else self.b_eff <= total(self.effective_sides(beam))

    @quantity(kN, "6.2.1.2")
    def N_pl_a(self, beam: Girder) -> Q:
        """Plastic resistance of the steel in tension."""
        return beam.section.A * self.f_yd

    @quantity(kN, "6.2.1.2")
    def N_c_slab(self, beam: Girder) -> Q:
        """Compression resistance of the slab above any ribs."""
        return 0.85 * self.f_cd * self.b_eff * beam.slab.h_c

    @quantity(kN, "6.2.1.3(3)")
    def N_c_f(self) -> Q:
        """Force in the slab with full shear connection."""
        return least(self.N_pl_a, self.N_c_slab)

    @cached_property
    def design_load(self) -> Loading:
        return self.ultimate(self.member).named(self, "Ed", "design load", "EN 1990 Eq. 6.10")

    @cached_property
    def composite_load(self) -> Loading:
        """The design loading that steel and slab carry together."""
        loads = self.member.loads
        if self.member.shored:
            return self.design_load
        load = self.gamma_G * loads.superimposed + self.gamma_Q * loads.live
        return load.named(self, "c", "design load on the composite section", "EN 1990 Eq. 6.10")

    @quantity(m, "statics")
    def x_max(self) -> Q:
        """Place of the greatest design moment."""
        return self.design_load.peak

    @quantity(kNm, "EN 1990 Eq. 6.10", report=True)
    def M_Ed(self) -> Q:
        """Greatest design moment."""
        load = self.design_load
        return load.max_moment if load.is_uniform else load.moment(self.x_max)

    @quantity(kN, "EN 1990 Eq. 6.10", report=True)
    def V_Ed(self) -> Q:
        """Greatest design shear force."""
        return self.design_load.max_shear
