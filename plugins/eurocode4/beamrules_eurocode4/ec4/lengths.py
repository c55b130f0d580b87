"""Lateral-torsional buckling of the steel between two braces, EN 1993-1-1 6.3.2."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from beamrules.floor import Girder, Loading, Unbraced
from beamrules.rules import (
    Condition,
    N,
    Q,
    Rules,
    greatest,
    kNm,
    least,
    m,
    mm,
    one,
    pi,
    quantity,
    sin,
    sqrt,
    total,
)
from beamrules_eurocode4.ec4.buckling import CriticalMoment
from beamrules_eurocode4.ec4.places import critical_places, station_of, station_tag

if TYPE_CHECKING:
    from beamrules_eurocode4.ec4.construction import Construction

_TINY = 1e-6 * N * m  # keeps a share defined on a beam without load
_ANNEX_F = "after ENV 1993-1-1 Annex F"


@dataclass(eq=False)
class Buckling(Rules):
    code: Construction
    loading: Loading
    unbraced: Unbraced
    M_max: Q | None = None
    """The code's greatest sagging moment of the span. The check follows it, so that an annex can replace it."""

    @quantity(m, "EN 1993-1-1 6.3.2.2(2)")
    def L_cr(self) -> Q:
        """Length between the braces of the top flange."""
        return greatest(self.unbraced.length, 1 * mm)

    @cached_property
    def M_peak(self) -> Q:
        return self.define("M_LT", self.unbraced.peak(self.loading), kNm, "statics", "Greatest moment between braces.")

    @property
    def M_Ed(self) -> Q:
        if self.M_max is None or self.unbraced.name is None:
            return self.M_peak if self.M_max is None else self.M_max
        return self.M_peak * (self.M_max + _TINY) / (self.loading.max_moment + _TINY)

    @cached_property
    def _inner_loads(self) -> Q:
        """The point and line loads between the braces. Each counts by the square of the twist where it stands."""
        start = self.unbraced.within.start.x
        twist = (lambda x: sin(pi * (x - start) / self.L_cr) ** 2) if self.unbraced.is_placed else (lambda x: 1 * one)
        return self.loading.weighted(twist, self.unbraced.within)

    @quantity(one, "statics")
    def mu_LT(self, beam: Girder) -> Q:
        """The moment of the loads between the braces on that length alone, over the greatest moment."""
        if not self.unbraced.is_loaded_on_top:
            return 0 * one
        if self.unbraced.is_centred:
            return (self.L_cr / beam.span) ** 2
        mu = (self.loading.uniform * self.L_cr / 2 + self._inner_loads) * self.L_cr / 4 / (self.M_peak + _TINY)
        return least(mu, 4) if self.loading.arms else mu  # the moment may all but vanish beside an overhang

    @quantity(one, _ANNEX_F)
    def C_1(self) -> Q | float:
        """Factor for the shape of the moment: 1 if it is uniform, and 1.13 for a parabola.

        Otherwise it is the quarter-point formula of Wong and Driver (2010). That can be 4 % high where a load stands
        between the braces.
        """
        if self.unbraced.is_centred or not self.unbraced.is_placed:
            return 1 + 0.13 * self.mu_LT if self.unbraced.is_centred else 1
        if (given := self.unbraced.gradient(self.loading)) is not None:
            return given
        moments = zip((4, 7, 4), self.unbraced.quarter_moments(self.loading), strict=True)
        C_1 = 4 / sqrt(1 + total([weight * ((M + _TINY) / (self.M_peak + _TINY)) ** 2 for weight, M in moments]))
        return C_1 if self._inner_loads.is_zero else greatest(C_1 / 1.04, 1)

    @quantity(one, _ANNEX_F)
    def C_2(self) -> Q:
        """Factor for the height of the load: 0.45 for a parabola. Where the braces are not placed, at most 0.5."""
        if not self.unbraced.is_placed:
            return least(0.5 * self.mu_LT, 0.5)
        return 0.45 * self.mu_LT * (1 if self.unbraced.is_centred else greatest(self.C_1 / 1.13, 1))

    @quantity(one, _ANNEX_F)
    def C_3(self) -> Q | float:
        """Factor for mono-symmetry: 1 for a uniform moment, and 0.65 for a parabola.

        The tabulated 0.525 puts M_cr up to 5 % above the energy method where the top flange is small. Under other
        moments such a flange gives way at the greatest one, whatever the gradient, so the factor is C_1.
        """
        return 1 - 0.35 * self.mu_LT if self.unbraced.is_centred else self.C_1

    @quantity(one, "EN 1993-1-1 6.3.2.2, 6.3.4")
    def lambda_LT(self, beam: Girder) -> Q:
        """Slenderness. A tapered beam gets the least critical moment of its sections, and its most used section."""
        sections, L = self.code.sections, beam.span
        tags = list(sections)
        M_cr = [
            self.include(CriticalMoment(self, sections[tag]), station_tag(tag), "EN 1993-1-1 6.3.2.2(2)").M_cr
            for tag in dict.fromkeys([*tags[:2], tags[-1]])  # midspan, and both ends of a taper
        ]
        tapers = [(sections[tag].W_y, each.x) for tag, each in beam.stations.items() if tag and not each.x.is_zero]
        W_y = least(sections[""].W_y, *(W * L**2 / (4 * x * (L - x)) for W, x in tapers))
        return sqrt(W_y * self.code.f_y / least(*M_cr))

    @quantity(one, "EN 1993-1-1 6.3.2")
    def chi_LT(self, beam: Girder) -> Q:
        """Reduction for lateral-torsional buckling: 6.3.2.3 for rolled beams, the general case for welded ones."""
        plateau, beta = (0.4, 0.75) if beam.section.rolled else (0.2, 1)
        slenderness = greatest(self.lambda_LT, plateau)
        Phi = 0.5 * (1 + self.code.alpha_LT * (slenderness - plateau) + beta * slenderness**2)
        Phi = self.define("Phi_LT", Phi, one, "EN 1993-1-1 6.3.2", "Value that determines the reduction.")
        return least(1 / (Phi + sqrt(Phi**2 - beta * slenderness**2)), 1 / slenderness**2)

    def resists(self) -> Iterator[Condition]:
        """At the greatest moment, and at each change of section."""
        code = self.code
        for tag, place in critical_places(self.member, self.member.span / 2).items():
            if not place.at_load:
                M_b_Rd = self.chi_LT * code.sections[station_of(tag)].W_y * code.f_y / code.gamma_M1
                doc = "Buckling resistance of the bare steel."
                M_b_Rd = self.define(f"M_b_Rd_{tag}".rstrip("_"), M_b_Rd, kNm, "EN 1993-1-1 6.3.2.1", doc)
                M_Ed = self.loading.moment(place) if tag else self.M_Ed
                yield (M_Ed <= M_b_Rd).at(self.unbraced.name or place.name, clause="EN 1993-1-1 6.3.2")
