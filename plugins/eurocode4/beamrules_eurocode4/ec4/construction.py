"""The steel alone, to EN 1993-1-1: under wet concrete, and in a finished floor that does without the slab."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from beamrules.floor import Girder, Loading
from beamrules.rules import Alias, Condition, Factor, GPa, Q, Setting, Word, cases, check, kNm, least, one, quantity
from beamrules_eurocode4.ec4.lengths import Buckling
from beamrules_eurocode4.ec4.places import critical_places, station_of
from beamrules_eurocode4.ec4.shear import Shear


class Construction(Shear):
    G_a = Factor(81 * GPa, "EN 1993-1-1 3.2.6", "Shear modulus of structural steel.")
    wet_concrete = Setting(
        Word("variable", "permanent"), "variable", "EN 1991-1-6 4.11", "The kind of action that wet concrete is."
    )

    @cached_property
    def wet_load(self) -> Loading:
        """The design loading while the concrete is cast. The self-weight of a point or a line counts as concrete."""
        loads = self.member.loads
        if self.wet_concrete == "permanent":
            load = self.gamma_G * loads.self_weight + self.gamma_Q * loads.construction
        else:
            w = self.gamma_G * loads.g_a + self.gamma_Q * (loads.g_slab + loads.q_c)
            load = (self.gamma_Q * (loads.self_weight + loads.construction)).with_uniform(w)
        return loads.while_casting(load, self.gamma_G).named(
            self, "wet", "design load during construction", "EN 1990 Eq. 6.10"
        )

    @quantity(kNm, "EN 1990 Eq. 6.10")
    def M_wet(self) -> Q:
        """Greatest design moment during construction."""
        return self.wet_load.max_moment

    @quantity(one, "EN 1993-1-1 Tables 6.3 to 6.5")
    def alpha_LT(self, beam: Girder) -> Q:
        """Imperfection factor: curves b and c for rolled beams, c and d for welded ones."""
        steel = beam.section
        stocky, deep = (0.34, 0.49) if steel.rolled else (0.49, 0.76)
        width = steel.b_t if steel.symmetric else least(steel.b_t, steel.b_b)
        return cases((steel.h <= 2 * width, stocky), otherwise=deep, jump=True)

    def between_braces(self, loading: Loading, M_max: Q, prefix: str = "") -> dict[str, Buckling]:
        lengths = self.member.restraints.tagged(prefix)
        return {tag: self.include(Buckling(self, loading, each, M_max), tag) for tag, each in lengths.items()}

    @cached_property
    def wet_lengths(self) -> dict[str, Buckling]:
        return self.between_braces(self.wet_load, self.M_wet)

    L_cr, mu_LT, C_1, C_2, C_3, lambda_LT, chi_LT = (Alias(lambda code: code.wet_lengths[""]) for _ in range(7))

    def steel_sections(self, loading: Loading, M_max: Q) -> Iterator[Condition]:
        """Bending of the steel at the critical sections and under line loads, with shear."""
        beam: Girder = self.member
        places = critical_places(beam, loading.peak)
        yield (M_max <= self.sections[""].M_a_Rd).at(places.pop("").name, clause="EN 1993-1-1 6.2.5")
        for tag, place in [*places.items(), *(("", each) for each in beam.loads.intermediate if loading.lines)]:
            M_V_Rd = self.sections[station_of(tag)].bare_with_shear(loading.shear_at(place))
            yield (loading.moment(place) <= M_V_Rd).at(place.name, clause="EN 1993-1-1 6.2.8")

    @check("EN 1993-1-1 6.2.5", "construction")
    def construction_bending(self, beam: Girder) -> Iterator[Condition]:
        """Bending of the bare steel, with shear and with lateral-torsional buckling."""
        if not beam.shored:
            yield from (each for length in self.wet_lengths.values() for each in length.resists())
            yield from self.steel_sections(self.wet_load, self.M_wet)

    @check("EN 1993-1-1 6.2.6", "construction")
    def construction_shear(self, beam: Girder) -> Iterator[Condition]:
        """Vertical shear on the bare steel."""
        for name, section, V_Ed in () if beam.shored else self.shear_forces(self.wet_load):
            yield (V_Ed <= section.V_Rd).at(name)

    def weld_flows(self, beam: Girder) -> Iterator[tuple[str, Q]]:
        yield from super().weld_flows(beam)
        for name, section, V_Ed in () if beam.shored else self.shear_forces(self.wet_load):
            yield name, V_Ed / section.steel.h_w

    @cached_property
    def steel_classes(self) -> dict[str, list[Condition]]:
        """What keeps the "flange" and the "web" of the bare steel out of class 4, at each station."""
        names = [f", {station.name}" * bool(tag) for tag, station in self.member.stations.items()]
        limits = zip(*(section.within_class_3() for section in self.sections.values()), strict=True)
        return {
            plate: [
                each.at(plate + name, clause="EN 1993-1-1 Table 5.2") for each, name in zip(along, names, strict=True)
            ]
            for plate, along in zip(("flange", "web"), limits, strict=True)
        }

    @check("EN 1993-1-1 Table 5.2", "detailing")
    def construction_class(self, beam: Girder) -> list[Condition]:
        """Flange and web of the bare steel are of class 3 or better. Class 4 is not covered."""
        return [] if beam.shored else self.steel_classes["flange"] + self.steel_classes["web"]
