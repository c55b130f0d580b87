"""The composite section: plastic strength, and first yield for a slender web, I3.2a."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from beamrules.floor import Beam, Place, PlasticSection
from beamrules.rules import Condition, Q, Rules, cases, component, greatest, inch, kip, ksi, least, one, quantity, sqrt
from beamrules_lrfd.basis import kip_ft

if TYPE_CHECKING:
    from beamrules_lrfd.composite import Composite


@dataclass(eq=False)
class CompositeSection(Rules):
    """The composite section, with a number of studs between it and a support."""

    code: Composite
    studs: Q

    @quantity(kip, "Eq. I3-1c")
    def sum_Q_n(self) -> Q:
        """Strength of the studs between the section and a support."""
        return self.code.strength_of(self.studs)

    @quantity(kip, "I3.2d.1")
    def C(self) -> Q:
        """Force in the slab."""
        return least(self.code.C_f, self.sum_Q_n)

    @quantity(one, "Commentary I3.2d.1")
    def eta(self) -> Q:
        """Degree of composite action."""
        return self.C / self.code.C_f

    @quantity(inch, "I3.2c.3")
    def e_rib(self, beam: Beam) -> Q | None:
        """How far the force in the slab sinks because its stress block narrows in parallel ribs."""
        deck, h_c = beam.deck, beam.slab.h_c
        if not deck or deck.transverse:
            return None
        a = greatest(self.C / (0.85 * beam.slab.f_ck * self.code.b_eff), h_c)
        return (a - h_c) ** 2 / (2 * a) * (deck.pitch / deck.b_0 - 1)

    @component(clause="I3.2a(a)")
    def plastic(self, beam: Beam) -> PlasticSection:
        top = beam.slab.h if self.e_rib is None else beam.slab.h - self.e_rib
        return PlasticSection(beam.section, beam.f_y, top, self.code.b_eff, 0.85 * beam.slab.f_ck, self.C)

    @quantity(inch, "Commentary I3.2a")
    def Y_2(self) -> Q:
        """Height of the force in the slab above the steel."""
        return self.plastic.h_slab - self.plastic.x_c / 2

    @quantity(one, "Commentary I3.2")
    def k_slip(self) -> Q:
        """The part of the elastic gain from composite action that partial connection keeps."""
        return sqrt(self.eta)


@dataclass(eq=False)
class CriticalSection(CompositeSection):
    """The composite section at a place where its strength is checked."""

    place: Place

    @classmethod
    def at(cls, code: Composite, place: Place) -> CriticalSection:
        return cls(code, code.layout.studs_to(place), place)

    @property
    def x(self) -> Q:
        return self.place.x

    def resists(self) -> Condition:
        return (self.M_r <= self.M_c).at(self.place.name)

    @quantity(kip_ft, "B2")
    def M_r(self) -> Q:
        """Required flexural strength."""
        at_midspan = self.place.name == "midspan" and self.code.composite_loads[0].is_uniform
        return greatest(
            *(each.max_moment if at_midspan else each.moment(self.place) for each in self.code.composite_loads)
        )

    @quantity(inch**3, "Commentary I3.2")
    def S_eff(self, beam: Beam) -> Q:
        """Effective section modulus at the bottom of the steel."""
        S_s = beam.section.W_bottom
        return S_s + self.k_slip * (self.code.transformed.W_a - S_s)

    def _stages(self, beam: Beam) -> Iterator[tuple[Q, Q]]:
        """For each combination, the moments on the bare steel and on the composite section."""
        wet = beam.loads.self_weight.moment(self.place)
        for combination, loading in zip(self.code.combinations(), self.code.composite_loads, strict=True):
            bare = (0 if beam.shored else combination.dead) * wet
            yield bare, loading.moment(self.place) - bare

    @quantity(ksi, "I3.2a(b)")
    def f_bottom(self, beam: Beam) -> Q:
        """Elastic tension at the bottom of the steel, summed over the stages."""
        return greatest(*(bare / beam.section.W_bottom + rest / self.S_eff for bare, rest in self._stages(beam)))

    @quantity(ksi, "I3.2a(b)")
    def f_top(self, beam: Beam) -> Q:
        """Elastic compression at the top of the steel. Slip leaves a part of the later moment on the steel alone."""
        k, S_top, elastic = self.k_slip, beam.section.W_top, self.code.transformed
        stresses = (
            (bare + (1 - k) * rest) / S_top - k * elastic.stress(rest, 0 * inch) for bare, rest in self._stages(beam)
        )
        return greatest(*stresses)

    @quantity(ksi, "I1.2c")
    def f_slab(self, beam: Beam) -> Q:
        """Elastic compression at the top of the slab."""
        return greatest(*(rest for _, rest in self._stages(beam))) / self.code.transformed.W_c

    @quantity(kip_ft, "I3.2a(b)")
    def M_y(self, beam: Beam) -> Q:
        """Yield moment: the loads of both stages grow in proportion until the steel yields or the slab crushes."""
        f_c = self.code.concrete_stress * beam.slab.f_ck
        used = greatest(self.f_bottom / beam.f_y, self.f_top / beam.f_y, self.f_slab / f_c)
        if beam.overhangs.lengths:  # the section may not sag at all
            return cases((self.M_r > 0, self.M_r / greatest(used, 1e-12)), otherwise=self.plastic.M_pl, jump=True)
        return self.M_r / used

    @quantity(one, "I3.2a")
    def lambda_pl(self, beam: Beam) -> Q:
        """Slenderness of the web. The limit is for equal flanges, which leave at most half of it in compression.
        Where a heavy bottom flange leaves more, twice that depth counts, as in AASHTO LRFD 6.10.6.2.2."""
        steel = beam.section
        if steel.symmetric:
            return self.code.lambda_w
        return greatest(self.code.lambda_w, 2 * least(self.plastic.x_a - steel.t_t, steel.h_w) / steel.t_w)

    @quantity(kip_ft)
    def M_n(self, beam: Beam) -> Q:
        """Nominal flexural strength: plastic if the web is compact, else first yield."""
        M_p = self.plastic.M_pl
        if beam.section.rolled:
            return M_p
        return cases((self.lambda_pl <= 3.76 * self.code.k_E, M_p), otherwise=least(self.M_y, M_p), jump=True)

    @quantity(kip_ft)
    def M_c(self) -> Q:
        """Available flexural strength."""
        return self.code.available(self.M_n, "flexure")
