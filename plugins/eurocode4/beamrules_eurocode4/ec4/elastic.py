"""Elastic resistance, 6.2.1.5, with studs for the elastic shear flow, 6.6.1.3(5)."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from beamrules.floor import Girder, Loading, Place, StudLayout, composite, with_studs
from beamrules.rules import (
    Analysis,
    Condition,
    Factor,
    Q,
    ceil,
    check,
    component,
    greatest,
    kN,
    least,
    m,
    mm,
    one,
    only,
    quantity,
    total,
)
from beamrules_eurocode4 import web
from beamrules_eurocode4.ec4.code import Eurocode4
from beamrules_eurocode4.ec4.places import critical_places, station_of
from beamrules_eurocode4.ec4.stresses import Stresses


class Eurocode4Elastic(Eurocode4, id="ec4-elastic"):
    """EN 1994-1-1:2004: a simply supported beam with elastic resistance, from the stresses of each stage."""

    k_flange = Factor(0.55, "EN 1993-1-5 8(1)", "Factor k for flange-induced buckling.")

    @cached_property
    def stressed(self) -> list[Stresses]:
        """The critical sections, and the places where the stress of the bottom, of the top and of the slab peaks."""
        beam: Girder = self.member
        sections = {
            tag: Stresses(self, at, station_of(tag), bool(tag)) for tag, at in critical_places(beam, self.x_max).items()
        }
        if not self.design_load.is_uniform:
            for name, loading in self._stress_diagrams(beam).items():
                place = beam.loads.place_at(
                    loading.named(beam.studs.analysis(Analysis()), name, "shape of a stress").peak,
                    f"greatest stress, {name}",
                )
                sections[name] = Stresses(self, place, sheared=False)
            sections |= {
                f"m{i}": Stresses(self, at) for i, at in enumerate(beam.loads.intermediate, 1) if beam.loads.line
            }
        return [self.include(section, tag, "6.2.1.5") for tag, section in sections.items()]

    def _stress_diagrams(self, beam: Girder) -> dict[str, Loading]:
        """Loadings whose moments have the shape of those stresses. Each stage acts on a section of its own."""
        loads, section, steel = beam.loads, self.sections[""], beam.section
        lasting = self.gamma_G * (loads.permanent if beam.shored else loads.superimposed)
        diagrams = {}
        for name, depth, sign, W in (("bottom", steel.h, 1, steel.W_bottom), ("top", 0 * m, -1, steel.W_top)):
            slow, fast = (
                greatest(sign * W * each.stress(1 * one, depth), 0) for each in (section.long_term, section.short_term)
            )
            later = lasting * slow + loads.live * (self.gamma_Q * fast)
            diagrams[name] = later if beam.shored else later + self.gamma_G * loads.self_weight
        return diagrams if beam.shored else diagrams | {"slab": 1 * self.composite_load}

    @check("6.2.1.5")
    def bending(self, beam: Girder) -> Iterator[Condition]:
        """Bending with shear, until the steel yields or the concrete reaches its design strength. Or else bending of
        the steel alone."""
        if not beam.studs.absent:
            peak, *others = self.stressed
            self.report(peak.M_el_Rd)
            yield from (
                each.when(composite(self)) for each in (peak.resists(self.M_Ed), *map(Stresses.resists, others))
            )
        yield from self.steel_alone.bending()

    def bending_at(self, load: Place) -> Condition:
        section = self.stressed[load.right]
        return section.M_a_Ed + section.M_c_Ed <= section.M_el_Rd

    @quantity(mm, "6.2.1.2", report=True)
    def x_pl(self) -> Q:
        """Depth of the plastic neutral axis below the top of the slab, with full shear connection."""
        return self.steel_alone.neutral_axis(lambda: self.sections[""].plastic.x_pna)

    @check("5.5.2", "detailing")
    def flange_class(self, beam: Girder) -> Iterator[Condition]:
        """The top flange is of class 3, or held by studs, or not wholly in compression."""
        for tag, section in () if beam.studs.absent else self.sections.items():
            yield self.flange_in_class(section, 14, section.x_el_a).when(composite(self)).at(beam.stations[tag].name)
        yield from self.bare_class("flange")

    @check("5.5.2", "detailing")
    def web_class(self, beam: Girder) -> Iterator[Condition]:
        """The compressed part of the web is of class 3 after creep and shrinkage. Class 4 is not covered."""
        for tag, section in () if beam.studs.absent else self.sections.items():
            alpha = web.compressed_share(section.steel, section.x_el_a)
            alpha = greatest(alpha, 0.05)  # the limit has no bound as the compression vanishes
            yield web.class_3_web(section.steel, alpha, self.epsilon).when(composite(self)).at(beam.stations[tag].name)
        yield from self.bare_class("web")

    @only(with_studs)
    @component(clause="6.6.1.3(5)")
    def layout(self) -> StudLayout:
        return StudLayout(self.composite_load, self.s_max, self.s_min, needed_in=lambda index: self.needs[index])

    @cached_property
    def flows(self) -> list[Q]:
        """The greatest shear flow V S / I in each segment, under any pattern of live load."""
        loads, cases = self.member.loads, [self.composite_load]
        if loads.point:  # permanent load may be favourable
            lasting = loads.permanent if self.member.shored else loads.superimposed
            cases.append(
                (lasting + self.gamma_Q * loads.live).named(self.include(Analysis()), "inf", "least permanent load")
            )
            self.report(self.composite_load.left_reaction, self.composite_load.right_reaction)
        flows = []
        for i, segment in enumerate(loads.segments, 1):
            forces = [(section, V) for _, section, V in self.shear_forces(self.composite_load)]
            if loads.point:
                forces = [(self.sections[""], greatest(*(each.shear_in(segment) for each in cases)))]
            flow = greatest(*(V * section.flow_per_shear for section, V in forces))
            flows.append(self.define(f"v_el_{i}", flow, kN / m, "6.6.1.3(5)", f"Greatest shear flow in segment {i}."))
        return flows

    @cached_property
    def needs(self) -> list[Q]:
        """The studs that each segment needs, in whole rows."""
        per_rib, layout, needs = self.member.studs.per_rib, self.layout, []
        for i, flow in enumerate(self.flows):
            rows = greatest(ceil(layout.reach(i) * flow / (per_rib * self.P_Rd)), layout.fewest_rows(i))
            needs.append(
                self.define(f"n_el_{i + 1}", per_rib * rows, one, "6.6.1.3(5)", f"Studs that segment {i + 1} needs.")
            )
        return needs

    @cached_property
    def resistances(self) -> list[Q]:
        per_length = (self.layout.per_length(i) * self.P_Rd for i in range(len(self.flows)))
        doc = "Resistance of studs per length."
        return [self.define(f"v_sc_{i}", each, kN / m, "6.6.1.3(5)", doc) for i, each in enumerate(per_length, 1)]

    def connected(self) -> Condition:
        """The studs stay elastic in service."""
        return self.P_ser <= self.P_Rd

    @only(composite)
    @check("6.6.1.3(5)")
    def shear_connection(self, beam: Girder) -> Iterator[Condition]:
        """The studs of each segment carry its greatest elastic shear flow, unless the steel alone passes."""
        for segment, flow, resistance in zip(beam.loads.segments, self.flows, self.resistances, strict=True):
            condition = (flow <= resistance).at(
                segment.name or "support", stage="detailing" if beam.studs.full else None
            )
            yield condition.unless(self.steel_alone.suffices)

    @quantity(one, "6.6.1.3(5)")
    def n_full(self) -> Q:
        """Studs for the elastic shear flow."""
        return total(self.needs)

    def shear_flow(self, beam: Girder) -> Q:
        """Too few studs on a beam that needs none pass on no more than their resistance."""
        elastic = greatest(*self.flows)
        return self.steel_alone.choose(lambda: elastic, least(elastic, greatest(*self.resistances)))

    def enough_studs(self) -> None:
        """No stud is loaded beyond its resistance in service."""
