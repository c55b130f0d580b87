"""The web under a force that bears on a flange, 6.5.1 and EN 1993-1-5 section 6."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from beamrules.floor import Bearing, Girder, Loading, Place
from beamrules.rules import Condition, Q, Rules, cases, check, clamp, greatest, kN, least, mm, one, quantity, sqrt
from beamrules_eurocode4.ec4.action import Action
from beamrules_eurocode4.ec4.section import CrossSection


@dataclass(eq=False)
class Web(Rules):
    """An unstiffened web at one support or load. The slab is not counted on."""

    code: WebBearing
    bearing: Bearing
    section: CrossSection

    @property
    def flange(self) -> tuple[Q, Q]:
        """Width and thickness."""
        steel = self.section.steel
        return (steel.b_b, steel.t_b) if self.bearing.support else (steel.b_t, steel.t_t)

    @quantity(mm, "EN 1993-1-5 6.3")
    def s_s(self) -> Q:
        """Length of stiff bearing."""
        return least(self.bearing.length, self.section.steel.h_w)

    @quantity(one, "EN 1993-1-5 Eq. 6.8")
    def m_1(self) -> Q:
        """Share of the flange in spreading the force."""
        return self.flange[0] / self.section.steel.t_w

    def _resistance(self, kind: str, k_F: Q | float, loaded: Callable[[Q | float], Q]) -> Q:
        """`loaded` gives the effective loaded length from m_2, which a stocky web goes without."""
        code, steel = self.code, self.section.steel
        F_cr = 0.9 * k_F * code.E_a * steel.t_w**3 / steel.h_w
        F_cr = self.define(
            f"F_cr_{kind}", F_cr, kN, "EN 1993-1-5 Eq. 6.5", f"Critical force for a load of type {kind}."
        )
        slender, stocky = (loaded(m_2) * steel.t_w * code.f_y for m_2 in (0.02 * (steel.h_w / self.flange[1]) ** 2, 0))
        F_y = cases((slender <= F_cr / 4, stocky), otherwise=slender, jump=True)
        F_y = self.define(f"F_y_{kind}", F_y, kN, "EN 1993-1-5 6.5", "Yield force of the effective loaded length.")
        return least(0.5 / sqrt(F_y / F_cr), 1) * F_y / code.gamma_M1

    def _inside(self, m_2: Q | float) -> Q:
        return self.s_s + 2 * self.flange[1] * (1 + sqrt(self.m_1 + m_2))

    @quantity(kN, "EN 1993-1-5 Eq. 6.1")
    def F_Rd(self) -> Q:
        """Resistance of the web: to a load of type a, and within the beam's depth of its end also of type c."""
        steel, t_f, to_end = self.section.steel, self.flange[1], self.bearing.to_end
        reach = self.s_s if to_end is None else greatest(to_end + self.s_s / 2, self.s_s)
        k_F = least(2 + 6 * reach / steel.h_w, 6)
        l_e = least(k_F * self.code.E_a * steel.t_w**2 / (2 * self.code.f_y * steel.h_w), reach)

        def at_end(m_2: Q | float) -> Q:
            return least(self._inside(m_2), l_e + t_f * sqrt(least(self.m_1 / 2 + (l_e / t_f) ** 2, self.m_1) + m_2))

        inside = self._resistance("a", 6, self._inside)
        lower = least(inside, self._resistance("c", k_F, at_end))
        return lower if to_end is None else cases((reach <= steel.h + self.s_s, lower), otherwise=inside, jump=True)

    def resists(self, loading: Loading, bending: Q) -> Condition:
        """`bending` is the utilization in bending there, for the interaction of EN 1993-1-5 7.2."""
        share = 1 if bending.is_zero else clamp(1.4 - 0.8 * bending, 0.6, 1)
        return (self.bearing.force(loading) <= share * self.F_Rd).at(self.bearing.name)


class WebBearing(Action):
    def bending_at(self, load: Place) -> Condition:
        """The check of the composite section at a point load."""
        raise NotImplementedError

    @check("EN 1993-1-5 6.2, 7.2")
    def web_bearing(self, beam: Girder) -> Iterator[Condition]:
        """The unstiffened web, where a support or a load bears on a flange, with the bending there."""
        for tag, bearing in beam.bearings.all.items():
            section = self.sections.get("0", self.sections[""])  # a tapered beam has no loads
            web, bending = (
                self.include(Web(self, bearing, section), tag),
                bearing.moment(self.design_load) / section.M_a_Rd,
            )
            if bearing.place and not beam.studs.absent:
                whole = self.bending_at(bearing.place)
                bending = cases(
                    (self.steel_alone.slab_acts, whole.demand / whole.capacity), otherwise=bending, jump=True
                )
            yield web.resists(self.design_load, bending)
            if not beam.shored:
                yield web.resists(self.wet_load, bearing.moment(self.wet_load) / section.M_a_Rd).at(
                    stage="construction"
                )
