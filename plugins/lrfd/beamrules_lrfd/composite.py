"""Flexure and shear connection of the composite beam, I3.2."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from beamrules.floor import Beam, Interaction, Place, PlasticSection, SteelAlone, composite, with_studs
from beamrules.rules import (
    Analysis,
    Condition,
    Factor,
    Q,
    advice,
    cases,
    check,
    component,
    ft,
    greatest,
    inch,
    kip,
    least,
    one,
    only,
    quantity,
    total,
)
from beamrules_lrfd.anchors import Anchors
from beamrules_lrfd.basis import kip_ft
from beamrules_lrfd.lengths import SteelLength
from beamrules_lrfd.sections import CriticalSection
from beamrules_lrfd.steel import Steel

_DUCTILE = 16 * kip / ft
"""Studs of this strength per length of shear span are ductile on any span, Commentary I3.2d.1."""


class Composite(Anchors, Steel):
    eta_least = Factor(0.25, "practice", "Least degree of composite action that is counted on.", zero=True)
    eta_ductile = Factor(
        0.5, "Commentary I3.2d.1", "Degree of composite action that is ductile on any span.", zero=True
    )
    concrete_stress = Factor(0.70, "I1.2c, I3.4b", "Greatest elastic stress in the concrete, over f'c.")

    @only(with_studs)
    @component(clause="I3.2a")
    def sections(self, beam: Beam) -> dict[str, CriticalSection]:
        """The greatest moment of each combination, and each point load (I8.2c). The first has the tag ""."""
        loads = beam.loads
        if self.composite_loads[0].is_uniform:
            return {"": CriticalSection.at(self, loads.place_at(beam.span / 2, "midspan"))}
        places = {}
        for i, loading in enumerate(self.composite_loads, 1):
            x = self.define(f"x_M{i}", loading.peak, ft, "I8.2c", f"Place of the peak moment of combination {i}.")
            places[f"M{i}" if i > 1 else ""] = loads.place_at(x, f"peak of combination {i}" if i > 1 else "peak moment")
        places |= {place.name.replace("point load ", "P"): place for place in loads.places}
        return {tag: CriticalSection.at(self, place) for tag, place in places.items()}

    @property
    def peak(self) -> CriticalSection:
        return self.sections[""]

    @cached_property
    def steel_alone(self) -> SteelAlone:
        studs, loads = self.member.studs, self.composite_loads
        held = self.include(SteelLength(self, "bare", loads, None), "held")
        lengths = {} if studs.full else self.steel_between_braces("bare", loads)
        free = [each.resists().at(clause="F2 to F5") for each in lengths.values()]
        EI = self.E * self.member.section.I_y
        sags = self.member.loads.permanent.deflection(EI), self.live_load.deflection(EI)
        layout, braced = None if studs.absent else self.layout, [held.resists().at(clause="F2 to F5")]
        steel = SteelAlone(braced, free, layout, sags, enough=lambda: self.eta_least <= self.peak.eta)
        return self.include(steel, clause="I3.2")

    @check("I3.2a")
    def bending(self, beam: Beam) -> Iterator[Condition]:
        """Flexure of the composite beam, or of the steel alone if it has no studs or too few to count on."""
        if not beam.studs.absent:
            self.report(self.peak.sum_Q_n, self.peak.eta, self.peak.M_n)
            yield from (section.resists().when(composite(self)) for section in self.sections.values())
        yield from self.steel_alone.bending()

    @quantity(inch, "I3.2a", report=True)
    def x_pl(self) -> Q:
        """Depth of the plastic neutral axis below the top of the slab, at the greatest moment."""
        return self.steel_alone.neutral_axis(lambda: self.peak.plastic.x_pna)

    @only(composite)
    @advice("I8.2c")
    def intermediate_bending(self, beam: Beam) -> Iterator[Condition]:
        """Between the sections that the Specification checks, the moment exceeds what the studs up to there develop.
        Add studs, or move some toward the support with studs.segments."""
        for i, place in enumerate(beam.loads.intermediate, 1):
            yield self.include(Analysis()).include(CriticalSection.at(self, place), f"m{i}", "I3.2a").resists()

    @quantity(one, "Commentary I3.2d.1")
    def eta_min(self, beam: Beam) -> Q:
        """Least degree of composite action. A span over 30 ft needs 50 %, or studs of 16 kip/ft, to be ductile."""
        reach = beam.span / 2
        if not self.composite_loads[0].is_uniform:  # each shear span needs its 16 kip/ft
            x, (left, right) = self.peak.place.x, self.layout.sides(self.peak.place)
            reach = greatest(least(left, right), 1) * greatest(
                x / greatest(left, 1), (beam.span - x) / greatest(right, 1)
            )
        ductile = least(self.eta_ductile, _DUCTILE * reach / self.C_f)
        return cases((beam.span <= 30 * ft, self.eta_least), otherwise=greatest(self.eta_least, ductile), jump=True)

    @only(composite)
    @check("I3.2d.1")
    def shear_connection(self) -> Condition:
        """There are enough studs for their slip capacity, unless the steel alone passes."""
        return (self.eta_min <= self.peak.eta).unless(self.steel_alone.suffices)

    @only(composite)
    @advice("Commentary I3.2d.1")
    def uneven_loads(self, beam: Beam) -> Condition | None:
        """The loads are neither uniform nor evenly spaced, and the beam relies on partial composite action. The rules
        that spare a check of the studs' slip do not cover this. Check the slip, or connect the beam fully."""
        if self.composite_loads[0].is_uniform:
            return None
        places, L = beam.loads.places, beam.span
        skew = total([abs(place.x - L * i / (len(places) + 1)) for i, place in enumerate(places, 1)])
        even = (abs(self.peak.place.x - L / 2) <= L / 20) & (skew <= len(places) * L / 20)
        return even | (self.peak.eta >= 1) | self.steel_alone.suffices

    @only(composite)
    @check("I8.2d(e)", "detailing")
    def maximum_stud_spacing(self) -> list[Condition]:
        """The rows of studs are close enough."""
        return self.layout.not_too_far()

    @advice("I8.2c")
    def full_action(self, beam: Beam) -> Condition | None:
        """The studs for full composite action do not fit on one side of the greatest moment, so the action is
        partial. Raise studs.per_rib."""
        return self.C_f <= self.peak.sum_Q_n if beam.studs.full else None

    @cached_property
    def _interaction(self) -> Interaction:
        beam: Beam = self.member
        full = PlasticSection(beam.section, beam.f_y, beam.slab.h, self.b_eff, 0.85 * beam.slab.f_ck, self.C_f)
        return beam.studs.analysis(Interaction(full))

    def studs_needed(self, place: Place) -> tuple[Q, Q]:
        """At the peak, too few studs for 50 % go where each shear span can reach its 16 kip/ft."""
        beam: Beam = self.member
        M_r = greatest(*(loading.moment(place) for loading in self.composite_loads))
        force = self._interaction.force_for(M_r * kip_ft / self.available(1 * kip_ft, "flexure"))
        if place.at_load:
            return (force / self.Q_n,) * 2
        few = (beam.span > 30 * ft) & (beam.studs.count * self.Q_n < 2 * (self.eta_ductile * self.C_f + self.Q_n))
        flow = cases((few, _DUCTILE), otherwise=0, jump=True)
        left, right = (greatest(force, self.eta_least * self.C_f, flow * x) for x in (place.x, beam.span - place.x))
        return left / self.Q_n, right / self.Q_n
