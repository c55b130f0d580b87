"""The response of a bay to walking: AISC Design Guide 11, section 4.1. Subscript j is the beam, and g the girder."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from beamrules.floor import Floor, Loading
from beamrules.rules import (
    Condition,
    Hz,
    Q,
    Rules,
    advice,
    ceil,
    check,
    clamp,
    exp,
    gravity,
    kN,
    lbf,
    m,
    mm,
    one,
    percent,
    pi,
    quantity,
    sqrt,
)

if TYPE_CHECKING:
    from beamrules_vibration.walking import Walking


@dataclass(eq=False)
class Bay(Rules):
    """The bay with one superimposed load on each beam."""

    code: Walking
    superimposed: Q
    location: str | None = None

    @quantity(kN / m, "3.3")
    def w_j(self, floor: Floor) -> Q:
        """Everyday load on a beam."""
        return floor.loads.self_weight.w + self.superimposed + floor.per_length(self.code.live)

    @quantity(mm, "3.1")
    def delta_j(self, floor: Floor) -> Q:
        """Deflection of a beam."""
        return Loading(floor.span, self.w_j).deflection(self.code.EI)

    @quantity(kN, "Eq. 4-2")
    def W_j(self, floor: Floor) -> Q:
        """Weight of the beam panel."""
        return (1.5 if self.code.continuous else 1) * self.w_j / floor.width * self.code.B_j * floor.span

    @quantity(kN / m, "3.3")
    def w_g(self, floor: Floor) -> Q:
        """Everyday load on a girder."""
        return self.w_j / floor.width * floor.span + self.code.w_steel

    @quantity(mm, "3.1")
    def delta_g(self) -> Q:
        """Deflection of a girder."""
        return Loading(self.code.girder_span, self.w_g).deflection(self.code.E_s * self.code.I_g)

    @quantity(kN, "Eq. 4-2")
    def W_g(self, floor: Floor) -> Q:
        """Weight of the girder panel."""
        return self.w_g / floor.span * self.code.B_g * self.code.girder_span

    @quantity(mm, "Eq. 4-6")
    def delta_g_reduced(self) -> Q:
        """Deflection of a girder that is shorter than the beam panel is wide, for the weight alone."""
        return clamp(self.code.girder_span / self.code.B_j, 0.5, 1) * self.delta_g

    @quantity(kN, "Eq. 4-5", report=True)
    def W(self) -> Q:
        """Effective weight of the bay."""
        if self.code.supports == "rigid":
            return self.W_j
        return (self.delta_j * self.W_j + self.delta_g_reduced * self.W_g) / (self.delta_j + self.delta_g_reduced)

    @quantity(Hz, "Eq. 3-4", report=True)
    def f_n(self) -> Q:
        """Natural frequency of the bay."""
        return 0.18 * sqrt(gravity / (self.delta_j if self.code.supports == "rigid" else self.delta_j + self.delta_g))

    @quantity(percent, "Eq. 4-1")
    def a_p(self) -> Q:
        """Peak acceleration, as a share of gravity."""
        return self.code.P_o * exp(-0.35 * self.f_n / Hz) / (self.code.damping * self.W)

    @check("Eq. 4-1", "service")
    def vibration(self) -> Condition:
        """Acceleration under walking."""
        return self.a_p <= self.code.acceleration_limit

    @quantity(one, "Table 7-1")
    def harmonic(self) -> Q:
        """The harmonic of the fastest walk, at 2.2 steps a second, that reaches the bay's frequency."""
        return ceil(self.f_n / (2.2 * Hz))

    @quantity(percent, "2.2.2")
    def a_ESPA(self) -> Q:
        """Equivalent sinusoidal peak acceleration of a high-frequency floor, which responds to each step alone."""
        f_n, decay = self.f_n / Hz, pi * self.harmonic * self.code.damping
        return 154 * lbf / self.W * (f_n / self.harmonic) ** 1.43 / f_n**0.3 * sqrt((1 - exp(-4 * decay)) / decay)

    @advice("2.2.2")
    def footsteps(self) -> Condition:
        """The bay is above 9 Hz and does not resonate, but it is so light that single footsteps exceed the Guide's
        limit for high-frequency floors. Compare the quantity a_ESPA with acceleration_limit times f_n / 8 Hz, and add
        mass or damping if the floor must be quiet."""
        return (self.f_n <= 9 * Hz) | (self.a_ESPA <= self.code.acceleration_limit * self.f_n / (8 * Hz))

    @check("4.1", "service")
    def natural_frequency(self) -> Condition:
        """Natural frequency of the bay."""
        return self.code.minimum_frequency <= self.f_n
