"""The resistance of a headed stud, 6.6.3 and 6.6.4."""

from __future__ import annotations

from collections.abc import Iterator

from beamrules.floor import Girder, with_studs
from beamrules.rules import Condition, MPa, Q, cases, greatest, kN, least, mm, one, only, quantity, scope, sqrt
from beamrules_eurocode4.ec4.materials import Materials


class StudResistance(Materials):
    """With `studs.resistance` given, the limits of these formulas do not apply."""

    @only(with_studs)
    @scope("studs.diameter", "6.6.3.1(1)")
    def stud_diameter(self, beam: Girder) -> list[Condition]:
        """The diameter of a stud must be 16 to 25 mm."""
        return [beam.studs.d >= 16 * mm, beam.studs.d <= 25 * mm] if beam.studs.resistance is None else []

    @only(with_studs)
    @scope("studs.height", "6.6.5.7(1)")
    def stud_slenderness(self, beam: Girder) -> Condition:
        """A stud must be at least 3 diameters high."""
        return 3 * beam.studs.d <= beam.studs.h_sc

    def _in_transverse_ribs(self, beam: Girder) -> bool:
        return beam.deck is not None and beam.deck.transverse and beam.studs.resistance is None

    @only(with_studs)
    @scope("deck.height", "6.6.4.2(3)")
    def rib_shape(self, beam: Girder) -> Iterator[Condition]:
        """Transverse ribs must be at most 85 mm high, and no higher than wide. Else give a tested studs.resistance."""
        if beam.deck and self._in_transverse_ribs(beam):
            yield beam.deck.h_p <= 85 * mm
            yield beam.deck.h_p <= beam.deck.b_0

    @only(with_studs)
    @scope("studs.diameter", "6.6.4.2(3)")
    def diameter_in_ribs(self, beam: Girder) -> Iterator[Condition]:
        """In transverse ribs a stud may be 20 mm thick if welded through the sheet, and 22 mm in holes."""
        if beam.deck and self._in_transverse_ribs(beam):
            yield beam.studs.d <= (20 if beam.deck.welding == "through" else 22) * mm

    @only(with_studs)
    @scope("studs.per_rib", "6.6.4.2(1)")
    def studs_in_a_rib(self, beam: Girder) -> Condition | None:
        """At most two studs count in a transverse rib."""
        return beam.studs.per_rib <= 2 if self._in_transverse_ribs(beam) else None

    @quantity(one, "6.6.3.1(1)")
    def alpha(self, beam: Girder) -> Q:
        """Factor for the slenderness of a stud."""
        return least(0.2 * (beam.studs.h_sc / beam.studs.d + 1), 1)

    @quantity(kN, "6.6.3.1(1)")
    def P_Rd_solid(self, beam: Girder) -> Q:
        """Resistance of a stud before any reduction for ribs."""
        f_u = least(beam.studs.f_u, (450 if self._in_transverse_ribs(beam) else 500) * MPa)
        return self.stud_resistance(beam, f_u, self.alpha)

    @quantity(one, "6.6.4.1")
    def k_l(self, beam: Girder) -> Q:
        """Reduction for ribs parallel to the beam."""
        assert beam.deck
        h_p = beam.deck.h_p
        return least(0.6 * beam.deck.b_0 / h_p * least(self._projection(beam), 75 * mm) / h_p, 1)

    @quantity(one, "Table 6.2")
    def k_t_max(self, beam: Girder) -> Q:
        """Upper limit of the reduction factor."""
        assert beam.deck
        second = beam.studs.per_rib - 1
        if beam.deck.welding == "holed":
            return 0.75 - 0.15 * second
        return cases((beam.deck.thickness <= 1 * mm, 0.85 - 0.15 * second), otherwise=1 - 0.2 * second, jump=True)

    @quantity(one, "6.6.4.2")
    def k_t(self, beam: Girder) -> Q:
        """Reduction for ribs transverse to the beam."""
        assert beam.deck
        h_p = beam.deck.h_p
        return least(0.7 / sqrt(beam.studs.per_rib) * beam.deck.b_0 / h_p * self._projection(beam) / h_p, self.k_t_max)

    def _projection(self, beam: Girder) -> Q:
        """Of a stud above the deck. It stays positive for a stud that is too short, which fails its own check."""
        assert beam.deck
        return greatest(beam.studs.h_sc - beam.deck.h_p, 1 * mm)

    @only(with_studs)
    @quantity(kN, "6.6.3, 6.6.4", report=True)
    def P_Rd(self, beam: Girder) -> Q:
        """Design resistance of a stud."""
        if beam.studs.resistance is not None:
            return beam.studs.resistance
        if beam.deck is None:
            return self.P_Rd_solid
        return (self.k_t if beam.deck.transverse else self.k_l) * self.P_Rd_solid
