"""Deflection with creep, shrinkage and slip, 7.3.1, and camber."""

from __future__ import annotations

from collections.abc import Callable

from beamrules.floor import ElasticSection, Girder, Loading
from beamrules.rules import Condition, Factor, Q, advice, cases, check, floor, greatest, kN, least, mm, one, quantity
from beamrules_eurocode4.ec4.action import Action
from beamrules_eurocode4.ec4.section import CrossSection

_PRACTICE = "practice"


class Deflection(Action):
    shrinkage_ratio = Factor(20, "7.3.1(8)", "Span over depth up to which normal concrete is not shrunk.", zero=True)
    camber_share = Factor(0.8, _PRACTICE, 'Share of the deflection under self-weight that "auto" cambers out.')
    camber_step = Factor(5 * mm, _PRACTICE, '"auto" rounds the camber down to a multiple of this.')
    least_camber = Factor(20 * mm, _PRACTICE, '"auto" leaves out a smaller camber.', zero=True)

    def enough_studs(self) -> Condition | None:
        """What 7.3.1(4) asks of the studs if slip is to be ignored. None if the code's checks ensure it."""
        return (self.eta >= 0.5) | (self.P_ser <= self.P_Rd)

    @quantity(kN, "7.3.1(4)(b)")
    def P_ser(self, beam: Girder) -> Q:
        """Greatest force on a stud in service, from the elastic shear flow."""
        loads, whole = beam.loads, self.sections[""].short_term
        load = (loads.permanent if beam.shored else loads.superimposed) + loads.live
        load = load if load.is_uniform else load.named(self, "ser", "load on the composite section in service")
        if not loads.point:  # a tapered beam has the greatest flow at its shallowest section
            flows = (V * each.short_term.S_slab / each.short_term.I_tr for _, each, V in self.shear_forces(load))
            return greatest(*flows) * beam.span / greatest(beam.studs.count, 1)
        studs = (greatest(self.layout.per_length(i), 1 / beam.span) for i in range(len(loads.segments)))
        return (
            greatest(*(load.shear_in(each) / n for each, n in zip(loads.segments, studs, strict=True)))
            * whole.S_slab
            / whole.I_tr
        )

    @quantity(one, "7.3.1(4)")
    def k_slip(self, beam: Girder) -> Q:
        """Share of the gain from composite action that slip takes back, after ENV 1994-1-1 5.2.2(6)."""
        ignored = self.enough_studs()
        if beam.deck and beam.deck.transverse:
            low_ribs = beam.deck.h_p <= 80 * mm
            ignored = low_ribs if ignored is None else ignored & low_ribs
        lost = (0.5 if beam.shored else 0.3) * (1 - self.eta)
        return self.steel_alone.choose(
            lambda: 0 * one if ignored is None else cases((ignored, 0), otherwise=lost, jump=True), 1 * one
        )

    def _on_composite(self, beam: Girder, load: Loading, at: Callable[[CrossSection], ElasticSection]) -> Q:
        if beam.studs.absent:
            return self._on_steel(beam, load)
        rigid = beam.deflection(load, {tag: self.E_a * at(each).I_tr for tag, each in self.sections.items()})
        return (1 - self.k_slip) * rigid + self.k_slip * self._on_steel(beam, load)

    def _flexibility(self, at: Callable[[CrossSection], ElasticSection] | None = None) -> Q:
        """1 / E I of a beam of one section: of the steel, or of the composite section with its slip."""
        section = self.sections[""]
        steel = 1 / (self.E_a * section.steel.I_y)
        if at is None or self.member.studs.absent:
            return steel
        return (1 - self.k_slip) / (self.E_a * at(section).I_tr) + self.k_slip * steel

    @quantity(mm, "7.3.1")
    def delta_self(self, beam: Girder) -> Q:
        """Deflection under self-weight: of the bare steel, or of the composite beam when its props go."""
        if beam.shored:
            return self._on_composite(beam, beam.loads.self_weight, lambda section: section.short_term)
        return self._on_steel(beam, beam.loads.self_weight)

    @quantity(mm, "7.3.1")
    def delta_G(self, beam: Girder) -> Q:
        """Deflection under all permanent load, with creep."""
        if beam.shored:
            return self._on_composite(beam, beam.loads.permanent, lambda section: section.long_term)
        return self.delta_self + self._on_composite(beam, beam.loads.superimposed, lambda section: section.long_term)

    @quantity(mm, "7.3.1")
    def delta_Q(self, beam: Girder) -> Q:
        """Deflection under live load."""
        return self._on_composite(beam, beam.loads.live, lambda section: section.short_term)

    @quantity(mm, "7.3.1(8)")
    def delta_sh(self, beam: Girder) -> Q:
        """Deflection from shrinkage, which a deep beam of normal concrete may ignore."""
        if beam.studs.absent:
            return 0 * mm
        curvature = {tag: each.shrinking.shrinkage_curvature(self.eps_sh) for tag, each in self.sections.items()}
        deep = beam.span <= self.by_density(self.shrinkage_ratio, 0) * (beam.depth + beam.slab.h)
        return cases((deep | ~self.steel_alone.slab_acts, 0), otherwise=beam.deflection_from(curvature), jump=True)

    @quantity(mm, _PRACTICE)
    def auto_camber(self) -> Q:
        """Camber for most of the deflection under self-weight."""
        camber = floor(self.camber_share * self.delta_self / self.camber_step) * self.camber_step
        return cases((camber >= self.least_camber, camber), otherwise=0, jump=True)

    @quantity(mm, "EN 1990 A1.4.3")
    def delta_max(self, beam: Girder) -> Q:
        """Final sag. Camber counts only as far as the permanent load takes it out."""
        loads, lasting = beam.loads, self._flexibility(lambda section: section.long_term)
        dead = loads.self_weight * (lasting if beam.shored else self._flexibility()) + loads.superimposed * lasting
        beside = beam.off_centre_sags(dead, loads.live * self._flexibility(lambda each: each.short_term), self.delta_sh)
        return greatest(self.delta_G - least(beam.camber, self.delta_G) + self.delta_sh + self.delta_Q, *beside)

    @check("7.3.1", "service")
    def live_deflection(self, beam: Girder) -> Condition:
        """Deflection under live load."""
        return self.delta_Q <= beam.limits.delta_live

    @check("7.3.1", "service")
    def total_deflection(self, beam: Girder) -> Condition:
        """Deflection under all loads, with creep and shrinkage, less the camber."""
        if not beam.studs.absent:
            self.report(self.n_0, self.n_L)
        return self.delta_max <= beam.limits.delta_total

    @check("7.3.1(1)", "construction")
    def construction_deflection(self, beam: Girder) -> Condition | None:
        """Deflection of the bare steel under wet concrete, less the camber."""
        if beam.shored or beam.limits.delta_construction is None:
            return None
        alone = beam.loads.self_weight.with_arms({})  # an overhang may be cast later
        wet, sag = (
            alone * self._flexibility(),
            self._on_steel(beam, alone) if beam.overhangs.lengths else self.delta_self,
        )
        return greatest(sag - beam.camber, *beam.off_centre_sags(wet, 0 * wet), 0) <= beam.limits.delta_construction

    @advice()
    def too_much_camber(self, beam: Girder) -> Condition | None:
        """The camber exceeds the deflection under permanent load, so the floor stays arched."""
        return beam.camber <= self.delta_G if self.gives("beam.camber") else None

    @advice()
    def ponding(self, beam: Girder) -> Condition | None:
        """The steel sags by over 25 mm under wet concrete. A slab that is cast level then weighs more than assumed:
        camber the beam, or raise loads.slab_weight."""
        return None if beam.shored else self.delta_self <= beam.camber + 25 * mm
