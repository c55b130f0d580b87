"""The web under a force that bears on a flange, J10."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from beamrules.floor import Beam, Bearing, Loading
from beamrules.rules import Condition, Q, Rules, cases, check, greatest, inch, kip, ksi, one, quantity, sqrt
from beamrules_lrfd.composite import Composite


@dataclass(eq=False)
class Web(Rules):
    """An unstiffened web at one support or load."""

    code: WebBearing
    bearing: Bearing

    @property
    def flange(self) -> Q:
        return self.member.section.t_b if self.bearing.support else self.member.section.t_t

    def _near_end(self, within: Q, near: Q, far: Q) -> Q:
        to_end = self.bearing.to_end
        return near if to_end is None else cases((to_end <= within, near), otherwise=far, jump=True)

    @quantity(inch, "J10.2")
    def k_toe(self, beam: Beam) -> Q:
        """Distance from the face of the flange to the toe of the fillet or weld."""
        return self.flange + (beam.section.r if beam.weld_throat is None else sqrt(2) * beam.weld_throat)

    @quantity(kip, "Eqs. J10-2, J10-3")
    def R_y(self, beam: Beam) -> Q:
        """Nominal strength against local yielding of the web."""
        spread = self._near_end(beam.section.h, 2.5 * self.k_toe, 5 * self.k_toe)
        return beam.f_y * beam.section.t_w * (spread + self.bearing.length)

    @quantity(kip, "Eqs. J10-4, J10-5")
    def R_c(self, beam: Beam) -> Q:
        """Nominal strength against crippling of the web."""
        t_w, d = beam.section.t_w, beam.section.h
        ratio, thin = self.bearing.length / d, (t_w / self.flange) ** 1.5
        at_end = 0.40 * (1 + greatest(3 * ratio, 4 * ratio - 0.2) * thin)
        return (
            self._near_end(d / 2, at_end, 0.80 * (1 + 3 * ratio * thin))
            * t_w**2
            * sqrt(self.code.E * beam.f_y * self.flange / t_w)
        )

    @quantity(one, "J10.4")
    def r_sway(self, beam: Beam) -> Q:
        """(h / t_w) / (L_b / b_f). Nothing holds the bottom flange between the supports, or along an overhang."""
        side = self.bearing.overhang
        L_b = 2 * beam.overhangs.lengths[side] if side else beam.span
        return self.code.lambda_w * beam.section.b_b / L_b

    def resists(self, stage: str, loads: list[Loading], held: Condition | bool) -> Iterator[Condition]:
        """`held` says whether a slab or a deck keeps the loaded flange from turning."""
        code, beam, name = self.code, self.member, self.bearing.name
        R_r = self.define(f"R_r_{stage}", greatest(*map(self.bearing.force, loads)), kip, "B2", "Force on the flange.")
        yield (R_r <= code.available(self.R_y, "web yielding")).at(name, clause="J10.2")
        yield (R_r <= code.available(self.R_c, "web crippling")).at(name, clause="J10.3")
        if not self.bearing.support:
            steel, M_r = beam.section, greatest(*map(self.bearing.moment, loads))
            elastic = code.alpha_sidesway * M_r < beam.f_y * steel.I_y / greatest(steel.z_a, steel.h - steel.z_a)
            C_r = cases((elastic, 960_000 * ksi), otherwise=480_000 * ksi, jump=True)
            turning = (1 if held else 0) * one if isinstance(held, bool) else cases((held, 1), otherwise=0, jump=True)
            R_s = C_r * steel.t_w**3 * steel.t_t / steel.c_w**2 * (turning + 0.4 * self.r_sway**3)
            R_s = self.define(
                f"R_s_{stage}", R_s, kip, "Eqs. J10-6, J10-7", "Nominal strength against sidesway of the web."
            )
            sways = self.r_sway <= 1.7 + 0.6 * turning
            yield (R_r <= code.available(R_s, "web sidesway")).when(sways).at(name, clause="J10.4")


class WebBearing(Composite):
    alpha_sidesway = 1.0
    """The factor of J10.4 on the required moment: 1 for LRFD, and 1.5 for ASD."""

    @check("J10")
    def web_bearing(self, beam: Beam) -> Iterator[Condition]:
        """Yielding, crippling and sidesway of the unstiffened web, where a support or a load bears on a flange."""
        for tag, bearing in beam.bearings.all.items():
            web, decked = self.include(Web(self, bearing), tag), bool(beam.deck and beam.deck.transverse)
            yield from web.resists(
                "web", self.composite_loads, decked or (not bearing.overhang and self.steel_alone.is_held)
            )
            if not beam.shored:
                yield from (
                    each.at(stage="construction") for each in web.resists("con", self.construction_loads, decked)
                )
