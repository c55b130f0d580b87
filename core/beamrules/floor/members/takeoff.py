"""What one member is made of, and the work that goes into it: what costs price."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from beamrules.floor.sections.materials import STEEL_DENSITY
from beamrules.rules import Q, Rules, kg, m, mm, one, quantity, total

if TYPE_CHECKING:
    from beamrules.floor.members.base import Floor

_NONE = total([])


@dataclass(frozen=True, eq=False)
class Piece:
    """Steel that is bought at one price."""

    name: str
    mass: Q
    size: Q
    """What the price depends on: the thickness of a plate, or the depth of a section."""
    families: Mapping[str, Q | float] = field(default_factory=dict)
    """1 for the family that it belongs to ("plate", "IPE", "HEA"), else 0."""


@dataclass(frozen=True, eq=False)
class Weld:
    throat: Q
    length: Q
    kind: Literal["fillet", "butt"] = "fillet"


@dataclass(frozen=True, eq=False)
class Plate:
    width: Q
    height: Q
    thickness: Q


@dataclass(frozen=True, eq=False)
class Steelwork:
    pieces: Sequence[Piece]
    surface: Q
    """The area to paint."""
    parts: Q | int | None = None
    """How many parts are assembled, unless the member comes in one piece."""
    welds: Sequence[Weld] = ()
    flame_cut: Q = _NONE
    sawn: Q = _NONE
    ground: Q = _NONE
    stiffener: Plate | None = None
    """The size of one end stiffener, for a cost that counts them."""


class TakeOff(Rules):
    @cached_property
    def steelwork(self) -> Steelwork:
        floor: Floor = self.member
        return floor.steelwork()

    @quantity(kg)
    def steel_mass(self) -> Q:
        """Mass of the steel member."""
        return total([piece.mass for piece in self.steelwork.pieces])

    @quantity(m**2)
    def floor_area(self, floor: Floor) -> Q:
        """Area of floor that one member carries."""
        return floor.width * floor.length

    @quantity(m**3)
    def concrete_volume(self, floor: Floor) -> Q:
        """Volume of concrete."""
        return floor.slab.h_mean * self.floor_area

    @quantity(kg)
    def reinforcement_mass(self, floor: Floor) -> Q | None:
        """Mass of the bars across the beam, without laps."""
        return STEEL_DENSITY * floor.slab.A_s * self.floor_area if self.gives("slab.reinforcement") else None

    @quantity(m**2)
    def deck_area(self, floor: Floor) -> Q | None:
        """Area of profiled deck."""
        return self.floor_area if floor.deck else None

    @quantity(m**2)
    def formwork_area(self, floor: Floor) -> Q | None:
        """Area of formwork under a solid slab."""
        return None if floor.deck else self.floor_area

    @quantity(one)
    def studs(self, floor: Floor) -> Q:
        """Number of studs."""
        return floor.studs.count

    @quantity(mm)
    def camber(self, floor: Floor) -> Q | None:
        """Camber to be bent into the member."""
        return floor.camber if self.gives("beam.camber") else None
