"""Vertical shear, and the web and welds of a plate girder."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from beamrules.floor import Girder, Loading
from beamrules.rules import Condition, Factor, MPa, Q, advice, check, kN, least, m, mm, quantity, scope, sqrt
from beamrules_eurocode4.ec4.materials import Materials
from beamrules_eurocode4.ec4.places import station_tag
from beamrules_eurocode4.ec4.section import CrossSection


class Shear(Materials):
    eta_w = Factor(1.2, "EN 1993-1-5 5.1(2)", "Factor on the shear area of a web.")
    gamma_M2 = Factor(1.25, "EN 1993-1-8 2.2", "Partial factor for welds.")
    k_flange = Factor(0.4, "EN 1993-1-5 8(1)", "Factor k for flange-induced buckling.")

    @cached_property
    def sections(self) -> dict[str, CrossSection]:
        """The cross-section at each station."""
        return {
            tag: self.include(CrossSection(self, station.section), station_tag(tag))
            for tag, station in self.member.stations.items()
        }

    def shear_forces(self, loading: Loading) -> list[tuple[str, CrossSection, Q]]:
        """Each cross-section with the greatest shear on it, and where that acts."""
        stations = self.member.stations
        if len(stations) == 1:
            return [("support", self.sections[""], loading.max_shear)]
        last = list(stations.values())[-1]  # the section of midspan reaches up to here
        places = {tag: station if tag else last for tag, station in stations.items()}
        return [(place.name, self.sections[tag], loading.shear(place.x)) for tag, place in places.items()]

    @check("6.2.2")
    def shear(self) -> Iterator[Condition]:
        """Vertical shear on the steel section, with buckling of its web."""
        for name, section, V_Ed in self.shear_forces(self.design_load):
            yield ((self.V_Ed if name == "support" else V_Ed) <= section.V_Rd).at(name)

    @advice("EN 1993-1-5 5.1(2)")
    def end_stiffeners(self) -> Condition:
        """The web is slender in shear: it needs transverse stiffeners at the supports."""
        return self.sections.get("0", self.sections[""]).stocky_web

    @check("EN 1993-1-5 8(1)", "detailing")
    def flange_induced_buckling(self, beam: Girder) -> Iterator[Condition]:
        """The web of a welded beam keeps the top flange from buckling into it."""
        for tag, section in () if beam.section.rolled else self.sections.items():
            steel = section.steel
            limit = self.k_flange * self.E_a / self.f_y * sqrt(steel.h_w * steel.t_w / section.A_t)
            yield (steel.h_w / steel.t_w <= limit).at(beam.stations[tag].name)

    @advice()
    def floppy_flange(self, beam: Girder) -> Condition | None:
        """The bottom flange is over 32 times as wide as it is thick. No clause limits a flange in tension, but
        this one will distort in welding and handling."""
        return None if beam.section.rolled else beam.section.b_b <= 32 * beam.section.t_b

    @scope("beam.weld_throat", "EN 1993-1-8 4.5.2(2)")
    def least_throat(self, beam: Girder) -> Condition | None:
        """The throat of a fillet weld must be at least 3 mm."""
        return None if beam.weld_throat is None else beam.weld_throat >= 3 * mm

    @quantity(MPa, "EN 1993-1-8 4.5.3.3")
    def f_vw_d(self, beam: Girder) -> Q:
        """Shear strength of a weld. The line is a lower bound to f_u / beta_w of the grades S235 to S460."""
        return least(450 * MPa + 1.39 * (beam.f_y - 235 * MPa), 500 * MPa) / (sqrt(3) * self.gamma_M2)

    def weld_flows(self, beam: Girder) -> Iterator[tuple[str, Q]]:
        """Forces per length between web and flange, with their places."""
        for name, section, V_Ed in self.shear_forces(self.design_load):
            yield name, V_Ed / section.steel.h_w  # EN 1993-1-5 9.3.5(1)
            if beam.studs.absent:
                continue
            whole = section.short_term
            flange = section.A_t * (whole.x_el - beam.slab.h - section.steel.t_t / 2)
            yield name, V_Ed * (whole.S_slab + flange) / whole.I_tr

    @check("EN 1993-1-8 4.5.3.3")
    def flange_welds(self, beam: Girder) -> list[Condition]:
        """Longitudinal shear in the fillet welds between web and flanges."""
        if beam.weld_throat is None:
            return []
        F_w_Rd = self.define(
            "F_w_Rd", 2 * beam.weld_throat * self.f_vw_d, kN / m, "EN 1993-1-8 4.5.3.3", "Resistance of two welds."
        )
        return [(flow <= F_w_Rd).at(name) for name, flow in self.weld_flows(beam)]
