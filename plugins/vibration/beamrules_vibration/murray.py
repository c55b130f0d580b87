"""The heel-drop criterion of Murray, "Building floor vibrations" (1991), as Bhatti (1996) states it."""

from __future__ import annotations

from beamrules.floor import Floor
from beamrules.rules import (
    Amount,
    AmountOr,
    Condition,
    Hz,
    Q,
    Setting,
    atan,
    cases,
    check,
    cos,
    greatest,
    inch,
    kip,
    lbf,
    least,
    one,
    percent,
    pi,
    quantity,
    scope,
    second,
    sin,
    sqrt,
)
from beamrules_vibration.basis import Share, Vibration, live_share

_BHATTI = "Bhatti 1996, g6"


class Murray(Vibration, id="murray-1991"):
    """Murray (1991): the damping that a floor needs after a heel drop. Design Guide 11 has superseded it."""

    edition = "Murray 1991, as stated by Bhatti 1996"
    not_checked = [
        "supporting girders, and the mode in which they move with the beams",
        "resonance under walking or rhythmic activity",
    ]

    damping = Setting(Share(20), "3.5 %", _BHATTI, "Damping of the floor. An office has 3.5 to 4 % of critical.")
    live_share = live_share(_BHATTI)
    dynamic_load_factor = Setting(
        AmountOr(Amount(usual=[(0.15 * one, 2 * one)]), "auto"),
        "auto",
        _BHATTI,
        'Dynamic load factor of the heel drop, or "auto" to compute it from the frequency.',
    )
    effective_beams = Setting(
        AmountOr(Amount(usual=[(1 * one, 5 * one)]), "auto"),
        "auto",
        _BHATTI,
        'Beams that share the heel drop. "auto" gives 1 to a girder or an edge beam, and computes it for others.',
    )

    @scope("settings.murray-1991.effective_beams")
    def carries_the_drop(self) -> Condition | None:
        """At least the member itself carries the heel drop."""
        return None if isinstance(self.effective_beams, str) else self.effective_beams >= 1

    @quantity(kip * inch**2, _BHATTI)
    def EI_eff(self, floor: Floor) -> Q:
        """Stiffness under the heel drop: with full interaction, unless the design code prescribes another."""
        prescribed = floor.from_codes("EI_heel_drop")
        return least(*prescribed) if prescribed else self.EI

    @quantity(kip, _BHATTI)
    def W(self, floor: Floor) -> Q:
        """Weight that moves. Point loads count by Rayleigh's method, since a higher frequency is the safe side."""
        L, loading = floor.span, floor.loads.permanent + self.live_share * floor.loads.live
        return loading.uniform * L + loading.weighted(lambda a: 2 * sin(pi * a / L) ** 2, floor.loads.span)

    @quantity(Hz, _BHATTI, report=True)
    def f_n(self, floor: Floor) -> Q:
        """Natural frequency."""
        return 1.57 * sqrt(386 * inch / second**2 * self.EI_eff / (self.W * floor.span**3))

    @quantity(one, "undamped response to a triangular pulse")
    def DLF(self) -> Q:
        """Dynamic load factor of a force that falls from its peak to zero in 0.05 s."""
        if not isinstance(self.dynamic_load_factor, str):
            return self.dynamic_load_factor
        x = self.define(
            "omega_t", 2 * pi * self.f_n * 0.05 * second, one, "assumed", "Phase at the end of the heel drop."
        )
        peak_during = 2 * (1 - atan(x) / x)
        peak_after = sqrt((1 - cos(x)) ** 2 + (x - sin(x)) ** 2) / x
        return cases((2 * atan(x) <= x, peak_during), otherwise=peak_after)

    @quantity(one, _BHATTI)
    def N_eff(self, floor: Floor) -> Q:
        """Number of beams that share the heel drop."""
        if not isinstance(self.effective_beams, str):
            return self.effective_beams
        if floor.loads.point or floor.edge_distance is not None or (floor.deck and not floor.deck.transverse):
            return 1 * one
        # Bhatti's Example 4 takes the stiffness with full interaction, in lbf and in.
        EI = least(*floor.from_codes("EI_composite")) if floor.from_codes("EI_heel_drop") else self.EI
        # The formula is a regression. Each term is held where it would credit floors far from ordinary ones.
        slenderness = greatest(floor.spacing / floor.slab.h_mean, 15)
        flexibility = least(floor.span**4 / (1.35 * EI) / (inch**2 / lbf), 1.3)
        return greatest(2.97 - slenderness / 17.3 + flexibility, 1)

    @quantity(inch, _BHATTI, report=True)
    def A_o(self, floor: Floor) -> Q:
        """First amplitude after the heel drop."""
        return self.DLF * 600 * lbf * floor.span**3 / (48 * self.EI_eff) / self.N_eff

    @quantity(percent, _BHATTI)
    def D_required(self) -> Q:
        """Damping that makes the motion acceptable."""
        return (35 * self.A_o / inch * self.f_n / Hz + 2.5) * percent

    @check(_BHATTI, "service")
    def vibration(self) -> Condition:
        """Damping after a heel drop."""
        return self.D_required <= self.damping
