"""The bare steel of an unshored beam under wet concrete, to EN 1993-1-1. Studs restrain nothing yet."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from beamrules.floor import Girder, Loading
from beamrules.rules import (
    Condition,
    Factor,
    GPa,
    N,
    Q,
    Setting,
    Word,
    cases,
    check,
    greatest,
    kNm,
    least,
    m,
    mm,
    one,
    quantity,
    sqrt,
    total,
)
from beamrules_eurocode4.ec4.buckling import CriticalMoment
from beamrules_eurocode4.ec4.places import Place, critical_places, station_tag
from beamrules_eurocode4.ec4.shear import Shear

_TINY = 1e-6 * N * m  # keeps a share defined on a beam without load


class Construction(Shear):
    G_a = Factor(81 * GPa, "EN 1993-1-1 3.2.6", "Shear modulus of structural steel.")
    wet_concrete = Setting(
        Word("variable", "permanent"), "variable", "EN 1991-1-6 4.11", "The kind of action that wet concrete is."
    )

    @cached_property
    def wet_load(self) -> Loading:
        """The design loading while the concrete is cast. A point load's self-weight counts as concrete."""
        loads = self.member.loads
        if self.wet_concrete == "permanent":
            load = self.gamma_G * loads.self_weight + self.gamma_Q * loads.construction
        else:
            points = (self.gamma_Q * (loads.self_weight + loads.construction)).points
            w = self.gamma_G * loads.g_a + self.gamma_Q * (loads.g_slab + loads.q_c)
            load = Loading(self.member.span, w, points)
        return load.named(self, "wet", "design load during construction", "EN 1990 Eq. 6.10")

    @quantity(kNm, "EN 1990 Eq. 6.10")
    def M_wet(self) -> Q:
        """Greatest design moment during construction."""
        return self.wet_load.max_moment

    @cached_property
    def wet_places(self) -> dict[str, Place]:
        return critical_places(self.member, self.wet_load.peak)

    @quantity(m, "EN 1993-1-1 6.3.2.2(2)")
    def L_cr(self, beam: Girder) -> Q:
        """Length between the braces of the top flange."""
        assert beam.L_b is not None
        return greatest(beam.L_b, 1 * mm)

    @quantity(one, "statics")
    def mu_LT(self, beam: Girder) -> Q:
        """The moment of the uniform load on the length between braces alone, over the greatest moment."""
        if not self.wet_load.points:
            return (self.L_cr / beam.span) ** 2
        return self.wet_load.w * self.L_cr**2 / 8 / (self.M_wet + _TINY)

    @cached_property
    def marks(self) -> list[Q]:
        """The supports and the point loads."""
        return [0 * m, *self.member.loads.positions.values(), self.member.span]

    @cached_property
    def braced_at_loads(self) -> Condition:
        """Whether the unbraced length is the widest gap between the marks, and too short to pass a load."""
        widest = greatest(*(end - start for start, end in pairwise(self.marks)))
        past_a_load = least(*(end - start for start, end in zip(self.marks, self.marks[2:], strict=False)))
        slack = 0.01 * widest  # allows for a rounded third of the span
        return (abs(self.L_cr - widest) <= slack) & (self.L_cr + slack < past_a_load)

    @quantity(one, "after ENV 1993-1-1 Annex F")
    def C_1(self) -> Q:
        """Factor for the shape of the moment: 1 if it is uniform, and 1.13 for a parabola.

        Between braced point loads it is the quarter-point formula of Wong and Driver (2010), for the worst segment.
        """
        if not self.wet_load.points:
            return 1 + 0.13 * self.mu_LT
        weights, M = {0.25: 4, 0.5: 7, 0.75: 4}, self.wet_load.moment
        squares = [
            total(
                [
                    weight * (M(start + part * (end - start)) / (self.M_wet + _TINY)) ** 2
                    for part, weight in weights.items()
                ]
            )
            for start, end in pairwise(self.marks)
        ]
        return cases((self.braced_at_loads, 4 / sqrt(1 + greatest(*squares))), otherwise=1, jump=True)

    @quantity(one, "after ENV 1993-1-1 Annex F")
    def C_2(self) -> Q:
        """Factor for the height of the load. Point loads that are not braced count as midway between two braces."""
        uniform = 0.45 * self.mu_LT
        if not self.wet_load.points:
            return uniform
        share = total([F for _, F in self.wet_load.points]) * self.L_cr / 4 / (self.M_wet + _TINY)
        return cases((self.braced_at_loads, uniform), otherwise=least(uniform + 0.5 * share, 0.5), jump=True)

    @quantity(one, "after ENV 1993-1-1 Annex F")
    def C_3(self) -> Q:
        """Factor for mono-symmetry: 1 for a uniform moment, and 0.65 for a parabola.

        The tabulated 0.525 puts M_cr up to 5 % above the energy method where the top flange is small. Under point
        loads such a flange gives way at the greatest moment, whatever the gradient, so the factor is C_1.
        """
        return self.C_1 if self.wet_load.points else 1 - 0.35 * self.mu_LT

    @quantity(one, "EN 1993-1-1 6.3.2.2, 6.3.4")
    def lambda_LT(self) -> Q:
        """Slenderness. A tapered beam gets the least critical moment of its sections, and its most used section."""
        tags = list(self.sections)
        M_cr = [
            self.include(CriticalMoment(self, self.sections[tag]), station_tag(tag), "EN 1993-1-1 6.3.2.2(2)").M_cr
            for tag in dict.fromkeys([*tags[:2], tags[-1]])  # midspan, and both ends of a taper
        ]
        L = self.member.span
        W_y = [self.sections[""].W_y] + [
            self.sections[place.station].W_y * L**2 / (4 * place.x * (L - place.x))
            for place in self.wet_places.values()
            if place.station
        ]
        return sqrt(least(*W_y) * self.f_y / least(*M_cr))

    @quantity(one, "EN 1993-1-1 Tables 6.3 to 6.5")
    def alpha_LT(self, beam: Girder) -> Q:
        """Imperfection factor: curves b and c for rolled beams, c and d for welded ones."""
        steel = beam.section
        stocky, deep = (0.34, 0.49) if steel.rolled else (0.49, 0.76)
        width = steel.b_t if steel.symmetric else least(steel.b_t, steel.b_b)
        return cases((steel.h <= 2 * width, stocky), otherwise=deep, jump=True)

    @quantity(one, "EN 1993-1-1 6.3.2")
    def chi_LT(self, beam: Girder) -> Q:
        """Reduction for lateral-torsional buckling: 6.3.2.3 for rolled beams, the general case for welded ones."""
        plateau, beta = (0.4, 0.75) if beam.section.rolled else (0.2, 1)
        slenderness = greatest(self.lambda_LT, plateau)
        Phi = 0.5 * (1 + self.alpha_LT * (slenderness - plateau) + beta * slenderness**2)
        Phi = self.define("Phi_LT", Phi, one, "EN 1993-1-1 6.3.2", "Value that determines the reduction.")
        return least(1 / (Phi + sqrt(Phi**2 - beta * slenderness**2)), 1 / slenderness**2)

    @check("EN 1993-1-1 6.2.5", "construction")
    def construction_bending(self, beam: Girder) -> Iterator[Condition]:
        """Bending of the bare steel, with shear and with lateral-torsional buckling."""
        for tag, place in () if beam.shored else self.wet_places.items():
            section = self.sections[place.station]
            M_Ed = self.wet_load.moment(place.x) if tag else self.M_wet
            if beam.L_b is not None and (place.station or not tag):
                M_b_Rd = self.define(
                    f"M_b_Rd_{tag}".rstrip("_"),
                    self.chi_LT * section.W_y * self.f_y / self.gamma_M1,
                    kNm,
                    "EN 1993-1-1 6.3.2.1",
                    "Buckling resistance of the bare steel.",
                )
                yield (M_Ed <= M_b_Rd).at(place.name, clause="EN 1993-1-1 6.3.2")
            if tag:
                M_V_Rd = section.bare_with_shear(place.shear(self.wet_load))
                yield (M_Ed <= M_V_Rd).at(place.name, clause="EN 1993-1-1 6.2.8")
            else:
                yield (M_Ed <= section.M_a_Rd).at(place.name)

    @check("EN 1993-1-1 6.2.6", "construction")
    def construction_shear(self, beam: Girder) -> Iterator[Condition]:
        """Vertical shear on the bare steel."""
        for name, section, V_Ed in () if beam.shored else self.shear_forces(self.wet_load):
            yield (V_Ed <= section.V_Rd).at(name)

    def weld_flows(self, beam: Girder) -> Iterator[tuple[str, Q]]:
        yield from super().weld_flows(beam)
        for name, section, V_Ed in () if beam.shored else self.shear_forces(self.wet_load):
            yield name, V_Ed / section.steel.h_w

    @check("EN 1993-1-1 Table 5.2", "detailing")
    def construction_class(self, beam: Girder) -> Iterator[Condition]:
        """Flange and web of the bare steel are of class 3 or better. Class 4 is not covered."""
        for tag, section in () if beam.shored else self.sections.items():
            flange, web = section.within_class_3()
            where = f", {beam.stations[tag].name}" if tag else ""
            yield from (flange.at(f"flange{where}"), web.at(f"web{where}"))
