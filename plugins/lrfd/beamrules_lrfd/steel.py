"""What the steel carries alone: wet concrete (I3.1b), a floor without studs, and shear at any stage (I4.3)."""

from __future__ import annotations

from functools import cached_property

from beamrules.floor import Beam, Loading, Unbraced
from beamrules.rules import Alias, Condition, Factor, Q, advice, cases, check, greatest, kip, least, one, quantity, sqrt
from beamrules_lrfd.bare_steel import CompactWeb, Flexure, NoncompactWeb, SlenderWeb
from beamrules_lrfd.lengths import SteelLength
from beamrules_lrfd.proportions import Proportions


class Steel(Proportions):
    C_b = Factor(1.0, "Eq. F1-1", "Factor for the moment gradient. If given, it replaces the computed one.")

    @quantity(kip, "B2")
    def V_r(self) -> Q:
        """Required shear strength."""
        return greatest(*(loading.max_shear for loading in self.composite_loads))

    @quantity(one, "Eqs. G2-3, G2-4")
    def C_v1(self) -> Q:
        """Shear strength coefficient of a web without stiffeners, whose k_v is 5.34."""
        return least(1, 1.10 * sqrt(5.34) * self.k_E / self.lambda_w)

    @quantity(kip, "Eq. G2-1")
    def V_n(self, beam: Beam) -> Q:
        """Nominal shear strength."""
        return 0.6 * beam.f_y * beam.section.h * beam.section.t_w * self.C_v1

    @quantity(kip, "G1, G2.1")
    def V_c(self, beam: Beam) -> Q:
        """Available shear strength."""
        general = self.available(self.V_n, "shear")
        if not beam.section.rolled:
            return general
        stocky = self.lambda_w <= 2.24 * self.k_E
        return cases((stocky, self.available(self.V_n, "rolled shear")), otherwise=general, jump=True)

    @check("I4.3, G2.1")
    def shear(self) -> Condition:
        """Shear in the web."""
        return (self.V_r <= self.V_c).at("support")

    @cached_property
    def flexures(self) -> dict[str, Flexure]:
        """The sections of chapter F that may fit the web and the flanges."""
        steel, kinds = self.member.section, {"F2": CompactWeb, "F4": NoncompactWeb, "F5": SlenderWeb}
        tags = ["F2"] * steel.symmetric + ["F4", "F5"] * (not steel.rolled)
        return {tag: self.include(kinds[tag](self), tag, "F2, F3" if tag == "F2" else tag) for tag in tags}

    def given_C_b(self, unbraced: Unbraced, stage: str) -> Q | None:
        """The setting stands for the construction stage, and wherever the places of the braces are not known."""
        is_set = self.gives(f"settings.{self.id}.C_b") or type(self).C_b is not Steel.C_b
        if stage == "con" and (is_set or not unbraced.is_placed):
            return self.C_b
        return None if unbraced.is_placed else 1 * one

    def steel_between_braces(self, stage: str, loads: list[Loading]) -> dict[str, SteelLength]:
        """Each unbraced length under `loads`. The middle one of the construction stage has the tag ""."""
        lengths = self.member.restraints.tagged("" if stage == "con" else stage)
        return {tag: self.include(SteelLength(self, stage, loads, each), tag) for tag, each in lengths.items()}

    @cached_property
    def wet_steel(self) -> dict[str, SteelLength]:
        loads = self.construction_loads
        return self.steel_between_braces("con", loads) or {"": self.include(SteelLength(self, "con", loads, None))}

    M_r_con = Alias(lambda code: code.wet_steel[""], "M_r")
    M_n_con = Alias(lambda code: code.wet_steel[""], "M_n")
    M_c_con = Alias(lambda code: code.wet_steel[""], "M_c")

    @check("I3.1b, F2 to F5", "construction")
    def construction_bending(self, beam: Beam) -> list[Condition]:
        """Flexure of the steel under wet concrete, with lateral-torsional and local buckling."""
        return [] if beam.shored else [length.resists() for length in self.wet_steel.values()]

    @advice("I3.1b")
    def unbraced(self, beam: Beam) -> Condition | None:
        """The steel fails under wet concrete with its top flange unbraced over the whole span. If beams or formwork
        brace it, give beam.unbraced_length, or their places as beam.braces."""
        return None if beam.shored or beam.L_b is None or beam.restraints.are_given else self.wet_steel[""].resists()

    @quantity(kip, "I3.1b")
    def V_r_con(self) -> Q:
        """Required shear strength during construction."""
        return greatest(*(loading.max_shear for loading in self.construction_loads))

    @check("I3.1b, G2.1", "construction")
    def construction_shear(self, beam: Beam) -> Condition | None:
        """Shear in the web under wet concrete."""
        return None if beam.shored else (self.V_r_con <= self.V_c).at("support")
