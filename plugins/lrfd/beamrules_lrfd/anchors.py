"""Headed studs: their strength (I8.2a), the force that they transfer (I3.2d), and their detailing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from beamrules.floor import Beam, Place, StudLayout, Studs, with_studs
from beamrules.rules import (
    Condition,
    Flag,
    Offer,
    Q,
    Setting,
    Word,
    advice,
    cases,
    ceil,
    check,
    clamp,
    component,
    floor,
    greatest,
    inch,
    kip,
    ksi,
    least,
    mm,
    one,
    only,
    quantity,
    scope,
    sqrt,
)
from beamrules_lrfd.basis import Basis


@dataclass(eq=False, kw_only=True)
class PairedLayout(StudLayout):
    """Single studs, but for a number of `pairs` next to each support."""

    pairs: Q

    def rows(self, count: Q) -> Q:
        return greatest(count - 2 * self.pairs, 2 * self.pairs)

    def among(self, index: int, rows: Q) -> Q:
        """With a pair in every rib, an odd count leaves the middle one short."""
        count, whole = self.counts[index], self.rows(self.counts[index])
        from_end = least(rows, whole - rows)
        studs = from_end + least(from_end, self.pairs)
        return cases((2 * rows < whole, studs), otherwise=count - studs, jump=True)


class Anchors(Basis):
    stud_position = Setting(
        Word("weak", "strong"), "weak", "I8.2a", "Side of a transverse rib on which the studs stand."
    )

    end_pairs = Setting(
        Flag(), False, "I8.2a", "Studs beyond one to a transverse rib make pairs, from the supports inward."
    )

    @classmethod
    def spelt_out(cls, offers: Mapping[str, Offer]) -> dict[str, Any]:
        paired = offers.get(f"settings.{cls.id}.end_pairs")
        return Studs.any_that_fit(offers, 2) if paired and paired.values[0].data else {}

    @only(with_studs)
    @scope("studs.per_rib", "I8.2a")
    def singles_between_pairs(self, beam: Beam) -> Condition | None:
        """With end_pairs, the other ribs hold one stud each. Remove this key or that setting."""
        if not self.end_pairs:
            return None
        if not beam.loads.are_uniform or beam.studs.spacing is not None or not (beam.deck and beam.deck.transverse):
            self.refuse(
                f"settings.{self.id}.end_pairs",
                "This needs transverse ribs, uniform loads and no studs.spacing. Remove it.",
            )
        return beam.studs.per_rib <= 1

    @only(with_studs)
    @scope("studs.diameter", "I8.1")
    def stud_diameter(self, beam: Beam) -> Condition:
        """Studs must not be thicker than 3/4 in (19 mm) on a deck, or 1 in (25 mm) in a solid slab."""
        return beam.studs.d <= (0.75 if beam.deck else 1) * inch

    @only(with_studs)
    @scope("deck.rib_width", "I8.2a")
    def room_for_strong_position(self, beam: Beam) -> Condition | None:
        """The strong position needs 2 in (50 mm) between the stud and the web of the deck. Use the weak one."""
        if beam.deck and beam.deck.transverse and self.stud_position == "strong":
            return beam.studs.d + 50 * mm <= beam.deck.b_0
        return None

    @quantity(one, "I8.2a")
    def R_g(self, beam: Beam) -> Q | float:
        """Group factor."""
        deck, per_rib = beam.deck, beam.studs.per_rib
        if not deck:
            return 1
        if deck.transverse:
            return cases((per_rib <= 1, 1), (per_rib <= 2, 0.85), otherwise=0.7, jump=True)
        return cases((deck.b_0 >= 1.5 * deck.h_p, 1), otherwise=0.85, jump=True)

    @quantity(one, "I8.2a")
    def R_p(self, beam: Beam) -> float:
        """Position factor."""
        return 0.6 if beam.deck and beam.deck.transverse and self.stud_position == "weak" else 0.75

    @quantity(ksi, "I8.2a")
    def F_u(self, beam: Beam) -> Q:
        """Tensile strength of a stud: 65 ksi, unless the problem gives one."""
        return beam.studs.f_u if self.gives("studs.strength") else 65 * ksi

    def _strength(self, beam: Beam, R_g: Q | float) -> Q:
        A_sa = beam.studs.A_sc
        return least(0.5 * A_sa * sqrt(beam.slab.f_ck * self.E_c), R_g * self.R_p * A_sa * self.F_u)

    @only(with_studs)
    @quantity(kip, "Eq. I8-1", report=True)
    def Q_n(self, beam: Beam) -> Q:
        """Nominal strength of one stud."""
        return self._strength(beam, self.R_g) if beam.studs.resistance is None else beam.studs.resistance

    @quantity(kip, "Eq. I8-1")
    def Q_pair(self, beam: Beam) -> Q:
        """Nominal strength of each stud of an end pair."""
        return self._strength(beam, 0.85) if beam.studs.resistance is None else 0.85 * self.Q_n

    @quantity(one, "I8.2a")
    def n_ribs(self, beam: Beam) -> Q:
        """Transverse ribs on the span."""
        return floor(beam.span / self.s_min)

    @only(with_studs)
    @quantity(one, "I8.2a", report=True)
    def n_pairs(self, beam: Beam) -> Q | None:
        """Ribs next to each support that hold two studs."""
        return clamp(ceil((beam.studs.count - self.n_ribs) / 2), 0, floor(self.n_ribs / 2)) if self.end_pairs else None

    def strength_of(self, studs: Q) -> Q:
        """Of the first `studs` from a support."""
        singly = studs * self.Q_n
        return singly if self.n_pairs is None else singly - 2 * self.n_pairs * (self.Q_n - self.Q_pair)

    @quantity(inch**2, "I3.2c")
    def A_c(self, beam: Beam) -> Q:
        """Area of concrete in the effective width. Ribs count if they run along the beam."""
        return self.b_eff * (beam.slab.h_c if beam.deck and beam.deck.transverse else beam.slab.h_mean)

    @quantity(kip, "Eqs. I3-1a, I3-1b")
    def C_f(self, beam: Beam) -> Q:
        """Force in the slab of a fully composite beam."""
        return least(0.85 * beam.slab.f_ck * self.A_c, beam.f_y * beam.section.A)

    @quantity(one, "I8.2c")
    def n_full(self) -> Q:
        """Studs for full composite action."""
        studs = self.C_f / self.Q_n
        if not self.end_pairs:
            return self.layout.count_for(studs)
        singles = floor(self.n_ribs / 2)
        pairs = (self.C_f - singles * self.Q_n) / (2 * self.Q_pair - self.Q_n)
        return greatest(2 * ceil(greatest(studs, singles + pairs)), ceil(self.member.span / self.s_max))

    @quantity(inch, "I8.2d(d)")
    def s_min(self, beam: Beam) -> Q:
        """Closest spacing of studs along the beam. Transverse ribs hold one row each."""
        d = beam.studs.d
        return greatest(4 * d, beam.deck.pitch) if beam.deck and beam.deck.transverse else 6 * d

    @quantity(inch, "I8.2d(e)")
    def s_max(self, beam: Beam) -> Q:
        """Widest spacing of studs along the beam, in whole ribs where they cross it."""
        limit = least(8 * beam.slab.h, 36 * inch)
        if beam.deck and beam.deck.transverse:
            return least(limit, beam.deck.pitch * greatest(floor(limit / beam.deck.pitch), 1))
        return limit

    @only(with_studs)
    @component(clause="I8.2c")
    def layout(self) -> StudLayout:
        if self.n_pairs is None:
            return StudLayout(self.composite_loads[0], self.s_max, self.s_min, needed_at=self.studs_needed)
        return PairedLayout(self.composite_loads[0], self.s_max, self.s_min, pairs=self.n_pairs)

    def studs_needed(self, place: Place) -> tuple[Q, Q]:
        """The studs that a critical section needs to its left and to its right, for their layout."""
        raise NotImplementedError

    @only(with_studs)
    @check("I8.2d(d)", "detailing")
    def minimum_stud_spacing(self) -> list[Condition]:
        """The rows of studs fit along the beam, one to a transverse rib. If not, raise studs.per_rib."""
        return self.layout.not_too_close()

    @only(with_studs)
    @advice("I8.2d(d)")
    def enough_ribs(self, beam: Beam) -> Condition | None:
        """There are more studs than the ribs hold. Give a smaller studs.count, raise studs.per_rib, or, for single
        studs with pairs near the supports, turn on this code's setting end_pairs."""
        if self.end_pairs or not (beam.deck and beam.deck.transverse):
            return None
        return beam.studs.count <= beam.studs.per_rib * self.n_ribs

    @only(with_studs)
    @check("I8.2", "detailing")
    def stud_height(self, beam: Beam) -> Iterator[Condition]:
        """A stud is four diameters long, and stands 1.5 in (38 mm) above a deck."""
        yield 4 * beam.studs.d <= beam.studs.h_sc
        if beam.deck:
            yield (beam.deck.h_p + 38 * mm <= beam.studs.h_sc).at(clause="I3.2c.1(b)")

    @only(with_studs)
    @check("I3.2c.1(b)", "detailing")
    def stud_cover(self, beam: Beam) -> Condition:
        """The studs end 1/2 in (13 mm) below the top of the slab."""
        return beam.studs.h_sc + 0.5 * inch <= beam.slab.h

    @quantity(one, "I8.2d(d)")
    def n_row(self, beam: Beam) -> Q:
        """Studs in the fullest row."""
        return beam.studs.per_rib if self.n_pairs is None else 1 + least(self.n_pairs, 1)

    @quantity(inch, "I8.2d(d)")
    def b_row(self, beam: Beam) -> Q:
        """Distance between the outer studs of a row, at four diameters each."""
        return 4 * beam.studs.d * (self.n_row - 1)

    @only(with_studs)
    @check("I8.2d(d), AWS D1.1", "detailing")
    def studs_on_flange(self, beam: Beam) -> Condition:
        """A row of studs fits the flange, with a diameter and 1/8 in clear to each edge."""
        d = beam.studs.d
        return self.b_row + d + 2 * (d + inch / 8) <= beam.section.b_t

    @only(with_studs)
    @check("I3.2c.3", "detailing")
    def studs_in_rib(self, beam: Beam) -> Condition | None:
        """A row of studs fits a parallel rib. I8.2a gives no R_g for several in a rib under 1.5 times its height."""
        deck = beam.deck
        if not deck or deck.transverse:
            return None
        several = greatest(50 * mm + self.b_row, 1.5 * deck.h_p)
        return cases((beam.studs.per_rib <= 1, 50 * mm), otherwise=several, jump=True) <= deck.b_0

    @only(with_studs)
    @check("I8.2d(b)", "detailing")
    def stud_edge_distance(self, beam: Beam) -> Condition | None:
        """The studs lie within the edge of the slab, with 1 in (25 mm) of side cover unless they stand in ribs."""
        if beam.edge_distance is None:
            return None
        return (self.b_row + beam.studs.d) / 2 + (0 if beam.deck else 25 * mm) <= beam.edge_distance

    @only(with_studs)
    @check("I8.1", "detailing")
    def stud_flange_thickness(self, beam: Beam) -> Condition:
        """Studs side by side are at most 2.5 times as thick as the flange. A single stud can stand over the web."""
        return cases((self.n_row <= 1, 0), otherwise=beam.studs.d / 2.5, jump=True) <= beam.section.t_t

    @only(with_studs)
    @advice("I8.1")
    def studs_over_web(self, beam: Beam) -> Condition:
        """The studs are over 2.5 times as thick as the flange, so they must be welded directly over the web."""
        return beam.studs.d <= 2.5 * beam.section.t_t
