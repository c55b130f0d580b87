"""Plastic resistance with full or partial shear connection, 6.2.1.2 and 6.2.1.3."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property

from beamrules.floor import Beam, Girder, Interaction, Place, PlasticSection, StudLayout, composite, with_studs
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
    component,
    greatest,
    kN,
    least,
    m,
    mm,
    one,
    only,
    quantity,
    scope,
)
from beamrules_eurocode4 import web
from beamrules_eurocode4.ec4.code import Eurocode4
from beamrules_eurocode4.ec4.places import critical_places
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

    @only(with_studs)
    @component(clause="6.6.1.3")
    def layout(self) -> StudLayout:
        return StudLayout(self.design_load, self.s_max, self.s_min, needed_at=self.studs_needed)

    @cached_property
    def _interaction(self) -> Interaction:
        beam: Girder = self.member
        full = PlasticSection(beam.section, self.f_yd, beam.slab.h, self.b_eff, 0.85 * self.f_cd, self.N_c_f)
        return beam.studs.analysis(
            Interaction(full, (0, 1)) if self.partial_connection == "linear" else Interaction(full)
        )

    def studs_needed(self, place: Place) -> tuple[Q, Q]:
        """To each side of a critical section, for the layout."""
        force = self._interaction.force_for(self.design_load.moment(place) / self.beta)
        if place.at_load:
            force = greatest(
                force, cases((self.steel_carries(place), 0), otherwise=self.eta_min * self.N_c_f, jump=True)
            )
        return (force / self.P_Rd,) * 2

    def steel_carries(self, place: Place) -> Condition:
        """Whether the section needs nothing of the slab."""
        section, load = self.sections[""], self.design_load
        flange, plate = section.within_class_3()
        return flange & plate & (load.moment(place) <= section.bare_with_shear(load.shear_at(place)))

    def slab_force(self, place: Q | Place) -> Q:
        """What the studs up to a place pass to the slab, within the shear flow that the slab is checked for."""
        x = self.member.loads.place_at(place).x
        return least(self.layout.studs_to(place) * self.P_Rd, self.v_L * least(x, self.member.span - x))

    @cached_property
    def critical(self) -> list[StressBlocks]:
        """The sections at the greatest moment and at each point load."""
        sections = []
        for tag, place in critical_places(self.member, self.x_max).items():
            force = self.slab_force(place) if tag else self.n_span * self.P_Rd
            sections.append(self.include(StressBlocks(self, place, force, at_peak=not tag), tag, "6.2.1.3"))
        return sections

    @cached_property
    def intermediate(self) -> list[StressBlocks]:
        loads = self.member.loads
        places = enumerate([*loads.intermediate, *loads.midway(self.x_max)], 1)
        return [self.include(StressBlocks(self, at, self.slab_force(at)), f"m{i}", "6.6.1.3(4)") for i, at in places]

    @quantity(mm, "6.2.1.2", report=True)
    def x_pl(self) -> Q:
        """Depth of the plastic neutral axis below the top of the slab, at the greatest moment."""
        return self.steel_alone.neutral_axis(lambda: self.critical[0].x_pl)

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

    @only(with_studs)
    @scope("beam.steel", "6.2.1.2(2)")
    def deep_neutral_axis(self) -> Condition:
        """Above S355 the plastic neutral axis must lie within 0.4 of the overall depth. Else use ec4-elastic."""
        return self.beta >= 0.85

    @check("6.2.1.3")
    def bending(self, beam: Girder) -> Iterator[Condition]:
        """Bending with shear: of the composite section with the studs up to it, or else of the steel alone."""
        if not beam.studs.absent:
            self.report(self.critical[0].N_c, self.critical[0].M_Rd)
            yield from (section.resists().when(composite(self)) for section in self.critical)
        yield from self.steel_alone.bending()

    def bending_at(self, load: Place) -> Condition:
        return self.critical[load.right].resists()

    @only(composite)
    @check("6.6.1.3(4)")
    def intermediate_bending(self) -> list[Condition]:
        """Evenly spaced studs build up the resistance as fast as the moment grows."""
        self.report(*(section.x_pl_a for section in self.intermediate))
        return [section.resists() for section in self.intermediate]

    @only(composite)
    @check("7.3.1(2)", "service")
    def service_stress(self, beam: Girder) -> Iterator[Condition]:
        """The steel stays elastic under the characteristic loads, as the deflections assume."""
        loads, steel, section = beam.loads, beam.section, self.sections[""]

        def tension(x: Place, depth: Q) -> Q:
            M_self = loads.self_weight.moment(x)
            first = section.long_term.stress(M_self, depth) if beam.shored else M_self * (depth - steel.z_a) / steel.I_y
            lasting = section.long_term.stress(loads.superimposed.moment(x), depth)
            return first + lasting + section.short_term.stress(loads.live.moment(x), depth)

        for place in (each.place for each in self.critical if self.elastic_in_service):
            yield (greatest(tension(place, steel.h), -tension(place, 0 * m)) <= self.f_y).at(place.name)

    def _in_class(self, plate: str, limit: Callable[[StressBlocks], Condition]) -> Iterator[Condition]:
        """A section that the steel carries alone needs no plastic stress blocks."""
        for each in () if self.member.studs.absent else self.critical:
            waiver = self.steel_alone.suffices if each.at_peak else self.steel_carries(each.place)
            yield limit(each).unless(waiver).when(composite(self)).at(each.place.name)
        yield from self.bare_class(plate)

    @check("5.5.2", "detailing")
    def flange_class(self) -> Iterator[Condition]:
        """The top flange is of class 2, or held by studs, or not wholly in compression."""
        return self._in_class("flange", lambda each: self.flange_in_class(self.sections[""], 10, each.x_pl_a))

    @check("5.5.2", "detailing")
    def web_class(self, beam: Girder) -> Iterator[Condition]:
        """The compressed part of the web is of class 2. For class 3 use ec4-elastic."""
        steel = beam.section
        return self._in_class(
            "web", lambda each: web.class_2_web(steel, web.compressed_share(steel, each.x_pl_a), self.epsilon)
        )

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

    @only(with_studs)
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

    @only(composite)
    @check("6.6.1.2")
    def shear_connection(self, beam: Girder) -> Iterator[Condition]:
        """Least degree of partial connection, at each critical section that needs the slab."""
        for each in self.critical:
            waiver = self.steel_alone.suffices if each.at_peak else self.steel_carries(each.place)
            provided = each.connection / self.N_c_f  # not capped at 1, so that spare studs show
            condition = (self.eta_min <= provided).at(
                None if each.at_peak else each.place.name, stage="detailing" if beam.studs.full else None
            )
            yield condition.unless(waiver) if each.at_peak else condition.when(~waiver)

    def connected(self) -> Condition:
        """Below the least degree, the studs still count if they stay elastic in service."""
        return (least(self.eta_min, 1) <= self.eta) | (self.P_ser <= self.P_Rd)

    @quantity(one, "6.6.1.1(13)")
    def n_full(self, beam: Girder) -> Q:
        """Studs for full shear connection."""
        count = self.layout.count_for(self.eta_full * self.N_c_f / self.P_Rd)
        return beam.studs.per_rib * ceil(count / beam.studs.per_rib)

    def shear_flow(self, beam: Girder) -> Q:
        """The change of force in the slab between neighbouring critical sections, 6.6.6.1(4)."""
        return greatest(self.layout.greatest_flow(self.P_Rd, self.N_c_f, self.x_max), self.v_el)

    def weld_flows(self, beam: Girder) -> Iterator[tuple[str, Q]]:
        """Also the plastic forces of the flanges and the slab, built up between the greatest moment and a support."""
        yield from super().weld_flows(beam)
        if beam.studs.absent:
            return
        section, peak = self.sections[""], self.critical[0]
        flange = section.A_t * self.f_yd
        top = least(peak.N_c + flange, self.N_pl_a - flange)
        force, length = greatest(top, section.A_b * self.f_yd), peak.shear_span
        if beam.overhangs.lengths:  # the span may hardly sag. Under half its resistance, the flanges do not yield.
            force, length = force * clamp(2 * self.M_Ed / peak.M_Rd, 0, 1), greatest(length, 1 * mm)
        yield "shear span", force / length
