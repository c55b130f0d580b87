"""Headed studs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from beamrules.rules import (
    Amount,
    AmountOr,
    Count,
    Input,
    MPa,
    OptionalInput,
    Q,
    Rules,
    greatest,
    kN,
    mm,
    one,
    pi,
    quantity,
)

if TYPE_CHECKING:
    from beamrules.floor.members.base import Floor


class Studs(Rules):
    given_count = Input(
        "studs.count", AmountOr(Count(), "full"), "Studs on the whole span.", symbol="n", default="full"
    )
    per_rib = Input("studs.per_rib", Count(), "Studs side by side, in one rib or row.", symbol="n_r", default=1)
    d = Input("studs.diameter", Amount(mm, usual=[(9 * mm, 32 * mm)]), "Diameter of a stud.", symbol="d_sc")
    h_sc = Input("studs.height", Amount(mm, usual=[(35 * mm, 300 * mm)]), "Height of a stud after welding.")
    f_u = Input(
        "studs.strength",
        Amount(MPa, usual=[(300 * MPa, 700 * MPa)]),
        "Tensile strength of a stud.",
        default="450 MPa",
    )
    resistance = OptionalInput(
        "studs.resistance",
        Amount(kN, usual=[(10 * kN, 300 * kN)]),
        "Resistance of one stud, in place of the code's.",
        symbol="P_given",
        free=False,
    )

    @property
    def full(self) -> bool:
        """Whether the codes choose the count."""
        return isinstance(self.given_count, str)

    @quantity(one, settles="studs.count")
    def count(self, floor: Floor) -> Q:
        """Studs on the whole span."""
        if not isinstance(self.given_count, str):
            return self.given_count
        counts = floor.from_codes("n_full")
        if not counts:
            self.refuse("studs.count", "None of these codes sizes studs for full connection. Give a number.")
        return greatest(*counts)

    @quantity(mm**2)
    def A_sc(self) -> Q:
        """Area of the shank of a stud."""
        return pi * self.d**2 / 4
