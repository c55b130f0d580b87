"""Embodied carbon from cradle to factory gate."""

from __future__ import annotations

from beamrules.floor import STEEL_DENSITY, Floor
from beamrules.rules import Cost, Factor, Priced, gravity, item, kg, kgCO2e, mm, total

# World averages of the Inventory of Carbon and Energy (Circular Ecology), as others quote it.
_ICE = "indicative: ICE database v4, at second hand"
_PER_KG = kgCO2e / kg


class Carbon(Cost[Floor], id="carbon"):
    """Embodied carbon in kg CO2e, stages A1 to A3. The defaults are only indicative: use your suppliers' figures."""

    unit = kgCO2e

    e_section = Factor(1.61 * _PER_KG, _ICE, "Rolled sections.")
    e_plate = Factor(2.38 * _PER_KG, _ICE, "Plate, for welded members.")
    e_concrete = Factor(0.122 * _PER_KG, _ICE, "Concrete, whatever its class. The default is for C28/35.")
    e_reinforcement = Factor(1.72 * _PER_KG, _ICE, "Reinforcement, and studs.")
    e_deck = Factor(2.62 * _PER_KG, _ICE, "Galvanized sheet.")
    stud_height = Factor(100 * mm, "assumed", "Height of a stud, if the problem gives none.")

    def prepare(self, floor: Floor) -> None:
        if self.frees("slab.concrete"):
            self.warn(f"{self.id} has one factor for every class of concrete, so a stronger class comes free.")

    @item("material")
    def steel(self, floor: Floor) -> Priced:
        """Structural steel."""
        pieces, mass = floor.takeoff.steelwork.pieces, floor.takeoff.steel_mass
        rates = ["e_plate" if "plate" in piece.families else "e_section" for piece in pieces]
        carbon = total(
            [piece.mass * (self.e_plate if "plate" in piece.families else self.e_section) for piece in pieces]
        )
        return Priced(mass, kg, carbon / mass, self.note(*rates))

    @item("material")
    def concrete(self, floor: Floor) -> Priced:
        """Concrete."""
        mass = floor.takeoff.concrete_volume * floor.slab.unit_weight / gravity
        return Priced(mass, kg, self.e_concrete, self.note("e_concrete"))

    @item("material")
    def reinforcement(self, floor: Floor) -> Priced | None:
        """Reinforcement."""
        mass = floor.takeoff.reinforcement_mass
        return None if mass is None else Priced(mass, kg, self.e_reinforcement, self.note("e_reinforcement"))

    @item("material")
    def deck(self, floor: Floor) -> Priced | None:
        """Profiled deck."""
        if floor.deck is None:
            return None
        return Priced(floor.takeoff.floor_area * floor.deck.weight / gravity, kg, self.e_deck, self.note("e_deck"))

    @item("material")
    def studs(self, floor: Floor) -> Priced | None:
        """Studs, as plain shanks."""
        if floor.studs.absent:
            return None
        height = floor.studs.h_sc if self.gives("studs.height") else self.stud_height
        mass = floor.takeoff.studs * STEEL_DENSITY * floor.studs.A_sc * height
        return Priced(mass, kg, self.e_reinforcement, self.note("e_reinforcement"))
