"""Hogging at an overhang, which the steel resists alone."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from beamrules.floor import Girder, Loading
from beamrules.rules import Condition, check, kNm
from beamrules_eurocode4.ec4.deflection import Deflection
from beamrules_eurocode4.ec4.lengths import Buckling


class Overhangs(Deflection):
    def _hogging(self, stage: str, loading: Loading, held: Condition | bool) -> Iterator[Condition]:
        for side, arm in loading.arms.items():
            M_V_Rd = self.sections[""].bare_with_shear(loading.shear_at_support(side))
            M_V_Rd = self.define(
                f"M_{stage}_{side}_Rd", M_V_Rd, kNm, "EN 1993-1-1 6.2.8", "Resistance to hogging, with shear."
            )
            yield (arm.moment <= M_V_Rd).at(f"{side} support")
        patterns = {"": loading.on_overhangs(), "all": loading.fully_loaded()}
        for tag, length, applies in self.member.overhangs.cases(held):
            for name, pattern in patterns.items():
                if not name or length.top == "nothing" and length.side is None:  # else load on the span only helps
                    buckling = self.include(Buckling(self, pattern, length), stage + tag + name)
                    yield from (each.when(applies) for each in buckling.resists())

    @check("EN 1993-1-1 6.2.8")
    def hogging(self, beam: Girder) -> Iterator[Condition]:
        """Bending of the steel over a support, with shear and with buckling of its bottom flange."""
        if beam.overhangs.lengths:
            yield from self._hogging("hog", self.design_load, self.steel_alone.is_held)

    @check("EN 1993-1-1 6.2.8", "construction")
    def construction_hogging(self, beam: Girder) -> Iterator[Condition]:
        """The same under wet concrete, which may be cast on the overhangs first."""
        if beam.overhangs.lengths and not beam.shored:
            yield from self._hogging("cast", self.wet_load, held=False)

    @cached_property
    def tips(self) -> list[tuple[Condition, Condition]]:
        beam: Girder = self.member
        if not beam.overhangs.lengths:
            return []
        stiffest = self.steel_alone.choose(lambda: self.sections[""].short_term.I_tr, beam.section.I_y)
        return beam.overhangs.tip_checks(self, self.E_a * beam.section.I_y, self.E_a * stiffest, beam.loads.live)

    @check("7.3.1", "service")
    def tip_live_deflection(self) -> list[Condition]:
        """Drop of the tip under live load on the overhangs."""
        return [live for live, _ in self.tips]

    @check("7.3.1", "service")
    def tip_total_deflection(self) -> list[Condition]:
        """Drop of the tip under all loads."""
        return [whole for _, whole in self.tips]
