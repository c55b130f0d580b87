"""The diagonals and verticals of a Pratt truss, numbered from the support. The two halves mirror each other."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from beamrules.floor.sections.channels import Channel
from beamrules.rules import Q, Rules, greatest, mm, quantity, sqrt

if TYPE_CHECKING:
    from beamrules.floor.members.truss import Truss

_LEAST_THROAT = 3 * mm  # EN 1993-1-8 4.5.2(2)


@dataclass(eq=False)
class Brace(Rules):
    """A diagonal or a vertical, together with its mirror image."""

    letter: ClassVar[str]
    number: int
    key: str
    """The key of the problem that gives its section."""
    section: Channel

    def __post_init__(self) -> None:
        self.name = self.location = f"{self.letter}{self.number}"

    @property
    def joints(self) -> list[tuple[int, int]]:
        """For each bar, its joints on the top and the bottom chord, counted from 0 at the left support."""
        top, bottom = self._left_joints
        return list(dict.fromkeys([(top, bottom), (self.member.panels - top, self.member.panels - bottom)]))

    @property
    def _left_joints(self) -> tuple[int, int]:
        raise NotImplementedError

    @property
    def length(self) -> Q:
        """Of the steel in one bar."""
        raise NotImplementedError

    def force(self, w: Q) -> Q:
        """The size of the axial force, with pinned joints and a uniform load `w` on the top chord."""
        raise NotImplementedError

    @property
    def l_w(self) -> Q:
        """The length of weld at one end: all round the channel, with no credit for a sloping cut."""
        return self.section.u

    @quantity(mm)
    def a_w(self, truss: Truss) -> Q:
        """Throat of the fillet welds at the ends of the bar."""
        if not isinstance(truss.weld_throat, str):
            return truss.weld_throat
        ratios = truss.from_codes("weld_ratio")
        if not ratios:
            self.refuse("beam.weld_throat", "None of these codes sizes the welds of a truss. Give a length.")
        return greatest(_LEAST_THROAT, *(ratio * self.section.A / self.l_w for ratio in ratios))


class Diagonal(Brace):
    """It falls toward midspan, and so is in tension."""

    letter = "D"

    @property
    def _left_joints(self) -> tuple[int, int]:
        return self.number - 1, self.number

    @property
    def length(self) -> Q:
        truss: Truss = self.member
        return truss.l_D

    def force(self, w: Q) -> Q:
        truss: Truss = self.member
        shear = ((truss.panels + 1) / 2 - self.number) * w * truss.l_p
        return shear * sqrt(truss.l_p**2 + truss.h_tb**2) / truss.h_tb


class Vertical(Brace):
    """It is in compression. The first stands on the support, and the last at midspan."""

    letter = "V"

    @property
    def _left_joints(self) -> tuple[int, int]:
        return self.number - 1, self.number - 1

    @property
    def length(self) -> Q:
        truss: Truss = self.member
        return truss.l_V

    def force(self, w: Q) -> Q:
        """The reaction in the first, one panel's load in the last, and else the shear of the panel before it."""
        truss: Truss = self.member
        half = truss.panels // 2
        panels_carried = {1: half, half + 1: 1}.get(self.number, half + 1.5 - self.number)
        return panels_carried * w * truss.l_p
