"""The elastic resistance at one place along the span, from the stresses of each stage, 6.2.1.4(6) and 6.2.1.5."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from beamrules.floor import Girder, Place
from beamrules.rules import Condition, MPa, N, Q, Rules, greatest, kNm, least, m, one, quantity
from beamrules_eurocode4.ec4.section import CrossSection

if TYPE_CHECKING:
    from beamrules_eurocode4.ec4.elastic import Eurocode4Elastic

_TINY = 1e-6 * N * m  # keeps a share defined on a beam without load


@dataclass(eq=False)
class Stresses(Rules):
    """The steel is checked after creep, and the concrete before it."""

    code: Eurocode4Elastic
    place: Place
    station: str = ""
    sheared: bool = True
    """False where the moment or a stress peaks, since shear takes nothing there."""

    @property
    def section(self) -> CrossSection:
        return self.code.sections[self.station]

    @quantity(kNm)
    def M_a_Ed(self, beam: Girder) -> Q:
        """Design moment on the steel before it acts with the slab."""
        return 0 * kNm if beam.shored else self.code.gamma_G * beam.loads.self_weight.moment(self.place)

    @quantity(kNm)
    def M_c_Ed(self) -> Q:
        """Design moment on the composite section."""
        return self.code.composite_load.moment(self.place)

    @quantity(one)
    def live_share(self, beam: Girder) -> Q:
        """Share of that moment which does not creep."""
        live = self.code.gamma_Q * beam.loads.live.moment(self.place)
        return live / ((greatest(self.M_c_Ed, live) if beam.overhangs.lengths else self.M_c_Ed) + _TINY)

    def _per_moment(self, depth: Q) -> Q:
        """The tension at `depth` in the steel, per moment on the composite section."""
        brief, lasting = self.section.short_term, self.section.long_term
        return self.live_share * brief.stress(1 * one, depth) + (1 - self.live_share) * lasting.stress(1 * one, depth)

    @quantity(MPa)
    def sigma_bottom(self) -> Q:
        """Tension at the bottom of the steel, from the first stage and shrinkage."""
        steel = self.section.steel
        return self.M_a_Ed / steel.W_bottom + greatest(self.section.shrinkage_stress(steel.h), 0)

    @quantity(MPa)
    def sigma_top(self) -> Q:
        """Compression at the top of the steel, from the first stage and shrinkage."""
        return self.M_a_Ed / self.section.steel.W_top - self.section.shrinkage_stress(0 * m)

    @quantity(kNm)
    def M_c_bottom(self) -> Q:
        """Moment on the composite section at which the bottom of the steel yields."""
        return (self.code.f_yd - self.sigma_bottom) / self._per_moment(self.section.steel.h)

    @quantity(kNm)
    def M_c_top(self) -> Q:
        """Likewise the top of the steel, taken to gain at least 2 % of the stress that the bottom gains."""
        rate = greatest(-self._per_moment(0 * m), 0.02 * self._per_moment(self.section.steel.h))
        return (self.code.f_yd - self.sigma_top) / rate

    @quantity(kNm)
    def M_c_slab(self) -> Q:
        """Moment on the composite section at which the concrete reaches f_cd."""
        return self.code.f_cd * self.section.short_term.W_c

    @quantity(kNm, "6.2.1.4(6)")
    def M_el_Rd(self) -> Q:
        """Elastic resistance to bending."""
        first = least(self.M_a_Ed, self.section.W_el * self.code.f_yd)
        return first + greatest(least(self.M_c_bottom, self.M_c_top, self.M_c_slab), 0)

    def resists(self, M_Ed: Q | None = None) -> Condition:
        """`M_Ed` is the moment here, if that has a name."""
        M_Ed = self.M_a_Ed + self.M_c_Ed if M_Ed is None else M_Ed
        if not self.sheared:
            return (M_Ed <= self.M_el_Rd).at(self.place.name)
        section, V_Ed = self.section, self.code.design_load.shear_at(self.place)
        reduced = section.with_shear(V_Ed, section.plastic.M_pl, section.flanges.M_pl)
        M_Rd = self.define(
            "M_Rd", least(self.M_el_Rd, reduced), kNm, "6.2.2.4(3)", "Resistance to bending, with shear."
        )
        return (M_Ed <= M_Rd).at(self.place.name)
