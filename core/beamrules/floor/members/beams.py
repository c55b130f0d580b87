"""Rolled and welded beams."""

from __future__ import annotations

from collections.abc import Iterator

from beamrules.floor.members.base import Beam, Girder
from beamrules.floor.members.takeoff import Piece, Plate, Steelwork, Weld
from beamrules.floor.sections.catalogue import Sections, TableUnits
from beamrules.floor.sections.materials import STEEL_DENSITY
from beamrules.floor.sections.section import ISection, PlateSection, RolledSection
from beamrules.floor.sections.stock import FAMILIES
from beamrules.floor.sections.tables.columns import UNITS_KEY
from beamrules.rules import Amount, Condition, Input, OptionalInput, Q, m, mm, scope, total


def stiffener_for(section: ISection) -> Plate:
    return Plate((section.b_t + section.b_b) / 4 - section.t_w / 2, section.h_w, section.t_w)


class Rolled(Beam, id="rolled"):
    """A hot-rolled I section from a catalogue."""

    column = Input("beam.section", Sections(), "A section (IPE 400, W21X50), a family (IPE, W24) or a CSV file.")
    table_units = OptionalInput(
        UNITS_KEY, TableUnits(), 'Unit of the dimensions in a table that states none: "mm" or "in".', free=False
    )

    def make_section(self) -> ISection:
        _ = self.table_units  # it has served in the reading of beam.section
        if not self.column.welded:
            return RolledSection(self.column)
        self.omit("the welds between web and flanges of a welded section from a table")
        h, t_w, b, t_f = map(self.column, ("h", "t_w", "b", "t_f"))
        return PlateSection(h, t_w, b, t_f, b, t_f)

    def steelwork(self) -> Steelwork:
        section = self.section
        families = {family: self.column(family) for family in FAMILIES}
        piece = Piece("section", STEEL_DENSITY * section.A * self.length, section.h, families)
        return Steelwork([piece], section.u * self.length, stiffener=stiffener_for(section))


DEPTH = Amount(mm, usual=[(80 * mm, 4 * m)])
WIDTH = Amount(mm, usual=[(40 * mm, 1500 * mm)])
THICKNESS = Amount(mm, usual=[(2 * mm, 120 * mm)])


class Plated(Girder):
    """A simply supported I beam of welded plates."""

    given_depth = Input("beam.depth", DEPTH, "Overall depth of the steel.", symbol="h")
    web_depth = OptionalInput("beam.web_depth", DEPTH, "Depth of the web, in place of beam.depth.", symbol="h_web")
    t_w = Input("beam.web_thickness", THICKNESS, "Thickness of the web.")
    b_f = Input("beam.flange_width", WIDTH, "Width of the flanges.")
    t_f = Input("beam.flange_thickness", THICKNESS, "Thickness of the flanges.")
    b_t = OptionalInput("beam.top_flange_width", WIDTH, "Width of the top flange.")
    t_t = OptionalInput("beam.top_flange_thickness", THICKNESS, "Thickness of the top flange.")
    b_b = OptionalInput("beam.bottom_flange_width", WIDTH, "Width of the bottom flange.")
    t_b = OptionalInput("beam.bottom_flange_thickness", THICKNESS, "Thickness of the bottom flange.")
    a_w = Input(
        "beam.weld_throat",
        Amount(mm, usual=[(2 * mm, 25 * mm)]),
        "Throat of the four fillet welds between web and flanges.",
        default="3 mm",
    )

    def make_section(self) -> ISection:
        b_t, b_b = (self.b_f if width is None else width for width in (self.b_t, self.b_b))
        t_t, t_b = (self.t_f if thickness is None else thickness for thickness in (self.t_t, self.t_b))
        if self.web_depth is None:
            return PlateSection(self.given_depth, self.t_w, b_t, t_t, b_b, t_b)
        if self.gives("beam.depth"):
            self.refuse("beam.web_depth", "Give either beam.depth or beam.web_depth, not both.")
        h = self.define("h", self.web_depth + t_t + t_b, mm, doc="Overall depth of the steel.")
        return PlateSection(h, self.t_w, b_t, t_t, b_b, t_b)

    @property
    def weld_throat(self) -> Q:
        return self.a_w

    @scope("beam.depth")
    def has_a_web(self) -> Condition:
        """The two flanges together must be thinner than the depth of the beam."""
        return self.section.t_t + self.section.t_b < self.section.h

    @scope("beam.web_thickness")
    def has_flanges(self) -> Iterator[Condition]:
        """The web must be thinner than the flanges are wide."""
        for width in dict.fromkeys((self.section.b_t, self.section.b_b)):
            yield self.t_w < width


class Welded(Plated, Beam, id="welded"):
    """An I section welded from three plates. The flanges may differ."""

    def steelwork(self) -> Steelwork:
        section, L = self.section, self.length
        plates = {
            "top_flange": (section.b_t, section.t_t),
            "web": (section.h_w, section.t_w),
            "bottom_flange": (section.b_b, section.t_b),
        }
        return Steelwork(
            [Piece(name, STEEL_DENSITY * b * t * L, t, {"plate": 1}) for name, (b, t) in plates.items()],
            section.u * L,
            parts=3,
            welds=[Weld(self.a_w, 4 * L)],
            flame_cut=total([2 * (b + L) for b, _ in plates.values()]),
            ground=2 * L,
            stiffener=stiffener_for(section),
        )
