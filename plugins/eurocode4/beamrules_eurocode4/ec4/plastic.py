"""Plastic resistance with full or partial shear connection, 6.2.1.2 and 6.2.1.3."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from beamrules.floor import Beam, Girder
from beamrules.rules import (
    Condition,
    Flag,
    MPa,
    Q,
    Setting,
    Word,
    cases,
    ceil,
    check,
    clamp,
    greatest,
    kN,
    least,
    m,
    mm,
    one,
    quantity,
    scope,
)
from beamrules_eurocode4 import web
from beamrules_eurocode4.ec4.code import Eurocode4
from beamrules_eurocode4.ec4.places import Place, critical_places
from beamrules_eurocode4.ec4.stress_blocks import StressBlocks


class Eurocode4Plastic(Eurocode4, id="ec4-plastic"):
    """EN 1994-1-1:2004: a simply supported beam with plastic resistance and full or partial shear connection."""

    member_types = (Beam,)

    partial_connection = Setting(
        Word("equilibrium", "linear"), "equilibrium", "6.2.1.3", "Stress blocks, or the straight line of Eq. 6.1."
    )
    elastic_in_service = Setting(Flag(), True, "7.3.1(2)", "Whether the steel must stay elastic in service.")

    def prepare(self, beam: Girder) -> None:
        super().prepare(beam)
        if not self.elastic_in_service:
            self.omit("yield of the steel in service, which would add to the deflections")

    def slab_force(self, x: Q) -> Q:
        """What the studs up to `x` pass to the slab, within the shear flow that the slab is checked for."""
        return least(self.layout.studs_to(x) * self.P_Rd, self.v_L * least(x, self.member.span - x))

    @cached_property
    def critical(self) -> list[StressBlocks]:
        """The sections at the greatest moment and at each point load."""
        sections = []
        for tag, place in critical_places(self.member, self.x_max).items():
            force = self.slab_force(place.x) if tag else self.n_span * self.P_Rd
            sections.append(self.include(StressBlocks(self, place, force), tag, "6.2.1.3"))
        return sections

    @cached_property
    def intermediate(self) -> list[StressBlocks]:
        """The quarter points of each segment."""
        places = [Place("quarter span", self.member.span / 4, (0, 0))]
        if self.design_load.points:
            places = [
                Place(f"segment {i + 1}", start + share * (end - start), (i, i))
                for i, (start, end) in enumerate(self.layout.segments)
                for share in (0.25, 0.75)
            ]
        return [
            self.include(StressBlocks(self, place, self.slab_force(place.x)), f"m{i}", "6.6.1.3(4)")
            for i, place in enumerate(places, 1)
        ]

    @quantity(one, "6.2.1.2(2)")
    def xi_pl(self, beam: Girder) -> Q:
        """Depth of the plastic neutral axis with full connection, over the overall depth."""
        in_slab = beam.slab.h_c * self.N_pl_a / self.N_c_slab
        in_steel = beam.slab.h + beam.section.depth_of((self.N_pl_a - self.N_c_f) / (2 * self.f_yd))
        x_pl = cases((self.N_pl_a <= self.N_c_slab, in_slab), otherwise=in_steel, jump=beam.deck is not None)
        return x_pl / (beam.slab.h + beam.depth)

    @quantity(one, "6.2.1.2(2)")
    def beta(self, beam: Girder) -> Q:
        """Reduction of the plastic moment for grades above S355."""
        reduced = 1 - 0.6 * greatest(self.xi_pl - 0.15, 0)
        return cases((beam.f_y <= 355 * MPa, 1), otherwise=reduced, jump=True)

    @scope("beam.steel", "6.2.1.2(2)")
    def deep_neutral_axis(self) -> Condition:
        """Above S355 the plastic neutral axis must lie within 0.4 of the overall depth. Else use ec4-elastic."""
        return self.beta >= 0.85

    @check("6.2.1.3")
    def bending(self) -> list[Condition]:
        """Bending of the composite section, with the studs up to it and with shear."""
        self.report(self.critical[0].N_c, self.critical[0].M_Rd)
        return [section.resists() for section in self.critical]

    @check("6.6.1.3(4)")
    def intermediate_bending(self) -> list[Condition]:
        """Evenly spaced studs build up the resistance as fast as the moment grows."""
        return [section.resists() for section in self.intermediate]

    @check("7.3.1(2)", "service")
    def service_stress(self, beam: Girder) -> Iterator[Condition]:
        """The steel stays elastic under the characteristic loads, as the deflections assume."""
        loads, steel, section = beam.loads, beam.section, self.sections[""]

        def tension(x: Q, depth: Q) -> Q:
            M_self = loads.self_weight.moment(x)
            first = section.long_term.stress(M_self, depth) if beam.shored else M_self * (depth - steel.z_a) / steel.I_y
            lasting = section.long_term.stress(loads.superimposed.moment(x), depth)
            return first + lasting + section.short_term.stress(loads.live.moment(x), depth)

        for place in (each.place for each in self.critical if self.elastic_in_service):
            yield (greatest(tension(place.x, steel.h), -tension(place.x, 0 * m)) <= self.f_y).at(place.name)

    @check("5.5.2", "detailing")
    def flange_class(self) -> Iterator[Condition]:
        """The top flange is of class 2, or held by studs, or not wholly in compression."""
        for each in self.critical:
            yield self.flange_in_class(self.sections[""], 10, each.x_pl_a).at(each.place.name)

    @check("5.5.2", "detailing")
    def web_class(self, beam: Girder) -> Iterator[Condition]:
        """The compressed part of the web is of class 2. For class 3 use ec4-elastic."""
        for each in self.critical:
            alpha = web.compressed_share(beam.section, each.x_pl_a)
            yield web.class_2_web(beam.section, alpha, self.epsilon).at(each.place.name)

    @cached_property
    def ductile(self) -> Condition:
        """Whether the studs can slip enough to share the shear evenly, 6.6.1.2(1)."""
        studs = self.member.studs
        return (4 * studs.d <= studs.h_sc) & (studs.d >= 16 * mm) & (studs.d <= 25 * mm)

    @quantity(kN / m, "6.6.1.3(5)")
    def v_el(self) -> Q:
        """Greatest elastic shear flow, which counts only for studs that are not ductile."""
        whole = self.sections[""].short_term
        return cases((self.ductile, 0), otherwise=self.composite_load.max_shear * whole.S_slab / whole.I_tr, jump=True)

    @quantity(one, "6.6.1.3(5)")
    def eta_full(self) -> Q:
        """Degree of connection that counts as full. Studs that are not ductile also carry the elastic shear flow,
        whose peak in a segment is at most twice its mean."""
        whole = self.sections[""].short_term
        elastic = 2 * self.composite_load.max_moment * whole.S_slab / whole.I_tr / self.N_c_f
        return cases((self.ductile, 1), otherwise=greatest(elastic, 1), jump=True)

    @quantity(one, "6.6.1.2", report=True)
    def eta_min(self, beam: Girder) -> Q:
        """Least degree of shear connection: full unless the studs are ductile."""
        L_e, grade, deck = beam.span / m, 355 * MPa / beam.f_y, beam.deck
        eta = clamp(1 - grade * (0.75 - 0.03 * L_e), 0.4, 1)
        if not beam.section.symmetric:
            ratio = self.sections[""].A_b / self.sections[""].A_t
            threefold = clamp(1 - grade * (0.30 - 0.015 * L_e), 0.4, 1)
            eta = cases((ratio <= 3, eta + (threefold - eta) * greatest(ratio - 1, 0) / 2), otherwise=1, jump=True)
        elif self.partial_connection == "linear" and deck and deck.transverse:  # 6.6.1.2(3)
            studs = (abs(beam.studs.d - 19 * mm) <= 0.1 * mm) & (beam.studs.per_rib <= 1)
            ribs = (2 * deck.h_p <= deck.b_0) & (deck.h_p <= 60 * mm)
            eta = cases((studs & ribs, clamp(1 - grade * (1 - 0.04 * L_e), 0.4, 1)), otherwise=eta, jump=True)
        return cases((self.ductile, eta), otherwise=self.eta_full, jump=True)

    @check("6.6.1.2")
    def shear_connection(self, beam: Girder) -> Iterator[Condition]:
        """Least degree of partial connection: at the greatest moment, and at each point load that needs the slab."""
        peak, *loads = self.critical
        provided = peak.connection / self.N_c_f  # not capped at 1, so that spare studs show
        yield (self.eta_min <= provided).at(stage="detailing" if beam.studs.full else None)
        for load in loads:
            M_bare = self.sections[""].bare_with_shear(load.place.shear(self.design_load))
            needed = self.design_load.moment(load.place.x) > M_bare
            there = cases((needed, load.connection / self.N_c_f), otherwise=provided, jump=True)
            yield (self.eta_min <= there).at(load.place.name, stage="detailing" if beam.studs.full else None)

    @quantity(one, "6.6.1.1(13)")
    def n_full(self, beam: Girder) -> Q:
        """Studs for full shear connection."""
        count = self.layout.count_for(self.eta_full * self.N_c_f / self.P_Rd)
        return beam.studs.per_rib * ceil(count / beam.studs.per_rib)

    def shear_flow(self, beam: Girder) -> Q:
        """The mean flow from a support to a critical section. For a point load it is taken over at least the widest
        spacing of the studs, so that a lone stud beside a support does not count as a dense row."""
        span, reach = beam.span, least(self.s_max, beam.span / 2)
        places = [self.x_max, *(clamp(a, reach, span - reach) for a in beam.loads.positions.values())]
        flows = (least(self.layout.studs_to(x) * self.P_Rd, self.N_c_f) / least(x, span - x) for x in places)
        return greatest(*flows, self.v_el)

    def weld_flows(self, beam: Girder) -> Iterator[tuple[str, Q]]:
        """Also the plastic forces of the flanges and the slab, built up between the greatest moment and a support."""
        yield from super().weld_flows(beam)
        section, peak = self.sections[""], self.critical[0]
        flange = section.A_t * self.f_yd
        top = least(peak.N_c + flange, self.N_pl_a - flange)
        yield "shear span", greatest(top, section.A_b * self.f_yd) / peak.shear_span
