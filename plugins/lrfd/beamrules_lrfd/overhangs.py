"""Negative moment at an overhang, which the steel resists alone, I3.2b."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from beamrules.floor import Beam, Loading
from beamrules.rules import Condition, check
from beamrules_lrfd.deflection import Deflection
from beamrules_lrfd.lengths import SteelLength


class Overhangs(Deflection):
    def _hogging(self, stage: str, loads: list[Loading], held: Condition | bool) -> Iterator[Condition]:
        patterns = [pattern for loading in loads for pattern in (loading.on_overhangs(), loading.fully_loaded())]
        for tag, length, applies in self.member.overhangs.cases(held):
            yield self.include(SteelLength(self, stage, patterns, length), stage + tag).resists().when(applies)

    @check("I3.2b, F2 to F5")
    def hogging(self, beam: Beam) -> Iterator[Condition]:
        """Flexure of the steel over a support, with buckling of its bottom flange."""
        if beam.overhangs.lengths:
            yield from self._hogging("hog", self.composite_loads, self.steel_alone.is_held)

    @check("I3.1b, F2 to F5", "construction")
    def construction_hogging(self, beam: Beam) -> Iterator[Condition]:
        """The same under wet concrete, which may be cast on the overhangs first."""
        if beam.overhangs.lengths and not beam.shored:
            yield from self._hogging("wet", self.construction_loads, held=False)

    @cached_property
    def tips(self) -> list[tuple[Condition, Condition]]:
        beam: Beam = self.member
        if not beam.overhangs.lengths:
            return []
        stiffest = self.steel_alone.choose(lambda: self.transformed.I_tr, beam.section.I_y)
        return beam.overhangs.tip_checks(self, self.E * beam.section.I_y, self.E * stiffest, self.live_load)

    @check("L2", "service")
    def tip_live_deflection(self) -> list[Condition]:
        """Drop of the tip under live load on the overhangs."""
        return [live for live, _ in self.tips]

    @check("L2", "service")
    def tip_total_deflection(self) -> list[Condition]:
        """Drop of the tip under all loads."""
        return [whole for _, whole in self.tips]
