"""The layout of the studs, and their detailing to 6.6.5."""

from __future__ import annotations

from collections.abc import Iterator

from beamrules.floor import Girder, StudLayout, with_studs
from beamrules.rules import (
    Condition,
    Factor,
    Q,
    advice,
    ceil,
    check,
    component,
    floor,
    greatest,
    least,
    mm,
    one,
    only,
    quantity,
)
from beamrules_eurocode4.ec4.section import CrossSection
from beamrules_eurocode4.ec4.studs import StudResistance

HEAD = 1.5
"""Diameter of a stud's head over that of its shank, 6.6.5.7(2)."""

HEAD_DEPTH = 0.4
"""Likewise the depth of the head."""


class Connection(StudResistance):
    c_stud = Factor(20 * mm, "6.6.5.2", "Cover over the studs. Zero where corrosion asks for none.", zero=True)

    @only(with_studs)
    @component(clause="6.6.1.3")
    def layout(self) -> StudLayout:
        return StudLayout(self.design_load, self.s_max, self.s_min)

    @quantity(mm, "6.6.5.5(3)")
    def s_max(self, beam: Girder) -> Q:
        """Widest spacing of the rows of studs: a whole number of any transverse ribs."""
        widest = least(6 * beam.slab.h, 800 * mm)
        if beam.deck and beam.deck.transverse:
            return least(widest, greatest(floor(widest / beam.deck.pitch), 1) * beam.deck.pitch)
        return widest

    @quantity(mm, "6.6.5.7(4)")
    def s_min(self, beam: Girder) -> Q:
        """Closest spacing of the rows of studs: 5 diameters, and a whole number of any transverse ribs."""
        if beam.deck and beam.deck.transverse:
            return ceil(5 * beam.studs.d / beam.deck.pitch) * beam.deck.pitch
        return 5 * beam.studs.d

    @quantity(one, "6.6.1.2")
    def n_span(self) -> Q:
        """Studs between the greatest moment and a support."""
        return self.layout.studs_to(self.x_max)

    @only(with_studs)
    @quantity(one, "6.6.1.2(1)", report=True)
    def eta(self) -> Q:
        """Degree of shear connection."""
        return least(self.n_span * self.P_Rd / self.N_c_f, 1)

    @only(with_studs)
    @check("6.6.5.7(4)", "detailing")
    def minimum_stud_spacing(self) -> list[Condition]:
        """Rows of studs stand 5 diameters apart, and there is a transverse rib for each."""
        return self.layout.not_too_close()

    @quantity(mm, "6.6.5.7(4)")
    def b_row(self, beam: Girder) -> Q:
        """Distance between the outer studs of a row."""
        return (beam.studs.per_rib - 1) * (4 if beam.deck else 2.5) * beam.studs.d

    @only(with_studs)
    @check("6.6.5.6(2)", "detailing")
    def studs_on_flange(self, beam: Girder) -> Iterator[Condition]:
        """A row of studs fits on the flange, 20 mm clear of its edges."""
        for b_t in dict.fromkeys(station.section.b_t for station in beam.stations.values()):
            yield self.b_row + beam.studs.d + 40 * mm <= b_t

    @only(with_studs)
    @check("6.6.5.8(2)", "detailing")
    def studs_in_rib(self, beam: Girder) -> Iterator[Condition]:
        """A rib is 50 mm wide, and holds the heads of its studs."""
        if beam.deck:
            heads = HEAD * beam.studs.d + (0 if beam.deck.transverse else self.b_row)
            yield greatest(heads, 50 * mm) <= beam.deck.b_0

    @only(with_studs)
    @check("6.6.5.7(5)", "detailing")
    def stud_flange_thickness(self, beam: Girder) -> Iterator[Condition]:
        """Studs side by side are at most 2.5 times as thick as the flange. A single one stands over the web."""
        for t_t in dict.fromkeys(station.section.t_t for station in beam.stations.values()):
            yield least(beam.studs.per_rib - 1, 1) * beam.studs.d <= 2.5 * t_t

    @only(with_studs)
    @advice("6.6.5.7(5)")
    def studs_over_the_web(self, beam: Girder) -> Condition:
        """The studs are over 2.5 times as thick as the top flange, so each must stand directly over the web."""
        return beam.studs.d <= 2.5 * beam.section.t_t

    @only(with_studs)
    @check("6.6.5.8(1)", "detailing")
    def stud_height(self, beam: Girder) -> Condition:
        """A stud reaches 2 diameters above a deck. In a solid slab its head is 30 mm above the bottom bars."""
        studs, deck = beam.studs, beam.deck
        if deck is None:
            return (beam.slab.cover + 30 * mm + HEAD_DEPTH * studs.d <= studs.h_sc).at(clause="6.6.5.1(1)")
        # The clause is on the nominal height, and welding through a sheet burns off 5 mm of that (SCI AD 380).
        through = deck.transverse and deck.welding == "through"
        return deck.h_p + 2 * studs.d <= (studs.h_sc + 5 * mm if through else studs.h_sc)

    @only(with_studs)
    @check("6.6.5.2", "detailing")
    def stud_cover(self, beam: Girder) -> Condition:
        """The slab covers the studs. Where corrosion asks for no cover, set c_stud to zero."""
        return beam.studs.h_sc + self.c_stud <= beam.slab.h

    @only(with_studs)
    @check("9.2.1(2)", "detailing")
    def slab_depth(self, beam: Girder) -> list[Condition]:
        """A slab on a deck is 90 mm deep, with 50 mm above the ribs."""
        return [beam.slab.h >= 90 * mm, beam.slab.h_c >= 50 * mm] if beam.deck else []

    @only(with_studs)
    @check("9.2.3(2)", "detailing")
    def deck_bearing(self, beam: Girder) -> list[Condition]:
        """A slab on transverse deck bears on 75 mm of the top flange."""
        return [b_t >= 75 * mm for b_t in self._bearings(beam)]

    @only(with_studs)
    @advice("9.2.3(2)")
    def butted_sheets(self, beam: Girder) -> list[Condition]:
        """The top flange is under 100 mm wide, so two sheets that end on it cannot each bear on 50 mm. The sheets
        must run over this beam unbroken, or overlap."""
        return [b_t >= 100 * mm for b_t in self._bearings(beam) if beam.edge_distance is None]

    def _bearings(self, beam: Girder) -> list[Q]:
        widths = dict.fromkeys(station.section.b_t for station in beam.stations.values())
        return list(widths) if beam.deck and beam.deck.transverse else []

    @only(with_studs)
    @check("6.6.5.3(2)", "detailing")
    def stud_edge_distance(self, beam: Girder) -> Condition | None:
        """Studs stand 6 diameters from the edge of the slab."""
        return None if beam.edge_distance is None else self.b_row / 2 + 6 * beam.studs.d <= beam.edge_distance

    @only(with_studs)
    @advice("6.6.5.3(2)")
    def u_bars(self, beam: Girder) -> Condition | None:
        """The edge of the slab is within 300 mm of the studs: the transverse bars must be U-bars that pass around
        the studs, at least half as thick as these."""
        return None if beam.edge_distance is None else self.b_row / 2 + 300 * mm <= beam.edge_distance

    def flange_in_class(self, section: CrossSection, limit: float, x_a: Q) -> Condition:
        """The top flange needs one of three things, each written as a ratio to its limit.

        Its outstand is within `limit` epsilon; or studs hold it, 5.5.2(1) and 6.6.5.5(2); or the compressed depth of
        steel `x_a` ends inside it.
        """
        beam, steel = self.member, section.steel
        t = steel.t_t * self.epsilon
        spacing = greatest(*self.layout.spacings)
        if beam.deck and beam.deck.transverse:
            along = ceil(spacing / beam.deck.pitch) * beam.deck.pitch / (15 * t)
        else:
            along = spacing / (22 * t)
        held = greatest(along, (steel.b_t - self.b_row - beam.studs.d) / 2 / (9 * t))
        return least(section.lambda_f / (limit * self.epsilon), held, greatest(x_a, 0) / steel.t_t) <= 1
