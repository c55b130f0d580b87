"""Flexure of the steel alone between two braces, F1."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from beamrules.floor import Loading, Unbraced
from beamrules.rules import Condition, N, Q, Rules, cases, greatest, ksi, least, m, one
from beamrules_lrfd.bare_steel import Flexure
from beamrules_lrfd.basis import kip_ft

if TYPE_CHECKING:
    from beamrules_lrfd.steel import Steel

_TINY = 1e-6 * N * m  # keeps C_b defined on a beam without load


@dataclass(eq=False)
class SteelLength(Rules):
    """Its quantities bear the `stage` in their names, such as "con", to tell them from the composite beam's."""

    code: Steel
    stage: str
    loads: list[Loading]
    unbraced: Unbraced | None
    """None for a flange that is held all along."""

    @cached_property
    def peaks(self) -> list[Q]:
        """The greatest moment of each combination."""
        return [self.unbraced.peak(loading) if self.unbraced else loading.max_moment for loading in self.loads]

    @cached_property
    def M_r(self) -> Q:
        return self.define(f"M_r_{self.stage}", greatest(*self.peaks), kip_ft, "B2", "Required strength of the steel.")

    @cached_property
    def C_b(self) -> Q:
        """Each combination has its own. The one that buckles first is scaled here to the greatest moment of all."""
        assert self.unbraced
        if (given := self.code.given_C_b(self.unbraced, self.stage)) is not None:
            return given
        uniform = [self._as_uniform(loading, M) for loading, M in zip(self.loads, self.peaks, strict=True)]
        C_b = (greatest(*self.peaks) + _TINY) / (greatest(*uniform) + _TINY)
        return self.define(f"C_b_{self.stage}", C_b, one, "Eq. F1-1", "Factor for the moment gradient between braces.")

    def _as_uniform(self, loading: Loading, M_max: Q) -> Q:
        """The greatest moment of one combination over its C_b."""
        assert self.unbraced
        if (C_b := self.unbraced.gradient(loading)) is not None:
            return M_max / C_b
        M_A, M_B, M_C = self.unbraced.quarter_moments(loading)
        return (2.5 * M_max + 3 * M_A + 4 * M_B + 3 * M_C) / 12.5

    def _nominal(self, tag: str, flexure: Flexure) -> Q:
        strengths = [flexure.M_max, flexure.M_flb, flexure.M_tfy]
        if self.unbraced:
            L_b = self.unbraced.length
            doc = "Elastic lateral-torsional buckling stress under uniform moment."
            F_cr = self.define(f"F_cr_{tag}", flexure.elastic_stress(L_b), ksi, "Eqs. F2-4, F4-5, F5-4", doc)
            M_ltb = self.C_b * flexure.against_twisting(L_b, F_cr)
            strengths.append(
                self.define(f"M_ltb_{tag}", M_ltb, kip_ft, tag, "Strength against lateral-torsional buckling.")
            )
        return self.define(
            f"M_n_{tag}", least(*(M for M in strengths if M is not None)), kip_ft, tag, f"Nominal strength by {tag}."
        )

    @cached_property
    def M_n(self) -> Q:
        fits = {"F2": self.code.compact_web}
        if not self.member.section.rolled:
            fits["F4"] = self.code.lambda_c <= 5.70 * self.code.k_E
        *first, (_, last) = ((tag, self._nominal(tag, flexure)) for tag, flexure in self.code.flexures.items())
        M_n = cases(*((fits[tag], M) for tag, M in first), otherwise=last, jump=True) if first else last
        doc = "Nominal flexural strength of the steel alone, by the section of chapter F that fits it."
        return self.define(f"M_n_{self.stage}", M_n, kip_ft, "Table F1.1", doc)

    @cached_property
    def M_c(self) -> Q:
        M_c = self.code.available(self.M_n, "flexure")
        return self.define(f"M_c_{self.stage}", M_c, kip_ft, "F1", "Available flexural strength of the steel alone.")

    def resists(self) -> Condition:
        return (self.M_r <= self.M_c).at(self.unbraced.name if self.unbraced else None)
