"""The concrete slab, solid or on a profiled deck."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from beamrules.floor.sections.materials import CONCRETE, REINFORCEMENT, STEEL_DENSITY
from beamrules.rules import (
    Amount,
    Condition,
    Input,
    OptionalInput,
    Q,
    Rules,
    Value,
    Word,
    check,
    gravity,
    greatest,
    kN,
    kPa,
    m,
    mm,
    quantity,
    scope,
)

if TYPE_CHECKING:
    from beamrules.floor.members.base import Floor


class Slab(Rules):
    h = Input("slab.depth", Amount(mm, usual=[(40 * mm, 600 * mm)]), "Overall depth of the slab.", symbol="h_slab")
    f_ck = Input("slab.concrete", CONCRETE, "Class or cylinder strength of the concrete.")
    unit_weight = Input(
        "slab.density",
        Amount(kN / m**3, usual=[(12 * kN / m**3, 28 * kN / m**3)]),
        "Unit weight of the concrete.",
        symbol="w_c",
        default="25 kN/m3",
    )
    A_s = Input("slab.reinforcement", REINFORCEMENT, "Reinforcement across the beam, as a mesh or an area per width.")
    cover = Input(
        "slab.cover",
        Amount(mm, usual=[(10 * mm, 100 * mm)]),
        "Distance from the face of the slab to the axis of the bars.",
        symbol="c",
        default="30 mm",
    )
    effective_width = OptionalInput(
        "slab.effective_width", Amount(mm, usual=[(100 * mm, 10 * m)]), "Effective width.", symbol="b_given"
    )

    @quantity(mm)
    def h_c(self, floor: Floor) -> Q:
        """Depth of the concrete above the ribs."""
        return self.h - floor.deck.h_p if floor.deck else self.h

    @quantity(mm)
    def h_mean(self, floor: Floor) -> Q:
        """Volume of concrete per area of floor."""
        deck = floor.deck
        return self.h_c + deck.h_p * deck.b_0 / deck.pitch if deck else self.h

    @quantity(kPa)
    def weight(self, floor: Floor) -> Q:
        """Weight of the slab, with its deck."""
        concrete = self.unit_weight * self.h_mean
        return concrete + floor.deck.weight if floor.deck else concrete

    @scope("slab.cover")
    def bars_in_the_slab(self) -> Condition | None:
        """The cover must be less than the depth of the slab."""
        return self.cover < self.h if self.gives("slab.cover") else None

    @scope("slab.effective_width")
    def width_exists(self, floor: Floor) -> Condition | None:
        """The effective width cannot exceed the width of slab that the beam carries."""
        if self.effective_width is None or not floor.gives_spacing:
            return None
        return self.effective_width <= floor.width


class _Ribs(Word):
    def match(self, raw: Any) -> str | None:
        return "transverse" if str(raw).strip().lower() == "perpendicular" else super().match(raw)  # AISC's word

    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        if re.search(r"(?i)skew|diagonal|oblique|angle|\d", str(raw)[:100]):
            raise ValueError('A skewed deck is not covered. Check the beam with "transverse" and with "parallel".')
        return super().read(raw, folder)


class Deck(Rules):
    ribs = Input("deck.ribs", _Ribs("transverse", "parallel"), 'Direction of the ribs, "transverse" or "parallel".')
    h_p = Input("deck.height", Amount(mm, usual=[(12 * mm, 250 * mm)]), "Height of the ribs.")
    b_0 = Input(
        "deck.rib_width",
        Amount(mm, usual=[(30 * mm, 400 * mm)]),
        "Mean width of a concrete rib, or the neck of a re-entrant one.",
    )
    pitch = Input("deck.rib_pitch", Amount(mm, usual=[(80 * mm, 800 * mm)]), "Spacing of the ribs.", symbol="s_p")
    thickness = Input(
        "deck.thickness",
        Amount(mm, usual=[(0.5 * mm, 2 * mm)]),
        "Thickness of the sheet.",
        symbol="t_p",
        default="1 mm",
    )
    welding = Input(
        "deck.welding", Word("through", "holed"), "Studs are welded through the sheet, or in holes.", default="through"
    )
    max_span = OptionalInput(
        "deck.max_span", Amount(m, usual=[(1 * m, 10 * m)]), "Longest span of the deck.", symbol="L_deck", free=False
    )

    @property
    def transverse(self) -> bool:
        return self.ribs == "transverse"

    @quantity(kPa)
    def weight(self) -> Q:
        """Weight of the sheet, with its webs taken as upright."""
        return STEEL_DENSITY * gravity * self.thickness * (1 + 2 * self.h_p / self.pitch)

    @scope("deck.height")
    def has_topping(self, floor: Floor) -> Condition:
        """The ribs must be shallower than the slab, whose depth includes them."""
        return self.h_p < floor.slab.h

    @scope("deck.rib_width")
    def ribs_fit(self) -> Condition | None:
        """A rib must be narrower than the pitch of the ribs."""
        return self.b_0 < self.pitch if self.gives("deck.rib_width") and self.gives("deck.rib_pitch") else None

    @scope("deck.max_span")
    def spans_between_beams(self) -> None:
        if self.max_span is not None and not self.transverse:
            self.refuse("deck.max_span", "A deck with parallel ribs does not span between these beams. Remove the key.")

    @check("deck.max_span")
    def deck_span(self, floor: Floor) -> Condition | None:
        """The deck spans from beam to beam."""
        return None if self.max_span is None else greatest(*floor.spacings) <= self.max_span
