"""Materials, loads and the slab: what every chapter of AISC 360 starts from.

Where the Specification rounds a limit differently in inches and in millimetres, the wider of the two holds, so that
a beam gets one verdict in either system.
"""

from __future__ import annotations

from functools import cached_property
from typing import Literal, NamedTuple

from beamrules.floor import Beam, ElasticSection, Loading, with_studs
from beamrules.rules import (
    Amount,
    Condition,
    DesignCode,
    Factor,
    Flag,
    MPa,
    OptionalInput,
    Q,
    Setting,
    advice,
    cases,
    clamp,
    ft,
    greatest,
    inch,
    kip,
    kPa,
    ksi,
    lbf,
    least,
    mm,
    one,
    only,
    quantity,
    scope,
    sqrt,
    total,
)

kip_ft = kip * ft
pcf = lbf / ft**3

LimitState = Literal["flexure", "shear", "rolled shear", "weld", "web yielding", "web crippling", "web sidesway"]


class Combination(NamedTuple):
    """The factors on dead and on live load."""

    dead: Q | float
    live: Q | float

    def of(self, dead: Loading, live: Loading) -> Loading:
        return dead * self.dead + live * self.live


class Basis(DesignCode[Beam]):
    """A design method supplies `combinations` and `available`."""

    E = Factor(29000 * ksi, "Table B4.1b", "Modulus of elasticity of steel.")
    given_E_c = OptionalInput(
        "settings.{id}.E_c",
        Amount(ksi, usual=[(1000 * ksi, 7000 * ksi)]),
        "Modulus of elasticity of the concrete, in place of the computed one.",
        free=False,
    )
    modular_ratio = OptionalInput(
        "settings.{id}.modular_ratio",
        Amount(usual=[(4 * one, 40 * one)]),
        "Modular ratio, in place of E / E_c. It leaves the studs alone.",
        symbol="n_given",
        free=False,
    )
    live_load_reduction = Setting(
        Flag(),
        False,
        "ASCE 7 4.7",
        "Reduce the live load, but not the partitions. Not for places of assembly or garages.",
    )
    K_LL = Setting(
        Amount(),
        lambda code: 1 if code.gives("beam.edge_distance") else 2,
        "ASCE 7 Table 4.7-1",
        "Live load element factor: 2, or 1 for an edge beam, whose slab may cantilever.",
    )

    def combinations(self) -> list[Combination]:
        """The load combinations. The first holds the live load, and the studs are laid out for it."""
        raise NotImplementedError

    def available(self, nominal: Q, limit_state: LimitState) -> Q:
        """The design or allowable strength."""
        raise NotImplementedError

    @scope("beam.steel", "I1.3")
    def steel_grade(self, beam: Beam) -> Condition:
        """The yield stress must not exceed 75 ksi (525 MPa)."""
        return beam.f_y <= 525 * MPa

    @only(with_studs)
    @scope("slab.concrete", "I1.3")
    def weakest_concrete(self, beam: Beam) -> Condition:
        """The concrete must have at least 3 ksi (21 MPa). The first class that does is C25/30."""
        return 3 * ksi <= beam.slab.f_ck

    @only(with_studs)
    @scope("slab.concrete", "I1.3")
    def strongest_concrete(self, beam: Beam) -> Condition:
        """The concrete must not exceed 10 ksi (69 MPa), or 6 ksi (41 MPa) if it is lighter than 135 pcf."""
        return beam.slab.f_ck <= cases((beam.slab.unit_weight < 135 * pcf, 6 * ksi), otherwise=69 * MPa, jump=True)

    @only(with_studs)
    @scope("slab.density", "I2.1b")
    def lightest_concrete(self, beam: Beam) -> Condition:
        """The concrete must weigh at least 90 pcf (14.2 kN/m3)."""
        return 90 * pcf <= beam.slab.unit_weight

    @only(with_studs)
    @scope("deck.height", "I3.2c.1(a)")
    def rib_height(self, beam: Beam) -> Condition | None:
        """The ribs must not be higher than 3 in (76 mm)."""
        return beam.deck.h_p <= 3 * inch if beam.deck else None

    @only(with_studs)
    @scope("deck.rib_width", "I3.2c.1(a)")
    def narrowest_rib(self, beam: Beam) -> Condition | None:
        """The ribs must be at least 2 in (50 mm) wide."""
        return 50 * mm <= beam.deck.b_0 if beam.deck else None

    @only(with_studs)
    @scope("slab.depth", "I3.2c.1(c)")
    def topping(self, beam: Beam) -> Condition | None:
        """The slab must be at least 2 in (50 mm) thick above the deck."""
        return beam.deck.h_p + 50 * mm <= beam.slab.h if beam.deck else None

    @quantity(one, "Table B4.1b")
    def k_E(self, beam: Beam) -> Q:
        """The root of E over F_y, to which limits of slenderness are proportional."""
        return sqrt(self.E / beam.f_y)

    @quantity(one, "B4.1b")
    def lambda_w(self, beam: Beam) -> Q:
        """Slenderness h/t_w of the web, between flanges or fillets."""
        return beam.section.c_w / beam.section.t_w

    @property
    def compact_web(self) -> Condition:
        """Table B4.1b case 15, and I3.2a(a)."""
        return self.lambda_w <= 3.76 * self.k_E

    @scope("beam.section", "I3.2a")
    def rolled_web(self, beam: Beam) -> Condition | None:
        """A rolled shape must have h/t_w within 3.76 sqrt(E/F_y). Give a more slender one as type = "welded"."""
        return self.compact_web if beam.section.rolled else None

    @quantity(pcf, "I2.1b")
    def w_plain(self, beam: Beam) -> Q:
        """Unit weight for E_c. The formula ends at 155 pcf: a slab above that counts as normal concrete with bars."""
        given = beam.slab.unit_weight
        return cases((given <= 155 * pcf, given), otherwise=145 * pcf, jump=True)

    @quantity(ksi, "I8.2a")
    def E_c(self, beam: Beam) -> Q:
        """Modulus of elasticity of the concrete."""
        if self.given_E_c is not None:
            return self.given_E_c
        return (self.w_plain / pcf) ** 1.5 * sqrt(beam.slab.f_ck / ksi) * ksi

    @quantity(one, "Commentary I3.2")
    def n_mod(self) -> Q:
        """Modular ratio."""
        return self.E / self.E_c if self.modular_ratio is None else self.modular_ratio

    @only(with_studs)
    @quantity(inch, "I3.1a", report=True)
    def b_eff(self, beam: Beam) -> Q:
        """Effective width of the slab."""
        given = beam.slab.effective_width
        return self._allowed_width(beam) if given is None else given

    def _allowed_width(self, beam: Beam) -> Q:
        return total([least(beam.span / 8, side) for side in beam.sides])

    @only(with_studs)
    @advice("I3.1a")
    def given_width(self, beam: Beam) -> Condition | None:
        """slab.effective_width is more than the Specification allows: on each side, an eighth of the span or the
        slab that is there."""
        if beam.slab.effective_width is None:
            return None
        return self.b_eff <= (self._allowed_width(beam) if beam.gives_spacing else beam.span / 4)

    @cached_property
    def transformed(self) -> ElasticSection:
        """The elastic section with full interaction."""
        beam: Beam = self.member
        section = ElasticSection(beam.section, beam.slab.h, beam.slab.h_c, self.b_eff, self.n_mod)
        return self.include(section, clause="Commentary I3.2")

    @quantity(ft**2, "ASCE 7 4.7.2")
    def A_T(self, beam: Beam) -> Q:
        """Tributary area. A girder's ends halfway between its outer point loads and the supports."""
        places = list(beam.loads.positions.values())
        return beam.width * ((beam.span + places[-1] - places[0]) / 2 if places else beam.span)

    @quantity(one, "ASCE 7 4.7.2", report=True)
    def k_live(self) -> Q | None:
        """Reduced over unreduced live load, for a member that supports one floor."""
        return clamp(0.25 + 15 * ft / sqrt(self.K_LL * self.A_T), 0.5, 1) if self.live_load_reduction else None

    @scope("loads.live", "ASCE 7 4.7.3")
    def reducible(self, beam: Beam) -> Condition | None:
        """Live load above 100 psf (4.79 kPa) cannot be reduced. Turn live_load_reduction off."""
        if not self.live_load_reduction:
            return None
        live = beam.loads.reducible
        spread = live.uniform + total([greatest(line.first, line.last) for line in live.lines])
        return spread / beam.width + total([force for _, force in live.forces]) / self.A_T <= 4.79 * kPa

    @cached_property
    def live_load(self) -> Loading:
        """The design live load, reduced if that is asked for."""
        loads = self.member.loads
        if self.k_live is None:
            return loads.live
        reduced = loads.reducible * self.k_live
        reduced = reduced + loads.partitions if loads.has_partitions else reduced
        return reduced.with_arms(loads.live.arms)  # the area of the span reduces nothing on an overhang

    @cached_property
    def composite_loads(self) -> list[Loading]:
        """Each combination on the finished floor."""
        return self._combined(self.member.loads.permanent, self.live_load, "r", "load")

    @cached_property
    def construction_loads(self) -> list[Loading]:
        """Each combination on the bare steel, with the wet concrete as dead load."""
        loads = self.member.loads
        return self._combined(loads.self_weight, loads.construction, "con", "construction load")

    def _combined(self, dead: Loading, live: Loading, tag: str, what: str) -> list[Loading]:
        loadings = []
        for i, combination in enumerate(self.combinations(), 1):
            loading = combination.of(dead, live)
            if tag == "con":
                loading = self.member.loads.while_casting(loading, combination.dead)
            loadings.append(loading.named(self, f"{tag}{i}", f"{what} of combination {i}", "B2"))
        return loadings
