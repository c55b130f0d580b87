"""Deflection with creep, shrinkage and slip, 7.3.1, and camber."""

from __future__ import annotations

from collections.abc import Callable

from beamrules.floor import ElasticSection, Girder, Loading
from beamrules.rules import Condition, Factor, Q, advice, cases, check, floor, greatest, kN, least, mm, one, quantity
from beamrules_eurocode4.ec4.connection import Connection
from beamrules_eurocode4.ec4.section import CrossSection
from beamrules_eurocode4.ec4.shear import Shear

_PRACTICE = "practice"


class Deflection(Shear, Connection):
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
        loads, whole, forces = beam.loads, self.sections[""].short_term, []
        load = (loads.permanent if beam.shored else loads.superimposed) + loads.live
        for i, ((start, end), count) in enumerate(zip(self.layout.segments, self.layout.counts, strict=True)):
            forces.append(greatest(load.shear(start, i), -load.shear(end, i)) * (end - start) / greatest(count, 1))
        return greatest(*forces) * whole.S_slab / whole.I_tr

    @quantity(one, "7.3.1(4)")
    def k_slip(self, beam: Girder) -> Q | None:
        """Share of the gain from composite action that slip takes back, after ENV 1994-1-1 5.2.2(6)."""
        ignored = self.enough_studs()
        if beam.deck and beam.deck.transverse:
            low_ribs = beam.deck.h_p <= 80 * mm
            ignored = low_ribs if ignored is None else ignored & low_ribs
        if ignored is None:
            return None
        return cases((ignored, 0), otherwise=(0.5 if beam.shored else 0.3) * (1 - self.eta), jump=True)

    def _on_steel(self, beam: Girder, load: Loading) -> Q:
        return beam.deflection(load, {tag: self.E_a * each.steel.I_y for tag, each in self.sections.items()})

    def _on_composite(self, beam: Girder, load: Loading, at: Callable[[CrossSection], ElasticSection]) -> Q:
        rigid = beam.deflection(load, {tag: self.E_a * at(each).I_tr for tag, each in self.sections.items()})
        return rigid if self.k_slip is None else (1 - self.k_slip) * rigid + self.k_slip * self._on_steel(beam, load)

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
        curvature = {tag: each.shrinking.shrinkage_curvature(self.eps_sh) for tag, each in self.sections.items()}
        deep = beam.span <= self.by_density(self.shrinkage_ratio, 0) * (beam.depth + beam.slab.h)
        return cases((deep, 0), otherwise=beam.deflection_from(curvature), jump=True)

    @quantity(mm, _PRACTICE)
    def auto_camber(self) -> Q:
        """Camber for most of the deflection under self-weight."""
        camber = floor(self.camber_share * self.delta_self / self.camber_step) * self.camber_step
        return cases((camber >= self.least_camber, camber), otherwise=0, jump=True)

    @quantity(mm, "EN 1990 A1.4.3")
    def delta_max(self, beam: Girder) -> Q:
        """Final sag. Camber counts only as far as the permanent load takes it out."""
        return self.delta_G - least(beam.camber, self.delta_G) + self.delta_sh + self.delta_Q

    @check("7.3.1", "service")
    def live_deflection(self, beam: Girder) -> Condition:
        """Deflection under live load."""
        return self.delta_Q <= beam.limits.delta_live

    @check("7.3.1", "service")
    def total_deflection(self, beam: Girder) -> Condition:
        """Deflection under all loads, with creep and shrinkage, less the camber."""
        self.report(self.n_0, self.n_L)
        return self.delta_max <= beam.limits.delta_total

    @check("7.3.1(1)", "construction")
    def construction_deflection(self, beam: Girder) -> Condition | None:
        """Deflection of the bare steel under wet concrete, less the camber."""
        if beam.shored or beam.limits.delta_construction is None:
            return None
        return greatest(self.delta_self - beam.camber, 0) <= beam.limits.delta_construction

    @advice()
    def too_much_camber(self, beam: Girder) -> Condition | None:
        """The camber exceeds the deflection under permanent load, so the floor stays arched."""
        return beam.camber <= self.delta_G if self.gives("beam.camber") else None

    @advice()
    def ponding(self, beam: Girder) -> Condition | None:
        """The steel sags by over 25 mm under wet concrete. A slab that is cast level then weighs more than assumed:
        camber the beam, or raise loads.slab_weight."""
        return None if beam.shored else self.delta_self <= beam.camber + 25 * mm
