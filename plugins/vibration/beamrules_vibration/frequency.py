"""A least natural frequency, as is customary with the Eurocodes, which set no limit themselves."""

from __future__ import annotations

from beamrules.floor import Floor
from beamrules.rules import Condition, Factor, Hz, Q, check, gravity, kN, mm, pi, quantity, sqrt
from beamrules_vibration.basis import Vibration, live_share


class Frequency(Vibration, id="frequency"):
    """A least natural frequency of the member."""

    edition = "First bending mode of a simply supported beam"
    not_checked = ["the response to footsteps: a floor may be lively above any such limit"]

    minimum = Factor(4 * Hz, "customary: 3 to 5 Hz", "The least natural frequency.")
    live_share = live_share("customary")
    support_deflection = Factor(0 * mm, "assumed", "Deflection of the supporting girders under the same loads.")

    def prepare(self, floor: Floor) -> None:
        if not self.gives(f"settings.{self.id}.support_deflection"):
            self.omit("the flexibility of supporting girders, which lowers the frequency: give support_deflection")

    @quantity(kN, "Dunkerley")
    def W(self, floor: Floor) -> Q:
        """The uniform weight that has the member's frequency. Point loads count so that it errs low."""
        L, loading = floor.span, floor.loads.permanent + self.live_share * floor.loads.live
        return loading.uniform * L + loading.weighted(
            lambda a: pi**4 * a**2 * (L - a) ** 2 / (3 * L**4), floor.loads.span
        )

    @quantity(Hz, "beam theory")
    def f_b(self, floor: Floor) -> Q:
        """Natural frequency of the member on rigid supports."""
        return pi / 2 * sqrt(gravity * self.EI / (self.W * floor.span**3))

    @quantity(Hz, "Dunkerley", report=True)
    def f_n(self) -> Q:
        """Natural frequency of the member on its supports."""
        return 1 / sqrt(1 / self.f_b**2 + self.support_deflection / (0.18**2 * gravity))

    @check("customary", "service")
    def vibration(self) -> Condition:
        """Natural frequency."""
        return self.minimum <= self.f_n
